//! Levels, and a potential in the same unit as the excesses over them.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::edge::Edge;
use crate::int::checked_mul;
use crate::potential::Potential;
use crate::{Game, Int, Rational};

/// What turns an edge into its excess. Solvers have [`Excess`](crate::Excess) for this, so the
/// checker must not use that.
#[derive(Clone)]
pub(super) struct Level {
    per_weight: Int,
    per_time: Int,
}

impl Level {
    /// With the excess `b·e·w − a·d·t`, for the level `a/b`, the weight `w/d` and the time `t/e`.
    pub(super) fn new(game: &Game, level: &Rational) -> Self {
        let (a, b) = level.terms();
        Self { per_weight: b * game.time_denominator(), per_time: a * game.denominator() }
    }

    /// With the smallest whole excesses, and how many of their units make a weight of 1.
    pub(super) fn in_lowest_terms(game: &Game, level: &Rational) -> (Self, Int) {
        let Self { per_weight, per_time } = Self::new(game, level);
        let (per_time, per_weight) = Rational::new(per_time, per_weight).into_terms();
        let unit = &per_weight * game.denominator();
        (Self { per_weight, per_time }, unit)
    }

    /// With excesses that are smaller by `factor`, if that is a positive divisor of both terms.
    fn divided(self, factor: &Int) -> Option<Self> {
        let divide = |term: Int| {
            let quotient = factor.is_positive().then(|| term.div_euclid(factor));
            quotient.filter(|quotient| quotient * factor == term)
        };
        Some(Self { per_weight: divide(self.per_weight)?, per_time: divide(self.per_time)? })
    }

    /// How the excess of `edge`, added to the height at its source, compares with that at its target.
    #[inline(always)]
    pub(super) fn arrival(&self, game: &Game, edge: Edge, heights: &[Int]) -> Ordering {
        let (from, to) = (&heights[edge.source.index()], &heights[edge.target.index()]);
        let inline = self.inline_arrival(game, edge, from).zip(to.inline());
        inline.map_or_else(|| (self.excess(game, edge) + from).cmp(to), |(sum, to)| sum.cmp(&to))
    }

    /// That sum, twice as fast, if nothing in it needs the heap.
    #[inline(always)]
    fn inline_arrival(&self, game: &Game, edge: Edge, height: &Int) -> Option<i128> {
        let gain = checked_mul(edge.weight(game).inline()?, self.per_weight.inline()?)?;
        let loss = match game.times() {
            None => self.per_time.inline()?,
            Some(times) => checked_mul(times[edge.id.index()].inline()?, self.per_time.inline()?)?,
        };
        gain.checked_sub(loss)?.checked_add(height.inline()?)
    }

    pub(super) fn excess(&self, game: &Game, edge: Edge) -> Int {
        let gain = edge.weight(game) * &self.per_weight;
        match game.times() {
            None => gain - &self.per_time,
            Some(times) => gain - &times[edge.id.index()] * &self.per_time,
        }
    }
}

/// The `levels` in the unit of the `certificate`, and its heights.
pub(super) fn in_one_unit<'l, 'c>(
    game: &Game,
    levels: impl Iterator<Item = &'l Rational> + Clone,
    certificate: Option<&'c Potential>,
) -> (Vec<Level>, Option<Cow<'c, [Int]>>) {
    let whole = levels.map(|level| Level::new(game, level));
    if let Some((heights, factors)) = certificate.and_then(|given| given.factored_for(game)) {
        let divide = |(index, level): (usize, Level)| level.divided(factors.get(index)?);
        if let Some(divided) = whole.clone().enumerate().map(divide).collect() {
            return (divided, Some(heights.into()));
        }
    }
    (whole.collect(), certificate.map(|given| given.heights_for(game)))
}

/// The same for a single level.
pub(super) fn in_unit_of<'c>(
    game: &Game,
    level: &Rational,
    certificate: Option<&'c Potential>,
) -> (Level, Option<Cow<'c, [Int]>>) {
    let (mut levels, heights) = in_one_unit(game, std::iter::once(level), certificate);
    (levels.pop().expect("one level for each that is given"), heights)
}
