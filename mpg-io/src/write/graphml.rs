//! Writing GraphML.

use std::io::Write;

use mpg_core::{Int, Player};

use super::{Decimals, Writer};
use crate::WriteError;
use crate::escape::{printable, quoted};

impl<W: Write> Writer<'_, W> {
    pub(super) fn graphml(&mut self) -> Result<(), WriteError> {
        let game = self.game;
        let mut texts = game
            .vertices()
            .flat_map(|v| [Some(game.id(v)), game.name(v).map(Into::into)])
            .flatten();
        if let Some(text) = texts.find(|text| text.contains(is_forbidden)) {
            return Err(
                self.unfit(format!("XML has no way to write {}", quoted(&printable(&text))))
            );
        }
        let weights = Decimals::of(game);
        let weight_type = match weights.is_exact() {
            true if *game.denominator() == Int::ONE => "long",
            true => "double",
            false => "string",
        };
        self.note_if(!weights.is_exact(), "other tools may not read fractional weights");
        let out = &mut self.out;
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
        let has_names = game.vertices().any(|vertex| game.name(vertex).is_some());
        let keys = [
            ("owner", "node", "int", true),
            ("name", "node", "string", has_names),
            ("initial", "node", "boolean", game.initial().is_some()),
            ("weight", "edge", weight_type, true),
        ];
        for (key, domain, kind, _) in keys.into_iter().filter(|&(.., is_used)| is_used) {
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
            if game.initial() == Some(vertex) {
                write!(out, r#"<data key="initial">true</data>"#)?;
            }
            writeln!(out, "</node>")?;
        }
        for edge in game.graph().edge_indices() {
            let (source, target) = (id(game.source(edge)), id(game.target(edge)));
            write!(out, r#"    <edge source="{source}" target="{target}">"#)?;
            writeln!(out, r#"<data key="weight">{}</data></edge>"#, weights.text(edge))?;
        }
        Ok(writeln!(out, "  </graph>\n</graphml>")?)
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
