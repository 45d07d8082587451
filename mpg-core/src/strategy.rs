//! Positional strategies and the plays that they produce.

use petgraph::graph::{EdgeIndex, NodeIndex};

use crate::{Control, Game, Player, Refusal, Stopped, Threshold, check};

/// At most one outgoing edge for each vertex.
///
/// A move belongs to the owner of its vertex, so one `Strategy` can hold those of both players.
/// It names edges, because parallel edges differ. Collect one from an `Option<EdgeIndex>` for each
/// vertex in turn, or use [`from_edges`](Self::from_edges).
#[derive(Clone, Debug, Default)]
pub struct Strategy {
    pub(crate) moves: Vec<Option<EdgeIndex>>,
}

impl Strategy {
    /// The strategy that takes these edges of `game`. Of two from one vertex, the later counts.
    ///
    /// # Panics
    /// If an edge is not in `game`.
    pub fn from_edges(game: &Game, edges: impl IntoIterator<Item = EdgeIndex>) -> Self {
        let mut moves = vec![None; game.vertex_count()];
        for edge in edges {
            moves[game.source(edge).index()] = Some(edge);
        }
        Self { moves }
    }

    /// The edge to take at `vertex`, if one is prescribed.
    #[inline]
    pub fn get(&self, vertex: NodeIndex) -> Option<EdgeIndex> {
        self.moves.get(vertex.index()).copied().flatten()
    }

    /// Each vertex that has a move, with that move, by index.
    pub fn iter(&self) -> impl Iterator<Item = (NodeIndex, EdgeIndex)> + '_ {
        let moves = self.moves.iter().enumerate();
        moves.filter_map(|(vertex, &edge)| Some((NodeIndex::new(vertex), edge?)))
    }

    /// What happens from `start` if both players follow this strategy.
    ///
    /// # Panics
    /// If `start` or a move on the way is not in `game`.
    pub fn play(&self, game: &Game, start: NodeIndex) -> Play {
        let mut left_by = vec![None; game.vertex_count()];
        let (mut path, mut vertex) = (Vec::new(), start);
        loop {
            if let Some(position) = left_by[vertex.index()] {
                let cycle = path.split_off(position);
                return Play { path, cycle };
            }
            let Some(edge) = self.get(vertex) else { return Play { path, cycle: Vec::new() } };
            left_by[vertex.index()] = Some(path.len());
            path.push(edge);
            vertex = game.target(edge);
        }
    }

    /// Checks that `player` wins with these moves from every vertex of `starts`, whatever the
    /// opponent does. Vertices that no such play visits need no move.
    ///
    /// Runs Bellman–Ford: O(nm) time at worst, and close to linear in practice.
    pub fn verify(
        &self,
        game: &Game,
        player: Player,
        starts: impl IntoIterator<Item = NodeIndex>,
        threshold: &Threshold,
    ) -> Result<(), Refusal> {
        check::unlimited(|control| self.verify_with(game, player, starts, threshold, control))
    }

    /// [`verify`](Self::verify) under run control. A check that is stopped has no verdict.
    pub fn verify_with(
        &self,
        game: &Game,
        player: Player,
        starts: impl IntoIterator<Item = NodeIndex>,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Result<(), Refusal>, Stopped> {
        check::verdict(control, || check::strategy(game, self, player, starts, threshold, control))
    }
}

impl FromIterator<Option<EdgeIndex>> for Strategy {
    fn from_iter<I: IntoIterator<Item = Option<EdgeIndex>>>(moves: I) -> Self {
        Self { moves: moves.into_iter().collect() }
    }
}

impl PartialEq for Strategy {
    fn eq(&self, other: &Self) -> bool {
        let mut vertices = (0..self.moves.len().max(other.moves.len())).map(NodeIndex::new);
        vertices.all(|vertex| self.get(vertex) == other.get(vertex))
    }
}

impl Eq for Strategy {}

/// A play of positional strategies: a path, then a cycle for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Play {
    path: Vec<EdgeIndex>,
    cycle: Vec<EdgeIndex>,
}

impl Play {
    /// The edges taken once.
    pub fn path(&self) -> &[EdgeIndex] {
        &self.path
    }

    /// The edges repeated for ever. Empty if the play stops for want of a move.
    pub fn cycle(&self) -> &[EdgeIndex] {
        &self.cycle
    }
}
