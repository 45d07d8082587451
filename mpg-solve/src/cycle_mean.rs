//! The best cycle of a one-player graph, by policy iteration in the manner of Howard.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{EdgeIndex, Int, Player, Rational};

use crate::adjacency::Adjacency;
use crate::arena::{NOWHERE, Vertex};
use crate::components::Components;
use crate::number::{Number, Width, bits_of};
use crate::policy::{PolicyGraph, cycle_from};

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

/// Shortest paths for the costs less the best mean so far.
///
/// Between iterations the policy is a forest, and `distances` are those to its roots. An improving
/// edge that closes a cycle therefore closes a better one. While none does, distances only fall,
/// and when none can, they prove that there is no better cycle.
struct Search<'a, N> {
    successors: &'a Adjacency,
    costs: Vec<N>,
    distances: Vec<N>,
    next: Vec<Vertex>,
    /// The slot and the cost of the edge to `next`.
    choices: Vec<(u32, N)>,
    /// The slots of the best cycle, its total and its length.
    cycle: Vec<usize>,
    total: N,
    length: N,
}

impl<'a, N: Number> Search<'a, N> {
    /// Starts from a mean that every cycle beats.
    fn new(successors: &'a Adjacency, costs: &[Int], cost_bits: usize) -> Self {
        let count = successors.vertex_count();
        Self {
            successors,
            costs: costs.iter().map(N::nearest).collect(),
            distances: vec![N::default(); count],
            next: vec![NOWHERE; count],
            choices: vec![Default::default(); count],
            cycle: Vec::new(),
            total: N::nearest(&(Int::ONE << cost_bits)),
            length: N::nearest(&Int::ONE),
        }
    }

    fn run(mut self) -> Vec<usize> {
        let mut policy = PolicyGraph::default();
        for vertex in self.successors.vertices() {
            let cheapest = self.successors.slots(vertex).min_by_key(|&slot| &self.costs[slot]);
            cheapest.into_iter().for_each(|slot| self.choose(vertex as usize, slot as u32));
        }
        for backwards in [true, false].into_iter().cycle() {
            policy.analyse(&self.next);
            for &root in &policy.cycle_roots {
                self.consider_cycle(root);
                (self.next[root as usize], self.distances[root as usize]) = (NOWHERE, N::default());
            }
            for &vertex in &policy.order {
                let vertex = vertex as usize;
                let step = self.choices[vertex].1.clone() * &self.length - &self.total;
                self.distances[vertex] = step + &self.distances[self.next[vertex] as usize];
            }
            if !self.improve(backwards) {
                break;
            }
        }
        self.cycle
    }

    /// Lets each vertex take its best edge, and tells whether any gained by it. Vertices are
    /// numbered depth first, so sweeping both ways in turn carries a gain along a whole chain.
    fn improve(&mut self, backwards: bool) -> bool {
        let (count, mut improved) = (self.next.len(), false);
        for step in 0..count {
            let vertex = if backwards { count - 1 - step } else { step };
            let first = self.successors.starts[vertex];
            let (mut best, mut choice) = (self.distances[vertex].clone() + &self.total, None);
            for (slot, (target, cost)) in
                (first..).zip(self.successors.with(vertex as Vertex, &self.costs))
            {
                let distance = cost.clone() * &self.length + &self.distances[target as usize];
                choice = if distance < best { Some(slot) } else { choice };
                best = best.min(distance);
            }
            if let Some(slot) = choice {
                self.distances[vertex] = best - &self.total;
                self.choose(vertex, slot);
                improved = true;
            }
        }
        improved
    }

    #[inline]
    fn choose(&mut self, vertex: usize, slot: u32) {
        self.next[vertex] = self.successors.neighbours[slot as usize];
        self.choices[vertex] = (slot, self.costs[slot as usize].clone());
    }

    fn consider_cycle(&mut self, root: Vertex) {
        let choices = cycle_from(root, &self.next).map(|vertex| &self.choices[vertex as usize]);
        let total = choices.clone().fold(N::default(), |total, (_, cost)| total + cost);
        let length = N::nearest(&choices.clone().count().into());
        if total.clone() * &self.length < self.total.clone() * &length {
            self.cycle = choices.map(|&(slot, _)| slot as usize).collect();
            (self.total, self.length) = (total, length);
        }
    }
}
