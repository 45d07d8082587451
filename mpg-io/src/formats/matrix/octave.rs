//! The comments in which Octave's `save` says what follows.

use crate::text::lines;
use crate::text::scanner::Scanner;

/// The numbers of rows and of columns, if `text` says that it holds one full matrix.
pub(super) fn shape(text: &str) -> Option<[usize; 2]> {
    let is_full = |kind: &&str| kind.ends_with("matrix") && !kind.contains("sparse");
    field(text, "type:").filter(|kind| is_full(kind) && unreadable(text).is_none())?;
    Some([field(text, "rows:")?.parse().ok()?, field(text, "columns:")?.parse().ok()?])
}

/// What `text` is, if Octave has saved something else in it than the rows of one table.
pub(crate) fn unreadable(text: &str) -> Option<&'static str> {
    field(text, "name:").and(field(text, "type:"))?;
    if text.matches("# name: ").nth(1).is_some() {
        return Some("a file of Octave's with several variables; save one matrix alone");
    }
    let by_columns = "an array that Octave has saved in one column; save it as a matrix of doubles";
    field(text, "ndims:").map(|_| by_columns)
}

/// What follows `name` in one of the comments that `text` starts with.
fn field<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    let (comments, _) = text.split_at(Scanner::new(text).start());
    let mut lines = lines::within(comments, 0..comments.len());
    lines.find_map(|line| comments[line].strip_prefix("# ")?.strip_prefix(name)).map(str::trim)
}
