//! Writing GraphML.

use std::io::Write;

use mpg_core::Player;

use crate::error::WriteError;
use crate::formats::figures::{Figures, Unit};
use crate::formats::writer::{Writer, edge_marks, has_names, vertex_marks};
use crate::text::escape::{printable, quoted};

pub(super) fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let (game, goal) = (writer.game, writer.model.goal());
    let texts =
        game.vertices().flat_map(|v| [Some(game.id(v)), game.name(v).map(Into::into)]).flatten();
    let mut texts = texts.chain(goal.sets().iter().map(|set| set.name().into()));
    if let Some(text) = texts.find(|text| text.contains(is_forbidden)) {
        return Err(writer.unfit(format!("XML has no way to write {}", quoted(&printable(&text)))));
    }
    let (figures, out) = (writer.spell(Figures::decimals(game)), &mut writer.out);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let keys = [
        ("owner", "node", "int", true),
        ("name", "node", "string", has_names(game)),
        ("initial", "node", "boolean", game.initial().is_some()),
        ("priority", "node", "long", goal.priorities().is_some()),
        ("weight", "edge", type_of(&figures.weights), true),
        ("time", "edge", type_of(&figures.times), game.times().is_some()),
    ];
    let sets = goal.sets().iter().map(|set| (set.name(), "all", "boolean", true));
    for (key, domain, kind, _) in keys.into_iter().chain(sets).filter(|&(.., is_used)| is_used) {
        let key = escaped(key);
        writeln!(
            out,
            r#"  <key id="{key}" for="{domain}" attr.name="{key}" attr.type="{kind}"/>"#
        )?;
    }
    writeln!(out, r#"  <graph edgedefault="directed">"#)?;
    let id = |vertex| escaped(&game.id(vertex));
    for vertex in game.vertices() {
        let owner = u8::from(game.owner(vertex) == Player::Adam);
        write!(out, r#"    <node id="{}"><data key="owner">{owner}</data>"#, id(vertex))?;
        if let Some(name) = game.name(vertex) {
            write!(out, r#"<data key="name">{}</data>"#, escaped(name))?;
        }
        for (key, value) in vertex_marks(goal, vertex) {
            write!(out, r#"<data key="{}">{value}</data>"#, escaped(key))?;
        }
        if game.initial() == Some(vertex) {
            write!(out, r#"<data key="initial">true</data>"#)?;
        }
        writeln!(out, "</node>")?;
    }
    for edge in game.graph().edge_indices() {
        let (source, target) = (id(game.source(edge)), id(game.target(edge)));
        write!(out, r#"    <edge source="{source}" target="{target}">"#)?;
        write!(out, r#"<data key="weight">{}</data>"#, figures.weight(edge))?;
        if game.times().is_some() {
            write!(out, r#"<data key="time">{}</data>"#, figures.time("", edge))?;
        }
        for key in edge_marks(goal, edge) {
            write!(out, r#"<data key="{}">true</data>"#, escaped(key))?;
        }
        writeln!(out, "</edge>")?;
    }
    Ok(writeln!(out, "  </graph>\n</graphml>")?)
}

fn type_of(numbers: &Unit<'_>) -> &'static str {
    match numbers.has_fractions() {
        true => "string",
        false if numbers.is_whole() => "long",
        false => "double",
    }
}

fn is_forbidden(c: char) -> bool {
    c < ' ' && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{fffe}' | '\u{ffff}')
}

/// Parsers turn tabs and line ends into other blanks, unless they are given by number.
fn escaped(text: &str) -> String {
    quick_xml::escape::escape(text)
        .replace('\t', "&#9;")
        .replace('\n', "&#10;")
        .replace('\r', "&#13;")
}
