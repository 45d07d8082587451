//! The shape of a matrix: its separator, its size, and whether it has labels.

use super::labels::{CORNER, Labels, numbering};
use crate::formats::edges::counts::Counts;
use crate::text::Text;
use crate::text::cells::{BLANKS, Cutter, SEPARATORS};
use crate::text::flaw::Flaw;
use crate::text::numeral::is_numeral;
use crate::text::words::{NoNumber, is_whole};

/// A square table.
pub(crate) struct Grid<'t> {
    body: Cutter<'t>,
    /// The rows of entries.
    pub(super) outline: Vec<Row<'t>>,
    pub(super) labels: Labels<'t>,
    /// Whether an empty last column was left out.
    pub(super) is_trimmed: bool,
}

/// What the shape depends on.
pub(super) struct Row<'t> {
    offset: usize,
    pub(super) width: usize,
    /// As many of its cells as an edge has for its ends and its weight, after a label.
    pub(super) head: Vec<Text<'t>>,
    is_blank: bool,
    ends_empty: bool,
}

/// Why a text is no square table, with the place that shows it.
pub(super) enum Miss {
    NoNumbers(usize),
    Shape(usize, String),
}

impl<'t> Grid<'t> {
    /// The matrix that `text` is said to be.
    pub(super) fn find(text: &'t str) -> Result<Self, Flaw> {
        Self::search(text).map_err(|miss| match miss {
            Miss::NoNumbers(offset) => Flaw::at(offset, "expected a row of numbers"),
            Miss::Shape(offset, cause) => Flaw::at(offset, cause),
        })
    }

    pub(super) fn search(text: &'t str) -> Result<Self, Miss> {
        let below = |offset| {
            let cut = |separator| Self::cut(Cutter::of_list(text, offset, separator));
            let mut miss = Miss::NoNumbers(offset);
            for outcome in SEPARATORS.into_iter().map(cut) {
                match outcome {
                    Err(later) if matches!(miss, Miss::NoNumbers(_)) => miss = later,
                    Err(_) => {}
                    found => return found,
                }
            }
            Err(miss)
        };
        below(0).or_else(|miss| {
            let counted = Counts::find(text).and_then(|counts| {
                below(counts.end).ok().filter(|grid| counts.are_all(grid.size()))
            });
            counted.ok_or(miss)
        })
    }

    fn cut(body: Cutter<'t>) -> Result<Self, Miss> {
        let is_empty = |cells: &[Text<'_>]| matches!(cells, [only] if is_void(&body, only));
        let mut rows = body.rows().filter(|(_, cells)| !is_empty(cells));
        let (start, mut first) = rows.next().ok_or(Miss::NoNumbers(body.offset))?;
        let second = rows.next();
        // The first row may hold labels, and so may the first cell of the second.
        let (offset, cells) = second.as_ref().map_or((start, &first), |(at, cells)| (*at, cells));
        let has_numbers = match &cells[..] {
            [only] if second.is_none() && body.dialect.separator == BLANKS => {
                is_entry(only) || only.content == CORNER
            }
            [] | [_] => false,
            [_, entries @ ..] => entries.iter().all(is_entry),
        };
        if !has_numbers {
            return Err(Miss::NoNumbers(offset));
        }
        let (width, mut outline) = (cells.len(), vec![Row::of(&body, start, &first)]);
        for row in
            second.into_iter().chain(rows).map(|(offset, cells)| Row::of(&body, offset, &cells))
        {
            if outline.len() <= width {
                outline.push(row);
            } else if !row.is_blank {
                let cause =
                    format!("a matrix is square, and this has more rows than its {width} columns");
                return Err(Miss::Shape(row.offset, cause));
            }
        }
        // Some tools end each cell with the separator. Then a square is one cell too wide.
        let has_row_labels_only = !is_entry(&first[0]) && first[1..].iter().all(is_entry);
        if outline.len() + 1 == width
            && outline.iter().all(|row| row.ends_empty)
            && !has_row_labels_only
        {
            first.pop();
            outline.iter_mut().for_each(|row| row.width -= 1);
            let grid = Self::with_labels(body, first, outline, width - 1)?;
            return Ok(Self { is_trimmed: true, ..grid });
        }
        Self::with_labels(body, first, outline, width)
    }

    /// Sets the labels apart from the entries of a table that is `width` cells wide.
    fn with_labels(
        body: Cutter<'t>,
        first: Vec<Text<'t>>,
        mut outline: Vec<Row<'t>>,
        width: usize,
    ) -> Result<Self, Miss> {
        let (start, mut labels) = (outline[0].offset, Labels::default());
        let has_header = is_header(&first, &outline[1..], width);
        let has_row_labels = if has_header {
            // R leaves the corner out, and pandas leaves it empty.
            let is_cornered = first.len() < width || first[0].content.is_empty();
            outline.remove(0);
            is_cornered || outline.len() < width || !first_cells(&outline).iter().all(is_entry)
        } else {
            !is_entry(&first[0]) || outline.len() + 1 == width
        };
        let size = width - usize::from(has_row_labels);
        while outline.len() > size && outline.last().is_some_and(|row| row.is_blank) {
            outline.pop();
        }
        let ragged = |offset, found| {
            let cause = format!("one row has {found} cells, and another {width}");
            Err(Miss::Shape(offset, cause))
        };
        if first.len() > width {
            return ragged(start, first.len());
        } else if let Some(row) = outline.iter().find(|row| row.width != width) {
            return ragged(row.offset, row.width);
        } else if outline.len() != size {
            let cause = format!("a matrix is square, and this is {} by {size}", outline.len());
            return Err(Miss::Shape(start, cause));
        }
        if has_header {
            labels.columns = first;
            labels.corner = (labels.columns.len() > size).then(|| labels.columns.remove(0));
        }
        if has_row_labels {
            labels.rows = first_cells(&outline);
        }
        Ok(Self { body, outline, labels, is_trimmed: false })
    }

    pub(super) fn size(&self) -> usize {
        self.outline.len()
    }

    pub(super) fn separator(&self) -> u8 {
        self.body.dialect.separator
    }

    /// The entries of each row.
    pub(super) fn rows(&self) -> impl Iterator<Item = Result<Vec<Text<'t>>, Flaw>> {
        self.outline.iter().map(|row| {
            let mut cells = Vec::with_capacity(row.width);
            Cutter { offset: row.offset, ..self.body }.row(&mut cells)?;
            cells.truncate(row.width);
            cells.drain(..row.width - self.size());
            Ok(cells)
        })
    }
}

