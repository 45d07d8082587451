//! Checking values.
//!
//! Under a player's strategy the value must never get worse for that player. Every cycle then lies
//! within one value, and must be at least as good as that value.

use std::cmp::Ordering;

use super::cycles::Ties;
use super::edge::Edge;
use super::peeling::any_cycle;
use super::promise::Promise;
use super::{Fault, Refusal, runs};
use crate::{Game, Player, Value, Values};

pub(crate) fn values(game: &Game, values: &Values) -> Result<(), Refusal> {
    Refusal::unless_sized(game, values.vertex_count(), "values")?;
    runs::both(|| guarantee(game, values, Player::Eve), || guarantee(game, values, Player::Adam))
}

fn guarantee(game: &Game, values: &Values, player: Player) -> Result<(), Refusal> {
    let (best, worst, worse) = match player {
        Player::Eve => (Value::Infinity, Value::NegInfinity, Ordering::Less),
        Player::Adam => (Value::NegInfinity, Value::Infinity, Ordering::Greater),
    };
    // Where the value is the worst there is, any play attains it.
    let promise = Promise::new(game, player, values.strategy(), |v| *values.value(v) != worst)?;

    let potential = values.certificate(player).map(|potential| potential.heights_for(game));
    let checked = promise.check_cycles(potential.as_deref(), Ties::Win, |edge| {
        let (from, to) = (values.value(edge.source), values.value(edge.target));
        match if std::ptr::eq(from, to) { Ordering::Equal } else { to.cmp(from) } {
            Ordering::Equal => Ok(from.finite()),
            change if change == worse => Err(refuse_change(game, values, player, edge)),
            _ => Ok(None),
        }
    });
    checked.map_err(|refusal| match refusal.fault() {
        Fault::Cycle(cycle) => {
            let claimed = values.value(game.source(cycle[0]));
            refusal.and(format_args!("where the value is said to be {claimed}"))
        }
        _ => refusal,
    })?;

    if !values.distinct().contains(&best) {
        return Ok(());
    }
    let hunting = |edge: &Edge| *values.value(edge.source) == best;
    let hunt = promise.sift(|edges| Ok(edges.iter().copied().filter(hunting).collect()))?;
    any_cycle(game, &hunt).map_or(Ok(()), |cycle| {
        Err(Refusal::cycle(game, player, cycle, "so it does not force a dead end"))
    })
}

#[cold]
fn refuse_change(game: &Game, values: &Values, player: Player, edge: Edge) -> Refusal {
    let (from, to) = (values.value(edge.source), values.value(edge.target));
    let cause = format!("leads from the value {from} to {to}, against {player}'s strategy");
    Refusal::edge(game, edge.id, &cause)
}
