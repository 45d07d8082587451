//! A game, and its parts as Python's lists.

use std::collections::HashSet;
use std::sync::Arc;

use mpg_core::{EdgeIndex, Game, NodeIndex, ParityGame, Rational};
use mpg_goals::{Goal, Set, Task};
use mpg_io::{Input, Model};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::column::Packed;
use crate::failure::Failure;
use crate::limits::{Limits, SERIAL, convert_each};
use crate::number::to_simplest;

/// A set to visit: its name, its vertices and its edges.
type Members = (String, Vec<usize>, Vec<usize>);

/// A game whose vertices and edges are known by their indices.
#[pyclass(frozen, module = "meanpayoff._native")]
pub(crate) struct Indexed(Arc<Input>);

impl From<Input> for Indexed {
    fn from(input: Input) -> Self {
        Self(Arc::new(input))
    }
}

impl Indexed {
    /// A handle that a job can keep when its caller has gone.
    pub(crate) fn share(&self) -> Arc<Input> {
        Arc::clone(&self.0)
    }

    pub(crate) fn size(&self) -> usize {
        self.node_count() + self.edge_count()
    }

    pub(crate) fn vertex(&self, index: usize) -> PyResult<NodeIndex> {
        let known = (index < self.node_count()).then(|| NodeIndex::new(index));
        known.ok_or_else(|| PyIndexError::new_err("no such node"))
    }

    fn arena(&self) -> &Game {
        self.0.model().arena()
    }

    fn by_edge<'py>(
        &self,
        py: Python<'py>,
        number: impl Fn(&Game, EdgeIndex) -> Rational,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let edges = self.arena().graph().edge_indices();
        convert_each(py, edges, |_, edge| to_simplest(py, &number(self.arena(), edge)))
    }
}

#[pymethods]
impl Indexed {
    fn node_count(&self) -> usize {
        self.arena().vertex_count()
    }

    fn edge_count(&self) -> usize {
        self.arena().edge_count()
    }

