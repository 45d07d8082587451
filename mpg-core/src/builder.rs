//! Building a game, vertex by vertex and edge by edge.

use std::collections::HashSet;

use petgraph::graph::{DiGraph, Edge, EdgeIndex, Node, NodeIndex};

use crate::denominators::{Denominators, MAX_GROWTH_GIB};
use crate::texts::Texts;
use crate::times::TimesDraft;
use crate::{Game, Int, Player, Rational};

/// Why a game could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// An index was used that the builder never gave out.
    #[error("there is no vertex with the index {}", .0.index())]
    UnknownVertex(NodeIndex),
    /// Two vertices have this id.
    #[error("two vertices have the id {0:?}")]
    DuplicateId(String),
    /// The denominator of the weights or of the times is zero or negative.
    #[error("the denominator must be positive")]
    Denominator,
    /// There are more than [`Game::MAX_SIZE`] vertices or edges.
    #[error("a game has at most {} vertices and as many edges", Game::MAX_SIZE)]
    TooLarge,
    /// A parity game needs one priority for each vertex.
    #[error("there must be one priority for each vertex")]
    Priorities,
    /// A time was given to an edge that the builder never gave out.
    #[error("there is no edge with the index {}", .0.index())]
    UnknownEdge(EdgeIndex),
    /// This edge has a time below zero.
    #[error("the edge with the index {} has a negative time", .0.index())]
    NegativeTime(EdgeIndex),
    /// A cycle has the total time zero, and so no ratio. In an event graph it is a deadlock.
    /// [`GameBuilder::allow_zero_time`] accepts it.
    #[error("the cycle {route} has the total time zero")]
    #[non_exhaustive]
    ZeroTimeCycle {
        /// Its edges, in the order of travel.
        edges: Vec<EdgeIndex>,
        /// The ids along it, as in `a -> b -> a`. A long one is cut short.
        route: String,
    },
    /// The weights, or the times, have so many different denominators that sharing one would take
    /// too much memory.
    #[error("a common denominator grows the numbers past the limit of {MAX_GROWTH_GIB} GiB")]
    Fractions,
}

/// Collects a [`Game`]. No method panics: [`build`](Self::build) reports the first mistake.
///
/// Weights and times are integers of any type, or [`Rational`]s, which it brings over a common
/// denominator.
///
/// ```
/// use mpg_core::{Game, Player, Rational};
///
/// let mut game = Game::builder();
/// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// let cycle = [game.edge(a, b, Rational::try_from(0.25)?), game.edge(b, a, -1)];
/// assert_eq!(game.build()?.mean(&cycle), Some(Rational::new(-3, 8)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct GameBuilder {
    game: Game,
    denominators: Denominators,
    times: TimesDraft,
    mistake: Option<BuildError>,
}

/// The game without vertices.
impl Default for Game {
    fn default() -> Self {
        GameBuilder::default().game
    }
}

impl Default for GameBuilder {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl GameBuilder {
    /// An empty builder with room for so many vertices and edges, if that much can be had.
    pub fn with_capacity(vertices: usize, edges: usize) -> Self {
        let (vertices, edges) = (room::<Node<Player>>(vertices), room::<Edge<Int>>(edges));
        Self::resume(Game {
            graph: DiGraph::with_capacity(vertices, edges),
            denominator: Int::ONE,
            weight_bits: 0,
            times: None,
            initial: None,
            ids: Texts::default(),
            names: Texts::default(),
        })
    }

    pub(crate) fn resume(mut game: Game) -> Self {
        let times = TimesDraft::resume(game.times.take());
        Self { game, denominators: Denominators::default(), times, mistake: None }
    }

    /// Adds a vertex at which `owner` moves.
    #[inline]
    pub fn vertex(&mut self, owner: Player) -> NodeIndex {
        if self.game.vertex_count() == Game::MAX_SIZE {
            self.note(BuildError::TooLarge);
            return NodeIndex::end();
        }
        self.game.graph.add_node(owner)
    }

