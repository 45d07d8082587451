//! Parity games by enumeration. Priorities are read as they stand, with no compression and no
//! reduction to mean payoff.

use super::enumeration::{best, outcomes, strategies};
use crate::{Game, ParityGame, Play, Player, Strategy};

/// The winner of each vertex.
pub fn parity_winners(game: &ParityGame) -> Vec<Player> {
    let wins = |eve: &Strategy| parity_wins(game, Player::Eve, eve);
    let eve_wins = best(strategies(game.arena(), Player::Eve).iter().map(wins), Ord::max);
    eve_wins.into_iter().map(|wins| if wins { Player::Eve } else { Player::Adam }).collect()
}

/// Whether `player` wins from each vertex when keeping to `strategy`, whatever the opponent does. A
/// missing move loses like a dead end.
pub fn parity_wins(game: &ParityGame, player: Player, strategy: &Strategy) -> Vec<bool> {
    let wins = |arena: &Game, play: &Play, stuck: Player| {
        let priorities = play.cycle().iter().map(|&edge| game.priority(arena.source(edge)).0);
        priorities.max().map_or(stuck != player, |top| (top % 2 == 0) == (player == Player::Eve))
    };
    let replies = strategies(game.arena(), player.opponent()).into_iter();
    best(replies.map(|reply| outcomes(game.arena(), player, strategy, &reply, wins)), Ord::min)
}
