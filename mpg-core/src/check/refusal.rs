//! What the checker says when it says no.

use petgraph::graph::{EdgeIndex, NodeIndex};

use crate::{Game, Value};

/// The place at which a claim fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The claim is not about this game: the sizes or the kinds differ.
    Shape,
    /// A missing or foreign move, a dead end, or a wrong credit.
    Vertex(NodeIndex),
    /// An edge that leaves a region, or that breaks the certificate.
    Edge(EdgeIndex),
    /// A cycle that a strategy should not allow, or that belies a value, as edges in the order of travel.
    Cycle(Vec<EdgeIndex>),
}

/// The checker's reason not to accept a claim. It reads as a sentence, with the game's own ids.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct Refusal {
    fault: Fault,
    reason: String,
}

impl Refusal {
    /// The vertex, edge or cycle at fault.
    pub fn fault(&self) -> &Fault {
        &self.fault
    }

    pub(super) fn and(self, more: impl std::fmt::Display) -> Self {
        Self { reason: format!("{}, {more}", self.reason), ..self }
    }

    /// The refusal of a claim that is not about the game at hand, with [`Fault::Shape`].
    pub fn shape(reason: impl Into<String>) -> Self {
        Self { fault: Fault::Shape, reason: reason.into() }
    }

    /// Fails unless there are as many `things` as `game` has vertices.
    #[doc(hidden)]
    pub fn unless_sized(game: &Game, count: usize, things: &str) -> Result<(), Self> {
        let vertices = game.vertex_count();
        if count == vertices {
            return Ok(());
        }
        Err(Self::shape(format!("there are {count} {things} for {vertices} vertices")))
    }

    #[cold]
    #[doc(hidden)]
    pub fn vertex(game: &Game, vertex: NodeIndex, cause: &str) -> Self {
        Self {
            fault: Fault::Vertex(vertex),
            reason: format!("vertex {} {cause}", id(game, vertex)),
        }
    }

    #[cold]
    #[doc(hidden)]
    pub fn edge(game: &Game, edge: EdgeIndex, cause: &str) -> Self {
        let (from, to) = (id(game, game.source(edge)), id(game, game.target(edge)));
        Self { fault: Fault::Edge(edge), reason: format!("the edge {from} -> {to} {cause}") }
    }

    #[cold]
    pub(super) fn cycle(
        game: &Game,
        player: crate::Player,
        cycle: Vec<EdgeIndex>,
        cause: &str,
    ) -> Self {
        let reason =
            format!("{player}'s strategy allows the cycle {}, {cause}", route(game, &cycle));
        Self { fault: Fault::Cycle(cycle), reason }
    }

    /// Like [`cycle`](Self::cycle), where no strategy is to blame.
    #[cold]
    pub(super) fn of_cycle(game: &Game, cycle: Vec<EdgeIndex>, cause: &str) -> Self {
        let reason = format!("the cycle {} {cause}", route(game, &cycle));
        Self { fault: Fault::Cycle(cycle), reason }
    }
}

/// `a -> b -> a`, cut short if `cycle` is long.
pub(super) fn route(game: &Game, cycle: &[EdgeIndex]) -> String {
    const SHOWN: usize = 12;
    let mut stops: Vec<_> =
        cycle.iter().take(SHOWN).map(|&edge| id(game, game.source(edge))).collect();
    if cycle.len() > SHOWN {
        stops.push(format!("({} more)", cycle.len() - SHOWN));
    }
    stops.extend(stops.first().cloned());
    stops.join(" -> ")
}

/// What the payoff of `game` is called, and that of `cycle`.
pub(super) fn payoff(game: &Game, cycle: &[EdgeIndex]) -> (&'static str, Value) {
    let value = game.cycle_value(cycle).unwrap_or(Value::Infinity);
    (if game.times().is_some() { "ratio" } else { "mean" }, value)
}

/// Ids are users' text, and refusals end up on terminals. Quotes do no harm there, and states are full of them.
fn id(game: &Game, vertex: NodeIndex) -> String {
    game.id(vertex).escape_debug().to_string().replace("\\\"", "\"").replace("\\'", "'")
}
