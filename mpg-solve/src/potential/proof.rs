//! One player's strategy and potential, joined from the layers in which vertices were won.

use mpg_core::{Int, Player};
use rayon::prelude::*;

use super::board::{Board, Status};
use crate::arena::{NOWHERE, Vertex};
use crate::number::Number;
use crate::threads::GRAIN;

/// On the player's vertices, every edge that the moves allow has `gain + energy(s) ≥ energy(t)`.
///
/// A later layer only has edges into itself and into earlier ones, so it can always be raised
/// until that holds. Energies can outgrow the type of the rounds, and are kept exact.
pub(crate) struct Proof {
    player: Player,
    energies: Vec<Int>,
    moves: Vec<Vertex>,
}

/// What a vertex asks of its layer.
struct Needs {
    /// How far the layer must rise for the edges into earlier ones.
    rise: Int,
    /// Whether an edge within the layer is tight, so that a cycle may weigh zero.
    tight: bool,
}

impl Proof {
    pub(super) fn new(player: Player) -> Self {
        Self { player, energies: Vec::new(), moves: Vec::new() }
    }

    /// A proof for all vertices at once.
    pub(super) fn whole(player: Player, energies: Vec<Int>, moves: Vec<Vertex>) -> Self {
        Self { player, energies, moves }
    }

    pub(super) fn player(&self) -> Player {
        self.player
    }

    /// The target of the player's move at a vertex of their own that they have won.
    pub(crate) fn target(&self, vertex: Vertex) -> Vertex {
        self.moves[vertex as usize]
    }

    /// The certificate at a vertex that the player has won.
    pub(crate) fn potential(&self, vertex: Vertex) -> Int {
        self.player.gain(self.energies[vertex as usize].clone())
    }

    /// Adds a layer that the board's potential proves, whose vertices are the active ones for which
    /// `inside` holds. Tells whether it has a tight edge.
    pub(super) fn add_layer<N: Number>(
        &mut self,
        board: &Board<'_, N>,
        layer: &[Vertex],
        inside: impl Fn(Vertex) -> bool + Sync,
        choose: impl Fn(Vertex) -> Vertex + Sync,
    ) -> bool {
        self.allocate(board.arena.vertex_count());
        let degree = board.arena.successors.degree();
        let members = layer.par_iter().with_min_len(GRAIN.div_ceil(degree));
        let own = |vertex| board.arena.owner(vertex) == self.player;
        let moves: Vec<Vertex> = members
            .clone()
            .map(|&vertex| if own(vertex) { choose(vertex) } else { NOWHERE })
            .collect();
        let needs =
            members.zip(&moves).map(|(&vertex, &to)| self.needs(board, vertex, to, &inside));
        let Needs { rise, tight } = needs.reduce(
            || Needs { rise: Int::ZERO, tight: false },
            |a, b| Needs { rise: a.rise.max(b.rise), tight: a.tight || b.tight },
        );
        for (&vertex, target) in layer.iter().zip(moves) {
            self.energies[vertex as usize] = self.energy_on(board, vertex) + &rise;
            self.moves[vertex as usize] = target;
        }
        tight
    }

    fn needs<N: Number>(
        &self,
        board: &Board<'_, N>,
        vertex: Vertex,
        chosen: Vertex,
        inside: impl Fn(Vertex) -> bool,
    ) -> Needs {
        let mut needs = Needs { rise: Int::ZERO, tight: false };
        for (target, weight) in board.edges(vertex) {
            if chosen != NOWHERE && target != chosen {
                continue;
            }
            if inside(target) {
                needs.tight |= board.reduced(self.player, vertex, weight, target) == N::default();
            } else {
                let rise = self.needed_before(weight, target) - self.energy_on(board, vertex);
                needs.rise = needs.rise.max(rise);
            }
        }
        needs
    }

    /// Adds a vertex that is won because of its successors, or because the opponent is stuck there.
    pub(super) fn add_attracted<N: Number>(&mut self, board: &Board<'_, N>, vertex: Vertex) {
        self.allocate(board.arena.vertex_count());
        let won =
            board.edges(vertex).filter(|&(target, _)| board.is(target, Status::Won(self.player)));
        let options = won.map(|(target, weight)| (self.needed_before(weight, target), target));
        let decisive = if board.arena.owner(vertex) == self.player {
            options.min()
        } else {
            options.max().map(|(energy, _)| (energy, NOWHERE))
        };
        (self.energies[vertex as usize], self.moves[vertex as usize]) =
            decisive.unwrap_or((Int::ZERO, NOWHERE));
    }

    /// Prepares a proof for weights `2^shift · w ± 1`, with the sign that suits `favoured`, to be
    /// [`unshifted`](Self::unshifted). There must be fewer than `2^shift` vertices.
    ///
    /// An edge that needs its bonus survives the rounding unless its target's energy is a multiple
    /// of `2^shift`. Some remainder is free, so all energies are shifted until that one is zero.
    pub(super) fn without_bonus(mut self, favoured: Player, shift: usize) -> Self {
        if self.player == favoured && !self.energies.is_empty() {
            let mut taken = vec![false; 1 << shift];
            for energy in &self.energies {
                let remainder = energy - ((energy.clone() >> shift) << shift);
                taken[usize::try_from(&remainder).unwrap_or_default()] = true;
            }
            let free = Int::from(taken.iter().position(|&taken| !taken).unwrap_or_default());
            self.energies.iter_mut().for_each(|energy| *energy -= &free);
        }
        self
    }

    /// Turns a proof for weights that were multiplied by `2^shift` into one for the weights as they
    /// were. Rounding all energies down keeps every inequality between integers.
    pub(super) fn unshifted(mut self, shift: isize) -> Self {
        if shift != 0 {
            self.energies.par_iter_mut().with_min_len(4 * GRAIN).for_each(|energy| {
                let (old, bits) = (std::mem::take(energy), shift.unsigned_abs());
                *energy = if shift > 0 { old >> bits } else { old << bits };
            });
        }
        self
    }

    fn energy_on<N: Number>(&self, board: &Board<'_, N>, vertex: Vertex) -> Int {
        self.player.gain(board.potential[vertex as usize].clone()).into()
    }

    fn needed_before<N: Number>(&self, weight: &N, target: Vertex) -> Int {
        &self.energies[target as usize] - self.player.gain(weight.clone()).into()
    }

    /// Often one player wins nothing, and then needs no memory.
    fn allocate(&mut self, vertex_count: usize) {
        self.energies.resize(vertex_count, Int::ZERO);
        self.moves.resize(vertex_count, NOWHERE);
    }
}
