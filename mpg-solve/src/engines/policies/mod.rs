//! Policy iteration for both players, after Hoffman and Karp.
//!
//! Under a policy, each vertex has a *gain*, the payoff of the cycle that it leads to, and a *bias*, the total excess
//! over that gain on the way there. If no owner has an edge to a better gain, or one to the same gain with a better
//! bias, the gains are the values, and the biases prove it for both players.
//!
//! If both players switched to better edges at once, they could go round in circles. So the iteration is [`nested`]:
//! one player, the *leader*, switches only when the other has found a best reply. Who leads can change the work several
//! times over, and nothing tells in advance. So each player leads one iteration, and the two run side by side.
//!
//! On some games both are very slow, and among cycles of equal gain they need not end. So they only ever run for a turn.

mod evaluation;
mod iteration;
mod labels;
mod nested;
mod table;

use mpg_core::{Player, Stopped};

use super::decision::Question;
use super::halt::{Halt, widening};
use super::potential::afford;
use super::start::Start;
use crate::graph::{Arena, Level};
use crate::machine::{GRAIN, Number, Width, bits_of, in_width, threads};
use crate::run::Turn;
pub(crate) use evaluation::Evaluation;
use nested::Nested;
use table::Table;

/// How a turn of policy iteration ends.
pub(crate) enum Outcome {
    Finished(Evaluation),
    /// By player, a level that they are known to get, or better, from every vertex.
    Unfinished([Option<Level>; 2]),
}

impl Outcome {
    pub(crate) fn finished(self) -> Option<Evaluation> {
        match self {
            Self::Finished(evaluation) => Some(evaluation),
            Self::Unfinished(_) => None,
        }
    }
}

/// Improves the strategies of `start` for one `turn` at most. It has finished when they are optimal, or, with a
/// `question`, when one player's wins everywhere. A dead end has a gain beyond all others, and beyond that level.
///
/// It gives up at once if a cycle takes no time, or if its numbers would pass the memory budget.
pub(crate) fn iterate(
    arena: &Arena<'_>,
    question: Option<&Question>,
    start: &mut Start,
    turn: &mut Turn<'_>,
) -> Result<Outcome, Stopped> {
    let bits = expected_bits(arena);
    let mut secured = [None, None];
    let evaluation = widening(Width::holding(bits), |width| {
        if arena.stands_still() || afford(arena, width, bits, turn.run.control).is_err() {
            return Err(Halt::TurnOver);
        }
        in_width!(width, |N| attempt(
            &Table::<N>::new(arena, question, width),
            start,
            &mut secured,
            turn
        ))
    })?;
    Ok(evaluation.map_or(Outcome::Unfinished(secured), Outcome::Finished))
}

/// The type in which the iteration starts.
pub(crate) fn first_width(arena: &Arena<'_>) -> Width {
    Width::holding(expected_bits(arena))
}

/// Enough for the totals of any cycle, and usually for the biases.
fn expected_bits(arena: &Arena<'_>) -> usize {
    arena.weight_bits() + arena.game.time_bits() + bits_of(arena.vertex_count()) + Width::ROOM
}

fn attempt<N: Number>(
    table: &Table<'_, N>,
    start: &mut Start,
    secured: &mut [Option<Level>; 2],
    turn: &mut Turn<'_>,
) -> Result<Evaluation, Halt> {
    let (arena, run) = (table.arena, turn.run);
    // A leader without any choice leaves just Howard's iteration, which the other side could not beat.
    let idle = arena.idle_player();
    let leaders = idle.as_ref().map_or(&Player::BOTH[..], std::slice::from_ref);
    let mut sides = threads::each_with(
        leaders.iter(),
        1 + GRAIN / (1 + arena.vertex_count()),
        |(): &mut (), &leader| Nested::new(table, leader, start, run),
    );
    let halt = match race(&mut sides, arena.size(), table.width, turn) {
        Ok(first) => {
            let labels = sides.swap_remove(first).iteration.labels;
            drop(sides);
            return Ok(Evaluation::of(arena, labels));
        }
        Err(halt) => halt,
    };
    let moves_led_by = |player| {
        &sides.iter().find(|side| side.leader == player).unwrap_or(&sides[0]).iteration.labels.moves
    };
    start.strategies = arena.by_vertex(|v| moves_led_by(arena.owner(v))[v as usize]);
    start.replies = arena.by_vertex(|v| moves_led_by(arena.owner(v).opponent())[v as usize]);
    sides.into_iter().for_each(|side| secured[side.leader as usize] = side.secured);
    Err(halt)
}

/// Runs the `sides` in slices of equal work, and gives the first one that finishes in the earliest slice. That does not
/// depend on the threads.
fn race<N: Number>(
    sides: &mut [Nested<'_, N>],
    pass: u64,
    width: Width,
    turn: &mut Turn<'_>,
) -> Result<usize, Halt> {
    let (tuning, is_large) = (turn.run.tuning, pass >= GRAIN as u64);
    let (slice, mut end) = (pass * if is_large { tuning.slice } else { tuning.small_slice }, 0);
    while !turn.is_over() {
        end += slice;
        turn.charge(slice * tuning.pass_prices[width as usize]);
        let go_on = |(index, side): (usize, &mut Nested<'_, N>)| {
            side.go_on(end).map(|done| done.then_some(index)).transpose()
        };
        let first = if is_large && threads::count() > 1 {
            threads::each(sides.iter_mut().enumerate(), go_on).into_iter().flatten().next()
        } else {
            sides.iter_mut().enumerate().find_map(go_on)
        };
        if let Some(first) = first {
            return first;
        }
    }
    Err(Halt::TurnOver)
}
