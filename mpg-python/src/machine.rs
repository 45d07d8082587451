//! Specifications: their gains, their runs and their Mealy machines.

use std::sync::Arc;

use mpg_core::{NodeIndex, Player, Threshold};
use mpg_goals::Question;
use mpg_hoa::{Gain, Machine, Run, Secured, Signal, Specification, Step};
use mpg_io::{Answer, Input, Reader};
use pyo3::prelude::*;

use crate::answer::{Checked, to_real};
use crate::controller::exact;
use crate::failure::Failure;
use crate::files::{Source, gain};
use crate::game::Indexed;
use crate::limits::{Limits, SERIAL, UNKNOWN, convert_each};
use crate::number::{self, to_fraction};

type Number<'py> = Bound<'py, PyAny>;

/// The state, the value of each signal, the next state and the level of a step.
type Stride<'py> = (usize, Vec<Option<bool>>, Option<usize>, Number<'py>);

/// The first level, the path, the cycle and the ending of a run.
type Trace<'py> = (Number<'py>, Vec<Stride<'py>>, Vec<Stride<'py>>, &'static str);

/// The mean, the credit and the capacity that a machine secures, and else a run in which it fails.
type Verdict<'py> = ([Option<Number<'py>>; 3], Option<Trace<'py>>);

/// The text of a specification, and its gains.
type Origin<'py> = (String, Vec<(String, Number<'py>)>);

fn specification(input: &Input) -> Result<&Specification, Failure> {
    let lacking = || Failure::bad_input("this is for a specification in HOA, and not for a game");
    input.model().specification().ok_or_else(lacking)
}

/// The specification in `input`, and the `answer` about it.
fn both<'a>(
    input: &'a Input,
    answer: &'a Answer,
) -> Result<(&'a Specification, &'a mpg_hoa::Answer), Failure> {
    match (specification(input)?, answer) {
        (specification, Answer::Specification(answer)) => Ok((specification, answer)),
        _ => Err(Failure::bug("the answer is not about its specification")),
    }
}

#[pyfunction]
pub(crate) fn read_specification(
    py: Python<'_>,
    text: String,
    gains: Vec<(String, Number<'_>)>,
    limits: &Limits,
) -> PyResult<Indexed> {
    let gains = gains.into_iter().map(gain).collect::<PyResult<Vec<_>>>()?;
    limits.run(py, UNKNOWN, move |control| {
        let reader = gains.into_iter().fold(Reader::new(), Reader::with_gain);
        Ok(reader.with_control(control.clone()).read("<specification>", text.as_bytes())?.into())
    })
}

#[pyfunction]
pub(crate) fn origin<'py>(py: Python<'py>, game: &Indexed) -> PyResult<Origin<'py>> {
    let input = game.share();
    let own = specification(&input)?;
    let pair = |_, gain: &Gain| Ok((gain.formula.clone(), number::to_simplest(py, &gain.weight)?));
    Ok((own.text().into(), convert_each(py, own.gains(), pair)?))
}

/// The name of each, and whether it is an output.
#[pyfunction]
pub(crate) fn signals(game: &Indexed) -> PyResult<Vec<(String, bool)>> {
    let pair = |signal: &Signal| (signal.name.clone(), signal.owner == Player::Eve);
    Ok(specification(&game.share())?.signals().iter().map(pair).collect())
}

/// `None` if Eve loses the initial state.
#[pyfunction]
pub(crate) fn machine(
    py: Python<'_>,
    game: &Indexed,
    answer: &Checked,
    tolerance: Option<Number<'_>>,
    limits: &Limits,
) -> PyResult<Option<Mealy>> {
    let (input, answer, tolerance) =
        (game.share(), answer.share(), exact(tolerance, "the tolerance")?);
    limits.run(py, SERIAL, move |control| {
        let (specification, answer) = both(&input, &answer)?;
        let found = mpg_mealy::controller(specification, answer, tolerance.as_ref(), control)?;
        Ok(found.map(|(machine, _)| Mealy(Arc::new(machine))))
    })
}

