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

use super::refinement::{Aim, End, Outlook, Refinement};
use super::sweep::Order;
use stride::Strider;

const FIRST_HORIZON: f32 = 4.0;
/// Beyond any path, and near enough for the discount to stay below 1.
const LAST_HORIZON: f32 = 1e12;
/// Enough for the horizon to pass the size of any game.
const MOST_STRIDES: usize = 80;
/// The share of vertices that may switch at each stride while the estimate still improves.
const BEARABLE: f32 = 0.04;
/// The least and the most by which the horizon grows. Long edges close new cycles, whose means a long
/// stride would trust too far; where edges are short, it can grow faster.
const SLOWEST: f32 = 1.1;
const FASTEST: f32 = 1.35;
const FASTEST_IF_LOCAL: f32 = 2.0;
/// If the switches rise by more than this factor and then this number, the last stride was too long.
const UPSET: (f32, f32) = (1.15, 20.0);
/// The horizon is then cut to this share.
const RETREAT: f32 = 0.6;
/// So many strides in a row that leave more than this share of the spread end the run. The spread is
/// then that of the values, or the choices do not settle.
const SETBACKS: (usize, f32) = (3, 0.95);
/// The same share where most vertices have the same sign already. Rounds are quick then, so only fast
/// progress towards an outright decision is worth its time.
const CLEAR_SETBACK: f32 = 0.6;
/// The choices have settled if less than this share of vertices switch.
const QUIET: f32 = 2e-4;
/// There is nothing left to gain if a tenth as many do, and a stride moves the payoffs less than this
/// share as far as the first.
const STILL: f32 = 0.002;

pub(super) fn improve(refinement: &mut Refinement<'_, '_>) -> Result<Outlook, End> {
    let (game, count) = (refinement.game, refinement.game.vertex_count());
    let fastest = if game.successors.is_local() { FASTEST_IF_LOCAL } else { FASTEST };
    let mut strider = Strider::new(count);
    let (mut horizon, mut switched) = (FIRST_HORIZON, f32::INFINITY);
    let (mut least_spread, mut setbacks, mut first_move) = (f32::INFINITY, 0, None);
    for _ in 0..MOST_STRIDES {
        let switches = strider.choose(game, refinement.estimate) as f32;
        let share = switches / count as f32;
        let is_upset = switches > UPSET.0 * std::mem::replace(&mut switched, switches) + UPSET.1;
        let growth =
            if is_upset { RETREAT } else { (BEARABLE / share).sqrt().clamp(SLOWEST, fastest) };
        horizon = (horizon * growth).clamp(FIRST_HORIZON, LAST_HORIZON);

        let [low, high] =
            strider.stride(refinement.estimate, horizon, refinement.total_time / count as f32);
        refinement.count(game.weights.len() + count)?;
        let is_clear =
            refinement.aim == Aim::Sign && !(low..=high).contains(&-refinement.estimate.drift);
        let (spread, wanted) = (high - low, if is_clear { CLEAR_SETBACK } else { SETBACKS.1 });
        setbacks = if spread < wanted * least_spread { 0 } else { setbacks + 1 };
        least_spread = least_spread.min(spread);
        let moved = spread * horizon;
        let is_still = moved <= STILL * *first_move.get_or_insert(moved) && 10.0 * share < QUIET;
        if is_still || setbacks == SETBACKS.0 {
            return Ok(if share < QUIET { Outlook::Settled } else { Outlook::Rough });
        }
        refinement.sweep(Order::AllAtOnce)?;
    }
    Ok(Outlook::Rough)
}
