//! Lifts of single vertices between two rounds, as in Bellman–Ford.
//!
//! A round takes no edge that is worth less than zero when it begins. Along a row of vertices, such as the levels of a
//! counter, an edge often becomes good only once the neighbour has been lifted. Each round then moves that *front* by one
//! vertex, and pays for all the others too.
//!
//! A single lift makes the best edge of a vertex tight, if that is worth more than zero to the collector. Credits that
//! are enough stay so under Eve's lifts, and credits that are needed stay so under Adam's.

use std::collections::VecDeque;

use mpg_core::{Meter, Player, Stopped};

use super::board::Board;
use super::rules::Rules;
use crate::graph::{Direction, Vertex, VertexSet};
use crate::machine::Number;
use crate::run::Turn;

/// Lifts vertices first in, first out, which suits a front that spreads in all directions. It visits half as many edges
/// as there are, so that little is lost where rounds do better.
pub(super) fn pass_on<N: Number>(
    board: &mut Board<'_, N>,
    rules: Rules,
    meter: &mut Meter<'_>,
) -> Result<(), Stopped> {
    let (arena, end) = (board.arena, meter.total() + board.weights.len() as u64 / 2);
    let mut queue = VecDeque::from(arena.find_all(|v| lifted(board, v, rules).map(|_| v)));
    let mut is_queued = vec![false; arena.vertex_count()];
    queue.iter().for_each(|&vertex| is_queued[vertex as usize] = true);
    while let Some(vertex) = queue.pop_front().filter(|_| meter.total() <= end) {
        is_queued[vertex as usize] = false;
        let sources = lift(board, vertex, rules, meter)?.iter();
        queue.extend(sources.filter(|&&v| !std::mem::replace(&mut is_queued[v as usize], true)));
    }
    Ok(())
}

/// Always lifts the lowest of the `active` vertices that can be lifted, or always the highest, for a few passes. A front
/// that moves that way runs on to the end of its row, and what it changes behind it is lifted only once.
///
/// It does nothing until many rounds have been `played`, nor where the numbering scatters the rows.
pub(super) fn chase<N: Number>(
    board: &mut Board<'_, N>,
    active: &[Vertex],
    rules: Rules,
    played: usize,
    turn: &mut Turn<'_>,
) -> Result<(), Stopped> {
    let (arena, tuning, meter) = (board.arena, turn.run.tuning, &mut turn.meter);
    let is_due = tuning.uses.chase && played >= tuning.rounds_before_chase;
    // Setting up takes time for the whole arena, which a few vertices do not repay.
    let is_large = active.len() * VertexSet::WORD >= arena.vertex_count();
    if !is_due || !is_large || arena.slant().is_scattered() {
        return Ok(());
    }
    let pass = active.len() * (1 + arena.successors.degree());
    let end = meter.total() + tuning.chase_passes * pass as u64;
    // Where the players alternate, each gets each direction in turn.
    let direction = if played % 4 < 2 { Direction::Ascending } else { Direction::Descending };
    // The place of a vertex in that direction, and also the vertex in a place.
    let rank = |vertex: Vertex| direction.nth(vertex as usize, arena.vertex_count()) as Vertex;
    let mut waiting = VertexSet::new(arena.vertex_count());
    active.iter().for_each(|&v| waiting.insert_if(lifted(board, v, rules).is_some(), rank(v)));
    // No rank below this is waiting.
    let mut first: Vertex = 0;
    while meter.total() < end {
        let Some(next) = waiting.pop_after(first.checked_sub(1), Direction::Ascending) else {
            break;
        };
        meter.tick((next - first) as usize / VertexSet::WORD)?;
        first = next;
        for &source in lift(board, rank(next), rules, meter)? {
            waiting.insert(rank(source));
            first = first.min(rank(source));
        }
    }
    Ok(())
}

/// Lifts `vertex` if it can be, and then gives its predecessors.
#[inline(always)]
fn lift<'b, N: Number>(
    board: &'b mut Board<'_, N>,
    vertex: Vertex,
    rules: Rules,
    meter: &mut Meter<'_>,
) -> Result<&'b [Vertex], Stopped> {
    let mut sources = &[][..];
    if let Some(potential) = lifted(board, vertex, rules) {
        board.potential[vertex as usize] = potential;
        sources = board.predecessors().sources.of(vertex);
    }
    meter.tick(board.arena.successors.slots(vertex).len() + sources.len())?;
    Ok(sources)
}

/// The potential that makes the best edge of an active `vertex` tight, if that is a lift and is [confined](Number::is_confined).
#[inline(always)]
fn lifted<N: Number>(board: &Board<'_, N>, vertex: Vertex, rules: Rules) -> Option<N> {
    board.is_active(vertex).then_some(())?;
    let edges = board.edges(vertex).filter(|&(to, _)| rules.floored || board.is_active(to));
    let needs = edges.map(|(to, weight)| board.potential[to as usize].clone() - weight);
    let need = if board.arena.owner(vertex) == Player::Eve { needs.min() } else { needs.max() }?;
    let need = if rules.floored { need.max(N::default()) } else { need };
    let lift = rules.collector.gain(board.potential[vertex as usize].clone() - &need);
    (lift > N::default() && need.is_confined()).then_some(need)
}
