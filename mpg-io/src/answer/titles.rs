//! The columns of a saved answer. Each is judged, claims nothing, or is refused.

use super::copies::POSITION;
use super::misfit;
use crate::error::Flaw;
use crate::escape::{from_cell, quoted};
use crate::read::table::{Row, Table};
use crate::text::words::truth;

/// The titles that claim nothing.
const LABELS: [&str; 3] = ["file", "name", POSITION];
/// Those under which pandas and R number the rows, in front of all others.
const NUMBERINGS: [&str; 4] = ["", "index", "unnamed: 0", "x"];

/// What R writes for an empty cell.
pub(super) const MISSING: &str = "NA";

/// The cell of `row` in `column` with its offset, unless it is empty.
pub(super) fn cell<'r>(row: &Row<'r, '_>, column: Option<usize>) -> Option<(&'r str, usize)> {
    row.cell(column).filter(|&(text, _)| text != MISSING).map(|(text, at)| (from_cell(text), at))
}

/// Fails if `table` has a column that is not among the `judged`.
pub(super) fn refuse_others(table: &Table<'_>, judged: &[&str]) -> Result<(), Flaw> {
    let mut titles = table.titles().enumerate().skip_while(|(_, title)| NUMBERINGS.contains(title));
    let is_known = |&(column, title): &(usize, &str)| {
        judged.contains(&title)
            || LABELS.contains(&title)
            || title.is_empty() && is_blank(table, column)
    };
    titles.find(|title| !is_known(title)).map_or(Ok(()), |(_, title)| {
        let cause = format!(
            "the column {} answers another question, or none that can be judged; delete it",
            quoted(title)
        );
        Err(misfit(Some(table.header_offset), cause))
    })
}

/// Spreadsheets save empty columns after the last.
fn is_blank(table: &Table<'_>, column: usize) -> bool {
    let mut is_blank = true;
    let rows = table.for_each_row(|row| {
        is_blank &= row.cell(column).is_none();
        Ok(())
    });
    is_blank || rows.is_err()
}

/// The truth value in a cell at `offset`.
pub(super) fn mark(word: &str, offset: usize) -> Result<bool, Flaw> {
    truth(word)
        .ok_or_else(|| Flaw::at(offset, format!("expected true or false, found {}", quoted(word))))
}
