//! The order in which the heuristics are tried.

use mpg_core::Stopped;

use super::refinement::{End, Outlook, Refinement};
use super::{kernel, strides};

/// Two runs of this many sweeps show how fast the residuals shrink.
const TRIAL_SWEEPS: usize = 3;
/// If the second run leaves more than this share of them, choices stay open for long, or the values
/// differ. A kernel is of no use then.
const SLOW: f32 = 0.6;
/// If it leaves more than this, the values lie so far apart that a few rounds will tell them apart.
const STAGNANT: f32 = 0.95;

/// Improves an estimate of zero until it serves the aim, or gets no better.
pub(super) fn improve(mut refinement: Refinement<'_, '_>) -> Result<Outlook, Stopped> {
    let mut improve = || {
        let (early, later) = (refinement.sweeps(TRIAL_SWEEPS)?, refinement.sweeps(TRIAL_SWEEPS)?);
        if !refinement.game.successors.is_local() {
            if later > STAGNANT * early {
                return Ok(Outlook::Rough);
            }
            if later < SLOW * early {
                kernel::improve(&mut refinement)?;
            }
        }
        strides::improve(&mut refinement)
    };
    match improve() {
        Ok(outlook) | Err(End::Reached(outlook)) => Ok(outlook),
        Err(End::Stopped(stopped)) => Err(stopped),
    }
}
