//! Building a game, vertex by vertex and edge by edge.

use std::collections::HashSet;

use petgraph::graph::{DiGraph, Edge, EdgeIndex, Node, NodeIndex};

use crate::texts::Texts;
use crate::{Game, Int, Player};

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
    /// The denominator is zero or negative.
    #[error("the denominator must be positive")]
    Denominator,
    /// There are more than [`Game::MAX_SIZE`] vertices or edges.
    #[error("a game has at most {} vertices and as many edges", Game::MAX_SIZE)]
    TooLarge,
    /// A parity game needs one priority for each vertex.
    #[error("there must be one priority for each vertex")]
    Priorities,
}

/// Collects a [`Game`]. No method panics: [`build`](Self::build) reports the first mistake.
#[derive(Clone, Debug)]
pub struct GameBuilder {
    game: Game,
    mistake: Option<BuildError>,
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
            initial: None,
            ids: Texts::default(),
            names: Texts::default(),
        })
    }

    pub(crate) fn resume(game: Game) -> Self {
        Self { game, mistake: None }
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
    pub fn edge(&mut self, from: NodeIndex, to: NodeIndex, weight: impl Into<Int>) -> EdgeIndex {
        if self.game.edge_count() == Game::MAX_SIZE {
            self.note(BuildError::TooLarge);
        } else if self.knows(from) && self.knows(to) {
            let weight = weight.into();
            self.game.weight_bits = self.game.weight_bits.max(weight.bits());
            return self.game.graph.add_edge(from, to, weight);
        }
        EdgeIndex::end()
    }

    /// Adds many edges, given as source, target and weight. On a large game it is faster than
    /// adding them one by one.
    pub fn edges<W: Into<Int>>(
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

    /// The finished game.
    pub fn build(self) -> Result<Game, BuildError> {
        if let Some(mistake) = self.mistake {
            return Err(mistake);
        }
        if !self.game.denominator.is_positive() {
            return Err(BuildError::Denominator);
        }
        duplicate_id(&self.game).map_or(Ok(self.game), |id| Err(BuildError::DuplicateId(id)))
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

fn duplicate_id(game: &Game) -> Option<String> {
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
