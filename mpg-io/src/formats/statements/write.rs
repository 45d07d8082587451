//! Writing one statement for each vertex.

use std::io::{self, Write};

use mpg_core::{NodeIndex, Player};

use crate::error::WriteError;
use crate::format::Format;
use crate::formats::figures::Figures;
use crate::formats::writer::{Writer, numeric_ids};
use crate::note::LOOKS_LIKE_PARITY;
use crate::text::escape::{self, plain_name, printable, quoted};

pub(super) fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let (game, format) = (writer.game, writer.format);
    match format {
        _ if format.has_both() && writer.model.goal().priorities().is_none() => {
            let more =
                if writer.model.goal().sets().is_empty() { "" } else { ", not sets; try json" };
            return Err(writer.unfit(format!("it needs both weights and priorities{more}")));
        }
        Format::Pgsolver if writer.model.goal().priorities().is_some() => {
            return Err(writer.unfit("it has weights too; try pgsolver-weights"));
        }
        Format::Pgsolver if writer.model.parity().is_none() => {
            return Err(
                writer.unfit("it has weights, not priorities; try vertex-weights or energy")
            );
        }
        Format::VertexWeights | Format::PgsolverVertexWeights => check_vertex_weights(writer)?,
        _ => {}
    }
    let own_ids = numeric_ids(game);
    let renumbered = own_ids.is_none();
    let loss =
        "the ids are lost: vertices are numbered, and named by their id if they have no name";
    writer.note_if(renumbered, loss);
    let ids = own_ids.unwrap_or_else(|| (0..game.vertex_count() as u64).collect());
    header(writer, &ids)?;
    let figures = Figures::fractions(game);
    for vertex in game.vertices() {
        statement(writer, vertex, &ids, &figures)?;
        // Only an arena has escapes.
        match game.name(vertex).or(renumbered.then(|| game.id(vertex)).as_deref()) {
            // The name sets the weight of a vertex off from its targets.
            None if format == Format::PgsolverVertexWeights => write!(writer.out, " \"\"")?,
            None => {}
            Some(name) if format == Format::Arena => {
                let escaped = escape::dot(name).replace('\n', "\\n").replace('\r', "\\r");
                write!(writer.out, " {escaped}")?;
            }
            Some(name) => {
                let plain = plain_name(name);
                writer.note_if(plain != name, "quotes and line breaks in names are lost");
                write!(writer.out, " \"{plain}\"")?;
            }
        }
        if format.has_both() {
            weights_after_name(writer, vertex, &figures)?;
        }
        writeln!(writer.out, ";")?;
    }
    if format != Format::Arena {
        writer.lose_times();
        writer.spell(figures);
    }
    Ok(())
}

fn check_vertex_weights(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let (game, graph) = (writer.game, writer.game.graph());
    for vertex in game.vertices() {
        let mut weights = graph.edges(vertex).map(|edge| edge.weight());
        if weights.next().is_some_and(|first| weights.any(|weight| weight != first)) {
            let id = quoted(&printable(&game.id(vertex)));
            let other =
                if writer.format.has_both() { Format::PgsolverWeights } else { Format::Energy };
            return Err(
                writer.unfit(format!("the edges from vertex {id} differ in weight; try {other}"))
            );
        }
    }
    let telling = |edge| game.weight(edge).denominator() != 1.into() || graph[edge].is_negative();
    writer
        .notes
        .add_if(!writer.format.has_both() && !graph.edge_indices().any(telling), LOOKS_LIKE_PARITY);
    Ok(())
}

/// Each format gets the size that its own tools write: the highest id, or one more.
fn header(writer: &mut Writer<'_>, ids: &[u64]) -> io::Result<()> {
    let (highest, out) = (ids.iter().max(), &mut writer.out);
    let count = highest.map_or(0, |id| id.saturating_add(1));
    match (writer.format, highest) {
        (Format::Arena, None) => writeln!(out, "arena;"),
        (Format::Arena, Some(highest)) => writeln!(out, "arena {highest};"),
        (Format::Energy, _) => writeln!(out, "energy {count};"),
        (Format::VertexWeights, _) | (_, None) => writeln!(out, "parity {count};"),
        (_, Some(highest)) => writeln!(out, "parity {highest};"),
    }?;
    match writer.game.initial().filter(|_| writer.format != Format::Energy) {
        Some(initial) => writeln!(out, "start {};", ids[initial.index()])?,
        None => writer.lose_initial(),
    }
    Ok(())
}

fn statement(
    &mut Writer { ref mut out, game, model, format, .. }: &mut Writer<'_>,
    vertex: NodeIndex,
    ids: &[u64],
    figures: &Figures<'_>,
) -> io::Result<()> {
    let (id, digit) = (ids[vertex.index()], usize::from(game.owner(vertex) == Player::Adam));
    let mut moves = game.moves(vertex).peekable();
    match (format, model.priorities().filter(|_| format != Format::VertexWeights), moves.peek()) {
        (Format::Arena, ..) => write!(out, "{id} {}", ["MAX", "MIN"][digit]),
        (Format::Energy, ..) => write!(out, "{id} {digit}"),
        (_, Some(priorities), _) => write!(out, "{id} {} {digit}", priorities[vertex.index()].0),
        (.., Some(&edge)) => write!(out, "{id} {} {digit}", figures.weight(edge)),
        (.., None) => write!(out, "{id} 0 {digit}"),
    }?;
    for (position, edge) in moves.enumerate() {
        let (before, weight) = (if position == 0 { ' ' } else { ',' }, figures.weight(edge));
        let target = ids[game.target(edge).index()];
        match format {
            Format::Arena => write!(out, "{before}{target}:{weight}{}", figures.time(":", edge)),
            Format::Energy => write!(out, "{before}{target} {weight}"),
            _ => write!(out, "{before}{target}"),
        }?;
    }
    Ok(())
}

fn weights_after_name(
    &mut Writer { ref mut out, game, format, .. }: &mut Writer<'_>,
    vertex: NodeIndex,
    figures: &Figures<'_>,
) -> io::Result<()> {
    let is_for_vertex = format == Format::PgsolverVertexWeights;
    let edges = game.moves(vertex).take(if is_for_vertex { 1 } else { usize::MAX });
    for (position, edge) in edges.enumerate() {
        write!(out, "{}{}", if position == 0 { ' ' } else { ',' }, figures.weight(edge))?;
    }
    if is_for_vertex && game.is_dead_end(vertex) { write!(out, " 0") } else { Ok(()) }
}
