//! Edge lists: a row for each edge, with any separator, and with or without a header.

use std::io::Write;

use mpg_core::Player;

use super::codec::{Candidate, Codec, Evidence, Fields, Recognition};
use super::edges::grammar::Standing;
use super::edges::titles::{OWN_TITLES, SOURCE, TARGET, names_ends};
use super::edges::{self, layout};
use super::figures::Figures;
use super::statements::evidence::could_lack_semicolons;
use super::writer::Writer;
use crate::draft::game::Draft;
use crate::draft::settings::Reader;
use crate::draft::settle::Settled;
use crate::error::WriteError;
use crate::format::Format;
use crate::note::DOUBTFUL;
use crate::text::escape;
use crate::text::flaw::Flaw;
use crate::text::table::Table;

pub(super) const CODEC: Codec =
    Codec { recognition: Recognition::Shape(candidate), read, fields: Fields::Named, write };

pub(super) fn has_header(text: &str, reader: &Reader) -> bool {
    candidate(text, reader).is_some_and(|list| list.rivals.is_none())
}

pub(super) fn candidate(text: &str, reader: &Reader) -> Option<Candidate> {
    Some(match names_ends(layout::find(text, reader.picked()).0.first()?) {
        true => Evidence::Rows.shows(Format::EdgeList),
        false => guess(text),
    })
}

/// That `text` may be a list, with the other formats that it may be in.
pub(super) fn guess(text: &str) -> Candidate {
    let rivals: &[_] = match could_lack_semicolons(text) {
        true => &[Format::Matrix, Format::Pgsolver],
        false => &[Format::Matrix],
    };
    Evidence::Rows.suggests(Format::EdgeList, rivals)
}

/// Where the first rows can be cut in several ways, the best that all rows bear out counts.
pub(super) fn read<'r>(text: &str, draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let (mut tables, counts) = layout::find(text, draft.reader.picked());
    if tables.is_empty() && !draft.is_guess {
        tables.push(Table::find(text, &[SOURCE, TARGET]).unwrap_or_else(|| layout::plainest(text)));
    }
    let has_rivals = tables.len() > 1;
    let attempt = |table| match edges::read::read(table, counts.as_ref(), draft.afresh(text)) {
        Ok((mut draft, doubts)) => (doubts.standing(), doubts.raise(&mut draft).map(|()| draft)),
        Err(flaw) => (Standing::Faulty, Err(flaw)),
    };
    let best = tables.into_iter().map(attempt).min_by_key(|&(standing, _)| standing);
    let mut draft = best.ok_or_else(|| Flaw::of_file("this is no list of edges"))?.1?;
    draft
        .notes
        .add_if(has_rivals, DOUBTFUL.after("the rows can be cut at more than one separator;"));
    Ok(draft)
}

/// The header is a comment, and owners are left out where they can be, for other tools' sake.
fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let (game, figures) = (writer.game, writer.spell(Figures::decimals(writer.game)));
    let has_owners = game.vertices().any(|vertex| {
        // A row of nothing but empty cells would be passed over.
        game.owner(vertex) == Player::Eve
            || game.is_dead_end(vertex) && game.id(vertex).trim().trim_matches('\u{1a}').is_empty()
    });
    let time = if game.times().is_some() { " time" } else { "" };
    writeln!(writer.out, "{OWN_TITLES}{time}{}", if has_owners { " owner" } else { "" })?;
    let needs_quotes = |id: &str| {
        let is_plain = |c: char| c.is_alphanumeric() || "_-.".contains(c);
        !id.starts_with(is_plain) || id.contains(|c| !is_plain(c) && !":/@+".contains(c))
    };
    let is_changed = |vertex| escape::field(game.id(vertex), needs_quotes) != game.id(vertex);
    let note = "networkx does not read ids in quotes; GraphML and JSON suit it";
    writer.note_if(game.vertices().any(is_changed), note);
    let note = "networkx does not read the row of a dead end; GraphML and JSON suit it";
    writer.note_if(game.vertices().any(|vertex| game.is_dead_end(vertex)), note);
    Ok(edges::write::write(writer, [" ", "\"\""], has_owners, needs_quotes, &figures)?)
}
