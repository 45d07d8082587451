//! The edges into each vertex, side by side in memory.

use mpg_core::{Game, Int};

/// For each vertex, the source and the label of each edge into it.
pub(crate) fn incoming(game: &Game) -> Vec<Vec<(usize, Int)>> {
    let mut incoming = vec![Vec::new(); game.vertex_count()];
    for edge in game.graph().raw_edges() {
        incoming[edge.target().index()].push((edge.source().index(), edge.weight.clone()));
    }
    incoming
}
