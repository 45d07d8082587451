//! The decision procedure: two shortcuts, and then rounds in the narrowest arithmetic that turns out to be exact.

use mpg_core::{Player, Stopped};

use super::board::Board;
use super::memory::{afford, afford_digits};
use super::outright::outright;
use super::units::Units;
use super::{iteration, proof, ties};
use crate::engines::decision::{Decision, Purpose, Question};
use crate::engines::halt::{Halt, widening};
use crate::engines::start::Start;
use crate::graph::Arena;
use crate::machine::{Number, Width, in_width};
use crate::run::{Run, Turn};

/// Answers `question` by rounds from `start`, which takes over the potential that they end with. For a
/// [`Purpose::Split`], there must be no dead end. `None` if the `turn` is over first.
pub(crate) fn decide(
    arena: &Arena<'_>,
    question: &Question,
    start: &mut Start,
    turn: &mut Turn<'_>,
) -> Result<Option<Decision>, Stopped> {
    if question.purpose != Purpose::Proof && arena.stands_still() {
        return by_two_proofs(arena, question, start, turn);
    }
    if let Some(decision) = confirm(arena, question, start, turn.run) {
        return Ok(Some(decision));
    }
    let units = Units::exact(arena, question, turn.run.tuning);
    if turn.run.tuning.uses.top_bits && units.have_telling_top_bits() {
        if let Some(decision) = on_top_bits(arena, &units, start, turn)? {
            return Ok(Some(decision));
        }
    }
    by_rounds(arena, &units, question.purpose, start, turn)
}

/// The answer, if the potential of `start` proves it as it is. That takes one pass at most.
pub(crate) fn confirm(
    arena: &Arena<'_>,
    question: &Question,
    start: &Start,
    run: Run<'_>,
) -> Option<Decision> {
    let ties = (question.purpose == Purpose::Proof).then_some(question.tie_winner);
    let units = Units::exact(arena, question, run.tuning);
    run.tuning.uses.outright.then(|| outright(arena, &units, ties, start))?
}

/// Where time can stand still, the players' bonuses need different units, so each tie winner gets a decision.
fn by_two_proofs(
    arena: &Arena<'_>,
    question: &Question,
    start: &mut Start,
    turn: &mut Turn<'_>,
) -> Result<Option<Decision>, Stopped> {
    let mut prove = |tie_winner| {
        decide(
            arena,
            &Question { tie_winner, purpose: Purpose::Proof, ..question.clone() },
            start,
            turn,
        )
    };
    let player = question.tie_winner;
    let Some(first) = prove(player)? else { return Ok(None) };
    if !question.purpose.wants_ties(count_won(&first.winners, player)) {
        return Ok(Some(Decision { hides_ties: Some(player), ..first }));
    }
    let Some(second) = prove(player.opponent())? else { return Ok(None) };
    let mut both = [first, second];
    both.swap(0, player as usize);
    Ok(Some(ties::between(arena, both)))
}

/// The decision, if each vertex is won even with the weights rounded against its winner. There are
/// no ties then. If not, `start` has at least become a good one.
fn on_top_bits(
    arena: &Arena<'_>,
    units: &Units,
    start: &mut Start,
    turn: &mut Turn<'_>,
) -> Result<Option<Decision>, Stopped> {
    // The rounds are on short numbers, but the certificates are on whole ones.
    afford_digits("the certificate", arena.vertex_count(), units.bits(), turn.run.control)?;
    let mut against =
        |player| by_rounds(arena, &units.rounded_against(player), Purpose::Proof, start, turn);
    let Some(mut decision) = against(Player::Eve)? else { return Ok(None) };
    decision.hides_ties = None;
    if !decision.winners.contains(&Some(Player::Adam)) {
        return Ok(Some(decision));
    }
    let Some(adams) = against(Player::Adam)? else { return Ok(None) };
    if adams.winners != decision.winners {
        return Ok(None);
    }
    for (vertex, potential) in adams.potential.into_iter().enumerate() {
        if adams.winners[vertex] == Some(Player::Adam) {
            (decision.moves[vertex], decision.potential[vertex]) = (adams.moves[vertex], potential);
        }
    }
    Ok(Some(decision))
}

fn by_rounds(
    arena: &Arena<'_>,
    units: &Units,
    purpose: Purpose,
    start: &mut Start,
    turn: &mut Turn<'_>,
) -> Result<Option<Decision>, Stopped> {
    widening(Width::holding(units.bits()), |width| {
        afford(arena, width, units.bits(), turn.run.control)?;
        in_width!(width, |N| attempt::<N>(arena, units, purpose, start, turn))
    })
}

fn attempt<N: Number>(
    arena: &Arena<'_>,
    units: &Units,
    purpose: Purpose,
    start: &mut Start,
    turn: &mut Turn<'_>,
) -> Result<Decision, Halt> {
    let potential = start.exact_potential::<N>(arena, units.scale());
    start.potential = Vec::new();
    let mut board = Board::new(arena, units.weights(arena), potential);
    let decision = play(&mut board, units, purpose, turn);
    let potential = std::mem::take(&mut board.potential);
    drop(board);
    start.set_potential(potential, units.scale());
    decision
}

fn play<N: Number>(
    board: &mut Board<'_, N>,
    units: &Units,
    purpose: Purpose,
    turn: &mut Turn<'_>,
) -> Result<Decision, Halt> {
    let division = iteration::divide(board, turn)?;
    if purpose.wants_ties(count_won(division.winners(), units.tie_winner)) {
        return ties::set_apart(board, &division, units, turn);
    }
    board.forget_predecessors();
    let potential = match purpose {
        Purpose::Proof => proof::potential(board, &board.potential, &division, units, |_| true),
        Purpose::Split { .. } => Vec::new(),
    };
    let winners = division.winners().to_vec();
    Ok(Decision { potential, ..Decision::new(winners, division.moves, Some(units.tie_winner)) })
}

fn count_won(winners: &[Option<Player>], player: Player) -> usize {
    winners.iter().filter(|&&winner| winner == Some(player)).count()
}
