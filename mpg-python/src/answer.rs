//! A checked answer, and its parts as Python's lists.

use std::collections::HashMap;
use std::sync::Arc;

use mpg_core::{
    BestCycle, Control, Credit, EdgeIndex, Extremum, NodeIndex, Player, Refusal, Solution, Stopped,
    Threshold, Value, Values,
};
use mpg_goals::{Claim, Controller, Guarantee};
use mpg_io::{Answer, Model};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyFloat;

use crate::limits::convert_each;
use crate::number::to_fraction;

/// An answer that the checker has accepted.
#[pyclass(frozen, module = "meanpayoff._native")]
pub(crate) struct Checked {
    answer: Arc<Answer>,
    vertex_count: usize,
}

impl Checked {
    /// Runs the checker. There is no other way to an answer.
    pub(crate) fn new(
        answer: Answer,
        model: &Model,
        control: &Control,
    ) -> Result<Result<Self, Refusal>, Stopped> {
        let verdict = answer.verify_with(model, control)?;
        let vertex_count = model.arena().vertex_count();
        Ok(verdict.map(|()| Self { answer: Arc::new(answer), vertex_count }))
    }

    /// A handle that a job can keep when its caller has gone.
    pub(crate) fn share(&self) -> Arc<Answer> {
        Arc::clone(&self.answer)
    }

    fn vertices(&self) -> impl Iterator<Item = NodeIndex> {
        (0..self.vertex_count).map(NodeIndex::new)
    }

    fn solution(&self) -> PyResult<&Solution> {
        match &*self.answer {
            Answer::Winners(solution) => Ok(solution),
            Answer::Credits(credits) => Ok(credits.solution()),
            _ => Err(lacks("threshold")),
        }
    }

    fn values(&self) -> Option<&Values> {
        match &*self.answer {
            Answer::Values(values) => Some(values),
            Answer::Biases(biases) => Some(biases.values()),
            _ => None,
        }
    }

    fn with_goal(&self) -> Option<&mpg_goals::Answer> {
        match &*self.answer {
            Answer::Goal(states) | Answer::Specification(mpg_hoa::Answer { states, .. }) => {
                Some(states)
            }
            _ => None,
        }
    }

    pub(crate) fn controller(&self) -> PyResult<&Controller> {
        if let Answer::Controller(controller) = &*self.answer {
            Ok(controller)
        } else {
            Err(lacks("rules"))
        }
    }

    fn best_cycle(&self) -> PyResult<&BestCycle> {
        if let Answer::Cycle(cycle) = &*self.answer { Ok(cycle) } else { Err(lacks("cycle")) }
    }
}

