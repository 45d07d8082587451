//! Checking values.
//!
//! Under a player's strategy the value must never get worse for that player. Every cycle then lies
//! within one value, and must be at least as good as that value.

use super::cycles::{Ties, any_cycle};
use super::promise::Promise;
use super::{Fault, Refusal};
use crate::{Excess, Game, Player, Value, Values};

pub(crate) fn values(game: &Game, values: &Values) -> Result<(), Refusal> {
    Refusal::unless_sized(game, values.vertex_count(), "values")?;
    Player::BOTH.into_iter().try_for_each(|player| guarantee(game, values, player))
}

fn guarantee(game: &Game, values: &Values, player: Player) -> Result<(), Refusal> {
    let rank_of = |value| values.distinct().binary_search(&value).ok();
    let [best, worst] = [player, player.opponent()].map(|side| rank_of(Value::best_for(side)));
    // Where the value is the worst there is, any play attains it.
    let promise = Promise::new(game, player, values.strategy(), |v| Some(values.rank(v)) != worst)?;

    let excess = |value: &Value| value.finite().map(|level| Excess::over(level, game));
    let excesses: Vec<_> = values.distinct().iter().map(excess).collect();
    let checked = promise.check_cycles(values.potential(player), Ties::Win, |edge| {
        let (from, to) = (values.rank(edge.source()), values.rank(edge.target()));
        if from == to {
            return Ok(excesses[from].as_ref().map(|excess| excess.of(edge.weight())));
        }
        if (from < to) == (player == Player::Eve) {
            return Ok(None);
        }
        let (from, to) = (values.value(edge.source()), values.value(edge.target()));
        let cause = format!("leads from the value {from} to {to}, against {player}'s strategy");
        Err(Refusal::edge(game, edge.id(), &cause))
    });
    checked.map_err(|refusal| match refusal.fault() {
        Fault::Cycle(cycle) => {
            let claimed = values.value(game.source(cycle[0]));
            refusal.and(format_args!("where the value is said to be {claimed}"))
        }
        _ => refusal,
    })?;

    let Some(best) = best else { return Ok(()) };
    let hunt: Vec<_> = promise.playable().filter(|e| values.rank(e.source()) == best).collect();
    any_cycle(game, &hunt).map_or(Ok(()), |cycle| {
        Err(Refusal::cycle(game, player, cycle, "so it does not force a dead end"))
    })
}
