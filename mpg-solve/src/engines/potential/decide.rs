//! Who wins at a threshold, with a proof.

use mpg_core::{Control, Meter, Player, Stage, Stopped, Threshold};

use super::board::Board;
use super::halt::Halt;
use super::memory::afford_digits;
use super::outright::{Outright, outright};
use super::units::Units;
use super::verdict::Verdict;
use super::width::{self, Task};
use super::{iteration, proof};
use crate::engines::guess::Guess;
use crate::graph::{Arena, Level};
use crate::machine::Number;

/// Decides `arena` at `threshold`.
pub(crate) fn decide(
    arena: &Arena<'_>,
    threshold: &Threshold,
    control: &Control,
) -> Result<Verdict, Stopped> {
    let (level, ties) = (Level::of(threshold.level(), arena.game), threshold.tie_winner());
    let units = Units::exact(arena, &level, ties);
    control.meter(Stage::Solving).tick(arena.vertex_count())?;
    match at_once(arena, &units, &Guess::zero(arena)) {
        Some(verdict) => Ok(verdict),
        None => verdict(arena, &units, &mut Guess::for_level(arena, &level, control)?, control),
    }
}

/// Decides `arena` in these exact `units`, starting from `guess` and improving it.
pub(super) fn verdict(
    arena: &Arena<'_>,
    units: &Units,
    guess: &mut Guess,
    control: &Control,
) -> Result<Verdict, Stopped> {
    let shortcut = if units.have_telling_top_bits() {
        on_top_bits(arena, units, guess, control)?
    } else {
        guess.looks_decisive().then(|| at_once(arena, units, guess)).flatten()
    };
    shortcut.map_or_else(|| width::run(&Prove, arena, units, guess, control), Ok)
}

fn at_once(arena: &Arena<'_>, units: &Units, guess: &Guess) -> Option<Verdict> {
    let Outright { winner, moves, potential } =
        outright(arena, units, Some(units.tie_winner), guess)?;
    Some(Verdict { winners: vec![winner?; moves.len()], moves, potential })
}

/// The verdict, if each vertex is won even with the weights rounded against its winner. There are
/// no ties then. If not, `guess` has at least become a good one.
pub(super) fn on_top_bits(
    arena: &Arena<'_>,
    units: &Units,
    guess: &mut Guess,
    control: &Control,
) -> Result<Option<Verdict>, Stopped> {
    // The rounds are on short numbers, but the certificates are on whole ones.
    afford_digits("the certificate", arena.vertex_count(), units.bits(), control)?;
    let mut against =
        |player| width::run(&Prove, arena, &units.rounded_against(player), guess, control);
    let mut verdict = against(Player::Eve)?;
    if !verdict.winners.contains(&Player::Adam) {
        return Ok(Some(verdict));
    }
    let adams = against(Player::Adam)?;
    if adams.winners != verdict.winners {
        guess.trust(adams.moves);
        return Ok(None);
    }
    for (vertex, potential) in adams.potential.into_iter().enumerate() {
        if adams.winners[vertex] == Player::Adam {
            (verdict.moves[vertex], verdict.potential[vertex]) = (adams.moves[vertex], potential);
        }
    }
    Ok(Some(verdict))
}

struct Prove;

impl Task for Prove {
    type Answer = Verdict;

    fn run<N: Number>(
        &self,
        board: &mut Board<'_, N>,
        units: &Units,
        meter: &mut Meter<'_>,
    ) -> Result<Verdict, Halt> {
        let division = iteration::divide(board, meter)?;
        board.forget_predecessors();
        let potential = proof::potential(board, &board.potential, &division, units, |_| true);
        let winners =
            division.winners().iter().map(|winner| winner.unwrap_or(Player::Eve)).collect();
        Ok(Verdict { winners, moves: division.moves, potential })
    }
}
