//! Edges grouped by vertex, in flat arrays.

use std::ops::Range;

/// A vertex, by its position in the arrays.
pub(crate) type Vertex = u32;

/// Stands for "no vertex" in packed arrays of moves. Games are too small for it to be a real one.
pub(crate) const NOWHERE: Vertex = Vertex::MAX;

/// For each vertex, a run of slots, each of which names a neighbour.
#[derive(Clone)]
pub(crate) struct Adjacency {
    pub(crate) starts: Vec<u32>,
    pub(crate) neighbours: Vec<Vertex>,
}

impl Adjacency {
    /// Groups the `(vertex, neighbour)` pairs by vertex, keeping their order, and tells `place` the
    /// slot of each pair in turn.
    pub(crate) fn group(
        vertex_count: usize,
        pairs: impl Iterator<Item = (Vertex, Vertex)> + Clone,
        mut place: impl FnMut(usize, usize),
    ) -> Self {
        // Shifted by two, so that filling the slots leaves each start in its proper place.
        let mut starts = vec![0_u32; vertex_count + 2];
        pairs.clone().for_each(|(vertex, _)| starts[vertex as usize + 2] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut neighbours = vec![0; total as usize];
        pairs.enumerate().for_each(|(pair, (vertex, neighbour))| {
            let slot = &mut starts[vertex as usize + 1];
            neighbours[*slot as usize] = neighbour;
            place(pair, *slot as usize);
            *slot += 1;
        });
        starts.pop();
        Self { starts, neighbours }
    }

    /// The same edges grouped by their other end. `place` is told each old slot and its new one.
    pub(crate) fn reversed(&self, place: impl FnMut(usize, usize)) -> Self {
        let pairs =
            self.vertices().flat_map(|from| self.of(from).iter().map(move |&to| (to, from)));
        Self::group(self.vertex_count(), pairs, place)
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The mean number of neighbours, rounded up to 1 or more.
    pub(crate) fn degree(&self) -> usize {
        self.neighbours.len().div_ceil(self.vertex_count().max(1)).max(1)
    }

    pub(crate) fn vertices(&self) -> Range<Vertex> {
        0..self.vertex_count() as Vertex
    }

    #[inline]
    pub(crate) fn slots(&self, vertex: Vertex) -> Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn of(&self, vertex: Vertex) -> &[Vertex] {
        &self.neighbours[self.slots(vertex)]
    }

    /// The neighbours of `vertex`, each with its entry in the column `by_slot`.
    #[inline]
    pub(crate) fn with<'a, T>(
        &'a self,
        vertex: Vertex,
        by_slot: &'a [T],
    ) -> impl Iterator<Item = (Vertex, &'a T)> {
        let slots = self.slots(vertex);
        self.neighbours[slots.clone()].iter().copied().zip(&by_slot[slots])
    }
}
