//! Tables as spreadsheets save them: any usual separator, a title above the header, empty rows.

use std::ops::Range;

use csv::{ReaderBuilder, StringRecord, Trim};

use crate::error::Flaw;
use crate::escape::quoted;

/// The header is sought among this many lines.
const MAX_TITLE_LINES: usize = 100;
const MAX_HEADER_BYTES: usize = 1 << 16;

/// The names that a column may have, in lower case.
pub(crate) type Column = &'static [&'static str];

pub(crate) struct Table<'a> {
    text: &'a str,
    pub(crate) separator: u8,
    header: StringRecord,
    header_offset: usize,
    body_offset: usize,
}

/// A row that is neither empty nor a comment.
pub(crate) struct Row<'a> {
    table: &'a Table<'a>,
    cells: &'a StringRecord,
    pub(crate) offset: usize,
}

impl<'a> Table<'a> {
    /// The table whose header is the first line that has all of `columns`.
    pub(crate) fn find(text: &'a str, columns: &[Column]) -> Option<Self> {
        let mut body_offset = 0;
        for line in text.split_inclusive('\n').take(MAX_TITLE_LINES) {
            let header_offset = body_offset;
            body_offset += line.len();
            if line.len() > MAX_HEADER_BYTES
                || line.starts_with(['#', '%'])
                || line.starts_with("//")
            {
                continue;
            }
            // Setting up a CSV reader costs more than all the rest of reading a small game.
            let lower = line.to_ascii_lowercase();
            let is_statement =
                line.trim_end().ends_with("\";") && line.starts_with(|c: char| c.is_ascii_digit());
            if is_statement
                || !columns.iter().all(|names| names.iter().any(|name| lower.contains(name)))
            {
                continue;
            }
            for separator in *b",;\t|" {
                let header = reader(&lower, separator)
                    .records()
                    .next()
                    .and_then(Result::ok)
                    .unwrap_or_default();
                if columns.iter().all(|names| header.iter().any(|cell| names.contains(&cell))) {
                    return Some(Self { text, separator, header, header_offset, body_offset });
                }
            }
        }
        None
    }

    /// The position of `column`, if the header has it. Its first name that occurs counts.
    pub(crate) fn column(&self, column: Column) -> Result<Option<usize>, Flaw> {
        for name in column {
            let mut positions =
                (0..self.header.len()).filter(|&index| self.header[index] == **name);
            match (positions.next(), positions.next()) {
                (Some(_), Some(_)) => {
                    return Err(Flaw::at(
                        self.header_offset,
                        format!("two columns are called {}", quoted(name)),
                    ));
                }
                (None, _) => {}
                (found, None) => return Ok(found),
            }
        }
        Ok(None)
    }

    pub(crate) fn require(&self, column: Column) -> Result<usize, Flaw> {
        let missing = || {
            Flaw::at(self.header_offset, format!("the header has no column {}", quoted(column[0])))
        };
        self.column(column)?.ok_or_else(missing)
    }

    pub(crate) fn for_each_row(
        &self,
        mut visit: impl FnMut(Row<'_>) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        let body = &self.text[self.body_offset..];
        let (mut rows, mut cells) = (reader(body, self.separator), StringRecord::new());
        loop {
            let start = rows.position().byte() as usize;
            let more = rows
                .read_record(&mut cells)
                .map_err(|e| Flaw::at(self.body_offset + start, e.to_string()))?;
            let end = rows.position().byte() as usize;
            let line = self.after_comments(self.body_offset + start..self.body_offset + end)?;
            if !more {
                return Ok(());
            }
            let row =
                Row { table: self, cells: &cells, offset: self.body_offset + end - line.len() };
            if line.is_empty() || cells.iter().all(|cell| cell.is_empty() || cell == "\u{1a}") {
                continue;
            }
            if end == body.len() && row.cell_offset(usize::MAX).1 {
                return Err(Flaw::at(
                    row.offset,
                    "a quote in this row never closes; is the file cut short?",
                ));
            }
            if let Some(extra) =
                (self.header.len()..cells.len()).find(|&index| !cells[index].is_empty())
            {
                let cause = "this row has more cells than the header; is a decimal comma unquoted?";
                return Err(Flaw::at(row.cell_offset(extra).0, cause));
            }
            visit(row)?;
        }
    }

    /// What the CSV reader took for one record, without the blank lines and comments that it
    /// skipped.
    fn after_comments(&self, taken: Range<usize>) -> Result<&'a str, Flaw> {
        let mut rest = self.text.get(taken.clone()).unwrap_or_default();
        loop {
            rest = rest.trim_start_matches(['\r', '\n']);
            let Some(comment) = rest.strip_prefix('#') else { return Ok(rest) };
            let (line, after) = comment.split_once('\n').unwrap_or((comment, ""));
            let cells = line.split(char::from(self.separator)).count();
            if !line.starts_with(' ') && cells >= self.header.len().min(3) {
                let cause = "this could be a row or a comment; put the id in quotes, or a blank after the #";
                return Err(Flaw::at(taken.end - rest.len(), cause));
            }
            rest = after;
        }
    }
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .comment(Some(b'#'));
    builder.from_reader(text.as_bytes())
}

impl Row<'_> {
    /// Whether it has a cell, empty or not, under each title.
    pub(crate) fn is_complete(&self) -> bool {
        self.cells.len() >= self.table.header.len()
    }

    /// The cell in `column` with its offset, unless it is empty.
    pub(crate) fn cell(&self, column: impl Into<Option<usize>>) -> Option<(&str, usize)> {
        let column = column.into()?;
        Some((self.cells.get(column).filter(|cell| !cell.is_empty())?, self.cell_offset(column).0))
    }

    /// Where the cell in `column` starts, or the row ends; and whether a quote is open there.
    fn cell_offset(&self, column: usize) -> (usize, bool) {
        let (mut passed, mut quoted_cell, mut open, mut fresh) = (0, false, false, true);
        for (offset, &byte) in self.table.text.as_bytes().iter().enumerate().skip(self.offset) {
            if passed == column || byte == b'\n' && !open {
                return (offset, false);
            }
            quoted_cell = if fresh { byte == b'"' } else { quoted_cell };
            open ^= quoted_cell && byte == b'"';
            fresh = byte == self.table.separator && !open;
            passed += usize::from(fresh);
        }
        (self.table.text.len(), open)
    }
}
