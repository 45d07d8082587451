//! Tables as spreadsheets save them: any usual separator, a title above the header, empty rows.

use std::ops::Range;

use super::cells::{Cutter, Dialect, trimmed};
use super::escape::{from_cell, quoted};
use super::flaw::Flaw;
use super::words::is_among;
use super::{Text, lines};

/// The header is sought among this many lines.
pub(crate) const MAX_TITLE_LINES: usize = 100;
pub(crate) const MAX_HEADER_BYTES: usize = 1 << 16;
const SEPARATORS: [u8; 4] = *b",;\t|";

pub(crate) struct Table<'t> {
    /// The titles, in lower case.
    pub(crate) header: Vec<String>,
    pub(crate) header_offset: usize,
    pub(crate) body: Cutter<'t>,
}

/// A line that is not empty, cut into cells.
pub(crate) struct Row<'r, 't> {
    pub(crate) cells: &'r [Text<'t>],
    pub(crate) offset: usize,
    pub(crate) is_comment: bool,
}

impl<'t> Table<'t> {
    /// The table whose header is the first line that has all of `columns`, each under any of
    /// its names, which are in lower case.
    pub(crate) fn find(text: &'t str, columns: &[&[&str]]) -> Option<Self> {
        let mut candidates = lines::within(text, 0..text.len()).take(MAX_TITLE_LINES);
        candidates.find_map(|line| Self::under(text, line, columns))
    }

    /// The limit that keeps [`find`](Self::find) from a header, or a first row from being looked at.
    pub(crate) fn passed_limit(text: &'t str, columns: &[&[&str]]) -> Option<Flaw> {
        let is_comment = |line: &Range<usize>| text[line.clone()].starts_with(['#', '%', '/']);
        // Cutting each line of a long file into cells would take seconds.
        let is_header = |line: &Range<usize>| {
            let mut words = text[line.clone()].split(|c: char| !c.is_ascii_alphabetic());
            words.any(|word| is_among(word, columns[0]))
                && Self::under(&text[..line.end], line.clone(), columns).is_some()
        };
        let lines = || lines::within(text, 0..text.len());
        let header = lines().enumerate().find(|(_, line)| is_header(line));
        if let Some((above, line)) = header {
            let is_missed =
                above >= MAX_TITLE_LINES && !lines().take(above).all(|l| is_comment(&l));
            let cause =
                format!("this header is past the limit of {} lines above one", MAX_TITLE_LINES - 1);
            return is_missed.then(|| Flaw::at(line.start, cause));
        }
        let mut first = lines().filter(|line| !is_comment(line)).take(MAX_TITLE_LINES);
        let long = first.find(|line| line.len() > MAX_HEADER_BYTES)?;
        let limit = MAX_HEADER_BYTES >> 10;
        let cause =
            format!("this line is past the limit of {limit} KiB for a header or a first row");
        Some(Flaw::at(long.start, cause))
    }

    /// The table under the line in `range`, if that is a header with all of `columns`.
    fn under(text: &'t str, range: Range<usize>, columns: &[&[&str]]) -> Option<Self> {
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
    }

    /// The table whose header `body` has next.
    pub(crate) fn under_header(mut body: Cutter<'t>) -> Option<Self> {
        let (header_offset, mut cells) = (body.offset, Vec::new());
        body.row(&mut cells).ok().filter(|()| body.offset - header_offset <= MAX_HEADER_BYTES)?;
        let header = cells.iter().map(|cell| cell.content.trim().to_ascii_lowercase()).collect();
        Some(Self { header, header_offset, body })
    }

    /// The id in `column` of `row`. Quotes keep the blanks in it, and make it one
    /// even if it is empty, unless the row has quotes around everything.
    #[inline]
    pub(crate) fn id<'r>(&self, row: &Row<'r, 't>, column: usize) -> Option<Text<'r>> {
        let (cell, is_quoted) = (row.cells.get(column)?, |cell| self.body.is_quoted(cell));
        let is_id = !cell.content.is_empty() || is_quoted(cell) && !row.cells.iter().all(is_quoted);
        is_id.then(|| cell.map(from_cell))
    }

    pub(crate) fn titles(&self) -> impl Iterator<Item = &str> {
        self.header.iter().map(String::as_str)
    }

    pub(crate) fn has(&self, column: &[&str]) -> bool {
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

    /// Visits the rows of `body`, which is that of the table or a piece of it.
    #[inline]
    pub(crate) fn for_each_row(
        &self,
        body: Cutter<'t>,
        mut visit: impl FnMut(Row<'_, 't>) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        self.for_each_line(body, |row, _| if row.is_comment { Ok(()) } else { visit(row) })
    }

    /// Also visits the comments that have a cell under each title. `visit` gets the position after
    /// the line too, and may move it on.
    #[inline]
    pub(crate) fn for_each_line(
        &self,
        mut body: Cutter<'t>,
        mut visit: impl FnMut(Row<'_, 't>, &mut Cutter<'t>) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        let mut cells = Vec::new();
        while body.next_line() {
            let (offset, is_comment) = (body.offset, body.is_at_comment());
            let counts = match is_comment {
                true => self.cut_comment(&mut body, &mut cells)?,
                false => self.cut_row(&mut body, &mut cells)?,
            };
            if counts {
                visit(Row { cells: &cells, offset, is_comment }, &mut body)?;
            }
        }
        Ok(())
    }

    /// Takes a row, and tells whether it has anything in it.
    #[inline(always)]
    fn cut_row(&self, body: &mut Cutter<'t>, cells: &mut Vec<Text<'t>>) -> Result<bool, Flaw> {
        body.row(cells)?;
        let is_full = !cells.iter().all(|cell| matches!(trimmed(cell), "" | "\u{1a}"));
        let mut extras = cells.iter().skip(self.header.len());
        match extras.find(|cell| is_full && !cell.trim().is_empty()) {
            None => Ok(is_full),
            Some(extra) => Err(extra.flaw(match body.dialect.is_list {
                true => "this row has more cells than the first",
                false => "this row has more cells than the header; is a decimal comma unquoted?",
            })),
        }
    }

    /// Takes a comment, and tells whether it has a cell under each title.
    fn cut_comment(&self, body: &mut Cutter<'t>, cells: &mut Vec<Text<'t>>) -> Result<bool, Flaw> {
        let (offset, line) = (body.offset, body.line());
        let after_mark = line.trim_start_matches(['#', '%', '/']);
        if body.dialect.is_list {
            let mut alone = body.over(body.offset - after_mark.len()..body.offset);
            return Ok(alone.row(cells).is_ok() && cells.len() == self.header.len());
        }
        let count = line.split(char::from(body.dialect.separator)).count();
        if !line.starts_with("# ") && count >= self.header.len().min(3) {
            let cause =
                "this could be a row or a comment; put the id in quotes, or a blank after the #";
            return Err(Flaw::at(offset, cause));
        }
        let mut alone = body.over(offset..body.offset);
        Ok(alone.row(cells).is_ok() && cells.len() >= self.header.len().min(3))
    }
}

impl<'r> Row<'r, '_> {
    /// The cell in `column`, trimmed, unless it is empty.
    #[inline]
    pub(crate) fn cell(&self, column: impl Into<Option<usize>>) -> Option<Text<'r>> {
        let cell = self.cells.get(column.into()?)?;
        Some(cell.map(trimmed)).filter(|cell| !cell.is_empty())
    }
}
