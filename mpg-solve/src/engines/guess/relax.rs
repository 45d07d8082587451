//! Which method works on an estimate, and for how long.
//!
//! The cheapest method goes first, and goes on for as long as it takes enough off the *error*, the total of the absolute
//! residuals. Sweeps do so on random games, where a payoff depends mostly on the next few steps. They stall at once on
//! regular ones, such as most models, where it depends on vertices that are far away.

use mpg_core::Stopped;

use super::refinement::{Aim, End, Outlook, Patience, Refinement};
use super::sweep::Residuals;
use super::{kernel, strides};

/// Improves an estimate of zero until it serves the aim, or gets no better.
pub(super) fn improve(mut refinement: Refinement<'_, '_>) -> Result<Outlook, Stopped> {
    match take_turns(&mut refinement) {
        Ok(outlook) | Err(End::Reached(outlook)) => Ok(outlook),
        Err(End::Stopped(stopped)) => Err(stopped),
    }
}

fn take_turns(refinement: &mut Refinement<'_, '_>) -> Result<Outlook, End> {
    let mut last = climb(refinement)?;
    let tuning = refinement.game.tuning;
    // Taking a mean payoff off each step lowers the error, but says nothing about who wins at zero.
    let drifts = refinement.aim != Aim::Sign;
    if drifts {
        refinement.estimate.drift = last.total / refinement.total_time;
        last = refinement.sweep()?;
    }
    let mut done = 1;
    while done < tuning.settling_sweeps {
        if drifts {
            refinement.steer(last.total);
        }
        let before = std::mem::replace(&mut last, refinement.sweep()?).error;
        if last.error > before * if done == 1 { tuning.progress } else { tuning.stall } {
            break;
        }
        done += 1;
    }
    if done == tuning.settling_sweeps && tuning.uses.kernel {
        kernel::improve(refinement, last.error)?;
    }
    // A regular game has many edges of exactly equal worth, which make rounds quick. A rough estimate would make them
    // unequal, so there the potential zero is the better start.
    match refinement.aim {
        Aim::Sign if done > 1 => strides::improve(refinement),
        Aim::Policy(_) if done > tuning.pattern_sweeps => strides::improve(refinement),
        Aim::Policy(Patience::Long) => match strides::improve(refinement)? {
            Outlook::Rough => Ok(Outlook::Futile),
            outlook => Ok(outlook),
        },
        Aim::Sign | Aim::Policy(Patience::Short) => Ok(Outlook::Futile),
    }
}

/// Sweeps once, and on for as long as that is [climbing](Refinement::is_climbing) and makes progress.
///
/// This is the textbook's value iteration. It ends within a few dozen sweeps on many models whose value
/// is the threshold itself, where no estimate could be decisive.
fn climb(refinement: &mut Refinement<'_, '_>) -> Result<Residuals, End> {
    let tuning = refinement.game.tuning;
    refinement.is_climbing = tuning.uses.climb;
    let mut errors = Vec::new();
    loop {
        let last = refinement.sweep()?;
        // The error rises at first, while the residuals spread to more vertices. So it is compared with that after a
        // third of the sweeps, and not with the last.
        let is_slow = errors.len() >= 3 && last.error > tuning.progress * errors[errors.len() / 3];
        let has_stalled =
            refinement.is_climbing && (is_slow || errors.len() == tuning.longest_climb);
        if has_stalled && refinement.aim == Aim::Sign {
            return Err(End::Reached(Outlook::Futile));
        }
        refinement.is_climbing &= !has_stalled;
        if !refinement.is_climbing {
            return Ok(last);
        }
        errors.push(last.error);
    }
}
