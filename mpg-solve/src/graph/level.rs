//! Payoffs in a game's own integers.
//!
//! The solvers never see the denominators of the weights and the times. Those would add their bits to
//! every number, and in a game of doubles they have 60 or more.

use mpg_core::{EdgeIndex, Game, Int, Rational};

use crate::machine::Number;

/// A total integer weight over a total integer time, where an edge of a game without times takes 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Level(pub(crate) Rational);

impl Level {
    /// That of the mean or ratio `payoff` in `game`.
    pub(crate) fn of(payoff: &Rational, game: &Game) -> Self {
        Self(payoff.clone() * Rational::new(game.denominator(), game.time_denominator()))
    }

    /// The inverse.
    pub(crate) fn payoff(&self, game: &Game) -> Rational {
        let (weight, time) = (self.0.numerator(), self.0.denominator());
        Rational::new(weight * game.time_denominator(), time * game.denominator())
    }

    pub(crate) fn excess(&self) -> Excess {
        Excess { per_weight: self.0.denominator(), per_time: self.0.numerator() }
    }
}

/// By how much edges exceed the level `a/b`: `b·w − a·t`. This is [`mpg_core::Excess`] in lowest terms.
#[derive(Clone)]
pub(crate) struct Excess<N = Int> {
    pub(crate) per_weight: N,
    per_time: N,
}

impl<N: Number> Excess<N> {
    #[inline(always)]
    pub(crate) fn of_edge(&self, game: &Game, edge: EdgeIndex) -> N {
        let gain = N::nearest(&game.graph()[edge]) * &self.per_weight;
        match game.times() {
            Some(times) => gain - &(N::nearest(&times[edge.index()]) * &self.per_time),
            None => gain - &self.per_time,
        }
    }
}

impl Excess {
    /// The same times `2^shift`, in a type that holds that many more [`bits`](Self::bits).
    pub(crate) fn narrowed<N: Number>(&self, shift: usize) -> Excess<N> {
        let narrow = |term| N::nearest(term) << shift;
        Excess { per_weight: narrow(&self.per_weight), per_time: narrow(&self.per_time) }
    }

    /// A bound on the bits of the excess of any edge of `game`.
    pub(crate) fn bits(&self, game: &Game) -> usize {
        if self.per_time.is_zero() {
            return game.weight_bits();
        }
        let loss = self.per_time.bits() + game.time_bits();
        (game.weight_bits() + self.per_weight.bits()).max(loss) + 1
    }
}
