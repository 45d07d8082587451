//! Holding an answer against a copy of its game in another format, which may have grouped the edges
//! or numbered the vertices anew.

use mpg_core::Game;

use crate::format::Format;
use crate::formats::writer::numeric_ids;
use crate::input::Input;

/// The title of a vertex's place among all, from 0. For an edge it is that of the source.
pub(super) const POSITION: &str = "position";

/// How far the edges of a game are sorted. Formats only ever sort them further, and a copy that is
/// sorted no further than its original has the same order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum EdgeOrder {
    Any,
    BySource,
    ByEnds,
}

impl EdgeOrder {
    pub(super) fn of(game: &Game) -> Self {
        let ends = || game.graph().raw_edges().iter().map(|edge| (edge.source(), edge.target()));
        match ends().is_sorted_by_key(|(source, _)| source) {
            false => Self::Any,
            true if ends().is_sorted() => Self::ByEnds,
            true => Self::BySource,
        }
    }

    /// Its word in a JSON answer, which has none for the strictest.
    pub(super) fn name(self) -> Option<&'static str> {
        match self {
            Self::Any => Some("any"),
            Self::BySource => Some("source"),
            Self::ByEnds => None,
        }
    }
}

/// Whether some format would put the edges of `game` in another order.
pub(super) fn may_reorder(game: &Game) -> bool {
    EdgeOrder::of(game) < if has_one_owner(game) { EdgeOrder::ByEnds } else { EdgeOrder::BySource }
}

/// Whether some format would give the vertices of `game` other ids.
pub(super) fn may_renumber(game: &Game) -> bool {
    if has_one_owner(game) { !counts_from(1, game) } else { numeric_ids(game).is_none() }
}

/// Only then can it be written in the formats without owners.
fn has_one_owner(game: &Game) -> bool {
    let mut owners = game.graph().node_weights();
    owners.next().is_none_or(|first| owners.all(|owner| owner == first))
}

fn counts_from(first: usize, game: &Game) -> bool {
    game.vertices().all(|vertex| game.id(vertex) == (first + vertex.index()).to_string())
}

/// Whether `input` can be a copy that has lost its ids. Some formats count from 1. Others count from
/// 0, and name every vertex.
pub(super) fn may_be_renumbered(input: &Input) -> bool {
    let game = input.model().arena();
    matches!(input.format(), Format::Dimacs | Format::MatrixMarket)
        || game.vertices().all(|vertex| game.name(vertex).is_some()) && counts_from(0, game)
}
