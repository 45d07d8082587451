//! The best mean of any cycle of a `DiGraph`, without a proof.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, EdgeIndex, Extremum, GameBuilder, Int, Player, Rational, Value};

use super::best_cycle::best_cycle;
use crate::engines::howard::{Costs, Progress, least_cycle};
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
    let run = Run::new(&control);
    let mut turn =
        run.turn(run.tuning.favourite_turn, (graph.node_count() + graph.edge_count()) as u64);
    let (mean, slots) = match least_cycle(&successors, &costs, &mut Progress::default(), &mut turn)
        .expect(UNLIMITED)
    {
        Some(least) => (least.ratio, least.slots),
        None => least_in_a_copy(&successors, costs, &control),
    };
    let edges = slots.iter().map(|&slot| edge(slot as usize)).collect();
    Some(MeanCycle { mean: payee.gain(mean.finite()?.clone()), edges })
}

const UNLIMITED: &str = "a control without limits ends no run";

/// The other engines need a game, which is worth making only once the cycle search has had its first turn.
fn least_in_a_copy(graph: &Adjacency, costs: Vec<Int>, control: &Control) -> (Value, Vec<u32>) {
    let mut game = GameBuilder::with_capacity(graph.vertex_count(), costs.len());
    graph.vertices().for_each(|_| _ = game.vertex(Player::Adam));
    let ends = graph.vertices().flat_map(|from| graph.of(from).iter().map(move |&to| (from, to)));
    game.edges(ends.zip(costs).map(|((from, to), cost)| (from.into(), to.into(), cost)));
    let game = game.build().expect("any graph with whole weights is a game");
    let best = best_cycle(&game, Extremum::Least, control).expect(UNLIMITED);
    (best.value().clone(), best.edges().iter().map(|edge| edge.index() as u32).collect())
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
