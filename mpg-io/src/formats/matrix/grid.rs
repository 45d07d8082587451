//! The shape of a matrix: its separator, its size, and whether it has labels.
//!
//! A table is never made square by taking entries for labels. So one that has lost a row is refused.

use super::labels::Labels;
use super::outline::{Outline, Row, first_cells};
use super::rows::{Line, Rows};
use crate::formats::edges::counts::Counts;
use crate::formats::edges::grammar::USUAL_COLUMNS;
use crate::formats::edges::titles::WEIGHT;
use crate::text::cells::{Cutter, separators};
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::table::MAX_TITLE_LINES;
use crate::text::words::{is_among, is_entry};
use crate::text::{Text, lines};

/// A square table.
pub(crate) struct Grid<'t> {
    cut: Rows<'t>,
    /// The rows of entries.
    pub(super) outline: Vec<Row<'t>>,
    pub(super) labels: Labels<'t>,
    /// Whether an empty last column was left out.
    pub(super) is_trimmed: bool,
    /// Whether empty last rows were left out.
    pub(super) is_shortened: bool,
    /// Where a comment stands that could be a row.
    pub(super) commented_row: Option<usize>,
    pub(super) has_title: bool,
}

/// Why a table of numbers is no matrix.
pub(crate) struct Miss {
    pub(crate) flaw: Flaw,
    /// Whether it is much like one: about square, and with a corner or too wide for a list of edges.
    pub(crate) is_near: bool,
}

/// `None` for a text that is no table of numbers.
type Outcome<'t> = Option<Result<Grid<'t>, Miss>>;

impl<'t> Grid<'t> {
    /// The matrix that `text` is said to be.
    pub(super) fn find(text: &'t str) -> Result<Self, Flaw> {
        let outcome = Self::search(text).ok_or_else(|| Flaw::at(0, "expected a row of numbers"))?;
        outcome.map_err(|miss| miss.flaw)
    }