    /// Adds an edge.
    #[inline(always)]
    pub fn edge(
        &mut self,
        from: NodeIndex,
        to: NodeIndex,
        weight: impl Into<Rational>,
    ) -> EdgeIndex {
        if self.game.edge_count() == Game::MAX_SIZE {
            self.note(BuildError::TooLarge);
        } else if self.knows(from) && self.knows(to) {
            let (weight, denominator) = weight.into().into_terms();
            self.denominators.set(self.game.edge_count(), denominator);
            self.game.weight_bits = self.game.weight_bits.max(weight.bits());
            return self.game.graph.add_edge(from, to, weight);
        }
        EdgeIndex::end()
    }

    /// Adds many edges, given as source, target and weight. On a large game it is faster than
    /// adding them one by one.
    pub fn edges<W: Into<Rational>>(
        &mut self,
        edges: impl IntoIterator<Item = (NodeIndex, NodeIndex, W)>,
    ) {
        let (mut edges, mut block) = (edges.into_iter().fuse(), Vec::new());
        loop {
            block.extend(edges.by_ref().take(256));
            if block.is_empty() {
                return;
            }
            // petgraph links each edge to its target. Looking at all those first overlaps the
            // misses.
            let known = block
                .iter()
                .filter(|(_, to, _)| self.game.graph.node_weight(*to) == Some(&Player::Eve));
            std::hint::black_box(known.count());
            block.drain(..).for_each(|(from, to, weight)| _ = self.edge(from, to, weight));
        }
    }

    /// Hands `vertex` to `owner`.
    pub fn set_owner(&mut self, vertex: NodeIndex, owner: Player) {
        if self.knows(vertex) {
            self.game.graph[vertex] = owner;
        }
    }

    /// Sets the [`id`](Game::id) of `vertex`.
    pub fn set_id(&mut self, vertex: NodeIndex, id: &str) {
        if self.knows(vertex) {
            self.game.ids.set(vertex.index(), id);
        }
    }

    /// Sets the [`name`](Game::name) of `vertex`.
    pub fn set_name(&mut self, vertex: NodeIndex, name: &str) {
        if self.knows(vertex) {
            self.game.names.set(vertex.index(), name);
        }
    }

    /// Gives `vertex` the name that `namesake` has now. However long it is, it is stored once.
    pub fn share_name(&mut self, vertex: NodeIndex, namesake: NodeIndex) {
        if self.knows(vertex) && self.knows(namesake) {
            self.game.names.share(vertex.index(), namesake.index());
        }
    }

    /// Makes `vertex` the one where play starts.
    pub fn set_initial(&mut self, vertex: NodeIndex) {
        if self.knows(vertex) {
            self.game.initial = Some(vertex);
        }
    }

    /// Declares that every weight, added before or after, is divided by `denominator`.
    pub fn set_denominator(&mut self, denominator: impl Into<Int>) {
        self.game.denominator = denominator.into();
    }

    /// Gives `edge` a [`time`](Game::time), zero or more, which makes this a ratio game. Edges that
    /// are given none take the time 1, whatever the denominator.
    ///
    /// ```
    /// use mpg_core::{Game, Player, Rational};
    ///
    /// let mut game = Game::builder();
    /// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
    /// let cycle = [game.edge(a, b, 7), game.edge(b, a, 3)];
    /// game.set_time(cycle[0], 3);
    /// assert_eq!(game.build()?.ratio(&cycle), Some(Rational::new(7 + 3, 3 + 1)));
    /// # Ok::<(), mpg_core::BuildError>(())
    /// ```
    #[inline(always)]
    pub fn set_time(&mut self, edge: EdgeIndex, time: impl Into<Rational>) {
        if edge.index() < self.game.edge_count() {
            self.times.set(edge, time.into());
        } else {
            self.note(BuildError::UnknownEdge(edge));
        }
    }

