//! Graphviz files, with `player` on vertices and `weight` on vertices or edges.
//!
//! The grammar is followed here. Of the crates for it, dot-parser is under the GPL, and
//! graphviz-rust keeps no positions and refuses `a -> {b c}`, `Digraph` and bare names in other
//! scripts.

mod attributes;
mod graph;
mod parser;
mod subgraphs;
mod tokens;
mod write;

use super::codec::{Codec, Fields, Recognition};

pub(super) const CODEC: Codec = Codec {
    recognition: Recognition::Signature(parser::opens_graph),
    read: parser::read,
    fields: Fields::Named,
    write: write::write,
};
