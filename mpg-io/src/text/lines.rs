//! Lines, which end in LF, CR LF or CR, mixed in any way.

use std::ops::Range;

/// The length of the first line of `text`, without its end.
#[inline]
pub(crate) fn length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

/// The lines in `range` of `text` that are not empty, without their ends.
pub(crate) fn within(text: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text.as_bytes()[range.clone()]);
    let mut start = range.start;
    ends.map(move |end| range.start + end)
        .chain([range.end])
        .map(move |end| std::mem::replace(&mut start, end + 1)..end)
        .filter(|line| !line.is_empty())
}

/// The line and the column of `offset`, both from 1. Columns count characters.
pub(crate) fn place(text: &str, offset: usize) -> (usize, usize) {
    let (bytes, offset) = (text.as_bytes(), offset.min(text.len()));
    let ends_line =
        |&at: &usize| !matches!(bytes[at..], [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..]);
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[..offset]).filter(ends_line);
    let (line, start) = ends.fold((1, 0), |(line, _), end| (line + 1, end + 1));
    (line, String::from_utf8_lossy(&bytes[start..offset]).chars().count() + 1)
}

/// Drops the byte-order marks that joining files leaves at the starts of lines, and tells whether
/// there were any. One in any other place shows that they are part of what is written; then all stay.
pub(crate) fn drop_joints(text: &mut String) -> bool {
    const MARK: &str = "\u{feff}";
    let starts_line = |at: usize| text[..at].ends_with(['\n', '\r']);
    let mut marks = memchr::memmem::find_iter(text.as_bytes(), MARK).peekable();
    let are_joints = marks.peek().is_some() && marks.all(starts_line);
    if are_joints {
        *text = text.replace(MARK, "");
    }
    are_joints
}
