//! A game that is edited, and solved again.

use mpg_core::petgraph::visit::EdgeRef;
use mpg_core::{Control, Error, NodeIndex, Rational};
use mpg_io::{Answer, Input, Model};
use mpg_session::{EdgeId, Session};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::Checked;
use crate::build::player;
use crate::failure::{Failure, choose};
use crate::game::Indexed;
use crate::limits::Limits;
use crate::number::{exact, to_simplest};
use crate::questions::threshold;
use crate::shared::Shared;

/// A [`Session`], whose edges are known by the bits of their ids.
#[pyclass(frozen, module = "meanpayoff._native")]
pub(crate) struct Editing(Shared<Session>);

/// The winner of a vertex, and their move with its target.
type Entry = (u8, Option<(u64, usize)>);

type Question = fn(&mut Session, &Control) -> Result<Answer, Error>;

#[pymethods]
impl Editing {
    #[new]
    fn new(
        game: &Indexed,
        level: &Bound<'_, PyAny>,
        strict: bool,
        allow_zero_time: bool,
    ) -> PyResult<Self> {
        let unfit = || {
            Failure::bad_input(
                "a session takes only weights and times, and no priorities, sets or signals",
            )
        };
        let game = game.share().model().mean_payoff().ok_or_else(unfit)?.clone();
        let mut session = Session::new(game, threshold(level, strict)?);
        if allow_zero_time {
            session.allow_zero_time();
        }
        Ok(Self(Shared::new(session)))
    }

    /// Brings the winners up to date. Most repairs take less time than starting a thread would.
    fn catch_up(&self, py: Python<'_>, limits: &Limits) -> PyResult<()> {
        if self.with(py, |session| session.try_repair(&limits.on_this_thread()))? {
            return Ok(());
        }
        self.0.run(py, self.size(py)?, limits, |session, control| Ok(session.catch_up(control)?))
    }

    /// The same, and puts each vertex whose winner has changed into `news`, with its new one. A result could be lost to a
    /// signal.
    fn solve(&self, news: &Bound<'_, PyDict>, limits: &Limits) -> PyResult<()> {
        self.catch_up(news.py(), limits)?;
        let changed: Vec<_> = self.with(news.py(), |session| {
            let changed = session.solve(&limits.on_this_thread())?.into_iter();
            Ok(changed.filter_map(|v| Some((v.index(), session.winner(v)? as u8))).collect())
        })?;
        changed.into_iter().try_for_each(|(vertex, winner)| news.set_item(vertex, winner))
    }

    /// `None` if it is out of date.
    fn entry(&self, py: Python<'_>, vertex: u32) -> PyResult<Option<Entry>> {
        self.with(py, |session| {
            let target = |edge| Some(session.game().target(session.edge_index(edge).ok()?).index());
            let choice =
                session.choice(vertex.into()).and_then(|e| Some((e.to_bits(), target(e)?)));
            Ok(session.winner(vertex.into()).map(|winner| (winner as u8, choice)))
        })
    }

    /// The answer to a `question`, for the [`game`](Self::game) that has been taken since the last edit.
    fn ask(
        &self,
        py: Python<'_>,
        question: &str,
        game: &Indexed,
        limits: &Limits,
    ) -> PyResult<Checked> {
        let questions: [(_, Question); 3] = [
            ("winners", |session, control| session.solution(control).map(Answer::Winners)),
            ("values", |session, control| session.values(control).map(Answer::Values)),
            ("credits", |session, control| session.credits(control).map(Answer::Credits)),
        ];
        let (question, input) = (choose("question", question, questions)?, game.share());
        self.0.run(py, game.size(), limits, move |session, control| {
            Ok(Checked::new(question(session, control)?, input.model(), control)??)
        })
    }

    /// A copy of the game as it is now, and the id of each of its edges.
    fn game(&self, py: Python<'_>) -> PyResult<(Indexed, Vec<u64>)> {
        self.with(py, |session| {
            let ids = session
                .game()
                .graph()
                .edge_indices()
                .map(|edge| Ok(session.edge_id(edge)?.to_bits()));
            let input = Input::new("game", Model::MeanPayoff(session.game().clone()));
            Ok((input.into(), ids.collect::<Result<_, Error>>()?))
        })
    }

    /// The edges from one vertex to another.
    fn between(&self, py: Python<'_>, source: u32, target: u32) -> PyResult<Vec<u64>> {
        self.with(py, |session| {
            let edges = session.game().graph().edges_connecting(source.into(), target.into());
            edges.map(|edge| Ok(session.edge_id(edge.id())?.to_bits())).collect()
        })
    }

    fn weight<'py>(&self, py: Python<'py>, edge: u64) -> PyResult<Bound<'py, PyAny>> {
        let weight = |session: &mut Session| {
            Ok(session.game().weight(session.edge_index(EdgeId::from_bits(edge))?))
        };
        to_simplest(py, &self.with(py, weight)?)
    }

    fn set_weight(&self, edge: u64, weight: &Bound<'_, PyAny>) -> PyResult<()> {
        let (py, weight) = (weight.py(), number(weight, "weight")?);
        self.with(py, |session| session.set_weight(EdgeId::from_bits(edge), weight))
    }

    fn set_time(&self, edge: u64, time: &Bound<'_, PyAny>) -> PyResult<()> {
        let (py, time) = (time.py(), number(time, "time")?);
        self.with(py, |session| session.set_time(EdgeId::from_bits(edge), time))
    }

    fn set_owner(&self, py: Python<'_>, vertex: u32, owner: u8) -> PyResult<()> {
        self.with(py, |session| session.set_owner(vertex.into(), player(owner)))
    }

    fn add_node(&self, py: Python<'_>, owner: u8) -> PyResult<usize> {
        self.with(py, |session| session.add_vertex(player(owner)).map(NodeIndex::index))
    }

    fn add_edge(
        &self,
        source: u32,
        target: u32,
        weight: &Bound<'_, PyAny>,
        time: Option<Bound<'_, PyAny>>,
    ) -> PyResult<u64> {
        let (py, weight) = (weight.py(), number(weight, "weight")?);
        let time = time.map(|time| number(&time, "time")).transpose()?;
        self.with(py, |session| {
            let edge = session.add_edge(source.into(), target.into(), weight)?;
            let timed = time.map_or(Ok(()), |time| session.set_time(edge, time));
            timed.or_else(|refusal| session.remove_edge(edge).and(Err(refusal)))?;
            Ok(edge.to_bits())
        })
    }

    fn remove_edge(&self, py: Python<'_>, edge: u64) -> PyResult<()> {
        self.with(py, |session| session.remove_edge(EdgeId::from_bits(edge)))
    }
}

impl Editing {
    fn with<T>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&mut Session) -> Result<T, Error>,
    ) -> PyResult<T> {
        let outcome = job(&mut *self.0.lock(py)?);
        Ok(outcome.map_err(Failure::from)?)
    }

    fn size(&self, py: Python<'_>) -> PyResult<usize> {
        self.with(py, |session| Ok(session.game().vertex_count() + session.game().edge_count()))
    }
}

fn number(given: &Bound<'_, PyAny>, what: &str) -> PyResult<Rational> {
    exact(given, || Ok(format!("the {what}")))
}
