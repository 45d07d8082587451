//! Values that are infinite because a player can make time stand still.

use mpg_core::{Player, Stopped};

use crate::engines::decision::Decision;
use crate::engines::start::Start;
use crate::graph::{Arena, Level};
use crate::run::Run;
use crate::schedule::prove;

/// What `player` wins at their `horizon`, a whole level beyond all finite values, stands apart as ties do.
/// There an edge that takes no time exceeds the level by its weight, so the certificate serves for infinity.
pub(super) fn set_apart(
    arena: &Arena<'_>,
    player: Player,
    horizon: &Level,
    run: Run<'_>,
) -> Result<Decision, Stopped> {
    let mut decision =
        prove(arena, horizon.clone(), Player::Eve, &mut Start::cold(arena, run.tuning), run)?;
    decision.winners.iter_mut().for_each(|winner| _ = winner.take_if(|winner| *winner == player));
    Ok(Decision { adams_potential: decision.potential.clone(), hides_ties: None, ..decision })
}
