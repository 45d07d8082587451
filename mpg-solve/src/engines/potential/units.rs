//! From a level to integer weights that allow no tie, and from energies back to a certificate.
//!
//! Rounds in turns would give a tie to whoever met it first. So each excess `x` becomes `K·x ± 1`,
//! where `K` is a power of two above the number of vertices, and the *bonus* of 1 suits the player
//! who wins ties. A simple cycle gathers less than `K` in bonuses: it keeps its sign, unless it
//! weighed zero.
//!
//! A cycle of no weight and no time is Eve's, whoever wins ties. So where time can stand still, Adam's
//! bonus is *heavy*: `−K` on an edge that takes time, and still `+1` on any other, with `K²` for `K`.

use mpg_core::{Int, Player};

use crate::engines::decision::Question;
use crate::engines::start::Scale;
use crate::graph::{Arena, Excess};
use crate::machine::{GRAIN, Number, Width, bits_of, threads};
use crate::tuning::Tuning;

#[derive(Clone)]
pub(super) struct Units {
    excess: Excess,
    excess_bits: usize,
    /// So many of those only penalties need.
    penalty_bits: usize,
    /// The excesses are multiplied by 2 to this power.
    stretch: usize,
    /// Adam's bonus is 2 to this power. Unless that is 1, he has it only on edges that take time.
    heft: usize,
    /// The lowest bits of each excess that are left out.
    dropped: usize,
    /// What is added to the rest before it is stretched.
    handicap: i64,
    pub(super) tie_winner: Player,
}

impl Units {
    pub(super) fn exact(arena: &Arena<'_>, question: &Question, tuning: &Tuning) -> Self {
        let &Question { ref level, tie_winner, .. } = question;
        let (excess, length_bits) = (level.excess(), bits_of(arena.vertex_count()));
        let (excess_bits, penalty_bits) = (arena.excess_bits(&excess), arena.penalty_bits(tuning));
        let heft = if tie_winner == Player::Adam && arena.stands_still() { length_bits } else { 0 };
        let stretch = length_bits + heft;
        Self {
            excess,
            excess_bits,
            penalty_bits,
            stretch,
            heft,
            dropped: 0,
            handicap: 0,
            tie_winner,
        }
    }

    /// Whether the weights need more than two words, and their top bits say much about them.
    pub(super) fn have_telling_top_bits(&self) -> bool {
        Width::holding(self.bits()) > Width::DoubleWord && self.penalty_bits == 0
    }

    /// Only the top bits of each weight, rounded strictly against `player`. Where they win even so,
    /// they win the real game, and by more than a tie.
    pub(super) fn rounded_against(&self, player: Player) -> Self {
        let light = Self { stretch: self.stretch - self.heft, heft: 0, ..self.clone() };
        let dropped = light.bits() + Width::ROOM - Width::WORD_BITS;
        Self { dropped, handicap: -player.gain(1), tie_winner: player, ..light }
    }

    /// The bits that rounds are expected to need.
    pub(super) fn bits(&self) -> usize {
        self.excess_bits - self.dropped + self.stretch + Width::ROOM
    }

    /// The weights for rounds.
    pub(super) fn weights<N: Number>(&self, arena: &Arena<'_>) -> Vec<N> {
        let bonus = N::from(self.tie_winner.gain(1));
        if self.heft > 0 {
            let (bonuses, stretched) =
                ([-(N::from(1) << self.heft), N::from(1)], self.stretched::<N>());
            let bonus = |slot| &bonuses[usize::from(arena.time(slot).is_zero())];
            return arena.by_slot(|slot| arena.excess(&stretched, slot) + bonus(slot));
        }
        if self.dropped == 0 {
            let stretched = self.stretched::<N>();
            return arena.by_slot(|slot| arena.excess(&stretched, slot) + &bonus);
        }
        let kept = |slot| (arena.excess(&self.excess, slot) >> self.dropped) + self.handicap;
        arena.by_slot(|slot| (N::nearest(&kept(slot)) << self.stretch) + &bonus)
    }

    /// What gives `K·x`, with no bits dropped.
    pub(super) fn stretched<N: Number>(&self) -> Excess<N> {
        self.excess.narrowed(self.stretch)
    }

    /// Turns a potential for the [`stretched`](Self::stretched) weights into one
    /// for the excesses. Rounding down keeps every bound on a difference that is whole.
    pub(super) fn floored<N: Number>(&self, potential: N) -> Int {
        (potential >> self.stretch).into()
    }

    /// The game's integers times this factor and this power of two are these units.
    pub(super) fn scale(&self) -> Scale<'_> {
        (&self.excess.per_weight, self.stretch as isize - self.dropped as isize)
    }

    /// Turns energies, with `K·x ± 1 + e(s) ≥ e(t)` on the edges that matter, into energies with
    /// `x + e(s) ≥ e(t)`. Both `x` and the bonus are as the winner of the edge's ends sees them.
    ///
    /// Dividing by `K` and rounding down keeps the order, and the integer `x` comes out of the
    /// rounding whole. That settles it for the loser of ties, whose bonus is −1. An edge that
    /// becomes tight for them has a smaller remainder at `t` than at `s`, so no cycle is tight.
    ///
    /// The winner of ties has only `K·x + e(s) ≥ e(t) − 1`. But if `e(t)` is no multiple of `K`,
    /// then `e(t) − 1` rounds down to the same number as `e(t)`. There are fewer energies than
    /// remainders, so some remainder is free. Taking it off all energies keeps every inequality,
    /// and leaves no multiple of `K`. For a heavy bonus, a whole run of so many remainders is free.
    pub(super) fn rounded<S: Number>(
        &self,
        energies: &[S],
        finish: impl Fn(usize, Int) -> Int + Sync,
    ) -> Vec<Int> {
        let Self { stretch, heft, .. } = *self;
        let mut taken = vec![false; 1 << (stretch - heft)];
        debug_assert!(energies.len() < taken.len());
        for energy in energies {
            let remainder = energy.clone() - &((energy.clone() >> stretch) << stretch);
            taken[usize::try_from(&(remainder >> heft).into()).unwrap_or_default()] = true;
        }
        let free =
            S::from(taken.iter().position(|&taken| !taken).unwrap_or_default() as i64) << heft;
        let round = |vertex: usize| {
            let rounded: Int = ((energies[vertex].clone() - &free) >> stretch).into();
            finish(vertex, if self.dropped == 0 { rounded } else { rounded << self.dropped })
        };
        threads::tabulate(energies.len(), 4 * GRAIN, round)
    }
}
