//! The same questions on a game that differs a little from one whose answer is known.
//!
//! What is known only makes the [`Start`], so it may be of any size and in any way out of date.

use mpg_core::{
    Control, Credits, Excess, Game, Int, NodeIndex, Solution, Stopped, Threshold, Values,
};

use super::{credits, values, winners};
use crate::engines::start::Start;
use crate::graph::Arena;
use crate::machine::threads;
use crate::run::Run;

/// The winners, starting from a `potential` for the [`Excess`] over the threshold.
pub fn solve(
    game: &Game,
    threshold: &Threshold,
    potential: Vec<Int>,
    control: &Control,
) -> Result<Solution, Stopped> {
    threads::run(control, game.edge_count(), || {
        let (arena, run) = (Arena::new(game), Run::new(control));
        let start = at(&arena, potential, Excess::over(threshold.level(), game).scale(), run);
        winners::find_from(&arena, threshold, start, run)
    })
}

/// The credits, starting from the `potential` of earlier ones.
pub fn credits(game: &Game, potential: Vec<Int>, control: &Control) -> Result<Credits, Stopped> {
    threads::run(control, game.edge_count(), || {
        let (arena, run) = (Arena::new(game), Run::new(control));
        credits::find_from(&arena, at(&arena, potential, &Int::ONE, run), run)
    })
}

/// The values, starting from the `successors` that were optimal, by vertex.
pub fn values(game: &Game, successors: &[NodeIndex], control: &Control) -> Result<Values, Stopped> {
    threads::run(control, game.edge_count(), || {
        let (values, potentials) =
            values::values_and_potentials(game, successors, Run::new(control))?;
        Ok(values.with_reduced_potentials(game, potentials))
    })
}

/// The start at a `potential` for weights that are multiplied by `scale`. New vertices are at zero.
fn at(arena: &Arena<'_>, mut potential: Vec<Int>, scale: &Int, run: Run<'_>) -> Start {
    let mut start = Start::cold(arena, run.tuning);
    if !potential.is_empty() {
        potential.resize(arena.vertex_count(), Int::ZERO);
        start.set_potential(potential, (scale, 0));
    }
    start
}
