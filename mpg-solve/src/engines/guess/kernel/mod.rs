//! Improving an estimate on a smaller game, as multigrid methods do.
//!
//! On most random games, a few sweeps find the best edge of nearly every vertex. But each sweep looks only a step or two
//! further ahead, and optimal paths are long. The *kernel* keeps only the edges that are best or nearly so, leaves out the
//! vertices that no cycle then leads to, and contracts each chain of vertices with one edge. About one vertex in twenty is
//! left, with edges five steps long, so a sweep on it is cheaper and looks further. Its payoffs are then carried back. It
//! has a single mean payoff, so it serves games of one value.

mod choices;
mod reduction;

use super::float_game::Estimate;
use super::refinement::{Aim, End, Outlook, Patience, Refinement};
use reduction::Reduction;

/// Corrects an estimate of this `error`. It ends the whole refinement if the estimate settles.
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

/// Keeps a kernel's payoffs near those for which its edges were chosen. Without it, the payoffs on a cycle
/// whose exits were left out would grow without bound, and so would those of all vertices that lead there.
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
