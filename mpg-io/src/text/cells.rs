//! Cutting the rows of a table into cells.
//!
//! This is done here because the csv crate cannot split at runs of blanks, keeps a quote that has a
//! blank before it, and gives no place for a cell.

use std::borrow::Cow;
use std::ops::Range;

use super::cursor::first_of;
use super::flaw::Flaw;
use super::{Text, lines};

/// As a separator: any run of blanks and tabs.
pub(crate) const BLANKS: u8 = b' ';

/// A cell takes far more memory than its text may. No header has this many, and a matrix this wide has
/// more entries than a game has edges.
const MAX_CELLS: usize = 1 << 17;

/// Those of a list or a matrix. Tabs and semicolons come first, because their cells may hold blanks
/// and decimal commas.
pub(crate) const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', BLANKS];

/// The separator that the first line names for Excel, as in `sep=;`, and the end of that line.
fn declared_separator(text: &str) -> Option<(u8, usize)> {
    match *text.strip_prefix("sep=")?.as_bytes() {
        [mark, b'\n' | b'\r', ..] if SEPARATORS.contains(&mark) => Some((mark, "sep=;".len())),
        _ => None,
    }
}

/// Those of the [`SEPARATORS`] that `text` may have.
pub(crate) fn separators(text: &str) -> impl Iterator<Item = u8> + use<> {
    let declared = declared_separator(text);
    SEPARATORS.into_iter().filter(move |&own| declared.is_none_or(|(named, _)| own == named))
}

/// How the rows of a table are written.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(crate) separator: u8,
    /// Whether this is an edge list, in which `%` and `//` start comments too, and a row may end in
    /// a dictionary of Python's.
    pub(crate) is_list: bool,
}

/// A position between the rows of a table.
#[derive(Clone, Copy)]
pub(crate) struct Cutter<'t> {
    pub(crate) text: &'t str,
    pub(crate) offset: usize,
    pub(crate) dialect: Dialect,
}

impl<'t> Cutter<'t> {
    /// At `offset` in a list with this `separator`, or below the line that names it.
    pub(crate) fn of_list(text: &'t str, offset: usize, separator: u8) -> Self {
        let offset = declared_separator(text).map_or(offset, |(_, end)| offset.max(end));
        Self { text, offset, dialect: Dialect { separator, is_list: true } }
    }

    /// The same, for `range` of the text alone.
    pub(crate) fn over(&self, range: Range<usize>) -> Self {
        Self { text: &self.text[..range.end], offset: range.start, ..*self }
    }

    #[inline(always)]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    #[inline(always)]
    fn skip_while(&mut self, skips: impl Fn(u8) -> bool) {
        while self.byte().is_some_and(&skips) {
            self.offset += 1;
        }
    }

    #[inline(always)]
    fn skip_blanks(&mut self) {
        let separator = self.dialect.separator;
        self.skip_while(|byte| byte == b' ' || byte == b'\t' && separator != b'\t');
    }

    /// Moves to the next line that is not empty, and tells whether there is one.
    #[inline]
    pub(crate) fn next_line(&mut self) -> bool {
        let indents = self.dialect.separator == BLANKS;
        self.skip_while(|b| matches!(b, b'\n' | b'\r') || indents && matches!(b, b' ' | b'\t'));
        self.byte().is_some()
    }

    #[inline]
    pub(crate) fn is_at_comment(&self) -> bool {
        match self.text.as_bytes()[self.offset..] {
            [b'#', ..] => true,
            [b'%', ..] | [b'/', b'/', ..] => self.dialect.is_list,
            _ => false,
        }
    }

    pub(crate) fn is_quoted(&self, cell: &Text<'_>) -> bool {
        self.text.as_bytes().get(cell.offset) == Some(&b'"')
    }

