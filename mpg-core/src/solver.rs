//! What every algorithm offers.

use crate::{Control, Game, Solution, Stopped, Threshold};

/// An algorithm that decides who wins each vertex of a mean-payoff game.
pub trait Solver {
    /// Both regions and both strategies at `threshold`, unless `control` ends the run first.
    fn solve(
        &self,
        game: &Game,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Solution, Stopped>;
}
