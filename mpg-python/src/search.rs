//! Deciding on the fly, with the states and their moves left to Python.

use mpg_core::{BuildError, Error, Game, NodeIndex, Rational};
use mpg_explore::Search;
use mpg_io::{Answer, Input, Model};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::answer::Checked;
use crate::build::{player, zero_time_cycle};
use crate::failure::Failure;
use crate::game::Indexed;
use crate::limits::{Limits, SERIAL};
use crate::number::exact;
use crate::questions::threshold;
use crate::shared::Shared;

/// A [`Search`]. Its errors call each vertex by its item in a list of `states`.
#[pyclass(frozen, module = "meanpayoff._native")]
pub(crate) struct Exploration(Shared<Search>);

#[pymethods]
impl Exploration {
    #[new]
    fn new(level: &Bound<'_, PyAny>, strict: bool, allow_zero_time: bool) -> PyResult<Self> {
        Ok(Self(Shared::new(Search::new(threshold(level, strict)?, allow_zero_time))))
    }

    fn wanted(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        Ok(self.0.lock(py)?.wanted().map(NodeIndex::index))
    }

    /// Each of the `targets` comes with its move, whose weight and time follow its first item.
    fn expand(
        &self,
        vertex: u32,
        owner: u8,
        targets: Vec<(u32, Bound<'_, PyAny>)>,
        states: &Bound<'_, PyList>,
    ) -> PyResult<()> {
        let mut moves = Vec::with_capacity(targets.len());
        for (target, given) in targets {
            let ends = [vertex, target].map(NodeIndex::from);
            let part = |what| Ok(format!("the {what} of the edge {}", describe(ends, states)?));
            let weight = exact(&given.get_item(1)?, || part("weight"))?;
            let time = (given.len()? > 2)
                .then(|| exact(&given.get_item(2)?, || part("time")))
                .transpose()?;
            if time.as_ref().is_some_and(|time| *time < Rational::ZERO) {
                return Err(PyValueError::new_err(format!("{} is negative", part("time")?)));
            }
            moves.push((ends[1], weight, time));
        }
        self.0.lock(states.py())?.expand(vertex.into(), player(owner), moves);
        Ok(())
    }

    fn verdict(
        &self,
        states: &Bound<'_, PyList>,
        limits: &Limits,
    ) -> PyResult<Option<(Indexed, Checked)>> {
        let size = self.0.lock(states.py())?.size();
        let outcome = self.0.run(states.py(), size, limits, |search, control| {
            let (game, solution) = match search.verdict(control) {
                Ok(Some(proof)) => proof,
                other => return Ok(other.map(|_| None)),
            };
            let input = input(game);
            let checked = Checked::new(Answer::Winners(solution), input.model(), control)??;
            Ok(Ok(Some((input.into(), checked))))
        })?;
        outcome.or_else(|error| Err(self.refusal(error, states)?))
    }

    fn game(&self, states: &Bound<'_, PyList>) -> PyResult<Indexed> {
        let game =
            self.0.run(states.py(), SERIAL, &Limits::default(), |search, _| Ok(search.game()))?;
        game.map(|game| input(game).into())
            .or_else(|error| Err(self.refusal(error.into(), states)?))
    }

    fn unexplored(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
        Ok(self.0.lock(py)?.unexplored().into_iter().map(NodeIndex::index).collect())
    }
}

impl Exploration {
    fn refusal(&self, error: Error, states: &Bound<'_, PyList>) -> PyResult<PyErr> {
        let Error::Input(cause) = &error else { return Ok(Failure::from(error).into()) };
        let Some(BuildError::ZeroTimeCycle { edges, .. }) = cause.downcast_ref() else {
            return Ok(Failure::from(error).into());
        };
        let cause = zero_time_cycle(edges, |edge| {
            let ends = self.0.lock(states.py())?.ends(edge);
            describe(ends.unwrap_or_default(), states)
        })?;
        Ok(PyValueError::new_err(cause))
    }
}

fn input(game: Game) -> Input {
    Input::new("game", Model::MeanPayoff(game))
}

fn describe(ends: [NodeIndex; 2], states: &Bound<'_, PyList>) -> PyResult<String> {
    let [from, to] = ends.map(|end| states.get_item(end.index()));
    Ok(PyTuple::new(states.py(), [from?, to?])?.repr()?.to_string())
}
