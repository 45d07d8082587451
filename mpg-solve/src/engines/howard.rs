//! The least cycle mean of a one-player graph, by policy iteration in the manner of Howard.

use mpg_core::Int;

use crate::graph::{Adjacency, NOWHERE, PolicyGraph, Vertex, cycle_from};
use crate::machine::Number;

/// Shortest paths for the costs less the best mean so far.
///
/// Between iterations the policy is a forest, and `distances` are those to its roots. An improving
/// edge that closes a cycle therefore closes a better one. While none does, distances only fall,
/// and when none can, they prove that there is no better cycle.
pub(crate) struct Search<'a, N> {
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
    pub(crate) fn new(successors: &'a Adjacency, costs: &[Int], cost_bits: usize) -> Self {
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

    pub(crate) fn run(mut self) -> Vec<usize> {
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
