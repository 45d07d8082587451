//! Controllers, their states, and runs.

use std::borrow::Cow;
use std::sync::Arc;

use mpg_core::{Control, EdgeIndex, Rational, Stopped};
use mpg_goals::{Controller, Ending, Question, State, Task};
use mpg_io::{Answer, Input};
use pyo3::prelude::*;

use crate::answer::{Checked, to_real};
use crate::failure::Failure;
use crate::game::Indexed;
use crate::limits::{Limits, convert_each};
use crate::number::{self, to_fraction};
use crate::questions::ask;

type Number<'py> = Bound<'py, PyAny>;

/// The vertex, the phase, the level, the edge and the mean of a rule.
type Rule<'py> = (usize, u32, Number<'py>, Option<usize>, Option<Number<'py>>);

/// The path, the cycle, the levels and the ending of a run, and the set that it starves.
type Run<'py> = (Vec<usize>, Vec<usize>, Vec<Number<'py>>, &'static str, Option<String>);

#[pyfunction]
pub(crate) fn controller(
    py: Python<'_>,
    game: &Indexed,
    answer: &Checked,
    tolerance: Option<Number<'_>>,
    limits: &Limits,
) -> PyResult<Checked> {
    let (answer, tolerance) = (answer.share(), exact(tolerance, "the tolerance")?);
    ask(py, game, limits, move |model, control| {
        let task = model.task()?;
        let answer = with_tables(task, &answer, control)?;
        mpg_synth::controller(task, &answer, tolerance.as_ref(), control).map(Answer::Controller)
    })
}

#[pyfunction]
pub(crate) fn reachable(
    py: Python<'_>,
    game: &Indexed,
    controller: &Checked,
    starts: Vec<usize>,
) -> PyResult<Checked> {
    let starts: Vec<_> =
        starts.into_iter().map(|start| game.vertex(start)).collect::<PyResult<_>>()?;
    let whole = controller.controller()?.clone();
    let part = move |task: Task<'_>| Answer::Controller(whole.reachable_from(task, starts));
    ask(py, game, &Limits::default(), |model, _| model.task().map(part))
}

#[pyfunction]
pub(crate) fn rules<'py>(py: Python<'py>, controller: &Checked) -> PyResult<Vec<Rule<'py>>> {
    let controller = controller.controller()?;
    convert_each(py, controller.rules(), |_, rule| {
        let mean = controller.mean(rule.vertex).map(|mean| to_real(py, mean)).transpose()?;
        Ok((
            rule.vertex.index(),
            rule.phase.0,
            to_fraction(py, &rule.level)?,
            rule.edge.map(EdgeIndex::index),
            mean,
        ))
    })
}

/// The state at `vertex` with this `level`, or else with the least. `None` if it cannot start so.
#[pyfunction]
pub(crate) fn start(
    game: &Indexed,
    controller: &Checked,
    vertex: usize,
    level: Option<Number<'_>>,
) -> PyResult<Option<Position>> {
    let (own, vertex) = (controller.controller()?, game.vertex(vertex)?);
    let state = exact(level, "the level")?
        .map_or_else(|| own.start(vertex), |level| own.start_with(vertex, level));
    Ok(state.map(|state| Position { input: game.share(), answer: controller.share(), state }))
}

#[pyfunction]
pub(crate) fn play<'py>(
    py: Python<'py>,
    game: &Indexed,
    answer: &Checked,
    start: usize,
    tolerance: Option<Number<'_>>,
    limits: &Limits,
) -> PyResult<Run<'py>> {
    let (input, answer, start) = (game.share(), answer.share(), game.vertex(start)?);
    let tolerance = exact(tolerance, "the tolerance")?;
    let (run, starved) = limits.run(py, game.size(), move |control| {
        let task = input.model().task()?;
        let run = mpg_synth::play(
            task,
            &*with_tables(task, &answer, control)?,
            start,
            tolerance.as_ref(),
            control,
        )?;
        let starved = if let Ending::Starves(set) = run.ending() {
            task.goal().sets().get(*set)
        } else {
            None
        };
        let starved = starved.map(|set| set.name().to_owned());
        Ok((run, starved))
    })?;
    let [path, cycle] =
        [run.path(), run.cycle()].map(|edges| edges.iter().map(|edge| edge.index()).collect());
    let levels = convert_each(py, run.levels(), |_, level| to_fraction(py, level))?;
    Ok((path, cycle, levels, run.ending().name(), starved))
}

/// A state of a controller.
#[pyclass(frozen, module = "meanpayoff._native")]
pub(crate) struct Position {
    input: Arc<Input>,
    answer: Arc<Answer>,
    state: State,
}

impl Position {
    fn controller(&self) -> Option<&Controller> {
        if let Answer::Controller(controller) = &*self.answer { Some(controller) } else { None }
    }
}

#[pymethods]
impl Position {
    fn vertex(&self) -> usize {
        self.state.vertex().index()
    }

    fn phase(&self) -> u32 {
        self.state.phase().0
    }

    fn level<'py>(&self, py: Python<'py>) -> PyResult<Number<'py>> {
        to_fraction(py, self.state.level())
    }

    fn choice(&self) -> Option<usize> {
        self.controller()?.choice(&self.state).map(EdgeIndex::index)
    }

    fn after(&self, edge: u32) -> PyResult<Option<Self>> {
        let task = self.input.model().task().map_err(Failure::from)?;
        let state = self
            .controller()
            .and_then(|controller| controller.advance(task, &self.state, edge.into()));
        Ok(state.map(|state| Self {
            input: Arc::clone(&self.input),
            answer: Arc::clone(&self.answer),
            state,
        }))
    }
}

pub(crate) fn exact(number: Option<Number<'_>>, what: &str) -> PyResult<Option<Rational>> {
    number.map(|number| number::exact(&number, || Ok(what.into()))).transpose()
}

/// `answer` in the form that controllers and runs are made from. A plain one is solved again.
fn with_tables<'a>(
    task: Task<'_>,
    answer: &'a Answer,
    control: &Control,
) -> Result<Cow<'a, mpg_goals::Answer>, Stopped> {
    let question = match answer {
        Answer::Goal(answer) => return Ok(Cow::Borrowed(answer)),
        Answer::Winners(solution) => Question::Winners(solution.threshold().clone()),
        Answer::Credits(_) => Question::Credits { capacity: None },
        _ => Question::Values,
    };
    mpg_synth::solve(task, &question, control).map(Cow::Owned)
}
