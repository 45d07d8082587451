//! Why an answer holds.

use std::collections::HashMap;

use mpg_core::{EdgeIndex, Game, NodeIndex};
use mpg_explain::{Explain, Explanation, Labels, with_any_defence, with_best_defence};
use mpg_io::Answer;
use pyo3::prelude::*;

use crate::answer::{Checked, as_value, indices, to_real};
use crate::failure::Failure;
use crate::game::Indexed;
use crate::limits::Limits;
use crate::number::to_fraction;

/// An [`Explanation`].
#[pyclass(frozen, module = "meanpayoff._native")]
pub(crate) struct Explained(Explanation);

#[pyfunction]
pub(crate) fn explain(
    py: Python<'_>,
    game: &Indexed,
    answer: &Checked,
    start: usize,
    limits: &Limits,
) -> PyResult<Explained> {
    let (input, answer, start) = (game.share(), answer.share(), game.vertex(start)?);
    limits.run(py, game.size(), move |control| {
        let game = input.model().arena();
        Ok(Explained(match (&*answer, input.model().parity()) {
            (Answer::Winners(solution), Some(parity)) => {
                solution.explain(parity, start, control)?
            }
            (Answer::Winners(solution), None) => solution.explain(game, start, control)?,
            (Answer::Values(values), _) => values.explain(game, start, control)?,
            (Answer::Biases(biases), _) => biases.values().explain(game, start, control)?,
            (Answer::Credits(credits), _) => credits.explain(game, start, control)?,
            _ => return Err(needs_memory()),
        }))
    })
}

/// The moves of winners or credits, with the loser's best defence.
#[pyfunction]
pub(crate) fn defended_moves(
    py: Python<'_>,
    game: &Indexed,
    answer: &Checked,
) -> PyResult<Vec<Option<usize>>> {
    let (input, answer) = (game.share(), answer.share());
    Limits::default().run(py, game.size(), move |control| {
        let game = input.model().arena();
        let moves = match (&*answer, input.model().parity()) {
            (Answer::Winners(solution), Some(_)) => with_any_defence(game, solution),
            (Answer::Winners(solution), None) => with_best_defence(game, solution, control)?,
            (Answer::Credits(credits), _) => with_best_defence(game, credits.solution(), control)?,
            _ => return Err(needs_memory()),
        };
        Ok(game.vertices().map(|vertex| moves.get(vertex).map(EdgeIndex::index)).collect())
    })
}

fn needs_memory() -> Failure {
    Failure::bad_input("this answer has no positional moves")
}

#[pymethods]
impl Explained {
    /// The path, the cycle and the support.
    fn edges(&self) -> [Vec<usize>; 3] {
        [self.0.path(), self.0.cycle(), self.0.support()].map(indices)
    }

    /// The mean, the deficit and the credit.
    fn numbers<'py>(&self, py: Python<'py>) -> PyResult<[Bound<'py, PyAny>; 3]> {
        let credit = as_value(self.0.credit().clone());
        Ok([to_real(py, self.0.mean())?, to_fraction(py, self.0.deficit())?, to_real(py, &credit)?])
    }

    fn winner(&self) -> u8 {
        self.0.winner() as u8
    }

    /// With a text for each vertex of the play, and for those of its edges that have one.
    fn describe(
        &self,
        game: &Indexed,
        states: HashMap<usize, String>,
        actions: HashMap<usize, String>,
    ) -> String {
        self.0.describe(&Texts { game: game.share().model().arena(), states, actions })
    }
}

struct Texts<'a> {
    game: &'a Game,
    states: HashMap<usize, String>,
    actions: HashMap<usize, String>,
}

impl Labels for Texts<'_> {
    fn game(&self) -> &Game {
        self.game
    }

    fn state(&self, vertex: NodeIndex) -> String {
        self.states.get(&vertex.index()).cloned().unwrap_or_default()
    }

    fn action(&self, edge: EdgeIndex) -> Option<String> {
        self.actions.get(&edge.index()).cloned()
    }
}
