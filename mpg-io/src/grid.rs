//! Rows of text, as aligned columns for people or as CSV for programs.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::error::of_csv;
use crate::escape::{cell, printable};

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
    let mut table = csv::Writer::from_writer(out);
    for cells in rows {
        table.write_record(cells.iter().map(|text| cell(text).into_owned())).map_err(of_csv)?;
    }
    table.flush()
}
