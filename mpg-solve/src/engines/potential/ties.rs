//! Setting the ties apart: they are the vertices that change hands when the other player wins ties.

use mpg_core::{Int, Player};

use super::board::Board;
use super::iteration::{self, Division};
use super::proof;
use super::units::Units;
use crate::engines::decision::Decision;
use crate::engines::halt::Halt;
use crate::graph::{Arena, Vertex};
use crate::machine::Number;
use crate::run::Turn;

/// Decides the region that the winner of ties has in the `weak` division again, with the bonus against them.
pub(super) fn set_apart<N: Number>(
    board: &mut Board<'_, N>,
    weak: &Division,
    units: &Units,
    turn: &mut Turn<'_>,
) -> Result<Decision, Halt> {
    let (player, opponent) = (units.tie_winner, units.tie_winner.opponent());
    let weak_potential = board.potential.clone();
    board.add_to_weights(&opponent.gain(N::from(2)));
    let strict = iteration::divide_region(player, board, weak, turn)?;
    board.forget_predecessors();
    let mut both = [weak, &strict].map(|division| (division.winners(), &division.moves[..]));
    both.swap(0, player as usize);
    let mut decision = compare(board.arena, both);
    if decision.winners.contains(&None) {
        let is_tie = |vertex: Vertex| decision.winners[vertex as usize].is_none();
        let mut potentials = <[Vec<Int>; 2]>::default();
        potentials[opponent as usize] =
            proof::potential(board, &board.potential, &strict, units, is_tie);
        board.add_to_weights(&player.gain(N::from(2)));
        potentials[player as usize] = proof::potential(board, &weak_potential, weak, units, is_tie);
        [decision.potential, decision.adams_potential] = potentials;
    }
    Ok(decision)
}

/// From two proofs at one level, in which Eve wins the ties and in which Adam does.
pub(super) fn between(arena: &Arena<'_>, [eves, adams]: [Decision; 2]) -> Decision {
    let decision = compare(arena, [&eves, &adams].map(|one| (&one.winners[..], &one.moves[..])));
    Decision { potential: eves.potential, adams_potential: adams.potential, ..decision }
}

/// From the winners and the moves with each player as the winner of ties.
fn compare(arena: &Arena<'_>, both: [(&[Option<Player>], &[Vertex]); 2]) -> Decision {
    let winners = arena.by_vertex(|vertex| {
        let [one, other] = both.map(|(winners, _)| winners[vertex as usize]);
        one.filter(|_| one == other)
    });
    // A winner must win even without the ties. At a tie, the owner's move cannot lead to better.
    let moves = arena.by_vertex(|vertex| {
        let favoured = winners[vertex as usize].map_or(arena.owner(vertex), Player::opponent);
        both[favoured as usize].1[vertex as usize]
    });
    Decision::new(winners, moves, None)
}
