//! One strong component, laid out for the search.

use std::ops::Range;

use mpg_core::{EdgeIndex, Int, Meter, Stopped};

use super::{Condensation, Cycle};
use crate::graph::Adjacency;
use crate::machine::{Width, bits_of};

/// The edges within a component. Its vertices are numbered in the order of a depth-first search,
/// so neighbours tend to be close in memory however the caller numbered them.
pub(super) struct Part {
    pub(super) successors: Adjacency,
    /// By slot, like the costs and the times.
    pub(super) edges: Vec<EdgeIndex>,
    pub(super) costs: Vec<Int>,
    /// Empty if all are 1.
    pub(super) times: Vec<Int>,
    cost_bits: usize,
    time_bits: usize,
}

impl Part {
    pub(super) fn new() -> Self {
        Self {
            successors: Adjacency { starts: vec![0], neighbours: Vec::new() },
            edges: Vec::new(),
            costs: Vec::new(),
            times: Vec::new(),
            cost_bits: 0,
            time_bits: 0,
        }
    }

    /// Becomes `component`, in the memory that it has.
    pub(super) fn load(
        &mut self,
        graph: &Condensation,
        component: Range<u32>,
        cost: impl FnMut(EdgeIndex) -> Int,
        times: Option<&[Int]>,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let Adjacency { starts, neighbours } = &mut self.successors;
        starts.truncate(1);
        neighbours.clear();
        self.edges.clear();
        let degree = |position: u32| graph.successors.slots(graph.order[position as usize]).len();
        let room = component.clone().map(degree).sum();
        starts.reserve(component.len());
        neighbours.reserve(room);
        self.edges.reserve(room);
        for position in component.clone() {
            // No edge leads to a later component.
            for (target, edge) in graph.edges_at(position).filter(|&(to, _)| to >= component.start)
            {
                neighbours.push(target - component.start);
                self.edges.push(edge);
            }
            starts.push(neighbours.len() as u32);
        }
        meter.tick(self.edges.len())?;
        self.costs.clear();
        self.costs.extend(self.edges.iter().copied().map(cost));
        self.times.clear();
        if let Some(times) = times {
            self.times.extend(self.edges.iter().map(|edge| times[edge.index()].clone()));
        }
        let bits = |column: &[Int]| column.iter().map(Int::bits).fold(1, usize::max);
        (self.cost_bits, self.time_bits) = (bits(&self.costs), bits(&self.times));
        Ok(())
    }

    /// How many edges a search may visit between two evaluations of its policy: more than one
    /// pass, so that a search with little to mend ends without any.
    pub(super) fn budget(&self) -> usize {
        self.edges.len() + self.edges.len() / 2
    }

    /// The numbers that a search needs at the ratio of `best`.
    pub(super) fn width(&self, best: Option<&Cycle>) -> Width {
        let [cost, time] = best.map_or([0, 0], |best| [best.cost.bits(), best.time.bits()]);
        let excess_bits = (self.cost_bits + time).max(self.time_bits + cost) + 1;
        // A height sums a simple path, and then at most one edge for each that is visited.
        Width::holding(excess_bits + bits_of(self.successors.vertex_count() + self.budget()))
    }
}