impl<'t> Row<'t> {
    fn of(body: &Cutter<'t>, offset: usize, cells: &[Text<'t>]) -> Self {
        Self {
            offset,
            width: cells.len(),
            head: cells.iter().take(4).cloned().collect(),
            is_blank: cells.iter().all(|cell| is_void(body, cell)),
            ends_empty: matches!(cells, [_, .., last] if is_void(body, last)),
        }
    }
}

/// Whether `cell` has not even quotes.
fn is_void(body: &Cutter<'_>, cell: &Text<'_>) -> bool {
    cell.content.is_empty() && !body.is_quoted(cell)
}

fn first_cells<'t>(rows: &[Row<'t>]) -> Vec<Text<'t>> {
    rows.iter().filter(|row| !row.is_blank).map(|row| row.head[0].clone()).collect()
}

/// Whether the `first` row holds labels. It does if it has text, or lacks only a corner. Numbers are
/// labels if they count the columns of a square below, or if the corner is no entry and the `rows`
/// have labels to match.
fn is_header<'t>(first: &[Text<'t>], rows: &[Row<'t>], width: usize) -> bool {
    let Some((corner, titles)) = first.split_first().filter(|_| first.len() + 1 >= width) else {
        return false;
    };
    if first.len() < width || corner.content == CORNER || !titles.iter().all(is_entry) {
        return true;
    }
    if is_entry(corner) && !corner.content.is_empty() {
        return numbering(first).is_some() && rows.len() == width;
    }
    let labels = Labels { corner: None, rows: first_cells(rows), columns: titles.to_vec() };
    // The first row and column of a symmetric matrix match too, and pandas writes them as floats.
    let entry = |row: usize, column: usize| Some(&rows.get(row)?.head.get(column + 1)?.content);
    let is_symmetric = [(0, 1), (0, 2), (1, 2)].iter().all(|&(i, j)| entry(i, j) == entry(j, i));
    let can_be_label =
        |title: &Text<'_>| is_whole(&title.content) || is_numeral(&title.content) && !is_symmetric;
    let has_text = corner.content.is_empty() && !labels.rows.iter().all(is_entry);
    (has_text || labels.agree()) && titles.iter().all(can_be_label)
}

pub(super) fn is_entry(cell: &Text<'_>) -> bool {
    NoNumber::of(&cell.content).is_some() || is_numeral(&cell.content)
}
