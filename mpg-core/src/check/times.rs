//! The one thing that ratios take for granted: time passes on every cycle.

use super::edge::Edge;
use super::peeling::any_cycle;
use super::refusal::route;
use crate::{BuildError, Game};

/// Fails if the times of `game`, none of which is negative, are zero all round a cycle.
pub(crate) fn time_passes(game: &Game) -> Result<(), BuildError> {
    let Some(times) = game.times() else { return Ok(()) };
    let instant = game.graph().edge_indices().filter(|edge| times[edge.index()].is_zero());
    let instant: Vec<_> = instant.map(|edge| Edge::new(game, edge)).collect();
    any_cycle(game, &instant).map_or(Ok(()), |edges| {
        Err(BuildError::ZeroTimeCycle { route: route(game, &edges), edges })
    })
}
