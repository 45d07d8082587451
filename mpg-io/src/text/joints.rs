//! The byte-order marks that joining files leaves at the starts of lines.

use memchr::memmem;

const MARK: &str = "\u{feff}";

/// Drops them from `text`, and tells whether there were any. A mark in any other place shows that
/// they are part of what is written, and then all stay.
pub(crate) fn drop_marks(text: &mut String) -> bool {
    let starts_line = |at: usize| text[..at].ends_with(['\n', '\r']);
    let mut marks = memmem::find_iter(text.as_bytes(), MARK).peekable();
    let are_joints = marks.peek().is_some() && marks.all(starts_line);
    if are_joints {
        *text = text.replace(MARK, "");
    }
    are_joints
}
