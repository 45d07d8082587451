//! One sweep of relative value iteration: `payoff(s)` moves towards the best
//! `w − drift + payoff(t)`.

use super::float_game::{BATCHES_PER_JOB, Estimate, FloatGame, Worths};
use super::lanes::{LANES, larger, reduce, smaller};
use crate::machine::threads;

/// By how much the best moves beat the payoffs. They are all zero for an exact estimate.
#[derive(Clone, Copy)]
pub(super) struct Residuals {
    pub(super) least: f32,
    pub(super) most: f32,
    pub(super) total: f32,
    /// The total of their absolute values.
    pub(super) error: f32,
}

impl Residuals {
    const NONE: Self = Self { least: f32::MAX, most: f32::MIN, total: 0.0, error: 0.0 };

    /// Whether none is above zero, or none below.
    pub(super) fn have_one_sign(self) -> bool {
        self.least >= 0.0 || self.most <= 0.0
    }

    fn of(gaps: &[f32]) -> Self {
        Self {
            least: reduce(gaps, f32::MAX, |gap| gap, smaller),
            most: reduce(gaps, f32::MIN, |gap| gap, larger),
            total: reduce(gaps, 0.0, |gap| gap, |a, b| a + b),
            error: reduce(gaps, 0.0, f32::abs, |a, b| a + b),
        }
    }

    fn merge(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
            total: self.total + other.total,
            error: self.error + other.error,
        }
    }
}

impl FloatGame<'_> {
    /// Updates every payoff once, in so many `blocks`, each from the latest state of the others. The
    /// last goes first, since a search numbers most successors after their predecessors.
    ///
    /// Steps are damped, or the payoffs would oscillate along cycles. They cannot while all residuals have one sign, so
    /// a sweep that `climbs` then takes whole steps, which keeps small integers exact.
    pub(super) fn sweep(self, estimate: &mut Estimate, blocks: usize, climbs: bool) -> Residuals {
        let (count, batch) = (self.vertex_count(), self.batch());
        let mut gaps = vec![0.0; count.div_ceil(blocks).max(LANES)];
        let mut total = Residuals::NONE;
        for first in (0..count).step_by(gaps.len()).rev() {
            let length = gaps.len().min(count - first);
            let batches = gaps[..length].chunks_mut(batch).enumerate();
            let measure = |worths: &mut _, (index, gaps)| {
                self.residuals(estimate, first + index * batch, gaps, worths)
            };
            let parts = threads::each_with(batches, BATCHES_PER_JOB, measure);
            total = parts.into_iter().fold(total, Residuals::merge);
            let step = if climbs && total.have_one_sign() { 1.0 } else { self.tuning.damping };
            let payoffs = estimate.payoffs[first..].iter_mut();
            payoffs.zip(&gaps).for_each(|(payoff, gap)| *payoff += step * gap);
        }
        total
    }

    /// Writes the residuals of the vertices from `first` on to `gaps`.
    fn residuals(
        self,
        estimate: &Estimate,
        first: usize,
        gaps: &mut [f32],
        worths: &mut Worths,
    ) -> Residuals {
        self.weigh(estimate, first..first + gaps.len(), worths);
        for ((gap, best), own) in gaps.iter_mut().zip(&worths.best).zip(&estimate.payoffs[first..])
        {
            *gap = best - own;
        }
        Residuals::of(gaps)
    }
}