    /// Takes the rest of the line.
    #[inline(always)]
    pub(crate) fn line(&mut self) -> &'t str {
        let rest = &self.text[self.offset..];
        let line = &rest[..lines::length(rest)];
        self.offset += line.len();
        line
    }

    /// Takes a row, and leaves its cells in `cells`. Blanks at their ends stay only within quotes.
    #[inline]
    pub(crate) fn row(&mut self, cells: &mut Vec<Text<'t>>) -> Result<(), Flaw> {
        // A copy stays in registers.
        let (mut here, Dialect { separator, is_list }) = (*self, self.dialect);
        cells.clear();
        loop {
            here.skip_blanks();
            let offset = here.offset;
            let content = match here.byte() {
                Some(b'"') => {
                    let (content, end) = here.quoted(self.offset)?;
                    here.offset = end;
                    content
                }
                Some(b'{') if is_list && cells.len() == 2 => here.line().trim_end().into(),
                None | Some(b'\n' | b'\r') if separator == BLANKS => break,
                Some(b'#') if separator == BLANKS && cells.len() > 2 => {
                    here.line();
                    break;
                }
                _ => trimmed(here.plain()).into(),
            };
            if cells.len() == MAX_CELLS {
                return Err(too_wide(offset));
            }
            cells.push(Text { content, offset });
            if matches!(here.byte(), None | Some(b'\n' | b'\r')) {
                break;
            }
            here.offset += 1;
        }
        self.offset = here.offset;
        Ok(())
    }

    /// Whether the line of the first row has more than `limit` bytes.
    pub(crate) fn has_long_row(&self, limit: usize) -> bool {
        let mut body = *self;
        body.skip_comments();
        body.line().len() > limit
    }

    pub(crate) fn skip_comments(&mut self) {
        while self.next_line() && self.is_at_comment() {
            self.line();
        }
    }

    /// The offset and the cells of each row from here on, without the comments. This is for looking
    /// ahead: it ends at a fault, which the reading proper reports.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (usize, Vec<Text<'t>>)> + use<'t> {
        let mut body = *self;
        std::iter::from_fn(move || {
            body.skip_comments();
            let (offset, mut cells) = (body.offset, Vec::new());
            (body.next_line() && body.row(&mut cells).is_ok()).then_some((offset, cells))
        })
        .fuse()
    }

    /// The cell that an earlier [`row`](Self::row) found at `offset`.
    #[inline]
    pub(crate) fn cell_at(&self, offset: usize) -> Cow<'t, str> {
        let mut again = Self { offset, ..*self };
        match again.byte() {
            Some(b'"') => again.quoted(offset).unwrap_or_default().0,
            _ => trimmed(again.plain()).into(),
        }
    }

    /// `cell` with the blanks around it, if it has some and no quotes.
    #[inline]
    pub(crate) fn padded(&self, cell: &Text<'_>) -> Option<&'t str> {
        let (bytes, separator) = (self.text.as_bytes(), self.dialect.separator);
        let is_edge = |byte: &u8| *byte == separator || matches!(byte, b'\n' | b'\r');
        let around = [cell.offset.wrapping_sub(1), cell.offset + cell.len()];
        if around.iter().all(|&at| bytes.get(at).is_none_or(is_edge)) || self.is_quoted(cell) {
            return None;
        }
        let start = bytes[..cell.offset].iter().rposition(is_edge).map_or(0, |edge| edge + 1);
        Some(Self { offset: start, ..*self }.plain())
    }

    /// Takes all up to the end of the cell.
    #[inline(always)]
    fn plain(&mut self) -> &'t str {
        let (start, separator) = (self.offset, self.dialect.separator);
        let other = if separator == BLANKS { b'\t' } else { separator };
        self.offset = first_of(self.text, start, [separator, other, b'\n', b'\r']);
        &self.text[start..self.offset]
    }

    /// The cell that opens with a quote here, and its end. Two quotes stand for one.
    fn quoted(mut self, row: usize) -> Result<(Cow<'t, str>, usize), Flaw> {
        let mut content = Cow::from("");
        loop {
            let start = self.offset + 1;
            let end = first_of(self.text, start, [b'"']);
            let (run, after) = (&self.text[start..end], self.text.as_bytes().get(end + 1));
            if end == self.text.len() {
                let cause = "a quote in this row never closes; is the file cut short?";
                return Err(Flaw::at(row, cause));
            }
            if after == Some(&b'"') {
                content += &self.text[start..=end];
                self.offset = end + 1;
                continue;
            }
            self.offset = end + 1;
            content += run;
            content += self.plain().trim_end();
            return Ok((content, self.offset));
        }
    }
}

#[cold]
fn too_wide(offset: usize) -> Flaw {
    Flaw::at(offset, format!("this row is past the limit of {MAX_CELLS} cells"))
}

#[inline(always)]
pub(crate) fn trimmed(cell: &str) -> &str {
    match cell.as_bytes() {
        [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => cell,
        _ => cell.trim(),
    }
}
