//! A numbering that follows the edges, whatever the numbering was before.

use mpg_core::{Control, Meter, Stopped};

use super::{Adjacency, Vertex, sample};
use crate::machine::{GRAIN, LOOKAHEAD, prefetch};
use crate::tuning::Tuning;

/// Stands for the count of edges that a vertex waits for, once it has its position.
const PLACED: u32 = u32::MAX;
/// Marks the count of a vertex that an edge has led to. No count comes near it.
const MET: u32 = 1 << 31;

/// The vertices in an order in which most edges lead forwards, and not far.
///
/// It is a topological order where there is one: a vertex comes once all its predecessors have. When
/// none is ready, the one that was met first stops waiting, as in a breadth-first search.
pub(crate) struct Flow {
    pub(crate) order: Vec<Vertex>,
    /// Where each vertex stands in `order`.
    pub(crate) positions: Vec<Vertex>,
}

/// How a sample of a graph's edges lies in some numbering. Loops do not count.
#[derive(Clone, Copy, Default)]
pub(crate) struct Slant {
    pub(crate) forwards: i64,
    pub(crate) backwards: i64,
    /// The total of the logarithms of their lengths.
    pub(crate) digits: i64,
    vertex_count: usize,
}

impl Slant {
    pub(crate) fn of(graph: &Adjacency, position: impl Fn(Vertex) -> Vertex) -> Self {
        let mut slant = Self { vertex_count: graph.vertex_count(), ..Self::default() };
        let size = GRAIN.min(4 * GRAIN / graph.degree());
        for source in sample(graph.vertex_count(), size).map(|index| index as Vertex) {
            for (from, to) in
                graph.of(source).iter().map(|&target| (position(source), position(target)))
            {
                slant.forwards += i64::from(from < to);
                slant.backwards += i64::from(from > to);
                slant.digits += i64::from((from.abs_diff(to) | 1).ilog2());
            }
        }
        slant
    }

    /// Whether the typical length of an edge is more than `n^(3/5)`, for `n` vertices. It is `√n` at most in a grid or a product
    /// of counters, whose edges run side by side through memory, and a good part of `n` in a random graph.
    pub(crate) fn is_scattered(self) -> bool {
        let limit = (self.vertex_count as u128).pow(3).checked_ilog2().unwrap_or(0);
        5 * self.digits > i64::from(limit) * (self.forwards + self.backwards)
    }

    /// Whether hardly any edge leads backwards.
    pub(crate) fn is_one_way(self, tuning: &Tuning) -> bool {
        self.backwards * tuning.one_way <= self.forwards
    }
}

impl Flow {
    /// Takes linear time.
    pub(crate) fn of(graph: &Adjacency, meter: &mut Meter<'_>) -> Result<Self, Stopped> {
        let count = graph.vertex_count();
        let mut waits = vec![0_u32; count];
        graph.neighbours.iter().for_each(|&target| waits[target as usize] += 1);
        for vertex in graph.vertices() {
            waits[vertex as usize] -=
                graph.of(vertex).iter().filter(|&&to| to == vertex).count() as u32;
        }
        // Both lists have a spare place, so that they can be filled without a branch.
        let (mut order, mut met) = (vec![0; count + 1], vec![0; count + 1]);
        let (mut placed, mut met_count, mut oldest, mut strangers) = (0, 0, 0, graph.vertices());
        for (vertex, wait) in graph.vertices().zip(&mut waits).filter(|(_, wait)| **wait == 0) {
            (order[placed], placed, *wait) = (vertex, placed + 1, PLACED);
        }
        for next in 0..count {
            while placed == next {
                let vertex = if oldest < met_count {
                    ask_ahead(graph, &met[oldest..met_count], &waits);
                    oldest += 1;
                    met[oldest - 1]
                } else {
                    strangers.next().expect("some vertex has no position yet")
                };
                order[placed] = vertex;
                placed +=
                    usize::from(std::mem::replace(&mut waits[vertex as usize], PLACED) != PLACED);
            }
            ask_ahead(graph, &order[next..placed], &waits);
            meter.tick(graph.slots(order[next]).len())?;
            for &target in graph.of(order[next]) {
                let wait = &mut waits[target as usize];
                let is_ready = *wait & !MET == 1;
                (order[placed], met[met_count]) = (target, target);
                placed += usize::from(is_ready);
                met_count += usize::from((*wait < MET) & !is_ready);
                *wait = if is_ready | (*wait == PLACED) { PLACED } else { (*wait - 1) | MET };
            }
        }
        order.truncate(count);
        let mut positions = waits;
        (0..).zip(&order).for_each(|(position, &vertex)| positions[vertex as usize] = position);
        Ok(Self { order, positions })
    }

    /// How the edges of `graph` lie in this numbering.
    pub(crate) fn slant(&self, graph: &Adjacency) -> Slant {
        Slant::of(graph, |vertex| self.positions[vertex as usize])
    }

    /// `graph` in this numbering, with the old slot of each new one.
    pub(crate) fn renumber(
        &self,
        graph: &Adjacency,
        control: &Control,
    ) -> Result<(Adjacency, Vec<u32>), Stopped> {
        let (mut starts, mut slots) = (vec![0], Vec::with_capacity(graph.neighbours.len()));
        let runs: Vec<_> =
            self.order.iter().map(|&v| [v, v + 1].map(|v| graph.starts[v as usize])).collect();
        starts.extend(runs.into_iter().map(|[first, end]| {
            slots.extend(first..end);
            slots.len() as u32
        }));
        control.check()?;
        // Loops of their own, so that their cache misses overlap.
        let mut neighbours: Vec<Vertex> =
            slots.iter().map(|&slot| graph.neighbours[slot as usize]).collect();
        control.check()?;
        neighbours.iter_mut().for_each(|target| *target = self.positions[*target as usize]);
        Ok((Adjacency { starts, neighbours }, slots))
    }
}

/// Starts loading what the `coming` vertices will need, one step of the chain for each.
#[inline(always)]
fn ask_ahead(graph: &Adjacency, coming: &[Vertex], waits: &[u32]) {
    let Some(coming) = coming.get(..=3 * LOOKAHEAD) else { return };
    prefetch(&graph.starts, coming[3 * LOOKAHEAD] as usize);
    prefetch(waits, coming[3 * LOOKAHEAD] as usize);
    prefetch(&graph.neighbours, graph.starts[coming[2 * LOOKAHEAD] as usize] as usize);
    graph.of(coming[LOOKAHEAD]).iter().for_each(|&target| prefetch(waits, target as usize));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scrambled_ring_comes_back_with_few_edges_that_lead_backwards() {
        let name = |vertex: u32| vertex % 1000 * 387 % 1000;
        let edges = (0..1000).flat_map(|v| [0, 7, 1, 3].map(|step| (name(v), name(v + step))));
        let graph = Adjacency::of_pairs(1000, edges);
        let control = Control::default();
        let flow = Flow::of(&graph, &mut control.meter(mpg_core::Stage::Solving)).unwrap();
        let (renumbered, mut slots) = flow.renumber(&graph, &control).unwrap();
        let backwards = |from| renumbered.of(from).iter().filter(move |&&to| to < from);
        assert!(renumbered.vertices().flat_map(backwards).count() < 30);
        slots.sort_unstable();
        assert!(slots.into_iter().eq(0..4000));
    }
}
