//! Writing DOT.

use std::io::Write;

use mpg_core::Player;

use crate::error::WriteError;
use crate::formats::figures::Figures;
use crate::formats::writer::{Writer, edge_marks, vertex_marks};
use crate::text::escape;

pub(super) fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let (game, out, figures) = (writer.game, &mut writer.out, Figures::fractions(writer.game));
    let goal = writer.model.goal();
    let id = |vertex| escape::dot(&game.id(vertex));
    writeln!(out, "digraph game {{")?;
    for vertex in game.vertices() {
        let (player, shape) =
            if game.owner(vertex) == Player::Eve { (0, "circle") } else { (1, "square") };
        write!(out, "  {} [player={player}, shape={shape}", id(vertex))?;
        if let Some(name) = game.name(vertex) {
            write!(out, ", name={}", escape::dot(name))?;
        }
        for (key, value) in vertex_marks(goal, vertex) {
            write!(out, ", {}={value}", escape::dot(key))?;
        }
        let mark = if game.initial() == Some(vertex) { ", initial=true" } else { "" };
        writeln!(out, "{mark}];")?;
    }
    // A label, because Graphviz takes `weight` for a layout hint and refuses a negative one.
    for edge in game.graph().edge_indices() {
        let (source, target) = (id(game.source(edge)), id(game.target(edge)));
        let (weight, time) = (figures.weight(edge), figures.time("\", time=\"", edge));
        write!(out, "  {source} -> {target} [label=\"{weight}{time}\"")?;
        edge_marks(goal, edge).try_for_each(|key| write!(out, ", {}=true", escape::dot(key)))?;
        writeln!(out, "];")?;
    }
    Ok(writeln!(out, "}}")?)
}
