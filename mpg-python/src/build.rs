//! A game from columns.

use std::ops::Range;

use mpg_core::{
    BuildError, Control, EdgeIndex, Game, GameBuilder, NodeIndex, ParityGame, Player, Priority,
    Rational, Stopped,
};
use mpg_io::{Input, Model};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rayon::iter::Either;
use rayon::prelude::*;

use crate::column::{Column, Packed};
use crate::failure::Failure;
use crate::game::Indexed;
use crate::limits::{Limits, SERIAL};

/// So many edges are added between two looks at the run control.
const BLOCK: usize = 1 << 14;
/// So many edges of a cycle are named in an error.
const SHOWN: usize = 6;

/// The game with an owner, 0 or 1, for each vertex, and these columns for its edges. The `times` come
/// with whether a cycle may take none. An error calls an edge `describe(index)`.
#[pyfunction]
pub(crate) fn build(
    owners: &[u8],
    ends: [Packed; 2],
    weights: Option<Bound<'_, PyAny>>,
    times: (Option<Bound<'_, PyAny>>, bool),
    priorities: Option<Vec<u64>>,
    describe: &Bound<'_, PyAny>,
    limits: &Limits,
) -> PyResult<Indexed> {
    let (times, allow_zero_time) = times;
    let edge = |index: usize| describe.call1((index,))?.extract::<String>();
    let part = |what: &str, index| Ok(format!("the {what} of the edge {}", edge(index)?));
    let column = |what, numbers: Option<Bound<'_, PyAny>>| {
        numbers.map(|numbers| Column::new(&numbers, |index| part(what, index), limits)).transpose()
    };
    let (weights, times) = (column("weight", weights)?, column("time", times)?);
    let lengths = [&weights, &times].into_iter().flatten().map(Column::len);
    if lengths.chain([ends[1].len()]).any(|length| length != ends[0].len()) {
        return Err(PyValueError::new_err("the columns differ in length"));
    }

    let has_floats = [&weights, &times].into_iter().flatten().any(Column::has_floats);
    let size = if has_floats { ends[0].len() } else { SERIAL };
    let columns =
        Columns { owners: owners.into(), ends, weights, times, allow_zero_time, priorities };
    let job = move |control: &Control| Ok(columns.model(control));
    let cause = match limits.run(describe.py(), size, job)? {
        Ok(model) => return Ok(Input::new("game", model).into()),
        Err(Mistake::Stopped(stopped)) => return Err(Failure::from(stopped).into()),
        Err(Mistake::Edge { what, index, cause }) => format!("{} is {cause}", part(what, index)?),
        Err(Mistake::Build(BuildError::NegativeTime(edge))) => {
            format!("{} is negative", part("time", edge.index())?)
        }
        Err(Mistake::Build(BuildError::ZeroTimeCycle { edges, .. })) => {
            zero_time_cycle(&edges, |shown| edge(shown.index()))?
        }
        Err(Mistake::Build(error)) => error.to_string(),
    };
    Err(PyValueError::new_err(cause))
}

/// The refusal of a cycle, in which an edge is called `describe(edge)`.
pub(crate) fn zero_time_cycle(
    edges: &[EdgeIndex],
    describe: impl Fn(EdgeIndex) -> PyResult<String>,
) -> PyResult<String> {
    let shown = edges.iter().copied().take(SHOWN).map(describe);
    let route = shown.collect::<PyResult<Vec<_>>>()?.join(", ");
    let more = if edges.len() > SHOWN { ", ..." } else { "" };
    Ok(format!("the cycle {route}{more} has the total time zero (see allow_zero_time=True)"))
}

/// The player that Python knows by `code`.
pub(crate) fn player(code: u8) -> Player {
    if code == 0 { Player::Eve } else { Player::Adam }
}

struct Columns {
    owners: Vec<u8>,
    ends: [Packed; 2],
    weights: Option<Column>,
    times: Option<Column>,
    allow_zero_time: bool,
    priorities: Option<Vec<u64>>,
}

/// An error that still lacks the caller's labels.
enum Mistake {
    Edge { what: &'static str, index: usize, cause: String },
    Build(BuildError),
    Stopped(Stopped),
}

impl Columns {
    fn model(self, control: &Control) -> Result<Model, Mistake> {
        let game = self.game(control)?;
        let Some(priorities) = self.priorities else { return Ok(Model::MeanPayoff(game)) };
        let priorities = priorities.into_iter().map(Priority).collect();
        ParityGame::new(game, priorities).map(Model::Parity).map_err(Mistake::Build)
    }

    fn game(&self, control: &Control) -> Result<Game, Mistake> {
        let [sources, targets] = &self.ends;
        let mut game = GameBuilder::with_capacity(self.owners.len(), sources.len());
        for &owner in &self.owners {
            game.vertex(player(owner));
        }
        let mut ends = sources.integers().zip(targets.integers());
        let mut block = Vec::with_capacity(BLOCK);
        for start in (0..sources.len()).step_by(BLOCK) {
            control.check().map_err(Mistake::Stopped)?;
            let indices = start..sources.len().min(start + BLOCK);
            let mut weights = numbers("weight", self.weights.as_ref(), indices.clone());
            for (index, (source, target)) in indices.clone().zip(&mut ends) {
                block.push((
                    self.vertex("source", source, index)?,
                    self.vertex("target", target, index)?,
                    weights.next().transpose()?.unwrap_or_default(),
                ));
            }
            game.edges(block.drain(..));
            for (index, time) in indices.clone().zip(numbers("time", self.times.as_ref(), indices))
            {
                game.set_time(EdgeIndex::new(index), time?);
            }
        }
        if self.allow_zero_time {
            game.allow_zero_time();
        }
        game.build().map_err(Mistake::Build)
    }

    #[inline]
    fn vertex(&self, what: &'static str, end: i64, index: usize) -> Result<NodeIndex, Mistake> {
        let count = self.owners.len();
        usize::try_from(end).ok().filter(|&end| end < count).map(NodeIndex::new).ok_or_else(|| {
            let cause = format!("no node: the owners are those of range({count})");
            Mistake::Edge { what, index, cause }
        })
    }
}

/// The numbers at `indices`, or none without a `column`. Floats are converted side by side.
fn numbers(
    what: &'static str,
    column: Option<&Column>,
    indices: Range<usize>,
) -> impl Iterator<Item = Result<Rational, Mistake>> {
    let number = move |column: &Column, index| {
        column.get(index).map_err(|error| Mistake::Edge { what, index, cause: error.to_string() })
    };
    match column {
        Some(column) if column.has_floats() => {
            let all = indices.into_par_iter().map(|index| number(column, index));
            Either::Left(all.collect::<Vec<_>>().into_iter())
        }
        _ => Either::Right(indices.map_while(move |index| Some(number(column?, index)))),
    }
}
