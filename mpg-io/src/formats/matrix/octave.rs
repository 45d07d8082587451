//! The comments in which Octave's `save` says what follows.

use crate::text::lines;
use crate::text::scanner::Scanner;

/// The numbers of rows and of columns, if `text` says that it holds a full matrix.
pub(super) fn shape(text: &str) -> Option<[usize; 2]> {
    let (comments, _) = text.split_at(Scanner::new(text).start());
    let field = |name: &str| {
        let mut lines = lines::within(comments, 0..comments.len());
        lines.find_map(|line| comments[line].strip_prefix("# ")?.strip_prefix(name)).map(str::trim)
    };
    field("type:").filter(|kind| kind.ends_with("matrix") && !kind.contains("sparse"))?;
    Some([field("rows:")?.parse().ok()?, field("columns:")?.parse().ok()?])
}
