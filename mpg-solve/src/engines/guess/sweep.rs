//! One sweep of relative value iteration: `payoff(s)` moves towards the best
//! `w − drift + payoff(t)`.

use super::float_game::{BATCHES_PER_JOB, Estimate, FloatGame, Worths};
use super::lanes::{larger, reduce, smaller};
use crate::machine::threads;

/// The share of its residual that a vertex takes in one sweep. Below 1, so that cycles settle.
pub(super) const DAMPING: f32 = 0.85;

/// In how many blocks a sweep updates the vertices, each from the latest state of the others.
#[derive(Clone, Copy)]
pub(super) enum Order {
    /// Keeps the residuals even where they already are, whatever the drift.
    AllAtOnce = 1,
    /// Carries news further.
    InBlocks = 8,
}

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
    /// Updates every payoff once, in the same way on any number of threads.
    pub(super) fn sweep(self, estimate: &mut Estimate, order: Order) -> Residuals {
        let (count, batch) = (self.vertex_count(), self.batch());
        let mut block = vec![0.0; count.div_ceil(order as usize)];
        let mut total = Residuals::NONE;
        for first in (0..count).step_by(block.len().max(1)) {
            block.truncate(count - first);
            let batches = block.chunks_mut(batch).enumerate();
            let update = |worths: &mut _, (index, out)| {
                self.update(estimate, first + index * batch, out, worths)
            };
            let parts = threads::each_with(batches, BATCHES_PER_JOB, update);
            total = parts.into_iter().fold(total, Residuals::merge);
            estimate.payoffs[first..][..block.len()].copy_from_slice(&block);
        }
        total
    }

    /// Writes the next payoffs of the vertices from `first` on.
    fn update(
        self,
        estimate: &Estimate,
        first: usize,
        out: &mut [f32],
        worths: &mut Worths,
    ) -> Residuals {
        self.weigh(estimate, first..first + out.len(), worths);
        for ((out, gap), own) in
            out.iter_mut().zip(&mut worths.best).zip(&estimate.payoffs[first..])
        {
            *gap -= own;
            *out = own + DAMPING * *gap;
        }
        Residuals::of(&worths.best)
    }
}
