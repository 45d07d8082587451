//! Payoffs in a game's own integers.
//!
//! The solvers never see the denominators of the weights and the times. Those would add their bits to
//! every number, and in a game of doubles they have 60 or more.

use std::cmp::Ordering;

use mpg_core::{Game, Int, Rational};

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
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Excess<N = Int> {
    pub(crate) per_weight: N,
    per_time: N,
}

impl<N: Number> Excess<N> {
    /// That of an edge with this `weight` and `time`, which is 1 if there is none.
    #[inline(always)]
    pub(crate) fn of(&self, weight: N, time: Option<N>) -> N {
        let gain = weight * &self.per_weight;
        match time {
            Some(time) => gain - &(time * &self.per_time),
            None => gain - &self.per_time,
        }
    }

    /// How its level compares with that of `other`. Both must be confined.
    #[inline(always)]
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        let cross = |a: &Self, b: &Self| {
            N::Sum::from(a.per_time.clone()) * &N::Sum::from(b.per_weight.clone())
        };
        cross(self, other).cmp(&cross(other, self))
    }

    pub(crate) fn level(&self) -> Level {
        Level(Rational::new(self.per_time.clone(), self.per_weight.clone()))
    }
}

impl Excess {
    /// The same times `2^shift`, in a type that holds that many more [`bits`](Self::bits).
    pub(crate) fn narrowed<N: Number>(&self, shift: usize) -> Excess<N> {
        let narrow = |term| N::nearest(term) << shift;
        Excess { per_weight: narrow(&self.per_weight), per_time: narrow(&self.per_time) }
    }

    /// A bound on the bits of the excess of any edge, given bounds on those of its weight and its time.
    pub(crate) fn bits(&self, [weight_bits, time_bits]: [usize; 2]) -> usize {
        if self.per_time.is_zero() {
            return weight_bits;
        }
        (weight_bits + self.per_weight.bits()).max(self.per_time.bits() + time_bits) + 1
    }
}
