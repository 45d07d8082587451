//! Games made from a caller's model or graph, which remember what stands for what.

use std::hash::Hash;
use std::ops::Index;

use indexmap::IndexSet;
use petgraph::Directed;
use petgraph::graph::{Edge, EdgeIndex, Node, NodeIndex};
use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeIdentifiers};

use crate::builder::duplicate_id;
use crate::texts::Texts;
use crate::times::TimesDraft;
use crate::{BuildError, Control, Game, GameBuilder, Int, Player, Rational, Stage, Stopped};

/// A game whose vertices stand for the caller's states `S`, and whose edges for actions `A`.
///
/// Index it by a vertex for the state, or by an edge for the action. It comes from
/// [`Game::explore`] or [`Game::from_view`]. Messages call its vertices by their indices, unless it is given
/// [ids](Self::with_ids).
#[derive(Clone, Debug)]
pub struct LabelledGame<S, A> {
    game: Game,
    states: IndexSet<S>,
    actions: Vec<A>,
    allows_zero_time: bool,
}

impl Game {
    /// The game on the states that can be reached from `initial`, which is its
    /// [`initial`](Self::initial) vertex. The others follow breadth first.
    ///
    /// `steps` gives what can happen in a state, each as an action, its weight and the next state.
    /// An action is any label, or `()`. Each closure is called once for each state.
    ///
    /// A model without end is stopped by `control`, at the latest by its memory budget, which is
    /// 4 GiB if none is set. What states and actions own on the heap is not counted.
    ///
    /// ```
    /// use mpg_core::{Control, Game, Player};
    ///
    /// let steps = |&level: &u8| [("fill", -2, 3.min(level + 1)), ("sell", i32::from(level), 0)];
    /// let tank = Game::explore(0, |_| Player::Eve, steps, &Control::default())?;
    ///
    /// let (game, full) = (tank.game(), tank.vertex(&3).unwrap());
    /// let next = game.moves(full).map(|edge| (tank[edge], tank[game.target(edge)]));
    /// assert!(next.eq([("fill", 3), ("sell", 0)]));
    /// # Ok::<(), mpg_core::Stopped>(())
    /// ```
    pub fn explore<S: Eq + Hash, A, W: Into<Rational>, I: IntoIterator<Item = (A, W, S)>>(
        initial: S,
        mut owner: impl FnMut(&S) -> Player,
        mut steps: impl FnMut(&S) -> I,
        control: &Control,
    ) -> Result<LabelledGame<S, A>, Stopped> {
        let (mut draft, mut meter) = (Draft::new(), control.meter(Stage::Solving));
        let start = draft.vertex(initial, &mut owner);
        draft.game.set_initial(start);
        let mut from = 0;
        while let Some(state) = draft.states.get_index(from) {
            // The caller's functions may be too slow to wait for the meter.
            control.check()?;
            for (action, weight, next) in steps(state) {
                let to = draft.vertex(next, &mut owner);
                draft.edge(NodeIndex::new(from), to, weight, action);
                control.afford_exploration(draft.states.len(), draft.bytes())?;
                meter.tick(1)?;
            }
            from += 1;
        }
        draft.finish()
    }

    /// The game on any directed graph or view of petgraph's, labelled with the ids of its nodes and
    /// edges. They come in the order in which it lists them, and the gaps of a view are closed.
    ///
    /// ```
    /// use mpg_core::petgraph::{graphmap::DiGraphMap, visit::EdgeRef};
    /// use mpg_core::{Control, Game, Player};
    ///
    /// let roads = DiGraphMap::<_, i32>::from_edges([("home", "work", -3), ("work", "home", 5)]);
    /// let roads = Game::from_view(&roads, |_| Player::Eve, |e| *e.weight(), &Control::default())?;
    ///
    /// let work = roads.vertex(&"work").unwrap();
    /// assert!(roads.game().moves(work).map(|edge| roads[edge]).eq([("work", "home")]));
    /// # Ok::<(), mpg_core::Stopped>(())
    /// ```
    pub fn from_view<G, W: Into<Rational>>(
        graph: G,
        mut owner: impl FnMut(G::NodeId) -> Player,
        mut weight: impl FnMut(G::EdgeRef) -> W,
        control: &Control,
    ) -> Result<LabelledGame<G::NodeId, G::EdgeId>, Stopped>
    where
        G: IntoNodeIdentifiers + IntoEdgeReferences + GraphProp<EdgeType = Directed>,
        G::NodeId: Eq + Hash,
    {
        control.check()?;
        let (mut draft, mut meter) = (Draft::new(), control.meter(Stage::Solving));
        for node in graph.node_identifiers() {
            draft.vertex(node, |&node| owner(node));
            meter.tick(1)?;
        }
        for edge in graph.edge_references() {
            let [from, to] =
                [edge.source(), edge.target()].map(|end| draft.vertex(end, |&node| owner(node)));
            draft.edge(from, to, weight(edge), edge.id());
            control.afford("the copy of the graph", draft.bytes())?;
            meter.tick(1)?;
        }
        draft.finish()
    }
}

