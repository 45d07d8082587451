//! Writing JSON.

use std::io::Write;

use mpg_core::{NodeIndex, Player};

use crate::error::WriteError;
use crate::formats::figures::{Figure, Figures};
use crate::formats::writer::{Writer, edge_marks, numeric_id, vertex_marks};
use crate::text::escape;

pub(super) fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let (game, goal, out) = (writer.game, writer.model.goal(), &mut writer.out);
    let id = |vertex: NodeIndex| match numeric_id(game, vertex) {
        Some(number) if number < 1 << f64::MANTISSA_DIGITS => number.to_string(),
        _ => escape::json(&game.id(vertex)),
    };
    let before = |index| if index == 0 { "\n  " } else { ",\n  " };
    write!(out, "{{\"objective\": \"energy\", \"directed\": true, \"multigraph\": true,")?;
    if let Some(initial) = game.initial() {
        write!(out, " \"initial\": {},", id(initial))?;
    }
    write!(out, "\n\"nodes\": [")?;
    for vertex in game.vertices() {
        let owner = u8::from(game.owner(vertex) == Player::Adam);
        write!(out, "{}{{\"id\": {}, \"owner\": {owner}", before(vertex.index()), id(vertex))?;
        if let Some(name) = game.name(vertex) {
            write!(out, ", \"name\": {}", escape::json(name))?;
        }
        for (key, value) in vertex_marks(goal, vertex) {
            write!(out, ", {}: {value}", escape::json(key))?;
        }
        write!(out, "}}")?;
    }
    write!(out, "\n],\n\"edges\": [")?;
    let figures = Figures::decimals(game);
    let number = |figure: Figure<'_>| match figure.to_string() {
        text if text.contains('/') => escape::json(&text),
        text => text,
    };
    for edge in game.graph().edge_indices() {
        let (source, target) = (id(game.source(edge)), id(game.target(edge)));
        write!(out, "{}{{\"source\": {source}, \"target\": {target}", before(edge.index()))?;
        // egsolver reads `effect`, and networkx `weight`.
        write!(out, ", \"weight\": {0}, \"effect\": {0}", number(figures.weight(edge)))?;
        if game.times().is_some() {
            write!(out, ", \"time\": {}", number(figures.time("", edge)))?;
        }
        edge_marks(goal, edge).try_for_each(|key| write!(out, ", {}: true", escape::json(key)))?;
        write!(out, "}}")?;
    }
    Ok(writeln!(out, "\n]}}")?)
}
