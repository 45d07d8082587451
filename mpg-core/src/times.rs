//! How long the edges of a ratio game take.

use petgraph::graph::EdgeIndex;

use crate::denominators::Denominators;
use crate::{BuildError, Game, Int, Rational, check};

/// An integer for each edge, none of them negative, over a positive denominator.
#[derive(Clone, Debug)]
pub(crate) struct Times {
    pub(crate) by_edge: Vec<Int>,
    pub(crate) denominator: Int,
    /// The most bits that the denominator or an integer has.
    pub(crate) bits: usize,
    /// Whether they are zero all round some cycle.
    pub(crate) stand_still: bool,
}

impl Times {
    /// Changes the unit, by a `change` of the denominator and of each integer.
    pub(crate) fn rewrite(&mut self, change: impl Fn(&Int) -> Int) {
        self.bits = 0;
        for integer in self.by_edge.iter_mut().chain([&mut self.denominator]) {
            *integer = change(integer);
            self.bits = self.bits.max(integer.bits());
        }
    }
}

/// The times that a builder has been told.
#[derive(Clone, Debug)]
pub(crate) struct TimesDraft {
    /// As far as the last edge that was given one.
    by_edge: Vec<Int>,
    /// Which of those were.
    given: Vec<bool>,
    /// Those that single times came with.
    own: Denominators,
    pub(crate) denominator: Int,
    pub(crate) may_stand_still: bool,
}

impl TimesDraft {
    pub(crate) fn resume(times: Option<Times>) -> Self {
        let may_stand_still = times.as_ref().is_some_and(|times| times.stand_still);
        let (by_edge, denominator) =
            times.map_or((Vec::new(), Int::ONE), |times| (times.by_edge, times.denominator));
        Self {
            given: vec![true; by_edge.len()],
            by_edge,
            own: Denominators::default(),
            denominator,
            may_stand_still,
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, edge: EdgeIndex, time: Rational) {
        let (time, denominator) = time.into_terms();
        self.own.set(edge.index(), denominator);
        if self.by_edge.len() < edge.index() {
            self.by_edge.resize(edge.index(), Int::ZERO);
            self.given.resize(edge.index(), false);
        }
        if let Some(earlier) = self.by_edge.get_mut(edge.index()) {
            (*earlier, self.given[edge.index()]) = (time, true);
        } else {
            self.by_edge.push(time);
            self.given.push(true);
        }
    }

    /// The times for the edges of `game`, unless none was given.
    pub(crate) fn finish(self, game: &Game) -> Result<Option<Times>, BuildError> {
        let Self { mut by_edge, given, own, denominator, may_stand_still } = self;
        let edge_count = game.edge_count();
        if !denominator.is_positive() {
            return Err(BuildError::Denominator);
        }
        if by_edge.is_empty() {
            return Ok(None);
        }
        let common = own.common(edge_count)?;
        if common != Int::ONE {
            for (edge, time) in by_edge.iter_mut().enumerate() {
                *time = own.expand(edge, time, &common);
            }
        }
        let denominator = denominator * common;
        let omitted = by_edge.iter_mut().zip(given).filter(|&(_, given)| !given);
        omitted.for_each(|(time, _)| *time = denominator.clone());
        by_edge.resize(edge_count, denominator.clone());
        if let Some(edge) = by_edge.iter().position(Int::is_negative) {
            return Err(BuildError::NegativeTime(EdgeIndex::new(edge)));
        }
        let stand_still = match check::time_passes(game, &by_edge) {
            Err(deadlock) if !may_stand_still => return Err(deadlock),
            verdict => verdict.is_err(),
        };
        let bits = by_edge.iter().map(Int::bits).fold(denominator.bits(), usize::max);
        Ok(Some(Times { by_edge, denominator, bits, stand_still }))
    }
}
