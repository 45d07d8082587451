//! The state that rounds work on: weights, potential, and which vertices are still in play.

use std::sync::OnceLock;

use mpg_core::Player;
use rayon::prelude::*;

use crate::graph::{Adjacency, Arena, PolicyGraph, Vertex, cycle_from};
use crate::machine::{GRAIN, Number};

pub(crate) struct Board<'a, N> {
    pub(crate) arena: &'a Arena<'a>,
    pub(crate) potential: Vec<N>,
    /// The vertices that rounds now work on. Their edges lead to active or won vertices only.
    pub(crate) active: Vec<bool>,
    weights: Vec<N>,
    predecessors: OnceLock<Predecessors<N>>,
}

/// The edges by target, with their weights.
pub(crate) struct Predecessors<N> {
    pub(crate) sources: Adjacency,
    pub(crate) weights: Vec<N>,
}

impl<'a, N: Number> Board<'a, N> {
    /// A board on which every vertex is active.
    pub(crate) fn new(arena: &'a Arena<'a>, weights: Vec<N>, potential: Vec<N>) -> Self {
        let active = vec![true; arena.vertex_count()];
        Self { arena, potential, active, weights, predecessors: OnceLock::new() }
    }

    /// The targets and weights of the edges from `vertex`.
    #[inline]
    pub(crate) fn edges(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, &N)> {
        self.arena.successors.with(vertex, &self.weights)
    }

    /// What the reduced weight of an edge is worth to `player`.
    #[inline]
    pub(crate) fn reduced(&self, player: Player, from: Vertex, weight: &N, to: Vertex) -> N {
        player.gain(weight.clone() + &self.potential[from as usize] - &self.potential[to as usize])
    }

    #[inline]
    pub(crate) fn is_active(&self, vertex: Vertex) -> bool {
        self.active[vertex as usize]
    }

    pub(crate) fn set_active(&mut self, vertices: &[Vertex], active: bool) {
        vertices.iter().for_each(|&vertex| self.active[vertex as usize] = active);
    }

    /// Makes the moves of `policy` tight wherever they lead to a cycle of weight zero. If the policy is
    /// optimal, that leaves nothing for rounds to do.
    pub(crate) fn tighten(&mut self, policy: &[Vertex]) {
        let weight = |vertex: Vertex| {
            let slot = self.arena.best_slot(vertex, policy[vertex as usize]);
            slot.map_or_else(N::default, |slot| self.weights[slot].clone())
        };
        let weights: Vec<N> =
            self.arena.vertices().into_par_iter().with_min_len(GRAIN).map(weight).collect();
        let mut graph = PolicyGraph::default();
        graph.analyse(policy);
        let mut leads_to_tie = vec![false; policy.len()];
        for root in graph.cycle_roots {
            let total = cycle_from(root, policy)
                .fold(N::default(), |total, v| total + &weights[v as usize]);
            leads_to_tie[root as usize] = total == N::default();
        }
        for vertex in graph.order.into_iter().map(|vertex| vertex as usize) {
            let next = policy[vertex] as usize;
            if leads_to_tie[next] {
                leads_to_tie[vertex] = true;
                self.potential[vertex] = self.potential[next].clone() - &weights[vertex];
            }
        }
    }

    /// Brings the potential of `vertices` back into the range from which rounds cannot overflow.
    pub(crate) fn confine(&mut self, vertices: &[Vertex]) {
        for &vertex in vertices {
            let potential = &mut self.potential[vertex as usize];
            *potential = std::mem::take(potential).confined();
        }
    }

    /// Built on first use: a good guess can decide a game without ever looking backwards.
    pub(crate) fn predecessors(&self) -> &Predecessors<N> {
        self.predecessors.get_or_init(|| {
            let mut weights = vec![N::default(); self.weights.len()];
            let place = |old: usize, new: usize| weights[new] = self.weights[old].clone();
            Predecessors { sources: self.arena.successors.reversed(place), weights }
        })
    }
}
