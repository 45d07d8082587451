//! An estimate in the making: sweeps with their bookkeeping, for all heuristics to use.

use mpg_core::{Meter, Stopped};

use super::float_game::{Estimate, FloatGame};
use super::sweep::{Order, Residuals};

/// The drift takes up one part in this many of the residuals at first, and in so many more after each
/// sweep. A steady share would make it swing with the cycles.
const STEERING: (f32, f32) = (3.0, 0.1);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// To see whether the values are above or below zero.
    Sign,
    /// To find optimal moves.
    Policy,
}

/// How good an estimate looks.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Outlook {
    /// The best edges favour the same player everywhere.
    Decisive,
    /// The choices have all but stopped changing.
    Settled,
    Rough,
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
    /// About how long the best moves of all vertices take together.
    pub(super) total_time: f32,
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
        Self { game, estimate, meter, aim, total_time, sweeps_done: 0 }
    }

    /// The total of the absolute residuals after `count` sweeps, which also steer the drift.
    pub(super) fn sweeps(&mut self, count: usize) -> Result<f32, End> {
        (0..count).try_fold(0.0, |_, _| {
            let residuals = self.sweep(Order::InBlocks)?;
            self.steer(residuals.total);
            Ok(residuals.error)
        })
    }

    pub(super) fn sweep(&mut self, order: Order) -> Result<Residuals, End> {
        let residuals = self.game.sweep(self.estimate, order);
        self.count(self.game.weights.len())?;
        let zero = -self.estimate.drift;
        if self.aim == Aim::Sign && (zero < residuals.least || zero > residuals.most) {
            return Err(End::Reached(Outlook::Decisive));
        }
        if !residuals.error.is_normal() {
            return Err(End::Reached(Outlook::Settled));
        }
        Ok(residuals)
    }

    /// Moves the drift towards taking up residuals of this `total`.
    pub(super) fn steer(&mut self, total: f32) {
        self.sweeps_done += 1;
        let share = 1.0 / (STEERING.0 + STEERING.1 * self.sweeps_done as f32);
        self.estimate.drift += share * total / self.total_time;
    }

    pub(super) fn count(&mut self, work: usize) -> Result<(), End> {
        self.meter.tick(work).map_err(End::Stopped)
    }
}
