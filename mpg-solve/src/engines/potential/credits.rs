//! Least initial credits, from above and from below. Eve must win everywhere.
//!
//! The *descent* starts from credits that are enough. A round of Eve's, with a floor at zero, finds the least credits for
//! the edges that she can afford so far, and those may let her afford more. When a round changes nothing, it has walked
//! Adam's attractor along tight edges, which proves the credits least.
//!
//! The *ascent* starts from zero. A round of Adam's finds what he can make her pay before she gains anything, and she
//! needs that much more. When a round changes nothing, the credits are enough.

use mpg_core::{Int, Player, Stopped};

use super::board::Board;
use super::lifts::{chase, pass_on};
use super::round::Round;
use super::rules::Rules;
use crate::engines::halt::Halt;
use crate::graph::{Arena, Vertex};
use crate::machine::{Number, bits_of};
use crate::run::Turn;

/// Lowers the potential of `board`, which holds confined credits that are enough. Tells whether they are the least or
/// `will_do` before the `turn` is over.
pub(crate) fn descend<N: Number>(
    board: &mut Board<'_, N>,
    will_do: impl Fn(&Board<'_, N>) -> bool,
    turn: &mut Turn<'_>,
) -> Result<bool, Stopped> {
    play(board, Rules { collector: Player::Eve, floored: true }, &will_do, turn)
}

/// The bits that the ascent needs beyond those of the least credits and of the weights.
pub(crate) fn ascent_bits(arena: &Arena<'_>) -> usize {
    bits_of(arena.vertex_count())
}

/// The least credits, unless the `turn` is over first. `needed` is empty at first, and keeps the potential for
/// the next turn, in the units of the weights below.
///
/// Adam would collect a cycle of weight zero for ever, so each weight `w` becomes `K·w + 1`. A simple path gathers less than
/// `K` of those bonuses, which rounding up takes off again.
pub(crate) fn ascend<N: Number>(
    arena: &Arena<'_>,
    needed: &mut Vec<Int>,
    turn: &mut Turn<'_>,
) -> Result<Option<Vec<Int>>, Stopped> {
    let stretch = ascent_bits(arena);
    let weights = arena.column(|weight| (N::nearest(weight) << stretch) + &N::from(1));
    let start = arena.by_vertex(|v| needed.get(v as usize).map_or(N::default(), N::nearest));
    let mut board = Board::new(arena, weights, start);
    let rules = Rules { collector: Player::Adam, floored: false };
    let has_finished = play(&mut board, rules, &|_| false, turn)?;
    let credits = board.potential.into_iter();
    if has_finished {
        return Ok(Some(credits.map(|credit| (-(-credit >> stretch)).into()).collect()));
    }
    *needed = credits.map(N::into).collect();
    Ok(None)
}

/// Tells whether a round has changed nothing, or made a potential that `will_do`, before the `turn` is over.
fn play<N: Number>(
    board: &mut Board<'_, N>,
    rules: Rules,
    will_do: &dyn Fn(&Board<'_, N>) -> bool,
    turn: &mut Turn<'_>,
) -> Result<bool, Stopped> {
    let (vertices, tuning) = (Vec::<Vertex>::from_iter(board.arena.vertices()), turn.run.tuning);
    let (mut round, mut played) = (Round::new(vertices.len()), 0);
    while !turn.is_over() {
        match round.play(board, &vertices, rules, &mut turn.meter) {
            Ok(effect) if effect.moved && !will_do(board) => played += 1,
            Ok(_) => return Ok(true),
            Err(Halt::Stopped(stopped)) => return Err(stopped),
            Err(Halt::Overflow | Halt::TurnOver) => {
                unreachable!(
                    "credits stay between zero and those that are enough, which are confined"
                )
            }
        }
        if tuning.uses.pass_on && (played < tuning.rounds_before_chase || played.is_power_of_two())
        {
            pass_on(board, rules, &mut turn.meter)?;
        }
        chase(board, &vertices, rules, played, turn)?;
    }
    Ok(false)
}
