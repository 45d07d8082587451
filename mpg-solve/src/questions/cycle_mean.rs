//! The best cycle of a one-player graph.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{EdgeIndex, Int, Player, Rational};

use crate::engines::howard::Search;
use crate::graph::{Adjacency, Components, NOWHERE, Vertex};
use crate::machine::{Width, bits_of};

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
/// Each iteration takes O(n + m) time, and space is O(n + m). The number of iterations is at worst
/// pseudo-polynomial, and in practice a few dozen.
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
    best_cycle(Player::Adam, graph, weight)
}

/// A cycle of the greatest mean weight; otherwise like [`min_cycle_mean`].
pub fn max_cycle_mean<N, E, W: Into<Int>>(
    graph: &DiGraph<N, E>,
    weight: impl FnMut(&E) -> W,
) -> Option<MeanCycle> {
    best_cycle(Player::Eve, graph, weight)
}

fn best_cycle<N, E, W: Into<Int>>(
    player: Player,
    graph: &DiGraph<N, E>,
    mut weight: impl FnMut(&E) -> W,
) -> Option<MeanCycle> {
    let (successors, edges) = on_cycles(graph);
    let costs: Vec<Int> =
        edges.iter().map(|&edge| player.opponent().gain(weight(&graph[edge]).into())).collect();
    let cost_bits = costs.iter().map(Int::bits).max()?;
    // A distance sums up to n terms, each a cost times a cycle's length less that cycle's total.
    let slots = match Width::holding(cost_bits + 2 * bits_of(successors.vertex_count())) {
        Width::Word => Search::<i64>::new(&successors, &costs, cost_bits).run(),
        Width::DoubleWord => Search::<i128>::new(&successors, &costs, cost_bits).run(),
        Width::Big => Search::<Int>::new(&successors, &costs, cost_bits).run(),
    };
    let total: Int = slots.iter().map(|&slot| &costs[slot]).sum();
    Some(MeanCycle {
        mean: Rational::new(player.opponent().gain(total), slots.len()),
        edges: slots.iter().map(|&slot| edges[slot]).collect(),
    })
}

/// The edges that lie on cycles, with their vertices numbered anew, and the edge in each slot.
fn on_cycles<N, E>(graph: &DiGraph<N, E>) -> (Adjacency, Vec<EdgeIndex>) {
    let ends = graph
        .raw_edges()
        .iter()
        .map(|e| (e.source().index() as Vertex, e.target().index() as Vertex));
    let mut all_edges = vec![EdgeIndex::end(); graph.edge_count()];
    let all = Adjacency::group(graph.node_count(), ends, |edge, slot| {
        all_edges[slot] = EdgeIndex::new(edge)
    });

    let mut positions = vec![NOWHERE; graph.node_count()];
    let mut kept = Adjacency { starts: vec![0], neighbours: Vec::with_capacity(all_edges.len()) };
    let mut edges = Vec::with_capacity(all_edges.len());
    Components::default().each(
        &all,
        &all.vertices().collect::<Vec<_>>(),
        |_, _| true,
        |members| {
            if matches!(*members, [only] if !all.of(only).contains(&only)) {
                return;
            }
            let inside = kept.vertex_count() as Vertex..NOWHERE;
            inside
                .clone()
                .zip(members)
                .for_each(|(position, &member)| positions[member as usize] = position);
            for &member in members {
                for (target, &edge) in all.with(member, &all_edges) {
                    if inside.contains(&positions[target as usize]) {
                        kept.neighbours.push(positions[target as usize]);
                        edges.push(edge);
                    }
                }
                kept.starts.push(edges.len() as u32);
            }
        },
    );
    (kept, edges)
}
