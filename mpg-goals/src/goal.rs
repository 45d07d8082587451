//! What Eve must do for ever, beside minding the weights.

use mpg_core::{EdgeIndex, Game, NodeIndex, Priority};

/// What Eve must do for ever, beside minding the weights. Whoever cannot move loses, whatever the goal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// Nothing: only the weights count.
    #[default]
    None,
    /// The highest priority that she sees infinitely often must be even. There is one for each
    /// vertex, by index.
    Parity(Vec<Priority>),
    /// She must visit each of these sets infinitely often: a generalised Büchi condition.
    Visit(Vec<Set>),
}

impl Goal {
    /// The parity condition with these `priorities`, by vertex index.
    pub fn parity(priorities: impl IntoIterator<Item = u64>) -> Self {
        Self::Parity(priorities.into_iter().map(Priority).collect())
    }

    /// The priorities, if this is a parity condition.
    pub fn priorities(&self) -> Option<&[Priority]> {
        if let Self::Parity(priorities) = self { Some(priorities) } else { None }
    }

    /// The sets to visit. Other goals have none.
    pub fn sets(&self) -> &[Set] {
        if let Self::Visit(sets) = self { sets } else { &[] }
    }
}

/// Some vertices and edges of a game, under a name. A play visits the set whenever it takes one of
/// the edges, or leaves one of the vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set {
    name: String,
    vertices: Vec<bool>,
    edges: Vec<bool>,
}

impl Set {
    /// The vertices of `game` that `has_vertex` accepts, and the edges that `has_edge` does.
    ///
    /// ```
    /// use mpg_core::{Game, Player};
    /// use mpg_goals::Set;
    ///
    /// let moves = |&hour: &u8| [("tick", -1, (hour + 1) % 24)];
    /// let model = Game::explore(0, |_| Player::Eve, moves, &Default::default())?;
    /// let noon = Set::new("noon", model.game(), |vertex| model[vertex] == 12, |_| false);
    /// assert!(noon.has_vertex(model.vertex(&12).unwrap()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        name: impl Into<String>,
        game: &Game,
        has_vertex: impl FnMut(NodeIndex) -> bool,
        has_edge: impl FnMut(EdgeIndex) -> bool,
    ) -> Self {
        Self {
            name: name.into(),
            vertices: game.vertices().map(has_vertex).collect(),
            edges: game.graph().edge_indices().map(has_edge).collect(),
        }
    }

    /// What files and messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether `vertex` is a member.
    #[inline]
    pub fn has_vertex(&self, vertex: NodeIndex) -> bool {
        self.vertices.get(vertex.index()) == Some(&true)
    }

    /// Whether `edge` is a member.
    #[inline]
    pub fn has_edge(&self, edge: EdgeIndex) -> bool {
        self.edges.get(edge.index()) == Some(&true)
    }

    #[inline]
    pub(crate) fn is_visited_by(&self, game: &Game, edge: EdgeIndex) -> bool {
        self.has_edge(edge) || self.has_vertex(game.source(edge))
    }

    pub(crate) fn fits(&self, game: &Game) -> bool {
        self.vertices.len() == game.vertex_count() && self.edges.len() == game.edge_count()
    }
}
