//! The lines of a matrix, cut into cells.

use crate::text::cells::{BLANKS, Cutter};
use crate::text::words::is_entry;
use crate::text::{Text, lines};

/// One way to cut the rows of a text, from some offset on.
#[derive(Clone, Copy)]
pub(super) struct Rows<'t> {
    pub(super) body: Cutter<'t>,
    /// Whether each blank ends a cell, so that two have an empty one between them. pandas writes a
    /// missing entry so.
    pub(super) keeps_gaps: bool,
}

pub(super) struct Line<'t> {
    pub(super) offset: usize,
    pub(super) cells: Vec<Text<'t>>,
    /// Whether it is a comment, though all but its first cell are entries.
    pub(super) is_comment: bool,
}

impl<'t> Rows<'t> {
    /// The lines up to the first that cannot be cut, without empty ones and prose. One that starts
    /// with Scilab's `%inf` or Excel's `#N/A` is a row.
    pub(super) fn lines(self) -> impl Iterator<Item = Line<'t>> {
        let mut body = self.body;
        let next = move || {
            while body.next_line() {
                let (offset, mut cells, is_marked) =
                    (body.offset, Vec::new(), body.is_at_comment());
                if is_marked {
                    body.line();
                    let is_cut = body.over(offset..body.offset).row(&mut cells).is_ok();
                    if !is_cut || cells.len() < 2 || !cells[1..].iter().all(is_entry) {
                        continue;
                    }
                } else {
                    body.row(&mut cells).ok()?;
                }
                if !matches!(&cells[..], [only] if self.is_void(only)) {
                    let is_comment = is_marked && !is_entry(&cells[0]);
                    return Some(Line { offset, cells: self.with_gaps(cells), is_comment });
                }
            }
            None
        };
        std::iter::from_fn(next).fuse()
    }

    /// The same rows, from `offset` on.
    pub(super) fn from(self, offset: usize) -> Self {
        Self { body: Cutter { offset, ..self.body }, ..self }
    }

    pub(super) fn is_between_blanks(&self) -> bool {
        self.body.dialect.separator == BLANKS
    }

    /// Whether `cell` has not even quotes.
    pub(super) fn is_void(&self, cell: &Text<'_>) -> bool {
        cell.content.is_empty() && !self.body.is_quoted(cell)
    }

    /// Puts back the empty cells that cutting at runs of blanks has passed over.
    fn with_gaps(self, cells: Vec<Text<'t>>) -> Vec<Text<'t>> {
        let (text, mut all) = (self.body.text, Vec::new());
        let Some(last) = cells.last().filter(|_| self.keeps_gaps) else { return cells };
        let blanks_before = |end: usize| text[..end].trim_end_matches(' ').len()..end;
        let end = last.offset + lines::length(&text[last.offset..]);
        for cell in cells {
            let gaps = blanks_before(cell.offset).skip(all.len().min(1));
            all.extend(gaps.map(|offset| Text::new("", offset)).chain([cell]));
        }
        all.extend(blanks_before(end).map(|offset| Text::new("", offset + 1)));
        all
    }
}
