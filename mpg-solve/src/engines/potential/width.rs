//! Running the iteration in the narrowest arithmetic that turns out to be exact for it.

use mpg_core::{Control, Meter, Stage, Stopped};

use super::board::Board;
use super::halt::Halt;
use super::memory::afford;
use super::units::Units;
use crate::engines::guess::Guess;
use crate::graph::Arena;
use crate::machine::{Number, Width, in_width};

/// Work on a board of any width.
pub(super) trait Task {
    type Answer;

    fn run<N: Number>(
        &self,
        board: &mut Board<'_, N>,
        units: &Units,
        meter: &mut Meter<'_>,
    ) -> Result<Self::Answer, Halt>;
}

/// Runs `task` from `guess`, which takes over the potential that it ends with.
pub(super) fn run<T: Task>(
    task: &T,
    arena: &Arena<'_>,
    units: &Units,
    guess: &mut Guess,
    control: &Control,
) -> Result<T::Answer, Stopped> {
    let mut width = Width::holding(units.bits());
    loop {
        afford(arena, width, units.bits(), control)?;
        let attempt = in_width!(width, |N| attempt::<T, N>);
        match attempt(task, arena, units, guess, &mut control.meter(Stage::Solving)) {
            Ok(answer) => return Ok(answer),
            Err(Halt::Stopped(stopped)) => return Err(stopped),
            Err(Halt::Overflow) => width = width.wider(),
        }
    }
}

fn attempt<T: Task, N: Number>(
    task: &T,
    arena: &Arena<'_>,
    units: &Units,
    guess: &mut Guess,
    meter: &mut Meter<'_>,
) -> Result<T::Answer, Halt> {
    let weights = units.weights::<N>(arena);
    let (potential, policy) = guess.hand_over(arena, units.scale());
    let mut board = Board::new(arena, weights, potential);
    if let Some(policy) = policy {
        board.tighten(&policy, &units.float_noise());
    }
    let answer = task.run(&mut board, units, meter);
    let potential = std::mem::take(&mut board.potential);
    drop(board);
    guess.learn(potential, units.scale());
    answer
}
