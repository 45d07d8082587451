//! One player's strategy and potential, joined from the layers in which vertices were won.

use mpg_core::{Int, Player};
use rayon::prelude::*;

use super::board::Board;
use crate::graph::{NOWHERE, Vertex};
use crate::machine::{GRAIN, Number};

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

    /// Adds a layer that the board's potential proves, whose vertices are those for which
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
        debug_assert!(layer.iter().all(|&vertex| self.holds_at(board, vertex)));
        tight
    }

    /// Whether the player has a move if they need one, and the inequality holds from `vertex`.
    fn holds_at<N: Number>(&self, board: &Board<'_, N>, vertex: Vertex) -> bool {
        let fits = |(to, weight)| self.needed_before(weight, to) <= self.energies[vertex as usize];
        if board.arena.owner(vertex) == self.player {
            board.edges(vertex).filter(|&(to, _)| to == self.target(vertex)).any(fits)
        } else {
            board.edges(vertex).all(fits)
        }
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

    /// Adds a vertex that is won by the player's move to `target`, or else because the opponent,
    /// who moves there, has no edge that leaves the proof.
    pub(super) fn add_attracted<N: Number>(
        &mut self,
        board: &Board<'_, N>,
        vertex: Vertex,
        target: Vertex,
    ) {
        self.allocate(board.arena.vertex_count());
        let need = |(to, weight)| self.needed_before(weight, to);
        let (energy, target) = if board.arena.owner(vertex) == self.player {
            (board.edges(vertex).filter(|&(to, _)| to == target).map(need).min(), target)
        } else {
            (board.edges(vertex).map(need).max(), NOWHERE)
        };
        self.energies[vertex as usize] = energy.unwrap_or_default();
        self.moves[vertex as usize] = target;
        debug_assert!(self.holds_at(board, vertex));
    }

    /// Prepares a proof for weights `K·w ± 1`, where `K = 2^shift` and the sign suits `favoured`, to
    /// be [`unshifted`](Self::unshifted). There must be fewer than `K` vertices.
    ///
    /// For the favoured player an edge has only `K·w + 1 + e(s) ≥ e(t)`, one unit short of what
    /// rounding needs. But if `e(t)` is no multiple of `K`, then `e(t) − 1` rounds down to the same
    /// number as `e(t)`, and `K·w + e(s) ≥ e(t) − 1` is enough. There are fewer energies than
    /// remainders, so some remainder is free; taking it off all energies keeps every inequality,
    /// and leaves no multiple of `K`.
    ///
    /// The other player has `K·w − 1 + e(s) ≥ e(t)`, which needs no help. An edge that rounding
    /// makes tight then has a smaller remainder at `t` than at `s`, so no cycle is tight.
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
    /// were.
    ///
    /// With `K = 2^shift`, let an edge have `K·w + e(s) ≥ e(t)`. Dividing by `K` and rounding down
    /// keeps the order, and the integer `w` comes out of the rounding whole, so
    /// `w + ⌊e(s)/K⌋ ≥ ⌊e(t)/K⌋`. An edge may become tight by this, but a cycle cannot: it is tight
    /// all round only if it weighs zero, and then it was tight before.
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
