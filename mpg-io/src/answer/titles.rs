//! The columns of a saved answer. Each is judged, claims nothing, or is refused.

use super::copies::POSITION;
use super::misfit;
use crate::error::Flaw;
use crate::escape::quoted;
use crate::read::table::Table;
use crate::text::words::truth;

/// The titles that claim nothing, with those under which pandas and R number the rows.
const LABELS: [&str; 7] = ["file", "name", POSITION, "", "index", "unnamed: 0", "x"];

/// Fails if `table` has a column that is not among the `judged`.
pub(super) fn refuse_others(table: &Table<'_>, judged: &[&str]) -> Result<(), Flaw> {
    let is_known = |title: &&str| judged.contains(title) || LABELS.contains(title);
    table.titles().find(|title| !is_known(title)).map_or(Ok(()), |title| {
        let cause = format!(
            "the column {} answers another question, or none that can be judged; delete it",
            quoted(title)
        );
        Err(misfit(Some(table.header_offset), cause))
    })
}

/// The truth value in a cell at `offset`.
pub(super) fn mark(word: &str, offset: usize) -> Result<bool, Flaw> {
    truth(word)
        .ok_or_else(|| Flaw::at(offset, format!("expected true or false, found {}", quoted(word))))
}