#[pymethods]
impl Checked {
    fn question(&self) -> PyResult<&'static str> {
        Ok(match &*self.answer {
            Answer::Winners(_) => "winners",
            Answer::Values(_) | Answer::Biases(_) => "values",
            Answer::Credits(_) => "credits",
            Answer::Goal(states) | Answer::Specification(mpg_hoa::Answer { states, .. }) => {
                match states.claim {
                    Claim::Winners { .. } => "winners",
                    Claim::Values(_) => "values",
                    _ => "credits",
                }
            }
            Answer::Controller(_) => "controller",
            _ if self.best_cycle()?.extremum() == Extremum::Least => "min_cycle",
            _ => "max_cycle",
        })
    }

    /// The level, and whether Eve must exceed it.
    fn threshold<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, bool)> {
        let threshold = match self.with_goal().map(|answer| &answer.claim) {
            Some(Claim::Winners { threshold, .. }) => threshold,
            _ => self.solution()?.threshold(),
        };
        Ok((to_fraction(py, threshold.level())?, threshold.tie_winner() == Player::Adam))
    }

    /// With values, at the threshold zero.
    fn winners(&self) -> PyResult<Vec<u8>> {
        if let Some(answer) = self.with_goal() {
            return Ok(self.vertices().map(|vertex| answer.winner(vertex) as u8).collect());
        }
        if let Some(values) = self.values() {
            let zero = Threshold::default();
            return Ok(values.iter().map(|(_, value)| zero.winner(value) as u8).collect());
        }
        Ok(self.solution()?.winners().iter().map(|&winner| winner as u8).collect())
    }

    /// Whether it is about a goal or a capacity, so that a player may need memory.
    fn needs_memory(&self) -> bool {
        self.with_goal().is_some()
    }

    /// The capacity of credits or of a controller, if there is a limit.
    fn capacity<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let capacity = match self.controller().map(Controller::guarantee) {
            Ok(Guarantee::Battery { capacity }) => capacity.as_ref(),
            _ => self.with_goal().and_then(mpg_goals::Answer::capacity),
        };
        capacity.map(|capacity| to_fraction(py, capacity)).transpose()
    }

    /// Where Eve needs memory, her moves at her least levels.
    fn moves(&self) -> PyResult<Vec<Option<usize>>> {
        if let Some(certificate) = self.with_goal().and_then(|answer| answer.certificate.as_ref()) {
            let mut moves = vec![None; self.vertex_count];
            certificate
                .eve
                .iter()
                .rev()
                .for_each(|row| moves[row.vertex.index()] = row.edge.map(EdgeIndex::index));
            return Ok(moves);
        }
        let strategy = match self.values() {
            Some(values) => values.strategy(),
            None => self.solution()?.strategy(),
        };
        Ok(self.vertices().map(|vertex| strategy.get(vertex).map(EdgeIndex::index)).collect())
    }

    /// The value or the credit of each vertex. Equal ones share a `Fraction`, which is slow to make.
    fn numbers<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        match (self.values(), &*self.answer, self.with_goal().map(|answer| &answer.claim)) {
            (Some(values), ..) => {
                let distinct = convert_each(py, values.distinct(), |_, value| to_real(py, value))?;
                Ok(self.vertices().map(|vertex| distinct[values.rank(vertex)].clone()).collect())
            }
            (_, Answer::Credits(credits), _) => {
                shared(py, credits.iter().map(|(_, credit)| as_value(credit)))
            }
            (.., Some(Claim::Values(values))) => shared(py, values.iter().cloned()),
            (.., Some(Claim::Credits { credits, .. })) => {
                shared(py, credits.iter().cloned().map(as_value))
            }
            _ => Err(lacks("values or credits")),
        }
    }

    fn has_biases(&self) -> bool {
        matches!(*self.answer, Answer::Biases(_))
    }

    /// The bias of each vertex, if they were asked for.
    fn biases<'py>(&self, py: Python<'py>) -> PyResult<Option<Vec<Option<Bound<'py, PyAny>>>>> {
        let Answer::Biases(biases) = &*self.answer else { return Ok(None) };
        let bias = |_, vertex| biases.bias(vertex).map(|bias| to_fraction(py, bias)).transpose();
        convert_each(py, self.vertices(), bias).map(Some)
    }

    /// Whether it is a solution whose algorithm gave no certificate.
    fn lacks_certificate(&self) -> bool {
        matches!(&*self.answer, Answer::Winners(solution) if solution.potential().is_none())
    }

    fn cycle_value<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_real(py, self.best_cycle()?.value())
    }

    fn cycle_edges(&self) -> PyResult<Vec<usize>> {
        Ok(indices(self.best_cycle()?.edges()))
    }

    fn critical_edges(&self) -> PyResult<Option<Vec<usize>>> {
        Ok(self.best_cycle()?.critical_edges().map(indices))
    }
}

fn lacks(part: &str) -> PyErr {
    PyTypeError::new_err(format!("this answer has no {part}"))
}

pub(crate) fn indices(edges: &[EdgeIndex]) -> Vec<usize> {
    edges.iter().map(|edge| edge.index()).collect()
}

pub(crate) fn as_value(credit: Credit) -> Value {
    match credit {
        Credit::Finite(energy) => Value::Finite(energy),
        Credit::Infinite => Value::Infinity,
    }
}

/// The `numbers`, of which equal ones share an object.
fn shared(py: Python<'_>, numbers: impl Iterator<Item = Value>) -> PyResult<Vec<Bound<'_, PyAny>>> {
    let mut made = HashMap::new();
    convert_each(py, numbers, |_, number| {
        if !made.contains_key(&number) {
            made.insert(number.clone(), to_real(py, &number)?);
        }
        Ok(made[&number].clone())
    })
}

/// A `Fraction`, or an infinite `float`.
pub(crate) fn to_real<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::NegInfinity => Ok(PyFloat::new(py, f64::NEG_INFINITY).into_any()),
        Value::Finite(number) => to_fraction(py, number),
        Value::Infinity => Ok(PyFloat::new(py, f64::INFINITY).into_any()),
    }
}
