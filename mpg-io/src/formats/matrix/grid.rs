//! The shape of a matrix: its separator, its size, and whether it has labels.

use std::collections::HashSet;

use super::CORNER;
use super::labels::{Labels, numbering};
use crate::error::Flaw;
use crate::read::cells::{BLANKS, Cutter, Dialect, SEPARATORS};
use crate::read::edges::{Counts, WEIGHT};
use crate::read::lines;
use crate::read::sketch::Text;
use crate::read::weights::is_numeral;
use crate::text::words::{NoNumber, is_among, is_whole};

/// The columns of an ordinary edge list: two ends, a weight and perhaps a time.
const EDGE_WIDTHS: [usize; 2] = [3, 4];

/// A square table.
pub(crate) struct Grid<'t> {
    body: Cutter<'t>,
    /// The rows of entries.
    outline: Vec<Row<'t>>,
    pub(super) labels: Labels<'t>,
}

/// What the shape depends on.
struct Row<'t> {
    offset: usize,
    width: usize,
    /// As many of its cells as an edge has for its ends and its weight, after a label.
    head: Vec<Text<'t>>,
    is_blank: bool,
}

/// Why a text is no square table, with the place that shows it.
enum Miss {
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

    /// The matrix that `text` seems to be. One number alone is none, numbers at the starts of
    /// short rows are the sources of edges, and a title for the weights shows a list.
    pub(crate) fn guess(text: &'t str) -> Option<Self> {
        // A game on one line can be huge, and need not be cut into cells to see that.
        let is_one_line = lines::within(text, 0..text.len()).nth(1).is_none();
        let grid = (!is_one_line || text.starts_with(CORNER)).then(|| Self::search(text))?.ok()?;
        let Labels { rows, columns, .. } = &grid.labels;
        let has_sources = columns.is_empty()
            && rows.first().is_some_and(|label| is_entry(label))
            && (grid.size() < EDGE_WIDTHS[1] || numbering(rows).is_none());
        let has_weights = columns.iter().any(|title| is_among(&title.content, WEIGHT));
        let is_plausible =
            grid.size() > 1 && !has_sources && !has_weights && grid.labels.are_consistent();
        (is_plausible || grid.announces_itself()).then_some(grid)
    }

    /// What keeps `text` from being a matrix, if it is a table of numbers.
    pub(crate) fn near_miss(text: &'t str) -> Option<String> {
        match Self::search(text) {
            Ok(grid) if grid.labels.are_consistent() => None,
            Ok(_) => Some("its rows and its columns have different labels".into()),
            Err(Miss::Shape(_, cause)) => Some(cause),
            Err(Miss::NoNumbers(_)) => None,
        }
    }

    fn search(text: &'t str) -> Result<Self, Miss> {
        let below = |offset| {
            let cut = |separator| {
                Self::cut(Cutter { text, offset, dialect: Dialect { separator, is_list: true } })
            };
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
        let mut rows = body.rows().map_while(Result::ok);
        let (start, first) = rows.next().ok_or(Miss::NoNumbers(body.offset))?;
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
        Ok(Self { body, outline, labels })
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
            cells.drain(..row.width - self.size());
            Ok(cells)
        })
    }

    fn has_own_corner(&self) -> bool {
        self.labels.corner.as_ref().is_some_and(|corner| corner.content == CORNER)
    }

    /// Whether its labels show it to be a matrix.
    pub(crate) fn announces_itself(&self) -> bool {
        self.has_own_corner() || self.size() > 1 && self.labels.agree()
    }

    /// The note for a guess that little speaks for.
    pub(super) fn doubt(&self) -> Option<&'static str> {
        let is_plain = |row: &Row<'_>| row.head.iter().all(|cell| is_whole(&cell.content));
        if self.labels.rows.is_empty() && self.labels.columns.is_empty() {
            let are_pairs = self.size() == 2 && self.outline.iter().all(is_plain);
            return are_pairs
                .then_some("the rows are read as a matrix, and not as edges without weights");
        }
        (!self.labels.agree() && numbering(&self.labels.columns).is_none()).then_some(
            "the table is read as a matrix, though its rows and columns are not labelled alike",
        )
    }

    /// Whether it is as good an edge list. It is if it has no gap in the ends and the weights, and
    /// is as wide as one or has labels only before its rows. At any width, it is if the first two columns make a graph of their own, in
    /// which each target is a source and no edge comes twice.
    pub(crate) fn passes_for_edges(&self) -> bool {
        let is_numbered = !self.labels.columns.is_empty() && numbering(&self.labels.rows).is_some();
        let rows = || self.outline.iter().map(|row| &row.head[usize::from(is_numbered)..]);
        let width = self.outline.first().map_or(0, |row| row.width) - usize::from(is_numbered);
        let is_gap = |cell: &Text<'_>| NoNumber::of(&cell.content).is_some();
        let starts_with_ids = self.labels.columns.is_empty() && !self.labels.rows.is_empty();
        if (EDGE_WIDTHS.contains(&width) || starts_with_ids)
            && !rows().any(|cells| cells[..3].iter().any(is_gap))
        {
            return true;
        }
        let sources: HashSet<_> = rows().map(|cells| &cells[0].content).collect();
        let mut edges = HashSet::new();
        rows().all(|cells| match cells {
            [source, ..] if is_gap(source) => false,
            [_, rest @ ..] if rest.iter().all(|cell| cell.content.is_empty()) => true,
            [source, target, ..] => {
                sources.contains(&target.content)
                    && edges.insert([&source.content, &target.content])
            }
            _ => false,
        })
    }
}

impl<'t> Row<'t> {
    fn of(body: &Cutter<'t>, offset: usize, cells: &[Text<'t>]) -> Self {
        Self {
            offset,
            width: cells.len(),
            head: cells.iter().take(4).cloned().collect(),
            is_blank: cells.iter().all(|cell| cell.content.is_empty() && !body.is_quoted(cell)),
        }
    }
}

fn first_cells<'t>(rows: &[Row<'t>]) -> Vec<Text<'t>> {
    rows.iter().filter(|row| !row.is_blank).map(|row| row.head[0].clone()).collect()
}

/// Whether the `first` row holds labels. It does if it has text, or lacks only a corner. Whole
/// numbers are labels if they number the columns of a square below, or if the corner is no entry and
/// the `rows` have labels to match.
fn is_header<'t>(first: &[Text<'t>], rows: &[Row<'t>], width: usize) -> bool {
    let Some((corner, titles)) = first.split_first().filter(|_| first.len() + 1 >= width) else {
        return false;
    };
    if first.len() < width || corner.content == CORNER || !titles.iter().all(is_entry) {
        return true;
    }
    let labels = Labels { corner: None, rows: first_cells(rows), columns: titles.to_vec() };
    let is_cornered = match &*corner.content {
        "" => labels.agree() || !labels.rows.iter().all(is_entry),
        "0" => return numbering(first).is_some() && rows.len() == width,
        _ => labels.agree() && !is_entry(corner),
    };
    is_cornered && titles.iter().all(|title| is_whole(&title.content))
}

fn is_entry(cell: &Text<'_>) -> bool {
    NoNumber::of(&cell.content).is_some() || is_numeral(&cell.content)
}