impl<S, A> LabelledGame<S, A> {
    /// The game, to solve or to check.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// From a state for each vertex, and an action for each edge.
    #[doc(hidden)]
    pub fn from_parts(game: Game, states: IndexSet<S>, actions: Vec<A>) -> Self {
        Self { allows_zero_time: game.has_zero_time_cycle(), game, states, actions }
    }

    /// Gives each vertex the `text` of its state as its [id](Game::id), by which refusals, files and
    /// pictures call it. If two texts are the same, each starts with its vertex's index.
    #[must_use]
    pub fn with_ids(mut self, mut text: impl FnMut(&S) -> String) -> Self {
        self.game.ids = Texts::default();
        self.states.iter().enumerate().for_each(|(i, state)| self.game.ids.set(i, &text(state)));
        if duplicate_id(&self.game).is_some() {
            let ids = std::mem::take(&mut self.game.ids);
            for index in 0..self.states.len() {
                self.game
                    .ids
                    .set(index, &format!("{index}: {}", ids.get(index).unwrap_or_default()));
            }
        }
        self
    }

    /// The vertex that stands for `state`, if any does.
    pub fn vertex(&self, state: &S) -> Option<NodeIndex>
    where
        S: Eq + Hash,
    {
        self.states.get_index_of(state).map(NodeIndex::new)
    }

    /// Makes this a ratio game, in which each edge takes the `time` of its action. After an error
    /// it is as it was, and can tell what the edges in that error stand for.
    pub fn set_times<T: Into<Rational>>(
        &mut self,
        mut time: impl FnMut(&A) -> T,
    ) -> Result<(), BuildError> {
        let mut times = TimesDraft::resume(None);
        times.may_stand_still = self.allows_zero_time;
        for (edge, action) in self.game.graph.edge_indices().zip(&self.actions) {
            times.set(edge, time(action).into());
        }
        self.game.times = times.finish(&self.game)?;
        Ok(())
    }

    /// Lets [`set_times`](Self::set_times) accept cycles that take no time, as
    /// [`GameBuilder::allow_zero_time`] does.
    pub fn allow_zero_time(&mut self) {
        self.allows_zero_time = true;
    }

    /// The game, the state of each vertex and the action of each edge, by index.
    pub fn into_parts(self) -> (Game, Vec<S>, Vec<A>) {
        (self.game, self.states.into_iter().collect(), self.actions)
    }
}

impl<S, A> Index<NodeIndex> for LabelledGame<S, A> {
    type Output = S;

    fn index(&self, vertex: NodeIndex) -> &S {
        &self.states[vertex.index()]
    }
}

impl<S, A> Index<EdgeIndex> for LabelledGame<S, A> {
    type Output = A;

    fn index(&self, edge: EdgeIndex) -> &A {
        &self.actions[edge.index()]
    }
}

/// A builder, and the labels of what it holds.
struct Draft<S, A> {
    game: GameBuilder,
    states: IndexSet<S>,
    actions: Vec<A>,
}

impl<S: Eq + Hash, A> Draft<S, A> {
    fn new() -> Self {
        Self { game: Game::builder(), states: IndexSet::new(), actions: Vec::new() }
    }

    /// The vertex of `state`, added if it is new.
    fn vertex(&mut self, state: S, owner: impl FnOnce(&S) -> Player) -> NodeIndex {
        match self.states.insert_full(state) {
            (index, true) => self.game.vertex(owner(&self.states[index])),
            (index, false) => NodeIndex::new(index),
        }
    }

    fn edge(&mut self, from: NodeIndex, to: NodeIndex, weight: impl Into<Rational>, action: A) {
        self.game.edge(from, to, weight);
        self.actions.push(action);
    }

    /// The least memory that this takes. With each state, the set keeps a hash and a position.
    fn bytes(&self) -> usize {
        self.states.len() * (size_of::<Node<Player>>() + size_of::<(S, usize, usize)>())
            + self.actions.len() * (size_of::<Edge<Int>>() + size_of::<A>())
    }

    fn finish(self) -> Result<LabelledGame<S, A>, Stopped> {
        let game = self.game.build().map_err(|error| Stopped::Unsuited(error.to_string()))?;
        Ok(LabelledGame {
            game,
            states: self.states,
            actions: self.actions,
            allows_zero_time: false,
        })
    }
}
