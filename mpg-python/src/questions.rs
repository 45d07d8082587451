//! Solving, and then checking.

use mpg_algorithms::{Algorithm, Graph};
use mpg_core::{Control, Extremum, Game, Solver, Stopped, Threshold};
use mpg_goals::Question;
use mpg_io::{Answer, Model};
use pyo3::prelude::*;

use crate::answer::Checked;
use crate::failure::{Failure, choose};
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
    let (py, threshold) = (level.py(), threshold(level, strict)?);
    let algorithm = named(algorithm, graph)?;
    ask(py, game, limits, move |model, control| {
        if model.has_goal() {
            if algorithm.name() != Algorithm::default().name() {
                return Err(Stopped::Unsuited(
                    "algorithm= and graph= do not go with a goal".into(),
                ));
            }
            return with_goal(model, &Question::Winners(threshold), control);
        }
        if threshold != Threshold::default() {
            weighted(model, "threshold")?;
        }
        Ok(Answer::Winners(match model.parity() {
            Some(game) => algorithm.solve_parity(game, control)?,
            None => algorithm.solve(model.arena(), &threshold, control)?,
        }))
    })
}

pub(crate) fn threshold(level: &Bound<'_, PyAny>, strict: bool) -> PyResult<Threshold> {
    let level = number::exact(level, || Ok("the threshold".into()))?;
    Ok(if strict { Threshold::above(level) } else { Threshold::at_least(level) })
}

fn named(algorithm: &str, graph: Option<&str>) -> Result<Algorithm, Failure> {
    let algorithm = choose("algorithm", algorithm, Algorithm::ALL.iter().map(|&a| (a.name(), a)))?;
    let Some(graph) = graph else { return Ok(algorithm) };
    let graph = choose("universal graph", graph, Graph::ALL.iter().map(|&g| (g.name(), g)))?;
    algorithm.over(graph).ok_or_else(|| Failure::bad_input("graph= is for product and lifting"))
}

/// The name and the summary of each.
#[pyfunction]
pub(crate) fn algorithms() -> Vec<(&'static str, &'static str)> {
    Algorithm::ALL.iter().map(|algorithm| (algorithm.name(), algorithm.summary())).collect()
}

/// The same for the universal graphs.
#[pyfunction]
pub(crate) fn graphs() -> Vec<(&'static str, &'static str)> {
    Graph::ALL.iter().map(|graph| (graph.name(), graph.summary())).collect()
}

#[pyfunction]
pub(crate) fn values(
    py: Python<'_>,
    game: &Indexed,
    bias: bool,
    limits: &Limits,
) -> PyResult<Checked> {
    ask(py, game, limits, move |model, control| {
        if model.has_goal() && !bias {
            return with_goal(model, &Question::Values, control);
        }
        let game = weighted(model, if bias { "values with biases" } else { "values" })?;
        match bias {
            true => mpg_solve::biases_with(game, control).map(Answer::Biases),
            false => mpg_solve::values_with(game, control).map(Answer::Values),
        }
    })
}

/// With the `capacity` if there is one, or with the least for the vertex `least_for`.
#[pyfunction]
pub(crate) fn credits(
    py: Python<'_>,
    game: &Indexed,
    capacity: Option<Bound<'_, PyAny>>,
    least_for: Option<usize>,
    limits: &Limits,
) -> PyResult<Checked> {
    let capacity =
        capacity.map(|limit| number::exact(&limit, || Ok("the capacity".into()))).transpose()?;
    let least_for = least_for.map(|start| game.vertex(start)).transpose()?;
    let question = least_for.map_or(Question::Credits { capacity }, Question::LeastCapacity);
    ask(py, game, limits, move |model, control| {
        if model.has_goal() || question != (Question::Credits { capacity: None }) {
            return with_goal(model, &question, control);
        }
        mpg_solve::credits_with(weighted(model, "credits")?, control).map(Answer::Credits)
    })
}

fn with_goal(model: &Model, question: &Question, control: &Control) -> Result<Answer, Stopped> {
    match model.specification() {
        Some(own) => mpg_mealy::solve(own, question, control).map(Answer::Specification),
        None => mpg_synth::solve(model.task()?, question, control).map(Answer::Goal),
    }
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

/// What `question` makes of the game, once the checker has accepted it.
pub(crate) fn ask(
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
    let kind = match model {
        Model::Parity(_) => "a parity game",
        Model::Specification(_) => "a specification",
        _ => "a game with a goal",
    };
    model.mean_payoff().ok_or_else(|| Stopped::Unsuited(format!("{kind} has no {subject}")))
}
