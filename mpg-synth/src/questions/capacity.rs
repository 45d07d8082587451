//! The least capacity with which Eve wins from a vertex.
//!
//! The search bisects geometrically, since the first upper bound may be far too high. Each try
//! starts between the credits of the last that she won and those of the last that she lost. Its
//! tables often hold for a whole range of capacities, so the number of tries depends on how many
//! make a difference, and hardly on their digits.

use mpg_core::{Control, Game, Int, NodeIndex, Rational, Stopped};
use mpg_goals::{Answer, Certificate, Claim};

use super::credits::{board, credits};
use crate::energy::{self, Board, Bounds, Energy, Halt, Outcome, Wide, Word, narrowest};
use crate::product::{Node, Product};

pub(super) fn find(
    game: &Game,
    product: &Product,
    start: NodeIndex,
    control: &Control,
) -> Result<Answer, Stopped> {
    let foreign = || {
        Stopped::Unsuited(
            "the least capacity is asked for a vertex that the game does not have".into(),
        )
    };
    let node = product.start_at(start).ok_or_else(foreign)?;
    narrowest(
        || answer(game, &board::<Word>(game, product, control)?, (start, node), control),
        || answer(game, &board::<Wide>(game, product, control)?, (start, node), control),
    )
}

fn answer<N: Energy>(
    game: &Game,
    board: &Board<'_, N>,
    (start, node): (NodeIndex, Node),
    control: &Control,
) -> Result<Answer, Halt> {
    let unlimited = energy::solve(board, N::INFINITE, Bounds::none(board), control)?;
    let least = least(board, node, &unlimited, control)?;
    // The logs of the tries rest on each other. Solving once more gives tables that are much
    // shorter than all of those.
    let tables_at = |capacity: &Int| {
        let bounds = Bounds { floor: unlimited.credits.clone(), ..Bounds::none(board) };
        let outcome = energy::solve(board, N::new(capacity)?, bounds, control)?;
        Ok::<_, Halt>(outcome.above(&unlimited).tables(Some(capacity)))
    };
    let lower = least.as_ref().filter(|least| least.is_positive()).map(|least| least - 1);
    let below = lower.as_ref().map(tables_at).transpose()?.map(|tables| tables.adam);
    let at = least.as_ref().map(tables_at).transpose()?.unwrap_or_else(|| unlimited.tables(None));
    let capacity = least.map(|least| Rational::new(least, game.denominator()));
    let claim = Claim::Credits { capacity, least_for: Some(start), credits: credits(game, &at) };
    let mut certificate = Certificate::new(game.denominator().clone(), at.eve, at.adam);
    certificate.adam_below = below.unwrap_or_default();
    Ok(Answer { claim, certificate: Some(certificate) })
}

/// `None` if no capacity is enough.
fn least<N: Energy>(
    board: &Board<'_, N>,
    start: Node,
    unlimited: &Outcome<'_, N>,
    control: &Control,
) -> Result<Option<Int>, Halt> {
    let whole = |number: &N| number.get().unwrap_or_default();
    // The answer lies from `low` to `high`.
    let Some(mut low) = unlimited.credits[start as usize].get() else { return Ok(None) };
    let (mut high, mut last_lost) = (whole(&unlimited.highest_bound()), Int::ZERO);
    let mut bounds = Bounds { floor: unlimited.credits.clone(), ..Bounds::none(board) };
    while low < high {
        let tried = (&last_lost * &high).root(2).max(low.clone());
        let capacity = N::new(&tried)?;
        let outcome = energy::solve(board, capacity.clone(), bounds.clone(), control)?;
        if outcome.credits[start as usize].is_finite() {
            high = whole(&outcome.highest_bound()).max(low.clone());
            bounds.floor = outcome.into_credits();
        } else {
            let cut =
                outcome.adams_bounds().chain(&bounds.floor).filter(|&bound| *bound > capacity);
            low = cut.min().and_then(N::get).map_or(high.clone(), |cut| cut.min(high.clone()));
            (last_lost, bounds.ceiling) = (tried, outcome.into_credits());
        }
    }
    Ok(Some(high))
}
