//! The decision procedure: two shortcuts, and then rounds in the narrowest arithmetic that turns out to be exact.

use mpg_core::{Meter, Player, Stopped};

use super::board::Board;
use super::halt::Halt;
use super::memory::{afford, afford_digits};
use super::outright::outright;
use super::units::Units;
use super::{iteration, proof, ties};
use crate::engines::decision::{Decision, Purpose, Question};
use crate::engines::start::Start;
use crate::graph::Arena;
use crate::machine::{Number, Width, in_width};
use crate::run::Run;

/// Answers `question` by rounds from `start`, which takes over the potential that they end with. For a
/// [`Purpose::Split`], there must be no dead end.
pub(crate) fn decide(
    arena: &Arena<'_>,
    question: &Question,
    start: &mut Start,
    run: Run<'_>,
) -> Result<Decision, Stopped> {
    if question.purpose != Purpose::Proof && arena.stands_still() {
        return by_two_proofs(arena, question, start, run);
    }
    if let Some(decision) = confirm(arena, question, start, run) {
        return Ok(decision);
    }
    let units = Units::exact(arena, question, run.tuning);
    // The top bits cannot show a tie, which is likely at the mean of a cycle of a good policy.
    let expects_ties =
        question.purpose.wants_ties(arena.vertex_count()) && !start.policy.is_empty();
    if run.tuning.uses.top_bits && units.have_telling_top_bits() && !expects_ties {
        if let Some(decision) = on_top_bits(arena, &units, start, run)? {
            return Ok(decision);
        }
    }
    by_rounds(arena, &units, question.purpose, start, run)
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
    run: Run<'_>,
) -> Result<Decision, Stopped> {
    let mut prove = |tie_winner| {
        decide(
            arena,
            &Question { tie_winner, purpose: Purpose::Proof, ..question.clone() },
            start,
            run,
        )
    };
    let (player, first) = (question.tie_winner, prove(question.tie_winner)?);
    if !question.purpose.wants_ties(count_won(&first.winners, player)) {
        return Ok(Decision { hides_ties: Some(player), effort: 0, ..first });
    }
    let mut both = [first, prove(player.opponent())?];
    both.swap(0, player as usize);
    Ok(ties::between(arena, both))
}

/// The decision, if each vertex is won even with the weights rounded against its winner. There are
/// no ties then. If not, `start` has at least become a good one.
fn on_top_bits(
    arena: &Arena<'_>,
    units: &Units,
    start: &mut Start,
    run: Run<'_>,
) -> Result<Option<Decision>, Stopped> {
    // The rounds are on short numbers, but the certificates are on whole ones.
    afford_digits("the certificate", arena.vertex_count(), units.bits(), run.control)?;
    let mut against =
        |player| by_rounds(arena, &units.rounded_against(player), Purpose::Proof, start, run);
    let mut decision = Decision { hides_ties: None, effort: 0, ..against(Player::Eve)? };
    if !decision.winners.contains(&Some(Player::Adam)) {
        return Ok(Some(decision));
    }
    let adams = against(Player::Adam)?;
    if adams.winners != decision.winners {
        start.policy = adams.moves;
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
    run: Run<'_>,
) -> Result<Decision, Stopped> {
    let mut width = Width::holding(units.bits());
    loop {
        afford(arena, width, units.bits(), run.control)?;
        match in_width!(width, |N| attempt::<N>(arena, units, purpose, start, run)) {
            Ok(decision) => return Ok(decision),
            Err(Halt::Stopped(stopped)) => return Err(stopped),
            Err(Halt::Overflow) => width = width.wider(),
        }
    }
}

fn attempt<N: Number>(
    arena: &Arena<'_>,
    units: &Units,
    purpose: Purpose,
    start: &mut Start,
    run: Run<'_>,
) -> Result<Decision, Halt> {
    let potential = start.exact_potential::<N>(arena, units.scale());
    start.potential = Vec::new();
    let mut board = Board::new(arena, units.weights(arena), potential);
    let policy = std::mem::take(&mut start.policy);
    if !policy.is_empty() {
        board.tighten(&policy, &units.float_noise(run.tuning));
    }
    drop(policy);
    let decision = play(&mut board, units, purpose, &mut run.meter(), run);
    let potential = std::mem::take(&mut board.potential);
    drop(board);
    start.set_potential(potential, units.scale());
    decision
}

fn play<N: Number>(
    board: &mut Board<'_, N>,
    units: &Units,
    purpose: Purpose,
    meter: &mut Meter<'_>,
    run: Run<'_>,
) -> Result<Decision, Halt> {
    let division = iteration::divide(board, meter, run.tuning)?;
    if purpose.wants_ties(count_won(division.winners(), units.tie_winner)) {
        return ties::set_apart(board, &division, units, meter, run.tuning);
    }
    board.forget_predecessors();
    let potential = match purpose {
        Purpose::Proof => proof::potential(board, &board.potential, &division, units, |_| true),
        Purpose::Split { .. } => Vec::new(),
    };
    let winners = division.winners().to_vec();
    Ok(Decision {
        potential,
        effort: division.effort,
        ..Decision::new(winners, division.moves, Some(units.tie_winner))
    })
}

fn count_won(winners: &[Option<Player>], player: Player) -> usize {
    winners.iter().filter(|&&winner| winner == Some(player)).count()
}
