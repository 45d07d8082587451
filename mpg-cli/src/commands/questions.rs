//! Which solver answers which question about a game.

use mpg_algorithms::Algorithm;
use mpg_core::{Control, Extremum, Solution, Solver, Stopped, Threshold};
use mpg_goals::Question;
use mpg_io::{Answer, Input};

use super::goal::{self, CapacityOption};
use crate::failure::Failure;
use crate::options::{self, CycleOptions};

pub(super) fn cycle(
    input: &Input,
    options: &CycleOptions,
    control: &Control,
) -> Result<Answer, Failure> {
    let game = options::weighted(input, "a best cycle has")?;
    let extremum = if options.max { Extremum::Greatest } else { Extremum::Least };
    Ok(Answer::Cycle(if options.critical {
        mpg_solve::best_cycle_with_critical_edges(game, extremum, control)
    } else {
        mpg_solve::best_cycle(game, extremum, control)
    }?))
}

pub(super) fn winners(
    algorithm: Algorithm,
    input: &Input,
    threshold: &Threshold,
    control: &Control,
) -> Result<Solution, Stopped> {
    match input.model().parity() {
        Some(game) => algorithm.solve_parity(game, control),
        None => algorithm.solve(input.model().arena(), threshold, control),
    }
}

pub(super) fn values(input: &Input, control: &Control) -> Result<Answer, Failure> {
    if input.model().has_goal() {
        return goal::solve(input, &Question::Values, control);
    }
    Ok(Answer::Values(mpg_solve::values_with(options::weighted(input, "values have")?, control)?))
}

pub(super) fn biases(input: &Input, control: &Control) -> Result<Answer, Failure> {
    Ok(Answer::Biases(mpg_solve::biases_with(options::weighted(input, "biases have")?, control)?))
}

pub(super) fn credits(
    input: &Input,
    capacity: &CapacityOption,
    control: &Control,
) -> Result<Answer, Failure> {
    if input.model().has_goal() || capacity.is_given() {
        return goal::solve(input, &capacity.question(input)?, control);
    }
    Ok(Answer::Credits(mpg_solve::credits_with(
        options::weighted(input, "credits have")?,
        control,
    )?))
}
