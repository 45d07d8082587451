//! Tables as spreadsheets save them: any usual separator, a title above the header, empty rows.

use super::cells::{Cutter, Dialect, trimmed};
use super::lines;
use super::sketch::Text;
use crate::error::Flaw;
use crate::escape::{from_cell, quoted};

/// The header is sought among this many lines.
pub(crate) const MAX_TITLE_LINES: usize = 100;
pub(super) const MAX_HEADER_BYTES: usize = 1 << 16;
const SEPARATORS: [u8; 4] = *b",;\t|";

/// The names that a column may have, in lower case.
pub(crate) type Column = &'static [&'static str];

pub(crate) struct Table<'t> {
    /// The titles, in lower case.
    pub(super) header: Vec<String>,
    pub(crate) header_offset: usize,
    pub(super) body: Cutter<'t>,
}

/// A row that is neither empty nor a comment.
pub(crate) struct Row<'r, 't> {
    pub(super) cells: &'r [Text<'t>],
    pub(crate) offset: usize,
}

/// What the body of a table is made of.
pub(super) enum Line<'r, 't> {
    Row(Row<'r, 't>),
    /// A comment that has a cell under each title, cut into those.
    FullComment(Row<'r, 't>),
}

impl<'t> Table<'t> {
    /// The table whose header is the first line that has all of `columns`.
    pub(crate) fn find(text: &'t str, columns: &[Column]) -> Option<Self> {
        let mut candidates = lines::within(text, 0..text.len()).take(MAX_TITLE_LINES);
        candidates.find_map(|range| {
            let line = &text[range.clone()];
            let is_statement =
                line.trim_end().ends_with("\";") && line.starts_with(|c: char| c.is_ascii_digit());
            if line.len() > MAX_HEADER_BYTES || is_statement {
                return None;
            }
            SEPARATORS.into_iter().find_map(|separator| {
                // A column of row numbers is often called `#`.
                let is_comment = line.starts_with(['#', '%']) || line.starts_with("//");
                if is_comment && !line.as_bytes().starts_with(&[b'#', separator]) {
                    return None;
                }
                let dialect = Dialect { separator, is_list: false };
                let table = Self::under_header(Cutter { text, offset: range.start, dialect })?;
                columns.iter().all(|&column| table.has(column)).then_some(table)
            })
        })
    }

    /// The table whose header `body` has next.
    pub(super) fn under_header(mut body: Cutter<'t>) -> Option<Self> {
        let (header_offset, mut cells) = (body.offset, Vec::new());
        body.row(&mut cells).ok().filter(|()| body.offset - header_offset <= MAX_HEADER_BYTES)?;
        let header = cells.iter().map(|cell| cell.content.trim().to_ascii_lowercase()).collect();
        Some(Self { header, header_offset, body })
    }

    /// The id in `column` of `row`, with its offset. Quotes keep the blanks in it, and make it one
    /// even if it is empty, unless the row has quotes around everything.
    #[inline]
    pub(crate) fn id<'r>(&self, row: &Row<'r, 't>, column: usize) -> Option<(&'r str, usize)> {
        let (cell, is_quoted) = (row.cells.get(column)?, |cell| self.body.is_quoted(cell));
        let is_id = !cell.content.is_empty() || is_quoted(cell) && !row.cells.iter().all(is_quoted);
        is_id.then(|| (from_cell(&cell.content), cell.offset))
    }

    pub(crate) fn titles(&self) -> impl Iterator<Item = &str> {
        self.header.iter().map(String::as_str)
    }

    pub(super) fn has(&self, column: &[&str]) -> bool {
        self.header.iter().any(|title| column.contains(&title.as_str()))
    }

    /// The position of `column`, if the header has it. Its first name that occurs counts.
    pub(crate) fn column(&self, column: &[&str]) -> Result<Option<usize>, Flaw> {
        for name in column {
            let mut positions = (0..self.header.len()).filter(|&index| self.header[index] == *name);
            match (positions.next(), positions.next()) {
                (Some(_), Some(_)) => {
                    let cause = format!("two columns are called {}", quoted(name));
                    return Err(Flaw::at(self.header_offset, cause));
                }
                (None, _) => {}
                (found, None) => return Ok(found),
            }
        }
        Ok(None)
    }

    /// The cell in `column` of the first line below the header.
    pub(crate) fn first_cell(&self, column: usize) -> Option<String> {
        let (mut body, mut cells) = (self.body.clone(), Vec::new());
        body.next_line();
        body.row(&mut cells).ok()?;
        Some(cells.get(column)?.content.trim().into())
    }

    pub(crate) fn for_each_row(
        &self,
        mut visit: impl FnMut(Row<'_, 't>) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        self.for_each_line(|line, _| match line {
            Line::Row(row) => visit(row),
            Line::FullComment(_) => Ok(()),
        })
    }

    /// `visit` also gets the position after the line, and may move it on.
    #[inline]
    pub(super) fn for_each_line(
        &self,
        mut visit: impl FnMut(Line<'_, 't>, &mut Cutter<'t>) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        let (mut body, mut cells) = (self.body.clone(), Vec::new());
        while body.next_line() {
            let offset = body.offset;
            if body.is_at_comment() {
                if self.cut_comment(&mut body, &mut cells)? {
                    visit(Line::FullComment(Row { cells: &cells, offset }), &mut body)?;
                }
                continue;
            }
            body.row(&mut cells)?;
            if cells.iter().all(|cell| matches!(trimmed(&cell.content), "" | "\u{1a}")) {
                continue;
            }
            if let Some(extra) =
                cells.iter().skip(self.header.len()).find(|c| !c.content.trim().is_empty())
            {
                let cause = "this row has more cells than the header; is a decimal comma unquoted?";
                let in_list = "this row has more cells than the first";
                return Err(Flaw::at(
                    extra.offset,
                    if body.dialect.is_list { in_list } else { cause },
                ));
            }
            visit(Line::Row(Row { cells: &cells, offset }), &mut body)?;
        }
        Ok(())
    }

    /// Takes a comment, and tells whether it has a cell under each title.
    fn cut_comment(&self, body: &mut Cutter<'t>, cells: &mut Vec<Text<'t>>) -> Result<bool, Flaw> {
        let (offset, line) = (body.offset, body.line());
        let after_mark = line.trim_start_matches(['#', '%', '/']);
        if body.dialect.is_list {
            let start = body.offset - after_mark.len();
            let mut alone = Cutter { text: &body.text[..body.offset], offset: start, ..*body };
            return Ok(alone.row(cells).is_ok() && cells.len() == self.header.len());
        }
        let count = line.split(char::from(body.dialect.separator)).count();
        if !line.starts_with("# ") && count >= self.header.len().min(3) {
            let cause =
                "this could be a row or a comment; put the id in quotes, or a blank after the #";
            return Err(Flaw::at(offset, cause));
        }
        let mut alone = Cutter { text: &body.text[..body.offset], offset, ..*body };
        Ok(alone.row(cells).is_ok() && cells.len() >= self.header.len().min(3))
    }
}

impl<'r> Row<'r, '_> {
    /// The cell in `column`, trimmed and with its offset, unless it is empty.
    #[inline]
    pub(crate) fn cell(&self, column: impl Into<Option<usize>>) -> Option<(&'r str, usize)> {
        let cell = self.cells.get(column.into()?)?;
        Some((trimmed(&cell.content), cell.offset)).filter(|(content, _)| !content.is_empty())
    }
}
