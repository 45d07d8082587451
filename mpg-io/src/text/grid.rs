//! Rows of text, as aligned columns for people or as CSV for programs.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::escape::{cell, in_quotes, printable};

/// One long cell does not widen its whole column past this.
const MAX_PADDED_WIDTH: usize = 60;

/// Writes `rows` in aligned columns, with control characters escaped. They are gone through twice.
pub fn write_columns(
    mut out: impl Write,
    rows: impl Iterator<Item = Vec<String>> + Clone,
) -> io::Result<()> {
    let mut widths = Vec::new();
    for cells in rows.clone() {
        widths.resize(widths.len().max(cells.len()), 0);
        for (width, cell) in widths.iter_mut().zip(&cells) {
            *width = printable(cell).width().min(MAX_PADDED_WIDTH).max(*width);
        }
    }
    for cells in rows {
        let mut gap = 0;
        for (cell, width) in cells.iter().map(|cell| printable(cell)).zip(&widths) {
            write!(out, "{:gap$}{cell}", "")?;
            gap = width.saturating_sub(cell.width()) + 2;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Writes `rows` as CSV, with a guard before any cell that a spreadsheet would take for a formula.
pub fn write_csv(out: impl Write, rows: impl Iterator<Item = Vec<String>>) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    for cells in rows {
        // An empty line would be no row.
        let is_odd = |text: &str| text.contains([',', '"', '\n', '\r']) || cells == [""];
        let field = |text| if is_odd(text) { in_quotes(&cell(text)).into() } else { cell(text) };
        write_row(&mut out, cells.iter().map(|text| field(text)))?;
    }
    out.flush()
}

/// Writes a line of CSV from cells that have their quotes.
pub(crate) fn write_row(
    out: &mut impl Write,
    cells: impl IntoIterator<Item: AsRef<str>>,
) -> io::Result<()> {
    for (index, cell) in cells.into_iter().enumerate() {
        out.write_all(&b","[..index.min(1)])?;
        out.write_all(cell.as_ref().as_bytes())?;
    }
    writeln!(out)
}