#[pyfunction]
pub(crate) fn read_machine(
    py: Python<'_>,
    source: Source,
    game: &Indexed,
    limits: &Limits,
) -> PyResult<Mealy> {
    let input = game.share();
    limits.run(py, UNKNOWN, move |control| {
        let specification = specification(&input)?;
        Ok(Mealy(Arc::new(source.saved(control)?.machine(specification, control)?)))
    })
}

#[pyfunction]
pub(crate) fn trace<'py>(
    py: Python<'py>,
    game: &Indexed,
    answer: &Checked,
    start: usize,
    tolerance: Option<Number<'_>>,
    limits: &Limits,
) -> PyResult<Trace<'py>> {
    let (input, answer, start) = (game.share(), answer.share(), game.vertex(start)?);
    let tolerance = exact(tolerance, "the tolerance")?;
    let run = limits.run(py, SERIAL, move |control| {
        let (specification, answer) = both(&input, &answer)?;
        Ok(mpg_mealy::play(specification, answer, start, tolerance.as_ref(), control)?)
    })?;
    to_trace(py, &run)
}

fn to_trace<'py>(py: Python<'py>, run: &Run) -> PyResult<Trace<'py>> {
    let stride = |_, step: &Step| {
        let (next, level) = (step.target.map(NodeIndex::index), to_fraction(py, &step.level)?);
        Ok((step.state.index(), step.signals.clone(), next, level))
    };
    let (path, cycle) =
        (convert_each(py, &run.path, stride)?, convert_each(py, &run.cycle, stride)?);
    Ok((to_fraction(py, &run.level)?, path, cycle, run.ending.name()))
}

/// A Mealy machine.
#[pyclass(frozen, module = "meanpayoff._native")]
pub(crate) struct Mealy(Arc<Machine>);

impl Mealy {
    fn check<'py>(
        &self,
        py: Python<'py>,
        game: &Indexed,
        question: Question,
        limits: &Limits,
    ) -> PyResult<Verdict<'py>> {
        let (input, machine) = (game.share(), Arc::clone(&self.0));
        let verdict = limits.run(py, SERIAL, move |control| {
            Ok(mpg_mealy::check(specification(&input)?, &machine, &question, control)?)
        })?;
        Ok(match verdict {
            Err(run) => ([None, None, None], Some(to_trace(py, &run)?)),
            Ok(Secured::Mean(mean)) => ([Some(to_real(py, &mean)?), None, None], None),
            Ok(Secured::Battery { credit, capacity }) => {
                let capacity = capacity.map(|capacity| to_fraction(py, &capacity)).transpose()?;
                ([None, Some(to_fraction(py, &credit)?), capacity], None)
            }
            Ok(_) => ([None, None, None], None),
        })
    }
}

#[pymethods]
impl Mealy {
    /// The initial state, and the numbers of states and of transitions.
    fn shape(&self) -> (usize, usize, usize) {
        (self.0.initial(), self.0.state_count(), self.0.transition_count())
    }

    /// The true outputs and the next state, if just these `inputs` are true.
    fn react(&self, state: usize, inputs: Vec<String>) -> Option<(Vec<&str>, usize)> {
        let reaction = self.0.react(state, |name| inputs.iter().any(|input| input == name))?;
        Some((reaction.outputs, reaction.state))
    }

    fn to_hoa(&self, py: Python<'_>) -> PyResult<String> {
        let machine = Arc::clone(&self.0);
        Limits::default().run(py, SERIAL, move |control| Ok(machine.to_hoa(control)?))
    }

    fn check_mean<'py>(
        &self,
        py: Python<'py>,
        game: &Indexed,
        level: Option<Number<'_>>,
        strict: bool,
        limits: &Limits,
    ) -> PyResult<Verdict<'py>> {
        let threshold = if strict { Threshold::above } else { Threshold::at_least };
        let threshold = exact(level, "the threshold")?.map(threshold);
        self.check(py, game, threshold.map_or(Question::Values, Question::Winners), limits)
    }

    fn check_battery<'py>(
        &self,
        py: Python<'py>,
        game: &Indexed,
        capacity: Option<Number<'_>>,
        least: bool,
        limits: &Limits,
    ) -> PyResult<Verdict<'py>> {
        let given = Question::Credits { capacity: exact(capacity, "the capacity")? };
        self.check(py, game, if least { Question::LeastCapacity(0.into()) } else { given }, limits)
    }
}
