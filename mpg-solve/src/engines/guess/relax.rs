//! When to sweep, when to turn to the kernel, and when to stop.

use mpg_core::{Meter, Stopped};

use super::float_game::{Estimate, FloatGame};
use super::kernel::Reduction;
use super::sweep::DAMPING;

/// On fewer vertices, the exact rounds cost less than a kernel.
const SMALL_GAME: usize = 300;
/// A kernel with fewer vertices is just swept, and a larger one has a kernel of its own.
const SMALL_KERNEL: usize = 2000;

/// Two runs of this many sweeps show whether the residuals shrink.
const TRIAL_SWEEPS: usize = 3;
/// If the second run leaves more than this share of the spread, the values differ.
const STAGNANT: f32 = 0.75;
/// Choices have mostly settled after this many sweeps divided by the degree.
const SETTLING_EDGES: usize = 32;
/// The most corrections by its kernel for a game, and for a kernel itself.
const CORRECTIONS: usize = 16;
const KERNEL_CORRECTIONS: usize = 3;
/// The sweeps that smooth out a correction before it is judged.
const SMOOTHING_SWEEPS: usize = 4;
/// A correction that leaves more than this share of the spread is a setback. The second ends all.
const SETBACK: f32 = 0.85;
/// The sweeps on a small kernel, which cost next to nothing, and those before a large one's kernel.
const SMALL_KERNEL_SWEEPS: usize = 150;
const KERNEL_SWEEPS: usize = 24;

/// Why sweeping ends early.
enum End {
    /// The residuals all lie on one side of the level.
    Decided,
    Exact,
    Stopped(Stopped),
}

/// Improves an estimate of zero until it gets no better, or seems to decide the game at `level`.
/// Tells whether it does.
pub(super) fn from_scratch(
    game: FloatGame<'_>,
    estimate: &mut Estimate,
    level: Option<f32>,
    meter: &mut Meter<'_>,
) -> Result<bool, Stopped> {
    let mut run = Run { level, ..Run::new(game, estimate, meter) };
    let mut improve = || {
        let (early, later) = (run.sweeps(TRIAL_SWEEPS)?, run.sweeps(TRIAL_SWEEPS)?);
        // Where values differ the spread stagnates, and no one drift could serve a kernel.
        if game.vertex_count() < SMALL_GAME || later > STAGNANT * early {
            return Ok(());
        }
        // The more edges there are to choose from, the sooner the choices settle.
        let spread = run.sweeps(1 + SETTLING_EDGES / game.successors.degree())?;
        run.correct(spread, CORRECTIONS)
    };
    match improve() {
        Ok(()) | Err(End::Exact) => Ok(false),
        Err(End::Decided) => Ok(true),
        Err(End::Stopped(stopped)) => Err(stopped),
    }
}

struct Run<'a, 'm> {
    game: FloatGame<'a>,
    estimate: &'a mut Estimate,
    meter: &'a mut Meter<'m>,
    level: Option<f32>,
    tether: Option<Tether>,
    /// About how many steps the best moves of all vertices stand for.
    total_length: f32,
    sweeps_done: usize,
}

/// Keeps a kernel's payoffs near those for which its edges were chosen. Without it, a cycle whose
/// exits were left out would run away and drag the rest along.
struct Tether {
    anchors: Vec<f32>,
    reach: f32,
}

impl Tether {
    /// Pulls `payoffs` back within reach, apart from a common shift, and gives the total of the
    /// pull.
    fn pull(&self, payoffs: &mut [f32]) -> f32 {
        let moves = payoffs.iter().zip(&self.anchors).map(|(payoff, anchor)| payoff - anchor);
        let (shift, mut total) = (moves.sum::<f32>() / payoffs.len() as f32, 0.0);
        for (payoff, anchor) in payoffs.iter_mut().zip(&self.anchors) {
            let wanted = *payoff - shift - anchor;
            let allowed = wanted.max(-self.reach).min(self.reach);
            (*payoff, total) = (anchor + allowed, total + (allowed - wanted));
        }
        total
    }
}

impl<'a, 'm> Run<'a, 'm> {
    fn new(game: FloatGame<'a>, estimate: &'a mut Estimate, meter: &'a mut Meter<'m>) -> Self {
        let mean_length =
            game.lengths.map_or(1.0, |all| all.iter().sum::<f32>() / all.len() as f32);
        let total_length = mean_length * game.vertex_count() as f32;
        Self { game, estimate, meter, level: None, tether: None, total_length, sweeps_done: 0 }
    }

    /// The spread of the residuals after `count` sweeps.
    fn sweeps(&mut self, count: usize) -> Result<f32, End> {
        let mut spread = 0.0;
        for _ in 0..count {
            let residuals = self.game.sweep(self.estimate);
            self.meter.tick(self.game.weights.len()).map_err(End::Stopped)?;
            let margin = self.level.map(|level| level - self.estimate.drift);
            if margin.is_some_and(|margin| margin < residuals.least || margin > residuals.most) {
                return Err(End::Decided);
            }
            if !residuals.spread.is_normal() {
                return Err(End::Exact);
            }
            let pull =
                self.tether.as_ref().map_or(0.0, |tether| tether.pull(&mut self.estimate.payoffs));
            // A falling share, because a steady one would make the drift swing with the cycles.
            self.sweeps_done += 1;
            let share = 1.0 / (3.0 + 0.1 * self.sweeps_done as f32);
            self.estimate.drift += share * (residuals.total + pull / DAMPING) / self.total_length;
            spread = residuals.spread;
        }
        Ok(spread)
    }

    /// Corrects the estimate by its kernel up to `count` times, while that helps, and keeps the
    /// best.
    fn correct(&mut self, mut spread: f32, count: usize) -> Result<(), End> {
        let (mut best, mut setbacks) = (self.estimate.clone(), 0);
        for _ in 0..count {
            let Some(reduction) = Reduction::of(self.game, self.estimate) else { break };
            let coarse = self.solve_kernel(&reduction)?;
            reduction.extend(&coarse, self.estimate);
            let after = self.sweeps(SMOOTHING_SWEEPS)?;
            setbacks += usize::from(after > SETBACK * spread);
            if after < spread {
                spread = after;
                best.clone_from(self.estimate);
            }
            if setbacks == 2 {
                break;
            }
        }
        *self.estimate = best;
        Ok(())
    }

    fn solve_kernel(&mut self, reduction: &Reduction<'_>) -> Result<Estimate, End> {
        let (kernel, mut coarse) = (reduction.kernel(), reduction.restrict(self.estimate));
        let tether =
            Some(Tether { anchors: coarse.payoffs.clone(), reach: reduction.tolerance / 2.0 });
        let mut run = Run { tether, ..Run::new(kernel, &mut coarse, self.meter) };
        let outcome = if kernel.vertex_count() < SMALL_KERNEL {
            run.sweeps(SMALL_KERNEL_SWEEPS).map(drop)
        } else {
            run.sweeps(KERNEL_SWEEPS).and_then(|spread| run.correct(spread, KERNEL_CORRECTIONS))
        };
        match outcome {
            Err(stopped @ End::Stopped(_)) => Err(stopped),
            _ => Ok(coarse),
        }
    }
}
