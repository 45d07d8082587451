//! A table of numbers, as far as its shape depends on it, and what in it looks like labels.

use std::collections::HashSet;

use super::labels::{CORNER, Labels, numbering};
use super::rows::{Line, Rows};
use crate::text::Text;
use crate::text::numeral::is_numeral;
use crate::text::words::{is_entry, is_whole};

/// The first lines of a text: as many as a square of its width can have, labels included.
#[derive(Clone)]
pub(super) struct Outline<'t> {
    pub(super) first: Vec<Text<'t>>,
    /// The first is among them.
    pub(super) rows: Vec<Row<'t>>,
    /// That of the second row, since the first may lack a corner.
    pub(super) width: usize,
    /// Whether it is mostly entries: the second row is, or each column has one.
    pub(super) is_numeric: bool,
    /// Where a further row starts.
    pub(super) surplus: Option<usize>,
    /// The first cell of the first comment that would fit as a row.
    pub(super) commented_row: Option<Text<'t>>,
}

#[derive(Clone)]
pub(super) struct Row<'t> {
    pub(super) offset: usize,
    pub(super) width: usize,
    /// As many of its cells as an edge has for its ends and its weight, after a label.
    pub(super) head: Vec<Text<'t>>,
    pub(super) is_blank: bool,
    /// The column of its first empty cell.
    pub(super) first_gap: Option<usize>,
    ends_empty: bool,
}

impl<'t> Outline<'t> {
    /// `None` if the text does not start with rows of several cells, or with one number alone.
    pub(super) fn of(cut: Rows<'t>) -> Option<Self> {
        let mut starts = cut.lines().filter(|line| !line.is_comment).map(|line| line.cells);
        let (first, second) = (starts.next()?, starts.next());
        // The first row may hold labels, and so may the first cell of the second.
        let sample = second.as_ref().unwrap_or(&first);
        let is_regular = match &sample[..] {
            [only] if second.is_none() && cut.is_between_blanks() => {
                is_entry(only) || only.content == CORNER
            }
            [] | [_] => return None,
            [_, entries @ ..] => entries.iter().all(is_entry),
        };
        let (width, mut rows) = (sample.len(), Vec::new());
        let (mut has_entry, mut surplus, mut commented_row) = (vec![is_regular; width], None, None);
        for Line { offset, mut cells, is_comment } in cut.lines() {
            if is_comment {
                let is_mark = cells[0].trim_start_matches(['#', '%', '/']).is_empty();
                let fits = cells.len() == width + usize::from(is_mark && cut.is_between_blanks());
                commented_row = commented_row.or(fits.then(|| cells.swap_remove(0)));
                continue;
            }
            for (has_entry, cell) in has_entry.iter_mut().zip(&cells) {
                *has_entry = *has_entry || !cell.is_empty() && is_entry(cell);
            }
            let row = Row::of(cut, offset, &cells);
            if rows.len() <= width {
                rows.push(row);
            } else if !row.is_blank {
                surplus = Some(offset);
                break;
            }
        }
        let is_numeric = has_entry.iter().skip(usize::from(width > 1)).all(|&has| has);
        Some(Self { first, rows, width, is_numeric, surplus, commented_row })
    }

    /// The table without its last column, if that is empty: some tools end each cell with the separator.
    pub(super) fn trimmed(&self) -> Option<Self> {
        let mut trimmed = self.rows.iter().all(|row| row.ends_empty).then(|| self.clone())?;
        trimmed.first.pop();
        trimmed.width -= 1;
        trimmed.rows.iter_mut().for_each(|row| row.width -= 1);
        Some(trimmed)
    }

    /// Whether the first row holds labels. It does if it lacks only a corner, or if the rows have labels
    /// to match. Otherwise it has to be mostly text, or else count the columns of a square below.
    pub(super) fn has_header(&self) -> bool {
        let (first, rows, width) = (&self.first, &self.rows[1..], self.width);
        let Some((corner, titles)) = first.split_first().filter(|_| first.len() + 1 >= width)
        else {
            return false;
        };
        if first.len() < width || corner.content == CORNER {
            return true;
        }
        let labels = Labels { corner: None, rows: first_cells(rows), columns: titles.to_vec() };
        let has_text = corner.content.is_empty() && !labels.rows.iter().all(is_entry);
        let texts = titles.iter().filter(|title| !is_entry(title)).map(|title| &title.content);
        let entries = titles.iter().filter(|title| !title.is_empty() && is_entry(title));
        // A table that has lost a row still shows its labels.
        let matches = labels.agree() || rows.len() < titles.len() && labels.are_among_the_columns();
        match HashSet::<_>::from_iter(texts).len() {
            0 if is_entry(corner) && !corner.content.is_empty() => {
                numbering(first).is_some() && rows.len() == width
            }
            0 => {
                // The first row and column of a symmetric matrix match too, and pandas writes them
                // as floats.
                let entry = |i: usize, j: usize| Some(&rows.get(i)?.head.get(j + 1)?.content);
                let is_symmetric =
                    [(0, 1), (0, 2), (1, 2)].iter().all(|&(i, j)| entry(i, j) == entry(j, i));
                let can_be_label =
                    |title: &Text<'_>| is_whole(title) || is_numeral(title) && !is_symmetric;
                (has_text || matches) && titles.iter().all(can_be_label)
            }
            texts => texts > entries.count() || rows.len() == width || has_text || matches,
        }
    }

    /// Whether the first column holds labels, below a header if there is one. It does if it is all
    /// text, or stands under a corner. Otherwise it has to be one column too many, and then have some
    /// text, count the rows, or match the header.
    pub(super) fn has_row_labels(&self, has_header: bool) -> bool {
        let (rows, width) = (&self.rows[usize::from(has_header)..], self.width);
        // R leaves the corner out, and pandas leaves it empty.
        if has_header && (self.first.len() < width || self.first[0].content.is_empty()) {
            return true;
        }
        let columns = if has_header { self.first[1..].to_vec() } else { Vec::new() };
        let labels = Labels { corner: None, rows: first_cells(rows), columns };
        let texts = labels.rows.iter().filter(|cell| !is_entry(cell)).count();
        texts == labels.rows.len() && (texts > 0 || has_header)
            || labels.rows.len() + 1 == width && (texts > 0 || labels.agree())
            || labels.rows.len() + 1 < width && labels.are_among_the_columns()
            || rows.len() + 1 == width && numbering(&labels.rows).is_some()
    }
}

impl<'t> Row<'t> {
    fn of(cut: Rows<'t>, offset: usize, cells: &[Text<'t>]) -> Self {
        Self {
            offset,
            width: cells.len(),
            head: cells.iter().take(4).cloned().collect(),
            is_blank: cells.iter().all(|cell| cut.is_void(cell)),
            first_gap: cells.iter().position(|cell| cut.is_void(cell)),
            ends_empty: matches!(cells, [_, .., last] if cut.is_void(last)),
        }
    }
}

pub(super) fn first_cells<'t>(rows: &[Row<'t>]) -> Vec<Text<'t>> {
    rows.iter().filter(|row| !row.is_blank).map(|row| row.head[0].clone()).collect()
}
