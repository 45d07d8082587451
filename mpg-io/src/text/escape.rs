//! Keeping users' text text, wherever it is shown.

use std::borrow::Cow;

pub use mpg_core::printable;

/// A message lists at most so many columns or attributes.
pub(crate) const SHOWN_NAMES: usize = 12;

/// The first `limit` characters of `text`, with a mark if there were more.
pub(crate) fn clipped(text: &str, limit: usize) -> Cow<'_, str> {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// A piece of a file, short and in quotes, for a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", clipped(text, 40))
}

pub(crate) fn json(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub(crate) fn dot(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// A name as a spreadsheet's cell: behind an apostrophe if it would be taken for a formula.
pub(crate) fn cell(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// An id as it stands in a table: its [`cell`], in quotes if any table or this one `needs_quotes`.
pub(crate) fn field(id: Cow<'_, str>, needs_quotes: fn(&str) -> bool) -> Cow<'_, str> {
    let cell = if needs_guard(&id) { cell(&id).into_owned().into() } else { id };
    let is_odd =
        cell.is_empty() || cell.trim() != cell || cell.contains(['"', '\n', '\r', '\u{feff}']);
    if is_odd || needs_quotes(&cell) { in_quotes(&cell).into() } else { cell }
}

pub(super) fn in_quotes(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

/// A name in the formats without escapes.
pub(crate) fn plain_name(name: &str) -> String {
    name.replace('"', "'").replace(['\n', '\r'], " ")
}

/// The inverse of [`cell`].
#[inline]
pub(crate) fn from_cell(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

/// A leading `#` would make a comment of the row. A name that looks guarded is guarded again.
fn needs_guard(text: &str) -> bool {
    let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
    let bare = text.trim_start_matches('\'');
    let active =
        bare.starts_with(['\t', '\r']) || bare.trim_start().starts_with(['=', '+', '-', '@', '#']);
    active && !bare.strip_prefix('-').is_some_and(is_number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_guarded_and_numbers_are_not() {
        let cells = [("=1+1", "'=1+1"), ("-a", "'-a"), (" @x", "' @x"), ("'+", "''+")];
        for (name, expected) in cells.into_iter().chain(["-3", "a=b", "'tis"].map(|s| (s, s))) {
            assert_eq!(cell(name), expected);
            assert_eq!(from_cell(expected), name);
        }
    }
}
