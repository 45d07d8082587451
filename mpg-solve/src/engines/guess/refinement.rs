//! An estimate that is being improved, with the sweeps and the bookkeeping that all methods share.

use mpg_core::{Meter, Stopped};

use super::float_game::{Estimate, FloatGame};
use super::sweep::Residuals;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// To see whether the values are above or below zero.
    Sign,
    /// To find optimal moves.
    Policy(Patience),
}

/// How far to go for optimal moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Patience {
    /// Only while the sweeps keep gaining, since policy iteration is quicker on other games.
    Short,
    /// As long as any method gains.
    Long,
}

/// How good an estimate looks.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Outlook {
    /// All residuals are above zero, or all below, or all exactly zero. The estimate is then probably a proof.
    Decisive,
    /// The choices have all but stopped changing.
    Settled,
    /// It is better than zero, but many choices are still in doubt.
    Rough,
    /// The potential zero is the better start.
    Futile,
}

/// Why work on an estimate ends early.
pub(super) enum End {
    Reached(Outlook),
    Stopped(Stopped),
}

/// An estimate that is being improved.
pub(super) struct Refinement<'a, 'm> {
    pub(super) game: FloatGame<'a>,
    pub(super) estimate: &'a mut Estimate,
    pub(super) meter: &'a mut Meter<'m>,
    pub(super) aim: Aim,
    /// The mean time of an edge, times the number of vertices.
    pub(super) total_time: f32,
    /// Whether all residuals so far have had one sign, with some at zero. The values may then be zero,
    /// and plain value iteration may get there exactly.
    pub(super) is_climbing: bool,
    sweeps_done: usize,
}

impl<'a, 'm> Refinement<'a, 'm> {
    pub(super) fn new(
        game: FloatGame<'a>,
        estimate: &'a mut Estimate,
        aim: Aim,
        meter: &'a mut Meter<'m>,
    ) -> Self {
        let mean_time = game
            .times
            .map_or(1.0, |all| all.iter().map(|&t| f64::from(t)).sum::<f64>() / all.len() as f64);
        let total_time = mean_time as f32 * game.vertex_count() as f32;
        Self { game, estimate, meter, aim, total_time, is_climbing: false, sweeps_done: 0 }
    }

    /// The total of the absolute residuals after `count` sweeps, which also steer the drift.
    pub(super) fn sweeps(&mut self, count: usize) -> Result<f32, End> {
        (0..count).try_fold(0.0, |_, _| {
            let residuals = self.sweep()?;
            self.steer(residuals.total);
            Ok(residuals.error)
        })
    }

    pub(super) fn sweep(&mut self) -> Result<Residuals, End> {
        self.sweep_in(self.game.tuning.sweep_blocks)
    }

    /// With one block, every vertex sees the old payoffs. Residuals that are all equal then stay so, even if the drift is
    /// wrong.
    pub(super) fn sweep_in(&mut self, blocks: usize) -> Result<Residuals, End> {
        let residuals = self.game.sweep(self.estimate, blocks, self.is_climbing);
        self.is_climbing &= residuals.least == 0.0 || residuals.most == 0.0;
        self.count(self.game.weights.len())?;
        let zero = -self.estimate.drift;
        let has_sign = zero < residuals.least || zero > residuals.most;
        if has_sign && self.aim == Aim::Sign || self.is_climbing && residuals.error == 0.0 {
            return Err(End::Reached(Outlook::Decisive));
        }
        if !residuals.error.is_normal() {
            return Err(End::Reached(Outlook::Settled));
        }
        Ok(residuals)
    }

    /// Moves the drift part of the way to where residuals of this `total` would add up to zero.
    pub(super) fn steer(&mut self, total: f32) {
        self.sweeps_done += 1;
        let share = 1.0
            / (self.game.tuning.steering.0 + self.game.tuning.steering.1 * self.sweeps_done as f32);
        self.estimate.drift += share * total / self.total_time;
    }

    pub(super) fn count(&mut self, work: usize) -> Result<(), End> {
        self.meter.tick(work).map_err(End::Stopped)
    }
}
