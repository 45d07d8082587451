//! One player's promise to keep play within a region.

use petgraph::graph::{EdgeIndex, NodeIndex};

use super::edge::Edge;
use super::{Halt, Refusal, runs};
use crate::{Control, Game, Player, Strategy};

/// Which edges from a vertex a play can take: none, any, or the one with this index.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Allowed(u32);

impl Allowed {
    // Both are above `Game::MAX_SIZE`.
    const OUTSIDE: Self = Self(u32::MAX);
    const ANY: Self = Self(1 << 31);

    fn only(edge: EdgeIndex) -> Self {
        Self(edge.index() as u32)
    }
}

/// A region in which the player has a real move at each vertex of their own.
pub(super) struct Promise<'a> {
    pub(super) game: &'a Game,
    pub(super) player: Player,
    pub(super) control: &'a Control,
    allowed: Vec<Allowed>,
    /// The region again, small enough to stay in the cache while targets are looked up at random.
    inside: Vec<bool>,
}

impl<'a> Promise<'a> {
    pub(super) fn new(
        game: &'a Game,
        player: Player,
        strategy: &Strategy,
        control: &'a Control,
        in_region: impl Fn(NodeIndex) -> bool + Sync,
    ) -> Result<Self, Halt> {
        let allowed = runs::each(game.vertex_count(), control, |run| {
            let mut allowed = vec![Allowed::OUTSIDE; run.len()];
            for (allowed, vertex) in allowed.iter_mut().zip(run.map(NodeIndex::new)) {
                if in_region(vertex) {
                    let chosen = prescribed(game, strategy, vertex)?;
                    *allowed = match chosen {
                        _ if game.owner(vertex) != player => Allowed::ANY,
                        Some(edge) => Allowed::only(edge),
                        None => return Err(no_move(game, vertex)),
                    };
                }
            }
            Ok(allowed)
        })?;
        let allowed = allowed.concat();
        let inside = allowed.iter().map(|&allowed| allowed != Allowed::OUTSIDE).collect();
        Ok(Self { game, player, control, allowed, inside })
    }

    /// Hands `check` the edges from the region that a play can take against the player's strategy,
    /// some at a time, and joins the edges that it gives back.
    pub(super) fn sift(
        &self,
        check: impl Fn(Vec<Edge>) -> Result<Vec<Edge>, Refusal> + Sync,
    ) -> Result<Vec<Edge>, Halt> {
        if !self.inside.contains(&true) {
            return Ok(Vec::new());
        }
        let playable = |edge: Edge| {
            [Allowed::ANY, Allowed::only(edge.id)].contains(&self.allowed[edge.source.index()])
        };
        let kept = runs::each(self.game.edge_count(), self.control, |run| {
            check(Edge::select(self.game, run, playable))
        })?;
        Ok(kept.concat())
    }

    /// Fails if the playable `edge` leaves the region.
    #[inline]
    pub(super) fn keeps(&self, edge: Edge) -> Result<(), Refusal> {
        if !self.inside[edge.target.index()] {
            return Err(self.refuse_exit(edge));
        }
        Ok(())
    }

    #[cold]
    fn refuse_exit(&self, edge: Edge) -> Refusal {
        let (player, mover) = (self.player, self.game.owner(edge.source));
        Refusal::edge(self.game, edge.id, &format!("takes {mover} out of {player}'s region"))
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

#[cold]
fn no_move(game: &Game, vertex: NodeIndex) -> Refusal {
    let owner = game.owner(vertex);
    let cause = if game.is_dead_end(vertex) {
        format!("is a dead end, where {owner} loses")
    } else {
        format!("has no move in {owner}'s strategy")
    };
    Refusal::vertex(game, vertex, &cause)
}
