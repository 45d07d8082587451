//! Solving, and then checking.

use mpg_core::{Control, Extremum, Game, Stopped, Threshold};
use mpg_io::{Answer, Model};
use pyo3::prelude::*;

use crate::algorithm::Algorithm;
use crate::answer::Checked;
use crate::failure::Failure;
use crate::game::Indexed;
use crate::limits::Limits;
use crate::number;

#[pyfunction]
pub(crate) fn solve(
    game: &Indexed,
    level: &Bound<'_, PyAny>,
    strict: bool,
    algorithm: &str,
    graph: Option<&str>,
    limits: &Limits,
) -> PyResult<Checked> {
    let (py, level) = (level.py(), number::exact(level, || Ok("the threshold".into()))?);
    let threshold = if strict { Threshold::above(level) } else { Threshold::at_least(level) };
    let algorithm = Algorithm::named(algorithm, graph)?;
    ask(py, game, limits, move |model, control| {
        if threshold != Threshold::default() {
            weighted(model, "threshold")?;
        }
        algorithm.solve(model, &threshold, control).map(Answer::Winners)
    })
}

#[pyfunction]
pub(crate) fn values(py: Python<'_>, game: &Indexed, limits: &Limits) -> PyResult<Checked> {
    ask(py, game, limits, |model, control| {
        mpg_solve::values_with(weighted(model, "values")?, control).map(Answer::Values)
    })
}

#[pyfunction]
pub(crate) fn credits(py: Python<'_>, game: &Indexed, limits: &Limits) -> PyResult<Checked> {
    ask(py, game, limits, |model, control| {
        mpg_solve::credits_with(weighted(model, "credits")?, control).map(Answer::Credits)
    })
}

#[pyfunction]
pub(crate) fn best_cycle(
    py: Python<'_>,
    game: &Indexed,
    greatest: bool,
    critical: bool,
    limits: &Limits,
) -> PyResult<Checked> {
    let extremum = if greatest { Extremum::Greatest } else { Extremum::Least };
    let find =
        if critical { mpg_solve::best_cycle_with_critical_edges } else { mpg_solve::best_cycle };
    ask(py, game, limits, move |model, control| {
        find(weighted(model, "best cycle")?, extremum, control).map(Answer::Cycle)
    })
}

fn ask(
    py: Python<'_>,
    game: &Indexed,
    limits: &Limits,
    question: impl FnOnce(&Model, &Control) -> Result<Answer, Stopped> + Send + 'static,
) -> PyResult<Checked> {
    let input = game.share();
    limits.run(py, game.size(), move |control| {
        let answer = question(input.model(), control)?;
        Checked::new(answer, input.model(), control)?.map_err(Failure::from)
    })
}

/// The game, if it has the weights that `subject` needs.
fn weighted<'a>(model: &'a Model, subject: &str) -> Result<&'a Game, Stopped> {
    model.mean_payoff().ok_or_else(|| Stopped::Unsuited(format!("a parity game has no {subject}")))
}
