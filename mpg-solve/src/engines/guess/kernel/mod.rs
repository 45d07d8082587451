//! Correcting an estimate by the *kernel*: what is left to decide once the clear choices are made.
//!
//! On most random games, sweeps soon settle nearly all choices. But they carry news only a step or
//! two each, and optimal paths are long. So keep only the best edges and their runners-up, peel off
//! the vertices that nothing then leads to, and contract the chains. That leaves about one vertex in
//! twenty, with edges five steps long. The kernel has a single drift, so it serves games of one value.

mod choices;
mod reduction;

use super::float_game::Estimate;
use super::refinement::{Aim, End, Outlook, Refinement};
use super::sweep::{DAMPING, Order};
use reduction::Reduction;

/// Choices have mostly settled after this many sweeps divided by the degree.
const SETTLING_EDGES: usize = 32;
/// The most corrections for a game, and for a kernel by a kernel of its own.
const CORRECTIONS: usize = 16;
const KERNEL_CORRECTIONS: usize = 3;
/// The sweeps that smooth out a correction before it is judged.
const SMOOTHING_SWEEPS: usize = 4;
/// A correction that leaves more than this share of the error is a setback. The second ends all.
const SETBACK: f32 = 0.85;
/// If all corrections together leave less than this share, the choices have settled.
const SETTLED: f32 = 0.003;
/// A kernel with fewer vertices is just swept, so often, since that costs next to nothing.
const SMALL_KERNEL: usize = 2000;
const SMALL_KERNEL_SWEEPS: usize = 150;
/// The sweeps on a larger one, before it has a kernel of its own.
const KERNEL_SWEEPS: usize = 24;

/// Returns if the estimate is still rough.
pub(super) fn improve(refinement: &mut Refinement<'_, '_>) -> Result<(), End> {
    let before = refinement.sweeps(1 + SETTLING_EDGES / refinement.game.successors.degree())?;
    let after = correct(refinement, None, before, CORRECTIONS)?;
    if after < SETTLED * before { Err(End::Reached(Outlook::Settled)) } else { Ok(()) }
}

/// Corrects the estimate up to `count` times, while that helps. Keeps the best, and gives its error.
fn correct(
    refinement: &mut Refinement<'_, '_>,
    tether: Option<&Tether>,
    mut error: f32,
    count: usize,
) -> Result<f32, End> {
    let (mut best, mut setbacks) = (refinement.estimate.clone(), 0);
    for _ in 0..count {
        let Some(reduction) = Reduction::of(refinement.game, refinement.estimate) else { break };
        let coarse = solve(refinement, &reduction)?;
        reduction.extend(&coarse, refinement.estimate);
        let after = sweeps(refinement, tether, SMOOTHING_SWEEPS)?;
        setbacks += usize::from(after > SETBACK * error);
        if after < error {
            error = after;
            best.clone_from(refinement.estimate);
        }
        if setbacks == 2 {
            break;
        }
    }
    *refinement.estimate = best;
    Ok(error)
}

/// A better estimate for the kernel of `reduction`.
fn solve(outer: &mut Refinement<'_, '_>, reduction: &Reduction<'_>) -> Result<Estimate, End> {
    let (kernel, mut coarse) = (reduction.kernel(), reduction.restrict(outer.estimate));
    let tether = Tether { anchors: coarse.payoffs.clone(), reach: reduction.tolerance / 2.0 };
    let (mut refinement, tether) =
        (Refinement::new(kernel, &mut coarse, Aim::Policy, outer.meter), Some(&tether));
    let outcome = if kernel.vertex_count() < SMALL_KERNEL {
        sweeps(&mut refinement, tether, SMALL_KERNEL_SWEEPS)
    } else {
        sweeps(&mut refinement, tether, KERNEL_SWEEPS)
            .and_then(|error| correct(&mut refinement, tether, error, KERNEL_CORRECTIONS))
    };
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
        let residuals = refinement.sweep(Order::InBlocks)?;
        let pull = tether.pull(&mut refinement.estimate.payoffs);
        refinement.steer(residuals.total + pull / DAMPING);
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
