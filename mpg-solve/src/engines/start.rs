//! What a run starts from, and leaves behind for the next.

use mpg_core::{Int, NodeIndex, Player};

use super::decision::Decision;
use crate::graph::{Arena, Vertex, pick, pick_moves};
use crate::machine::{Conversion, FloatUnit, GRAIN, Number, threads};
use crate::tuning::Tuning;

/// A potential and strategies, by the vertices of an arena. Any potential and any moves are valid, so a start
/// can cost or save time, but it cannot change an answer. It stays valid when the weights or the level change.
#[derive(Clone)]
pub(crate) struct Start {
    /// In floats, which serve every level and every width of number. Empty for zero everywhere.
    pub(crate) potential: Vec<f64>,
    pub(crate) unit: FloatUnit,
    /// The best strategy that is known for each player, as a successor for each vertex. It may be empty.
    pub(crate) strategies: Vec<Vertex>,
    /// Likewise, each player's best known reply to the other's strategy. If it is empty, the strategies serve.
    pub(crate) replies: Vec<Vertex>,
}

impl Start {
    /// The potential zero, and no strategies.
    pub(crate) fn cold(arena: &Arena<'_>, tuning: &Tuning) -> Self {
        let unit = FloatUnit::for_bits(arena.weight_bits() - arena.penalty_bits(tuning));
        Self { potential: Vec::new(), unit, strategies: Vec::new(), replies: Vec::new() }
    }

    /// The potential zero, and as strategies the `successors`, by vertex of the game, if there are any. Where one is no
    /// successor in `arena`, the owner takes the best edge.
    pub(crate) fn following(arena: &Arena<'_>, successors: &[NodeIndex], tuning: &Tuning) -> Self {
        if successors.is_empty() {
            return Self::cold(arena, tuning);
        }
        let greedy = arena.greedy_policy();
        let strategies = arena.by_vertex(|vertex| {
            let wanted = successors.get(arena.game_vertex(vertex).index());
            let mut targets = arena.successors.of(vertex).iter();
            *targets
                .find(|&&to| Some(&arena.game_vertex(to)) == wanted)
                .unwrap_or(&greedy[vertex as usize])
        });
        Self { strategies, ..Self::cold(arena, tuning) }
    }

    /// The start for the part on `members`, in that order. All moves must stay among them, and `position` gives their
    /// new numbers.
    pub(crate) fn part(&self, members: &[Vertex], position: impl Fn(Vertex) -> Vertex) -> Self {
        let [strategies, replies] =
            [&self.strategies, &self.replies].map(|all| pick_moves(all, members, &position));
        Self {
            potential: pick(&self.potential, members).collect(),
            unit: self.unit,
            strategies,
            replies,
        }
    }

    /// The move at `vertex` when the `leader` plays their strategy, and the opponent replies.
    #[inline]
    pub(crate) fn move_led_by(
        &self,
        leader: Player,
        arena: &Arena<'_>,
        vertex: Vertex,
    ) -> Option<Vertex> {
        let reply = self.replies.get(vertex as usize).filter(|_| arena.owner(vertex) != leader);
        reply.or(self.strategies.get(vertex as usize)).copied()
    }

    /// Takes the winners' moves in `decision` as their strategies, and the losers' as their replies. All other moves are
    /// kept if they still stay among the vertices of one winner.
    pub(crate) fn learn(&mut self, arena: &Arena<'_>, decision: &Decision) {
        let Decision { winners, moves, .. } = decision;
        let merged = |old: &[Vertex], is_for_winners: bool| {
            arena.by_vertex(|vertex| {
                let winner = winners[vertex as usize];
                let is_outdated = (winner == Some(arena.owner(vertex))) == is_for_winners;
                let kept = old
                    .get(vertex as usize)
                    .filter(|&&to| !is_outdated && winners.get(to as usize) == Some(&winner));
                *kept.unwrap_or(&moves[vertex as usize])
            })
        };
        (self.strategies, self.replies) =
            (merged(&self.strategies, true), merged(&self.replies, false));
    }

    /// The potential in confined integers, for weights that are multiplied by `scale`.
    pub(crate) fn exact_potential<N: Number>(&self, arena: &Arena<'_>, scale: Scale<'_>) -> Vec<N> {
        if self.potential.is_empty() {
            return vec![N::default(); arena.vertex_count()];
        }
        let conversion = self.conversion(scale);
        threads::tabulate(self.potential.len(), 4 * GRAIN, |v| conversion.exact(self.potential[v]))
    }

    /// The inverse.
    pub(crate) fn set_potential<N: Number>(&mut self, potential: Vec<N>, scale: Scale<'_>) {
        let conversion = self.conversion(scale);
        // Collected in place where the sizes allow.
        self.potential = potential.into_iter().map(|exact| conversion.float(exact)).collect();
    }

    fn conversion(&self, (multiple, shift): Scale<'_>) -> Conversion {
        self.unit.conversion(multiple, shift)
    }
}

/// A factor and a power of two by which an engine multiplies the game's integers.
pub(crate) type Scale<'a> = (&'a Int, isize);
