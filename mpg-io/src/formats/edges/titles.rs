//! What the titles of a table say.

use crate::draft::role::Picked;
use crate::text::numeral::is_numeral;
use crate::text::table::Table;
use crate::text::words::{NoNumber, is_called};

pub(crate) const SOURCE: &[&str] = &["source", "from", "src"];
pub(crate) const TARGET: &[&str] = &["target", "to", "dst", "destination"];
pub(crate) const WEIGHT: &[&str] = &["weight", "effect", "payoff", "reward"];
pub(crate) const OWNER: &[&str] = &["owner", "player"];
pub(crate) const TIME: &[&str] = &["time", "transit"];

/// Names that mean the ends only as a pair, and only where the usual ones are missing.
const SHORT_PAIRS: [[&str; 2]; 4] =
    [["u", "v"], ["i", "j"], ["node1", "node2"], ["fromnodeid", "tonodeid"]];

/// The comment that opens the lists that are written here.
pub(crate) const OWN_TITLES: &str = "# source target weight";

/// Whether `text` is such a list. Its rows may well pass for something else.
pub(crate) fn is_own_list(text: &str) -> bool {
    text.starts_with(OWN_TITLES)
}

pub(crate) fn names_ends(table: &Table<'_>) -> bool {
    table.has(SOURCE) && table.has(TARGET)
}

/// The columns of the first of the [`SHORT_PAIRS`] that the header has.
pub(super) fn short_ends(table: &Table<'_>) -> Option<[usize; 2]> {
    let column = |name| table.column(&[name]).ok().flatten();
    SHORT_PAIRS.into_iter().find_map(|[source, target]| Some([column(source)?, column(target)?]))
}

pub(super) fn is_untitled(table: &Table<'_>) -> bool {
    let titles = table.header.iter().filter(|title| !title.is_empty());
    titles.zip(1..).all(|(title, number)| title.parse() == Ok(number))
}

/// `nan` and its like count, so that the reader can say what is wrong with them.
pub(crate) fn is_weight(cell: &str) -> bool {
    is_numeral(cell) || cell.starts_with('{') || cell.len() > 1 && NoNumber::of(cell).is_some()
}

/// Whether a header that names the ends has a number for its third title, and none for the weights.
pub(crate) fn could_be_a_row(table: &Table<'_>, picked: Picked<'_>) -> bool {
    let is_picked = |title: &String| picked.weight.is_some_and(|name| is_called(title, name));
    table.header.get(2).is_some_and(|title| is_weight(title))
        && !table.has(WEIGHT)
        && !table.header.iter().any(is_picked)
}

/// Whether a comment, cut into the header of `table`, tells where the weights or the times are.
/// Unless it names the ends, they come first, and a word there is taken for prose.
pub(super) fn names_numbers(table: &Table<'_>, picked: Picked<'_>) -> bool {
    let ends = if names_ends(table) || short_ends(table).is_some() { 0 } else { 2 };
    let is_picked = |title: &str| {
        !is_numeral(title) && picked.weight.iter().chain(&picked.time).any(|n| is_called(title, n))
    };
    table.header.iter().map(String::as_str).enumerate().skip(ends).any(|(index, title)| {
        // The fourth column is the time even without a header.
        WEIGHT.contains(&title) || TIME.contains(&title) && index != 3 || is_picked(title)
    })
}
