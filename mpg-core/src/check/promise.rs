//! One player's promise to keep play within a region.

use petgraph::graph::{EdgeIndex, EdgeReference, NodeIndex};
use petgraph::visit::EdgeRef;

use super::Refusal;
use crate::{Game, Int, Player, Strategy};

pub(super) type Edge<'a> = EdgeReference<'a, Int>;

/// What the promising player must put up with at a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Outside,
    Any,
    Only(EdgeIndex),
}

/// A region in which the player has a real move at each vertex of their own.
pub(super) struct Promise<'a> {
    pub(super) game: &'a Game,
    pub(super) player: Player,
    choices: Vec<Choice>,
    is_empty: bool,
}

impl<'a> Promise<'a> {
    pub(super) fn new(
        game: &'a Game,
        player: Player,
        strategy: &Strategy,
        in_region: impl Fn(NodeIndex) -> bool,
    ) -> Result<Self, Refusal> {
        let mut choices = vec![Choice::Outside; game.vertex_count()];
        let mut is_empty = true;
        for vertex in game.vertices() {
            let chosen = prescribed(game, strategy, vertex)?;
            if in_region(vertex) {
                is_empty = false;
                choices[vertex.index()] = match chosen {
                    _ if game.owner(vertex) != player => Choice::Any,
                    Some(edge) => Choice::Only(edge),
                    None => return Err(no_move(game, vertex)),
                };
            }
        }
        Ok(Self { game, player, choices, is_empty })
    }

    /// The edges from the region that a play can take against the player's strategy.
    pub(super) fn playable(&self) -> impl Iterator<Item = Edge<'a>> + '_ {
        let count = if self.is_empty { 0 } else { self.game.edge_count() };
        self.game.graph().edge_references().take(count).filter(|edge| {
            let choice = self.choices[edge.source().index()];
            choice == Choice::Any || choice == Choice::Only(edge.id())
        })
    }

    /// Fails if the playable `edge` leaves the region.
    #[inline]
    pub(super) fn keeps(&self, edge: Edge<'_>) -> Result<(), Refusal> {
        if self.choices[edge.target().index()] != Choice::Outside {
            return Ok(());
        }
        let (player, mover) = (self.player, self.game.owner(edge.source()));
        Err(Refusal::edge(self.game, edge.id(), &format!("takes {mover} out of {player}'s region")))
    }
}

/// The move at `vertex`, once it is known to start there.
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