    /// Declares that every time, set before or after, is divided by `denominator`.
    pub fn set_time_denominator(&mut self, denominator: impl Into<Int>) {
        self.times.denominator = denominator.into();
    }

    /// Accepts cycles that take no time. Such a cycle is worth `inf` if its weight is zero or more, and
    /// `-inf` otherwise. So a value is the highest `c` for which Eve wins with the weights `w − c·t`.
    ///
    /// ```
    /// use mpg_core::{Game, Player, Value};
    ///
    /// let mut game = Game::builder();
    /// let only = game.vertex(Player::Eve);
    /// let idle = game.edge(only, only, -1);
    /// game.set_time(idle, 0);
    /// assert!(game.clone().build().is_err());
    /// game.allow_zero_time();
    /// assert_eq!(game.build()?.cycle_value(&[idle]), Some(Value::NegInfinity));
    /// # Ok::<(), mpg_core::BuildError>(())
    /// ```
    pub fn allow_zero_time(&mut self) {
        self.times.may_stand_still = true;
    }

    /// The finished game.
    pub fn build(self) -> Result<Game, BuildError> {
        let Self { mut game, denominators, times, mistake } = self;
        if let Some(mistake) = mistake {
            return Err(mistake);
        }
        if !game.denominator.is_positive() {
            return Err(BuildError::Denominator);
        }
        if let Some(id) = duplicate_id(&game) {
            return Err(BuildError::DuplicateId(id));
        }
        let common = denominators.common(game.edge_count())?;
        if common != Int::ONE {
            game.refine(&common, |edge, numerator| denominators.expand(edge, numerator, &common));
        }
        game.times = times.finish(&game)?;
        Ok(game)
    }

    #[inline]
    fn knows(&mut self, vertex: NodeIndex) -> bool {
        let known = vertex.index() < self.game.vertex_count();
        if !known {
            self.note(BuildError::UnknownVertex(vertex));
        }
        known
    }

    #[cold]
    fn note(&mut self, mistake: BuildError) {
        self.mistake.get_or_insert(mistake);
    }
}

/// `count`, or 0 if no game or no memory holds so many. petgraph's own reservation cannot fail softly.
fn room<T>(count: usize) -> usize {
    let fits = count <= Game::MAX_SIZE && Vec::<T>::new().try_reserve_exact(count).is_ok();
    if fits { count } else { 0 }
}

pub(crate) fn duplicate_id(game: &Game) -> Option<String> {
    let ids = || game.vertices().map(|vertex| game.id(vertex));
    // Ids that count upwards, the common case, need no hashing.
    if game.ids.is_empty() || ids().is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)) {
        return None;
    }
    let mut seen = HashSet::with_capacity(game.vertex_count());
    ids().find_map(|id| seen.replace(id)).map(String::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_foreign_vertex_is_an_error_and_no_panic() {
        let mut game = Game::builder();
        let (own, foreign) = (game.vertex(Player::Eve), NodeIndex::new(7));
        game.edge(own, foreign, 1);
        assert_eq!(game.build(), Err(BuildError::UnknownVertex(foreign)));
    }

    #[test]
    fn an_id_may_not_clash_with_a_default_one() {
        let mut game = Game::builder();
        game.vertex(Player::Eve);
        let second = game.vertex(Player::Eve);
        game.set_id(second, "0");
        assert_eq!(game.build(), Err(BuildError::DuplicateId("0".into())));
    }

    #[test]
    fn a_capacity_that_cannot_be_had_is_only_a_hint() {
        for (vertices, edges) in [(usize::MAX, 0), (0, usize::MAX), (1, Game::MAX_SIZE)] {
            let mut game = GameBuilder::with_capacity(vertices, edges);
            game.vertex(Player::Eve);
            assert_eq!(game.build().unwrap().vertex_count(), 1);
        }
    }

    #[test]
    fn the_denominator_must_be_positive() {
        let mut game = Game::builder();
        game.set_denominator(0);
        assert_eq!(game.build(), Err(BuildError::Denominator));
    }
}
