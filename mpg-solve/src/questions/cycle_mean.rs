//! The best mean of any cycle of a `DiGraph`, without a proof.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, EdgeIndex, Extremum, Int, Rational};

use crate::engines::howard::{Costs, least_cycle};
use crate::graph::Adjacency;
use crate::run::Run;

/// A simple cycle with its mean weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MeanCycle {
    mean: Rational,
    edges: Vec<EdgeIndex>,
}

impl MeanCycle {
    /// The total weight over the number of edges.
    pub fn mean(&self) -> &Rational {
        &self.mean
    }

    /// The edges, in the order of travel.
    pub fn edges(&self) -> &[EdgeIndex] {
        &self.edges
    }
}

/// A cycle of the least mean weight, exactly, or `None` if the graph has no cycle.
///
/// The cost is that of [`best_cycle`](crate::best_cycle()). For times, run control, a proof or another
/// kind of graph, there is [`best_cycle_in`](crate::best_cycle_in).
///
/// ```
/// use mpg_core::petgraph::Graph;
///
/// // 0 --1--> 1 --+
/// // ^---2----+   5
/// //          ^---+
/// let graph = Graph::<(), i32>::from_edges([(0, 1, 1), (1, 0, 2), (1, 1, 5)]);
/// let least = mpg_solve::min_cycle_mean(&graph, |&weight| weight).unwrap();
/// assert_eq!(least.mean().to_string(), "3/2");
/// assert_eq!(least.edges().len(), 2);
/// ```
pub fn min_cycle_mean<N, E, W: Into<Int>>(
    graph: &DiGraph<N, E>,
    weight: impl FnMut(&E) -> W,
) -> Option<MeanCycle> {
    best_mean(Extremum::Least, graph, weight)
}

/// A cycle of the greatest mean weight; otherwise like [`min_cycle_mean`].
pub fn max_cycle_mean<N, E, W: Into<Int>>(
    graph: &DiGraph<N, E>,
    weight: impl FnMut(&E) -> W,
) -> Option<MeanCycle> {
    best_mean(Extremum::Greatest, graph, weight)
}

fn best_mean<N, E, W: Into<Int>>(
    extremum: Extremum,
    graph: &DiGraph<N, E>,
    mut weight: impl FnMut(&E) -> W,
) -> Option<MeanCycle> {
    let (payee, control) = (extremum.seeker().opponent(), Control::default());
    let (successors, edges) = Adjacency::of_graph(graph);
    let edge = |slot: usize| edges.as_ref().map_or(EdgeIndex::new(slot), |edges| edges[slot]);
    let cost = |slot| payee.gain(weight(&graph[edge(slot)]).into());
    let costs: Vec<Int> = (0..graph.edge_count()).map(cost).collect();
    let least = least_cycle(&successors, &costs, Run::new(&control))
        .expect("a control without limits ends no run");
    let edges = least.slots.iter().map(|&slot| edge(slot as usize)).collect();
    Some(MeanCycle { mean: payee.gain(least.ratio.finite()?.clone()), edges })
}

impl Costs for Vec<Int> {
    fn cost(&self, slot: usize) -> Int {
        self[slot].clone()
    }

    fn time(&self, _: usize) -> Option<&Int> {
        None
    }

    fn bits(&self) -> [usize; 2] {
        [self.iter().map(Int::bits).fold(0, usize::max), 0]
    }
}
