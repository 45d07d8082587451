//! A game as one line of text, to compare.

use mpg_core::Game;

/// `SOURCE>TARGET:WEIGHT` for each edge, sorted.
pub(crate) fn edges(game: &Game) -> String {
    let edge =
        |e| format!("{}>{}:{}", game.id(game.source(e)), game.id(game.target(e)), game.weight(e));
    let mut edges: Vec<_> = game.graph().edge_indices().map(edge).collect();
    edges.sort();
    edges.join(" ")
}
