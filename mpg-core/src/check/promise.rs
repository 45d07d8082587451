//! One player's promise to keep play within a region.

use petgraph::graph::{EdgeIndex, NodeIndex};

use super::Refusal;
use crate::{Game, Int, Player, Strategy};

const BLOCK: usize = 512;

/// An edge with its index.
#[derive(Clone, Copy)]
pub(super) struct Edge<'a> {
    id: EdgeIndex,
    raw: &'a petgraph::graph::Edge<Int>,
}

impl<'a> Edge<'a> {
    #[inline]
    pub(super) fn of(game: &'a Game, id: EdgeIndex) -> Self {
        Self { id, raw: &game.graph().raw_edges()[id.index()] }
    }

    pub(super) fn id(&self) -> EdgeIndex {
        self.id
    }

    pub(super) fn source(&self) -> NodeIndex {
        self.raw.source()
    }

    pub(super) fn target(&self) -> NodeIndex {
        self.raw.target()
    }

    pub(super) fn weight(&self) -> &'a Int {
        &self.raw.weight
    }
}

/// A region in which the player has a real move at each vertex of their own.
pub(super) struct Promise<'a> {
    pub(super) game: &'a Game,
    pub(super) player: Player,
    inside: Vec<bool>,
    /// The edges from the region that a play can take against the player's strategy.
    playable: Vec<EdgeIndex>,
}

impl<'a> Promise<'a> {
    pub(super) fn new(
        game: &'a Game,
        player: Player,
        strategy: &Strategy,
        in_region: impl Fn(NodeIndex) -> bool,
    ) -> Result<Self, Refusal> {
        // For each vertex, the range of indices in which its playable edges lie, as a start and a
        // length.
        let mut allowed = vec![(0_u32, 0_u32); game.vertex_count()];
        let inside: Vec<bool> = game.vertices().map(in_region).collect();
        for vertex in game.vertices().filter(|vertex| inside[vertex.index()]) {
            let (is_own, chosen) =
                (game.owner(vertex) == player, prescribed(game, strategy, vertex)?);
            if is_own & chosen.is_none() {
                return Err(no_move(game, vertex));
            }
            allowed[vertex.index()] =
                [(0, u32::MAX), (chosen.unwrap_or_default().index() as u32, 1)]
                    [usize::from(is_own)];
        }
        // Without a branch on the edge, which would be mispredicted half of the time.
        let edges = if inside.contains(&true) { game.graph().raw_edges() } else { &[] };
        let (mut playable, mut count) = (Vec::new(), 0);
        for (block, first) in edges.chunks(BLOCK).zip((0_u32..).step_by(BLOCK)) {
            playable.resize(count + BLOCK, EdgeIndex::end());
            for (edge, index) in block.iter().zip(first..) {
                let (start, length) = allowed[edge.source().index()];
                playable[count] = index.into();
                count += usize::from(index.wrapping_sub(start) < length);
            }
        }
        playable.truncate(count);
        Ok(Self { game, player, inside, playable })
    }

    pub(super) fn playable(&self) -> impl Iterator<Item = Edge<'a>> + '_ {
        self.in_blocks().flatten()
    }

    /// The playable edges, a few at a time.
    pub(super) fn in_blocks(&self) -> impl Iterator<Item = impl Iterator<Item = Edge<'a>> + Clone> {
        self.playable.chunks(BLOCK).map(|block| block.iter().map(|&edge| Edge::of(self.game, edge)))
    }

    /// Fails if the playable `edge` leaves the region.
    #[inline]
    pub(super) fn keeps(&self, edge: Edge<'_>) -> Result<(), Refusal> {
        if self.inside[edge.target().index()] {
            return Ok(());
        }
        let (player, mover) = (self.player, self.game.owner(edge.source()));
        Err(Refusal::edge(self.game, edge.id(), &format!("takes {mover} out of {player}'s region")))
    }
}

/// The move at `vertex`, once it is known to start there.
#[inline]
pub(super) fn prescribed(
    game: &Game,
    strategy: &Strategy,
    vertex: NodeIndex,
) -> Result<Option<EdgeIndex>, Refusal> {
    let Some(edge) = strategy.get(vertex) else { return Ok(None) };
    match game.graph().edge_endpoints(edge) {
        Some((source, _)) if source == vertex => Ok(Some(edge)),
        _ => Err(Refusal::vertex(game, vertex, "has a move that is not one of its edges")),
    }
}

fn no_move(game: &Game, vertex: NodeIndex) -> Refusal {
    let owner = game.owner(vertex);
    let cause = if game.is_dead_end(vertex) {
        format!("is a dead end, where {owner} loses")
    } else {
        format!("has no move in {owner}'s strategy")
    };
    Refusal::vertex(game, vertex, &cause)
}
