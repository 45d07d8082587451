//! Graphviz files, with `player` on vertices and `weight` on vertices or edges.
//!
//! The grammar is followed here. Of the crates for it, dot-parser is under the GPL, and
//! graphviz-rust keeps no positions and refuses `a -> {b c}`, `Digraph` and bare names in other
//! scripts.

mod attributes;
mod graph;
mod parser;
mod runs;
mod subgraphs;
mod tokens;

use super::Context;
use super::draft::Draft;
use crate::error::Flaw;

pub(crate) fn is_graph(text: &str) -> bool {
    parser::opens_graph(text)
}

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    let mut graph = parser::parse(text, context.reader, true)?;
    if graph.must_forget_runs() {
        drop(graph);
        graph = parser::parse(text, context.reader, false)?;
    }
    graph.finish(context)
}
