//! The same questions on a game that differs a little from one whose answer is known.
//!
//! What is known only makes the start, so it may be of any size and in any way out of date.

use mpg_core::{Control, Credits, Game, Int, NodeIndex, Stopped, Values};

use super::{credits, values};
use crate::engines::start::Start;
use crate::graph::Arena;
use crate::machine::threads;
use crate::run::Run;

/// The credits, starting from the `potential` of earlier ones. New vertices start at zero.
pub fn credits(
    game: &Game,
    mut potential: Vec<Int>,
    control: &Control,
) -> Result<Credits, Stopped> {
    threads::run(control, game.edge_count(), || {
        let (arena, run) = (Arena::new(game), Run::new(control));
        let mut start = Start::cold(&arena, run.tuning);
        if !potential.is_empty() {
            potential.resize(arena.vertex_count(), Int::ZERO);
            start.set_potential(potential, (&Int::ONE, 0));
        }
        credits::find_from(&arena, start, run)
    })
}

/// The values, starting from the `successors` that were optimal, by vertex.
pub fn values(game: &Game, successors: &[NodeIndex], control: &Control) -> Result<Values, Stopped> {
    threads::run(control, game.edge_count(), || {
        values::find_from(game, successors, Run::new(control))
    })
}
