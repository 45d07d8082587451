//! Dominating sets in an endless strip of the grid, by the transfer method.

use mpg_benches::Fallible;
use mpg_core::Player;

use super::{Position, reachable};

/// The latest cell of each row, as one bit in each mask, and the row that is extended next.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Front {
    row: u8,
    taken: u32,
    undominated: u32,
}

/// Each move takes the next cell, at a cost of 1, or leaves it. The least mean of a cycle is the
/// least density of a dominating set.
pub(super) fn domination(rows: u8) -> Fallible<Vec<Position>> {
    let moves = |&Front { row, taken, undominated }: &Front| {
        let (here, next) = (1 << row, (row + 1) % rows);
        let neighbours = here | here >> 1;
        let take = Front { row: next, taken: taken | here, undominated: undominated & !neighbours };
        let leave = Front {
            row: next,
            taken: taken & !here,
            undominated: undominated | if taken & neighbours == 0 { here } else { 0 },
        };
        // The cell that drops out of the front has no other neighbour to come.
        let may_leave = undominated & here == 0;
        [(take, 1)].into_iter().chain(may_leave.then_some((leave, 0))).collect()
    };
    reachable(Front::default(), |_| Player::Adam, moves)
}
