//! Edges grouped by vertex, in flat arrays.

use std::borrow::Borrow;
use std::ops::Range;

use mpg_core::EdgeIndex;
use mpg_core::petgraph::graph::DiGraph;

use crate::machine::{GRAIN, GROUPING_THREADS, threads};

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
    /// The successors in `graph`, and the edge in each slot unless they have the same index.
    pub(crate) fn of_graph<N, E>(graph: &DiGraph<N, E>) -> (Self, Option<Vec<EdgeIndex>>) {
        let (count, edges) = (graph.node_count(), graph.raw_edges());
        let (mut starts, mut neighbours) = (vec![0; count + 1], Vec::with_capacity(edges.len()));
        let (mut last, mut is_grouped) = (0, true);
        neighbours.extend(edges.iter().map(|edge| {
            let source = edge.source().index();
            (last, is_grouped) = (source, is_grouped & (last <= source));
            starts[source + 1] += 1;
            edge.target().index() as Vertex
        }));
        // Most files have the edges grouped by source.
        if is_grouped {
            accumulate(&mut starts);
            return (Self { starts, neighbours }, None);
        }
        // A copy, since threads may not be able to share the caller's graph.
        let sources = Vec::from_iter(edges.iter().map(|edge| edge.source().index() as Vertex));
        let ends = sources.iter().zip(&neighbours).enumerate();
        let edges = ends.map(|(edge, (&from, &to))| (from, to, EdgeIndex::new(edge)));
        let (successors, edges) = Self::group(count, edges);
        (successors, Some(edges))
    }

    /// Groups the `(vertex, neighbour, entry)` of each edge by vertex, keeping their order, and gives
    /// the entries by slot.
    ///
    /// Each thread looks at all edges, and places those of its own range of vertices.
    pub(crate) fn group<T: Clone + Default + Send, E: Borrow<T>>(
        count: usize,
        edges: impl Iterator<Item = (Vertex, Vertex, E)> + Clone + Sync,
    ) -> (Self, Vec<T>) {
        // Shifted by two, so that filling the slots leaves each start in its proper place.
        let mut starts = vec![0_u32; count + 2];
        edges.clone().for_each(|(vertex, ..)| starts[vertex as usize + 2] += 1);
        let total = accumulate(&mut starts) as usize;
        let (mut neighbours, mut column) = (vec![0; total], vec![T::default(); total]);
        let shares = threads::count().min(GROUPING_THREADS).min(1 + total / (16 * GRAIN));
        let share = count.div_ceil(shares).max(1);
        let (mut jobs, mut rest) = (Vec::new(), (&mut neighbours[..], &mut column[..]));
        for first in (0..count).step_by(share) {
            let size = (starts[count.min(first + share) + 1] - starts[first + 1]) as usize;
            let (ends, entries) = (rest.0.split_at_mut(size), rest.1.split_at_mut(size));
            jobs.push((first, ends.0, entries.0));
            rest = (ends.1, entries.1);
        }
        let jobs = jobs.into_iter().zip(starts[1..=count].chunks_mut(share));
        threads::each(jobs, |((first, ends, entries), cursors)| {
            let offset = cursors[0];
            edges.clone().for_each(|(vertex, neighbour, entry)| {
                if let Some(cursor) = cursors.get_mut((vertex as usize).wrapping_sub(first)) {
                    let slot = (*cursor - offset) as usize;
                    (ends[slot], entries[slot]) = (neighbour, entry.borrow().clone());
                    *cursor += 1;
                }
            });
        });
        starts.pop();
        (Self { starts, neighbours }, column)
    }

    /// The same for `(vertex, neighbour)` pairs alone.
    pub(crate) fn of_pairs(
        count: usize,
        pairs: impl Iterator<Item = (Vertex, Vertex)> + Clone + Sync,
    ) -> Self {
        Self::group::<(), _>(count, pairs.map(|(vertex, neighbour)| (vertex, neighbour, ()))).0
    }

    /// The same edges grouped by their other end.
    pub(crate) fn reversed(&self) -> Self {
        self.reversed_with(&vec![(); self.neighbours.len()]).0
    }

    /// The same, and `column` in that order.
    pub(crate) fn reversed_with<T: Clone + Default + Send + Sync>(
        &self,
        column: &[T],
    ) -> (Self, Vec<T>) {
        let edges = |from| self.with(from, column).map(move |(to, entry)| (to, from, entry));
        Self::group(self.vertex_count(), self.vertices().flat_map(edges))
    }

    /// Whether the edges that `keep` accepts, by their vertex and their slot, hold a cycle.
    pub(crate) fn has_cycle(&self, keep: impl Fn(Vertex, usize) -> bool) -> bool {
        let keep = &keep;
        let kept = |vertex| {
            self.slots(vertex)
                .filter(move |&slot| keep(vertex, slot))
                .map(|slot| self.neighbours[slot])
        };
        let mut awaited = vec![0_u32; self.vertex_count()];
        self.vertices().flat_map(kept).for_each(|target| awaited[target as usize] += 1);
        // Peel off the vertices that no edge leads to. Only a cycle keeps any back.
        let mut peeled: Vec<_> = self.vertices().filter(|&v| awaited[v as usize] == 0).collect();
        let mut next = 0;
        while let Some(&vertex) = peeled.get(next) {
            next += 1;
            for target in kept(vertex) {
                awaited[target as usize] -= 1;
                peeled.extend((awaited[target as usize] == 0).then_some(target));
            }
        }
        peeled.len() < self.vertex_count()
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
    ) -> impl Iterator<Item = (Vertex, &'a T)> + Clone {
        let slots = self.slots(vertex);
        self.neighbours[slots.clone()].iter().copied().zip(&by_slot[slots])
    }
}

/// Turns counts into running totals, and gives the last.
fn accumulate(counts: &mut [u32]) -> u32 {
    counts.iter_mut().fold(0, |total, count| {
        *count += total;
        *count
    })
}