    /// The first way to cut `text` that gives a square, or else the first that gives a table.
    pub(super) fn search(text: &'t str) -> Outcome<'t> {
        let below = |offset| {
            let cut = move |separator| Rows {
                body: Cutter::of_list(text, offset, separator),
                keeps_gaps: false,
            };
            separators(text).map(cut)
        };
        let mut miss = None;
        for outcome in below(0).filter_map(Self::with_any_gaps) {
            match outcome {
                Ok(grid) => return Some(Ok(grid)),
                Err(later) => miss = miss.or(Some(later)),
            }
        }
        let square = |cut| Self::with_any_gaps(cut)?.ok();
        let counted = || {
            let counts = Counts::find(text)?;
            below(counts.end).find_map(square).filter(|grid| counts.are_all(grid.size()))
        };
        let titled = |cut| Some(Self { has_title: true, ..below_titles(cut).find_map(square)? });
        counted().or_else(|| below(0).find_map(titled)).map(Ok).or(miss.map(Err))
    }

    /// Blanks in a row align the columns, unless they make a square as gaps, in different places.
    fn with_any_gaps(cut: Rows<'t>) -> Outcome<'t> {
        let (plain, gapped) = (Self::of(cut), Rows { keeps_gaps: true, ..cut });
        let width = |cut: Rows<'t>| {
            cut.lines().filter(|line| !line.is_comment).nth(1).map(|l| l.cells.len())
        };
        // Gaps can turn a square into another only by adding one column, of labels.
        let may_have_gaps = cut.is_between_blanks()
            && (!matches!(plain, Some(Ok(_))) || width(gapped) == width(cut).map(|w| w + 1));
        let has_gaps = |grid: &Self| {
            grid.outline.windows(2).any(|pair| pair[0].first_gap != pair[1].first_gap)
        };
        let square = may_have_gaps.then(|| Self::of(gapped)?.ok()).flatten().filter(has_gaps);
        square.map(Ok).or(plain)
    }

    fn of(cut: Rows<'t>) -> Outcome<'t> {
        let outline = Outline::of(cut)?;
        let Outline { width, is_numeric, surplus, .. } = outline;
        let (has_corner, commented_row) =
            (cut.is_void(&outline.first[0]), outline.commented_row.clone());
        let trimmed = outline.trimmed().and_then(|trimmed| Self::with_labels(cut, trimmed).ok());
        let trimmed = trimmed.map(|grid| Self { is_trimmed: true, ..grid });
        let grid = match (Self::with_labels(cut, outline), trimmed) {
            (Ok(whole), Some(_)) if !whole.is_only_numbered() => Ok(whole),
            (whole, trimmed) => trimmed.map_or(whole, Ok),
        };
        let is_labelled = has_corner && grid.as_ref().is_ok_and(|grid| grid.labels.agree());
        let miss = |flaw: Flaw| {
            let remarks = commented_row.iter().map(|cell| {
                let (line, _) = lines::place(cut.body.text, cell.offset);
                format!("line {line} starts with {}, and so is taken for a comment", quoted(cell))
            });
            let is_near = surplus.is_none() && (has_corner || width > USUAL_COLUMNS);
            Miss { flaw: remarks.fold(flaw, Flaw::and), is_near }
        };
        (is_numeric || is_labelled).then(|| grid.map_err(miss))
    }

    /// Sets the labels apart from the entries.
    fn with_labels(cut: Rows<'t>, outline: Outline<'t>) -> Result<Self, Flaw> {
        let has_header = outline.has_header();
        let has_row_labels = outline.has_row_labels(has_header);
        let Outline { first, mut rows, width, surplus, commented_row, .. } = outline;
        let (start, size) = (rows[0].offset, width - usize::from(has_row_labels));
        rows.drain(..usize::from(has_header));
        let is_shortened = rows.len() > size;
        while rows.len() > size && rows.last().is_some_and(|row| row.is_blank) {
            rows.pop();
        }
        let ragged = |offset, found| {
            Flaw::at(offset, format!("one row has {found} cells, and another {width}"))
        };
        if let Some(offset) = surplus {
            let cause =
                format!("a matrix is square, and this has more rows than its {width} columns");
            return Err(Flaw::at(offset, cause));
        } else if first.len() > width {
            return Err(ragged(start, first.len()));
        } else if let Some(row) = rows.iter().find(|row| row.width != width) {
            return Err(ragged(row.offset, row.width));
        } else if rows.len() != size {
            let cause = format!("a matrix is square, and this is {} by {size}", rows.len());
            let flaw = Flaw::at(start, cause);
            let remedy = "if the first column holds labels, put them above the others too";
            let could_have_labels = !has_header && !has_row_labels && rows.len() + 1 == size;
            return Err(if could_have_labels { flaw.and(remedy) } else { flaw });
        }
        let mut labels = Labels::default();
        if has_header {
            labels.columns = first;
            labels.corner = (labels.columns.len() > size).then(|| labels.columns.remove(0));
        }
        if has_row_labels {
            labels.rows = first_cells(&rows);
        }
        if let Some(void) = labels.columns.iter().find(|label| cut.is_void(label)) {
            return Err(void.flaw("this column has no label"));
        }
        let commented_row = commented_row.map(|cell| cell.offset);
        Ok(Self {
            cut,
            outline: rows,
            labels,
            is_trimmed: false,
            is_shortened,
            commented_row,
            has_title: false,
        })
    }

    /// Whether its only labels are numbers before its rows.
    fn is_only_numbered(&self) -> bool {
        let Labels { rows, columns, .. } = &self.labels;
        columns.is_empty() && !rows.is_empty() && rows.iter().all(is_entry)
    }

    pub(super) fn size(&self) -> usize {
        self.outline.len()
    }

    pub(super) fn separator(&self) -> u8 {
        self.cut.body.dialect.separator
    }

    /// Whether it is square because blanks in a row are taken for gaps.
    pub(super) fn has_gaps_between_blanks(&self) -> bool {
        self.cut.keeps_gaps
    }

    /// The entries of each row.
    pub(super) fn rows(&self) -> impl Iterator<Item = Vec<Text<'t>>> {
        self.outline.iter().filter_map(|row| {
            let mut cells = self.cut.from(row.offset).lines().next()?.cells;
            cells.truncate(row.width);
            cells.drain(..row.width - self.size());
            Some(cells)
        })
    }
}

/// The rows below each of the first lines that could be a title: one cell of text, which between blanks
/// is any number of words. The header of a list is none.
fn below_titles(cut: Rows<'_>) -> impl Iterator<Item = Rows<'_>> {
    let lines = move || cut.lines().filter(|line| !line.is_comment).take(MAX_TITLE_LINES);
    let is_title = move |line: &Line<'_>| {
        let mut words = line.cells.iter().filter(|cell| !cut.is_void(cell));
        !words.clone().any(|word| is_entry(word) || is_among(word, WEIGHT))
            && (cut.is_between_blanks() || words.nth(1).is_none())
    };
    lines().take_while(is_title).zip(lines().skip(1)).map(move |(_, next)| cut.from(next.offset))
}
