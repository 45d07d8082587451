//! Graphviz files, with `player` on vertices and `weight` on vertices or edges.
//!
//! The grammar is followed here, over a generated lexer. Of the crates for it, dot-parser is under
//! the GPL, and graphviz-rust keeps no positions and refuses `a -> {b c}`, `Digraph` and bare names
//! in other scripts.

mod graph;
mod parser;
mod token;

use mpg_core::Game;

use super::Context;
use crate::error::Flaw;

pub(super) fn is_graph(text: &str) -> bool {
    parser::opens_graph(text)
}

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Game, Flaw> {
    parser::parse(text, context)?.build(context)
}
