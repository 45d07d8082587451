//! Least initial credits, by descent from credits that are enough.
//!
//! A round of Eve's, with a floor at zero, finds the least credits for the edges that she can afford
//! so far, and those may let her afford more. When a round changes nothing, it has walked Adam's
//! attractor along tight edges, which proves the credits least.
//!
//! Along a row of vertices, each round might let her afford only one more edge. So between rounds, news
//! of lower credits is passed on from vertex to vertex, as Bellman–Ford does it.

use std::collections::VecDeque;

use mpg_core::{Meter, Player, Stopped};

use super::board::Board;
use super::round::Round;
use super::rules::Rules;
use crate::engines::halt::Halt;
use crate::graph::Vertex;
use crate::machine::Number;
use crate::run::Run;

/// Lowers the potential of `board`, which holds confined credits that are enough, until they are the
/// least or `will_do`.
pub(crate) fn descend<N: Number>(
    board: &mut Board<'_, N>,
    will_do: impl Fn(&Board<'_, N>) -> bool,
    run: Run<'_>,
) -> Result<(), Stopped> {
    let meter = &mut run.meter();
    let vertices: Vec<Vertex> = board.arena.vertices().collect();
    let mut round = Round::new(vertices.len());
    let rules = Rules { collector: Player::Eve, floored: true };
    loop {
        match round.play(board, &vertices, rules, meter) {
            Ok(effect) if effect.moved && !will_do(board) => {
                if run.tuning.uses.pass_on {
                    pass_on(board, meter)?
                }
            }
            Ok(_) => return Ok(()),
            Err(Halt::Stopped(stopped)) => return Err(stopped),
            Err(Halt::Overflow | Halt::TurnOver) => {
                unreachable!("credits start confined, and only fall towards zero")
            }
        }
    }
}

/// Lowers credits to what the next move needs. They stay enough. It ends after half of the edges, so
/// that little is lost where rounds do better.
fn pass_on<N: Number>(board: &mut Board<'_, N>, meter: &mut Meter<'_>) -> Result<(), Stopped> {
    let lower_credit = |board: &Board<'_, N>, vertex: Vertex| {
        let needs =
            board.edges(vertex).map(|(to, weight)| board.potential[to as usize].clone() - weight);
        let need = if board.arena.owner(vertex) == Player::Eve { needs.min() } else { needs.max() };
        Some(need?.max(N::default())).filter(|need| *need < board.potential[vertex as usize])
    };
    let mut queue = VecDeque::from(board.arena.find_all(|v| lower_credit(board, v).map(|_| v)));
    let (mut is_queued, mut visits) = (vec![false; board.potential.len()], 0);
    queue.iter().for_each(|&vertex| is_queued[vertex as usize] = true);
    while let Some(vertex) = queue.pop_front().filter(|_| visits <= board.weights.len() / 2) {
        is_queued[vertex as usize] = false;
        let mut edges = board.arena.successors.slots(vertex).len();
        if let Some(credit) = lower_credit(board, vertex) {
            board.potential[vertex as usize] = credit;
            let sources = board.predecessors().sources.of(vertex);
            queue.extend(
                sources.iter().filter(|&&v| !std::mem::replace(&mut is_queued[v as usize], true)),
            );
            edges += sources.len();
        }
        visits += edges;
        meter.tick(edges)?;
    }
    Ok(())
}