    fn kind(&self) -> &'static str {
        match self.0.model() {
            Model::Parity(_) => "parity",
            Model::WithGoal(_, Goal::Parity(_)) => "mean-payoff parity",
            Model::WithGoal(..) => "mean-payoff visit",
            Model::Specification(_) => "specification",
            _ if self.arena().times().is_some() => "ratio",
            _ => "mean-payoff",
        }
    }

    fn owners(&self) -> Vec<u8> {
        self.arena().graph().node_weights().map(|&owner| owner as u8).collect()
    }

    fn ends(&self, edge: usize) -> PyResult<(usize, usize)> {
        let edge = self.arena().graph().raw_edges().get(edge);
        let edge = edge.ok_or_else(|| PyIndexError::new_err("no such edge"))?;
        Ok((edge.source().index(), edge.target().index()))
    }

    /// The sources of all edges and their targets, as `build` takes them.
    fn all_ends<'py>(&self, py: Python<'py>) -> [Bound<'py, PyBytes>; 2] {
        [Game::source, Game::target].map(|end| {
            let edges = self.arena().graph().edge_indices();
            let ends = edges.map(|edge| (end(self.arena(), edge).index() as i64).to_ne_bytes());
            Packed::to_python(py, &Vec::from_iter(ends))
        })
    }

    /// The weight and the time of one edge.
    fn numbers<'py>(&self, py: Python<'py>, edge: usize) -> PyResult<[Bound<'py, PyAny>; 2]> {
        let (game, edge) = (self.arena(), self.ends(edge).map(|_| EdgeIndex::new(edge))?);
        Ok([to_simplest(py, &game.weight(edge))?, to_simplest(py, &game.time(edge))?])
    }

    fn weights<'py>(&self, py: Python<'py>) -> PyResult<Option<Vec<Bound<'py, PyAny>>>> {
        self.0.model().parity().is_none().then(|| self.by_edge(py, Game::weight)).transpose()
    }

    fn times<'py>(&self, py: Python<'py>) -> PyResult<Option<Vec<Bound<'py, PyAny>>>> {
        self.arena().times().map(|_| self.by_edge(py, Game::time)).transpose()
    }

    fn priorities(&self) -> Option<Vec<u64>> {
        let model = self.0.model();
        let priorities =
            model.parity().map(ParityGame::priorities).or(model.goal().priorities())?;
        Some(priorities.iter().map(|priority| priority.0).collect())
    }

    /// `None` unless the goal is to visit sets.
    fn sets(&self) -> Option<Vec<Members>> {
        let (game, Goal::Visit(sets)) = (self.arena(), self.0.model().goal()) else { return None };
        let members = |set: &Set| {
            let vertices = game.vertices().filter(|&vertex| set.has_vertex(vertex));
            let edges = game.graph().edge_indices().filter(|&edge| set.has_edge(edge));
            (
                set.name().into(),
                vertices.map(NodeIndex::index).collect(),
                edges.map(EdgeIndex::index).collect(),
            )
        };
        Some(sets.iter().map(members).collect())
    }

    /// A copy of a game with weights, in which Eve's goal is these `priorities` or these `sets`, or
    /// else none.
    fn with_goal(
        &self,
        priorities: Option<Vec<u64>>,
        sets: Option<Vec<Members>>,
    ) -> PyResult<Self> {
        let game = self.arena().clone();
        let set = |(name, vertices, edges): Members| {
            let (vertices, edges) =
                (HashSet::<usize>::from_iter(vertices), HashSet::<usize>::from_iter(edges));
            Set::new(
                name,
                &game,
                |vertex| vertices.contains(&vertex.index()),
                |edge| edges.contains(&edge.index()),
            )
        };
        let goal = priorities
            .map(Goal::parity)
            .or(sets.map(|sets| Goal::Visit(sets.into_iter().map(set).collect())));
        let model = match goal {
            Some(goal) => {
                Task::new(&game, &goal).map_err(Failure::bad_input)?;
                Model::WithGoal(game, goal)
            }
            None => Model::MeanPayoff(game),
        };
        Ok(Input::new(self.0.name(), model).into())
    }

    /// `None` if each id is the index of its vertex.
    fn ids(&self) -> Option<Vec<String>> {
        let game = self.arena();
        game.has_ids().then(|| game.vertices().map(|vertex| game.id(vertex).into()).collect())
    }

    fn names(&self) -> Vec<(usize, &str)> {
        let game = self.arena();
        game.vertices().filter_map(|vertex| Some((vertex.index(), game.name(vertex)?))).collect()
    }

    fn initial(&self) -> Option<usize> {
        self.arena().initial().map(NodeIndex::index)
    }

    /// A copy with the texts that files and pictures show.
    fn labelled(
        &self,
        py: Python<'_>,
        ids: Vec<String>,
        names: Vec<(u32, String)>,
        initial: Option<u32>,
    ) -> PyResult<Self> {
        let input = self.share();
        Limits::default().run(py, SERIAL, move |_| {
            let mut game = input.model().arena().clone().into_builder();
            (0..).zip(&ids).for_each(|(vertex, id)| game.set_id(vertex.into(), id));
            names.iter().for_each(|(vertex, name)| game.set_name((*vertex).into(), name));
            initial.into_iter().for_each(|vertex| game.set_initial(vertex.into()));
            let model = game.build().and_then(|game| match input.model() {
                Model::Parity(parity) => {
                    ParityGame::new(game, parity.priorities().into()).map(Model::Parity)
                }
                Model::WithGoal(_, goal) => Ok(Model::WithGoal(game, goal.clone())),
                _ => Ok(Model::MeanPayoff(game)),
            });
            Ok(Input::new(input.name(), model.map_err(Failure::bad_input)?).into())
        })
    }
}
