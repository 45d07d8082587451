//! How the value of each vertex compares with a level.

use mpg_core::{Control, Int, Meter, Player, Stopped};

use super::board::Board;
use super::decide::on_top_bits;
use super::halt::Halt;
use super::units::Units;
use super::width::{self, Task};
use super::{iteration, proof};
use crate::engines::guess::Guess;
use crate::graph::{Arena, Level, Vertex};
use crate::machine::{Number, Width};

/// A decision has split little if it leaves Adam less than one vertex in this many.
const FAIR_SHARE: usize = 4;

/// What becomes of the vertices whose value is the level itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ties {
    GoToEve,
    /// It takes a second decision, on Eve's region, in which they go to Adam.
    StandApart,
    /// They stand apart if Eve wins nearly everywhere, so that the first decision has split little.
    StandApartIfDue,
}

pub(crate) struct Comparison {
    /// `None` for a tie that stands apart.
    pub(crate) winners: Vec<Option<Player>>,
    /// A successor with the same entry in `winners`. The winner's moves win, and at ties all do.
    pub(crate) moves: Vec<Vertex>,
    /// Eve's potential and Adam's, which hold on the edges between ties. Empty if there are none.
    pub(crate) potentials: [Vec<Int>; 2],
    /// Whether ties stand apart, so that Eve's vertices are above the level.
    pub(crate) is_strict: bool,
}

/// Compares an arena without dead ends with `level`, starting from `guess` and improving it.
pub(crate) fn compare(
    arena: &Arena<'_>,
    level: &Level,
    ties: Ties,
    guess: &mut Guess,
    control: &Control,
) -> Result<Comparison, Stopped> {
    let units = Units::exact(arena, level, Player::Eve);
    // Where ties are expected, the top bits could not decide.
    if Width::holding(units.bits()) == Width::Big && !(ties != Ties::GoToEve && guess.is_settled())
    {
        if let Some(verdict) = on_top_bits(arena, &units, guess, control)? {
            let winners = verdict.winners.into_iter().map(Some).collect();
            return Ok(Comparison {
                winners,
                moves: verdict.moves,
                potentials: Default::default(),
                is_strict: true,
            });
        }
    }
    width::run(&ties, arena, &units, guess, control)
}

impl Task for Ties {
    type Answer = Comparison;

    fn run<N: Number>(
        &self,
        board: &mut Board<'_, N>,
        units: &Units,
        meter: &mut Meter<'_>,
    ) -> Result<Comparison, Halt> {
        let weak = iteration::divide(board, meter)?;
        let mut winners = weak.winners().to_vec();
        let hers = winners.iter().filter(|&&winner| winner == Some(Player::Eve)).count();
        let is_due = match self {
            Self::GoToEve => false,
            Self::StandApart => hers > 0,
            Self::StandApartIfDue => FAIR_SHARE * (winners.len() - hers) < winners.len(),
        };
        if !is_due {
            return Ok(Comparison {
                winners,
                moves: weak.moves,
                potentials: Default::default(),
                is_strict: false,
            });
        }
        let (mut moves, weak_potential) = (weak.moves.clone(), board.potential.clone());
        // The bonus changes sides.
        board.add_to_weights(&N::from(-2));
        let strict = iteration::divide_eves_region(board, &weak, meter)?;
        board.forget_predecessors();
        for (vertex, (winner, &now)) in winners.iter_mut().zip(strict.winners()).enumerate() {
            *winner = now.filter(|_| now == *winner);
            // From a tie, Eve's first strategy cannot lead higher, or it would be none.
            if winner.unwrap_or(board.arena.owners[vertex].opponent()) == Player::Eve {
                moves[vertex] = strict.moves[vertex];
            }
        }
        let mut potentials = <[Vec<Int>; 2]>::default();
        if winners.contains(&None) {
            let is_tie = |vertex: Vertex| winners[vertex as usize].is_none();
            potentials[1] = proof::potential(board, &board.potential, &strict, units, is_tie);
            board.add_to_weights(&N::from(2));
            potentials[0] = proof::potential(board, &weak_potential, &weak, units, is_tie);
        }
        Ok(Comparison { winners, moves, potentials, is_strict: true })
    }
}
