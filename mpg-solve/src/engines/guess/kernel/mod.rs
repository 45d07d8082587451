//! Correcting an estimate by the *kernel*: what is left to decide once the clear choices are made.
//!
//! On most random games, sweeps soon settle nearly all choices. But they carry news only a step or
//! two each, and optimal paths are long. So keep only the best edges and their runners-up, peel off
//! the vertices that nothing then leads to, and contract the chains. That leaves about one vertex in
//! twenty, with edges five steps long. The kernel has a single drift, so it serves games of one value.

mod choices;
mod reduction;

use super::float_game::Estimate;
use super::refinement::{Aim, End, Outlook, Patience, Refinement};
use reduction::Reduction;

/// Corrects an estimate of this `error`, and returns if it is still rough.
pub(super) fn improve(refinement: &mut Refinement<'_, '_>, error: f32) -> Result<(), End> {
    let after = correct(refinement, None, error, usize::MAX)?;
    if after < refinement.game.tuning.settled * error {
        Err(End::Reached(Outlook::Settled))
    } else {
        Ok(())
    }
}

/// Corrects the estimate up to `count` times, until that has twice failed to make progress. Keeps the
/// best, and gives its error.
fn correct(
    refinement: &mut Refinement<'_, '_>,
    tether: Option<&Tether>,
    mut error: f32,
    count: usize,
) -> Result<f32, End> {
    let (mut best, mut has_failed) = (refinement.estimate.clone(), false);
    for _ in 0..count {
        let Some(reduction) = Reduction::of(refinement.game, refinement.estimate) else { break };
        refinement.count(refinement.game.weights.len())?;
        let coarse = solve(refinement, &reduction)?;
        reduction.extend(&coarse, refinement.estimate);
        let after = sweeps(refinement, tether, refinement.game.tuning.smoothing_sweeps)?;
        let fails = after > refinement.game.tuning.progress * error;
        if after < error {
            error = after;
            best.clone_from(refinement.estimate);
        }
        if fails && std::mem::replace(&mut has_failed, true) {
            break;
        }
    }
    *refinement.estimate = best;
    Ok(error)
}

/// A better estimate for the kernel of `reduction`.
fn solve(outer: &mut Refinement<'_, '_>, reduction: &Reduction<'_>) -> Result<Estimate, End> {
    let (kernel, mut coarse) = (reduction.kernel(), reduction.restrict(outer.estimate));
    let tether = Tether { anchors: coarse.payoffs.clone(), reach: reduction.tolerance * 0.5 };
    let (mut refinement, tether) = (
        Refinement::new(kernel, &mut coarse, Aim::Policy(Patience::Long), outer.meter),
        Some(&tether),
    );
    let outcome = sweeps(&mut refinement, tether, kernel.tuning.settling_sweeps)
        .and_then(|error| correct(&mut refinement, tether, error, kernel.tuning.kernel_saving));
    match outcome {
        Err(stopped @ End::Stopped(_)) => Err(stopped),
        Ok(_) | Err(End::Reached(_)) => Ok(coarse),
    }
}

fn sweeps(
    refinement: &mut Refinement<'_, '_>,
    tether: Option<&Tether>,
    count: usize,
) -> Result<f32, End> {
    let Some(tether) = tether else { return refinement.sweeps(count) };
    (0..count).try_fold(0.0, |_, _| {
        let residuals = refinement.sweep()?;
        let pull = tether.pull(&mut refinement.estimate.payoffs);
        refinement.steer(residuals.total + pull / refinement.game.tuning.damping);
        Ok(residuals.error)
    })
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
