//! CSV: a row for each edge, under a header that names the ends.

use std::io::Write;

use super::codec::{Candidate, Codec, Evidence, Fields, Recognition};
use super::edges::titles::{SOURCE, TARGET, could_be_a_row};
use super::figures::Figures;
use super::writer::Writer;
use super::{edge_list, edges};
use crate::draft::game::Draft;
use crate::draft::settings::Reader;
use crate::draft::settle::Settled;
use crate::error::WriteError;
use crate::format::Format;
use crate::text::flaw::Flaw;
use crate::text::table::Table;

pub(super) const CODEC: Codec =
    Codec { recognition: Recognition::Shape(candidate), read, fields: Fields::Named, write };

fn candidate(text: &str, reader: &Reader) -> Option<Candidate> {
    Some(match could_be_a_row(&Table::find(text, &[SOURCE, TARGET])?, reader.picked()) {
        true => Evidence::Titles.suggests(Format::Csv, &[Format::EdgeList]),
        false => Evidence::Titles.shows(Format::Csv),
    })
}

fn read<'r>(text: &str, draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    match Table::find(text, &[SOURCE, TARGET]) {
        Some(table) => edges::read::read(table, None, draft).map(|(draft, _)| draft),
        None if edge_list::candidate(text, draft.reader).is_some() => edge_list::read(text, draft),
        None => Err(Flaw::at(0, "found no header with the columns source, target and weight")),
    }
}

fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let time = if writer.game.times().is_some() { ",time" } else { "" };
    writeln!(writer.out, "source,target,weight{time},owner")?;
    let figures = Figures::fractions(writer.game);
    Ok(edges::write::write(writer, [",", ""], true, |id| id.contains(','), &figures)?)
}
