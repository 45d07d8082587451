//! The rows of a report, which are the same in a table, in CSV and in JSON.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::text::escape::{field, json};
use crate::text::grid::{write_columns, write_row};

/// What a row has under one title.
pub(super) enum Cell<'a> {
    /// A user's text, which needs escapes.
    Name(Cow<'a, str>),
    /// A word of ours, or an exact number.
    Word(Cow<'a, str>),
    Count(usize),
    /// Nothing, which JSON calls `null`.
    Null,
    /// Nothing, which JSON leaves out.
    Absent,
}

impl<'a> Cell<'a> {
    pub(super) fn word(word: impl ToString) -> Self {
        Self::Word(word.to_string().into())
    }

    fn text(self) -> Cow<'a, str> {
        match self {
            Self::Name(text) | Self::Word(text) => text,
            Self::Count(count) => count.to_string().into(),
            Self::Null | Self::Absent => "".into(),
        }
    }
}

/// The cell of each row.
type Cells<'a> = Box<dyn Fn(usize) -> Cell<'a> + 'a>;

pub(super) struct Sheet<'a> {
    rows: usize,
    /// The titles that it may have, in their order.
    layout: &'static str,
    columns: Vec<(&'static str, Cells<'a>)>,
}

impl<'a> Sheet<'a> {
    /// So many `rows`. The `layout` has titles between blanks.
    pub(super) fn new(rows: usize, layout: &'static str) -> Self {
        Self { rows, layout, columns: Vec::new() }
    }

    /// Adds a column with the `cell` of each row, if it `is_due` and the layout has its `title`.
    pub(super) fn add(
        &mut self,
        title: &'static str,
        is_due: bool,
        cell: impl Fn(usize) -> Cell<'a> + 'a,
    ) {
        self.insert(title, is_due, Box::new(cell));
    }

    fn insert(&mut self, title: &'static str, is_due: bool, cell: Cells<'a>) {
        let place = |title| self.layout.split(' ').position(|other| other == title);
        if is_due && place(title).is_some() {
            let before = self.titles().filter(|&other| place(other) < place(title)).count();
            self.columns.insert(before, (title, cell));
        }
    }

    fn titles(&self) -> impl Iterator<Item = &'static str> {
        self.columns.iter().map(|&(title, _)| title)
    }

    fn cells(&self, row: usize) -> impl Iterator<Item = Cell<'a>> {
        self.columns.iter().map(move |(_, cell)| cell(row))
    }

    /// Writes up to `limit` rows under their titles, and an empty line.
    pub(super) fn table(&self, out: &mut impl Write, limit: usize) -> io::Result<()> {
        let (titles, shown) = (self.titles().map(String::from).collect(), self.rows.min(limit));
        let rows = (0..shown).map(|row| self.cells(row).map(|cell| cell.text().into()).collect());
        write_columns(&mut *out, std::iter::once(titles).chain(rows))?;
        if shown < self.rows {
            writeln!(
                out,
                "… and {} more; to see all, write to a file or a pipe",
                self.rows - shown
            )?;
        }
        writeln!(out)
    }

    pub(super) fn csv(&self, out: &mut impl Write, has_header: bool) -> io::Result<()> {
        if has_header {
            write_row(out, self.titles())?;
        }
        let escaped = |cell| match cell {
            Cell::Name(name) if !name.is_empty() => field(name, |name| name.contains(',')),
            other => other.text(),
        };
        (0..self.rows).try_for_each(|row| write_row(out, self.cells(row).map(escaped)))
    }

    /// Writes a further member `key` of an object: an array, with an object for each row.
    pub(super) fn json(&self, out: &mut impl Write, key: &str) -> io::Result<()> {
        write!(out, ",\"{key}\":[")?;
        for row in 0..self.rows {
            let mut before = if row == 0 { "{\"" } else { ",{\"" };
            for (title, cell) in self.titles().zip(self.cells(row)) {
                let (quote, text) = match cell {
                    Cell::Absent => continue,
                    Cell::Null => ("", "null".into()),
                    Cell::Name(name) => ("", json(&name).into()),
                    Cell::Count(_) => ("", cell.text()),
                    Cell::Word(word) => ("\"", word),
                };
                let parts =
                    [std::mem::replace(&mut before, ",\""), title, "\":", quote, &text, quote];
                parts.iter().try_for_each(|part| out.write_all(part.as_bytes()))?;
            }
            out.write_all(b"}")?;
        }
        out.write_all(b"]")
    }
}
