//! From a table of edges to the draft.

use super::columns::Columns;
use super::counts::Counts;
use super::floats;
use super::grammar::Objections;
use super::layout::{other_meaning_of_first_row, row_above, rows_have_names};
use super::rows::Edges;
use super::titles::names_ends;
use crate::draft::direction;
use crate::draft::game::Draft;
use crate::draft::settle::Settled;
use crate::note::{passed_over, plain};
use crate::text::flaw::Flaw;
use crate::text::lines;
use crate::text::table::{MAX_TITLE_LINES, Table};

/// The game in `table`, and what there is to say against reading it so.
pub(crate) fn read<'r>(
    mut table: Table<'_>,
    counts: Option<&Counts>,
    mut draft: Draft<'r>,
) -> Result<(Settled<'r>, Objections), Flaw> {
    let text = table.body.text;
    for line in lines::within(text, 0..table.header_offset).take(MAX_TITLE_LINES) {
        direction::check_remark(&text[line.clone()], line.start, &mut draft.notes)?;
    }
    if rows_have_names(&table) {
        table.header.insert(0, String::new());
        let note = "each row has one cell more than the header, so the first is taken for its name";
        draft.notes.add(plain(note));
    }
    if let Some(other) = other_meaning_of_first_row(&table) {
        draft
            .notes
            .add(plain(format!("the first row is read as an edge; delete it if it is {other}")));
    }
    let (columns, mut spare) = (Columns::of(&table, &mut draft)?, draft.afresh(text));
    let mut edges = Edges::read(&table, &columns, draft, false)?;
    if let Some((are_one, note)) = floats::judge(&edges.draft.roster) {
        edges.draft.notes.add(note);
        if are_one {
            spare.notes = std::mem::take(&mut edges.draft.notes);
            drop(edges);
            edges = Edges::read(&table, &columns, spare, true)?;
        }
    }
    if let Some(note) = floats::stand_in(&edges.draft.roster) {
        edges.draft.notes.add(note);
    }
    let known = |id: &str| edges.draft.roster.find(id).is_some();
    let above = row_above(&table, [columns.source, columns.target, columns.weight], known);
    if let Some(offset) = above.or(edges.commented_row) {
        edges.draft.notes.add(passed_over(lines::place(text, offset).0));
    }
    counts.map_or(Ok(()), |counts| counts.check(&mut edges.draft))?;
    let objections = if names_ends(&table) { Objections::default() } else { edges.objections() };
    Ok((edges.draft.settle()?, objections))
}
