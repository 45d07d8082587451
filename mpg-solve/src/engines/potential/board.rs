//! The state that rounds work on: weights, potential, and which vertices are still in play.

use std::sync::OnceLock;

use mpg_core::Player;

use crate::graph::{Adjacency, Arena, NOWHERE, Vertex};
use crate::machine::{GRAIN, LOOKAHEAD, Number, prefetch, threads};

pub(crate) struct Board<'a, N> {
    pub(crate) arena: &'a Arena<'a>,
    pub(crate) potential: Vec<N>,
    /// The vertices that rounds now work on. Unless the rules are floored, their edges lead to
    /// active or won vertices only.
    pub(crate) active: Vec<bool>,
    pub(crate) weights: Vec<N>,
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

    /// The weight of the edge from `vertex` to `target` that is best for the owner.
    #[inline]
    pub(crate) fn weight_to(&self, vertex: Vertex, target: Vertex) -> Option<&N> {
        let gain = |slot: usize| self.arena.owner(vertex).gain(self.weights[slot].clone());
        self.arena.best_parallel(vertex, target, gain).map(|slot| &self.weights[slot])
    }

    /// For a pass over all vertices in order: starts loading the potentials that it will soon need.
    #[inline(always)]
    pub(crate) fn look_ahead(&self, vertex: Vertex) {
        let (slots, lead) = (self.arena.successors.slots(vertex), 6 * LOOKAHEAD);
        let ahead = self.arena.successors.neighbours.get(slots.start + lead..slots.end + lead);
        ahead
            .unwrap_or_default()
            .iter()
            .for_each(|&target| prefetch(&self.potential, target as usize));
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

    /// The successor of `vertex` that is best for its owner, among those that are `allowed`.
    #[inline]
    pub(crate) fn best_move(&self, vertex: Vertex, allowed: impl Fn(Vertex) -> bool) -> Vertex {
        let owner = self.arena.owner(vertex);
        let options = self.edges(vertex).filter(|&(target, _)| allowed(target));
        let worths = options.map(|(to, weight)| (self.reduced(owner, vertex, weight, to), to));
        worths
            .reduce(|best, next| if next.0 > best.0 { next } else { best })
            .map_or(NOWHERE, |best| best.1)
    }

    pub(crate) fn add_to_weights(&mut self, term: &N) {
        let into = self.predecessors.get_mut().map(|into| &mut into.weights);
        for weights in into.into_iter().chain([&mut self.weights]) {
            threads::each(weights.chunks_mut(16 * GRAIN), |share| {
                share.iter_mut().for_each(|weight| *weight = std::mem::take(weight) + term);
            });
        }
    }

    /// Built on first use: a good guess can decide a game without ever looking backwards.
    #[inline]
    pub(crate) fn predecessors(&self) -> &Predecessors<N> {
        self.predecessors.get_or_init(|| {
            let (sources, weights) = self.arena.successors.reversed_with(&self.weights);
            Predecessors { sources, weights }
        })
    }

    pub(crate) fn forget_predecessors(&mut self) {
        self.predecessors.take();
    }
}
