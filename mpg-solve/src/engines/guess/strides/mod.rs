//! Many sweeps at once, as long as the choices do not change.
//!
//! Under a fixed policy, the outcome of many sweeps is a sum of residuals along its paths. A *stride*
//! discounts that sum so that it looks about `horizon` steps ahead, and adds it to the payoffs. Each
//! vertex is then left with the average of the residuals before it, which tends to its own value, so
//! no common drift is needed. This is λ-policy iteration, or an implicit step of value iteration.
//!
//! Too long a stride makes so many vertices switch that the estimate gets worse. So the horizon grows
//! while few do, and shrinks when their number rises.

mod doubling;
mod stride;

use super::refinement::{End, Outlook, Refinement};
use stride::Strider;

/// This is longer than any path, and still short enough for the discount to be a float below 1.
const LAST_HORIZON: f32 = 1e12;

/// Strides until the payoffs stop moving, or until the spread of the residuals stops shrinking. With optimal choices each
/// residual tends to the value of its vertex, so in a game of several values the spread never gets to zero.
pub(super) fn improve(refinement: &mut Refinement<'_, '_>) -> Result<Outlook, End> {
    let (game, count) = (refinement.game, refinement.game.vertex_count());
    let tuning = game.tuning;
    if !tuning.uses.strides {
        return Ok(Outlook::Rough);
    }
    let mut strider = Strider::new(count, tuning);
    let (mut horizon, mut switched) = (tuning.first_horizon, f32::INFINITY);
    let (mut least_spread, mut stalled, mut first_move) = (f32::INFINITY, 0, None);
    loop {
        let switches = strider.choose(game, refinement.estimate) as f32;
        let share = switches / count as f32;
        let is_upset =
            switches > tuning.upset.0 * std::mem::replace(&mut switched, switches) + tuning.upset.1;
        let growth = (tuning.bearable_switches / share)
            .sqrt()
            .clamp(tuning.horizon_growth.0, tuning.horizon_growth.1);
        horizon = (horizon * if is_upset { tuning.retreat } else { growth })
            .clamp(tuning.first_horizon, LAST_HORIZON);

        let spread =
            strider.stride(refinement.estimate, horizon, refinement.total_time / count as f32);
        refinement.count(game.weights.len() + count)?;
        stalled = if spread < tuning.stall * least_spread { 0 } else { stalled + 1 };
        least_spread = least_spread.min(spread);
        let moved = spread * horizon;
        let is_still = moved <= tuning.settled * *first_move.get_or_insert(moved)
            && 10.0 * share < tuning.quiet;
        if is_still || stalled == tuning.stalled_strides {
            return Ok(if share < tuning.quiet { Outlook::Settled } else { Outlook::Rough });
        }
        refinement.sweep_in(1)?;
    }
}
