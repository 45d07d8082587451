//! What speaks for a square table being a matrix, and what for its being something else.

use std::collections::HashSet;

use super::grid::{Grid, Miss};
use super::labels::{CORNER, Labels, numbering};
use super::octave;
use super::outline::first_cells;
use crate::draft::settings::Reader;
use crate::format::Format;
use crate::formats::codec::{Candidate, Evidence};
use crate::formats::edge_list;
use crate::formats::edges::grammar::{USUAL_COLUMNS, is_odd_number};
use crate::formats::edges::titles::{WEIGHT, is_own_list};
use crate::text::words::{NoNumber, is_among, is_entry, is_whole};
use crate::text::{Text, lines};

/// The columns of an ordinary edge list: two ends, a weight and perhaps a time.
const EDGE_WIDTHS: [usize; 2] = [USUAL_COLUMNS - 1, USUAL_COLUMNS];

pub(super) fn candidate(text: &str, reader: &Reader) -> Option<Candidate> {
    if let Some([rows, columns]) = octave::shape(text) {
        return (rows == columns).then(|| Evidence::Labels.shows(Format::Matrix));
    }
    let grid = (!is_own_list(text)).then(|| Grid::guess(text))??;
    if grid.announces_itself() {
        return Some(Evidence::Labels.shows(Format::Matrix));
    }
    if grid.passes_for_edges() {
        // It is weighed as a list, even if its first row shows none.
        return Some(edge_list::guess(text));
    }
    let list = edge_list::candidate(text, reader);
    let is_list = list.is_some_and(|list| list.rivals.is_none() || reader.asks_for_columns());
    (!is_list).then(|| Evidence::Square.suggests(Format::Matrix, &[Format::EdgeList]))
}

impl<'t> Grid<'t> {
    /// The matrix that `text` seems to be. One number alone is none, and numbers are labels of one
    /// side only where the table is too wide for edges, with or without weights.
    pub(crate) fn guess(text: &'t str) -> Option<Self> {
        // A game on one line can be huge, and need not be cut into cells to see that.
        let is_one_line = lines::within(text, 0..text.len()).nth(1).is_none();
        let grid = (!is_one_line || text.starts_with(CORNER)).then(|| Self::search(text))??.ok()?;
        let least = match (&grid.labels.rows[..], &grid.labels.columns[..]) {
            (rows @ [label, ..], []) if is_entry(label) => {
                numbering(rows).map(|_| EDGE_WIDTHS[1])?
            }
            ([], [label, ..]) if is_entry(label) => EDGE_WIDTHS[0],
            _ => 2,
        };
        let is_plausible =
            grid.size() >= least && !grid.titles_weights() && grid.labels.are_consistent();
        (is_plausible || grid.announces_itself()).then_some(grid)
    }

    /// What keeps `text` from being a matrix, if it is a table of numbers.
    pub(crate) fn near_miss(text: &'t str) -> Option<Miss> {
        match Self::search(text)? {
            Ok(grid) if grid.labels.are_consistent() => None,
            Ok(grid) => {
                let flaw = grid.labels.mismatch().and("its rows and columns have different labels");
                Some(Miss { flaw, is_near: grid.has_open_corner() })
            }
            Err(miss) => Some(miss),
        }
    }

    /// Whether its labels show it to be a matrix: not if their row could be an edge, or counts.
    fn announces_itself(&self) -> bool {
        let Labels { corner, columns, .. } = &self.labels;
        let could_be_a_row = match corner {
            Some(corner) => !corner.content.is_empty() && columns.get(1).is_some_and(is_entry),
            None => columns.iter().all(is_entry) && numbering(columns).is_none(),
        };
        self.has_own_corner() || self.size() > 1 && self.labels.agree() && !could_be_a_row
    }

    fn has_own_corner(&self) -> bool {
        self.labels.corner.as_ref().is_some_and(|corner| corner.content == CORNER)
    }

    /// Whether its header is that of a list, with a title for the weights.
    pub(super) fn titles_weights(&self) -> bool {
        !self.labels.agree()
            && self.labels.columns.iter().any(|title| is_among(&title.content, WEIGHT))
    }

    fn has_open_corner(&self) -> bool {
        self.labels.corner.as_ref().is_some_and(|corner| corner.content.is_empty())
    }

    /// Whether it is as good an edge list. It is if it starts with a graph. Otherwise its ends must be
    /// fit for ids and its weights have no gap, and it must be as wide as a list, or have several words
    /// for ends, or labels only before its rows, one of which is a target.
    fn passes_for_edges(&self) -> bool {
        let Labels { rows, columns, .. } = &self.labels;
        let sources: HashSet<_> = rows.iter().map(|label| &label.content).collect();
        let mut targets = self.as_edges().filter_map(|cells| cells.get(1));
        let starts_with_ids =
            columns.is_empty() && targets.any(|target| sources.contains(&target.content));
        let width = self.outline.first().map_or(0, |row| row.width) - self.numbering_width();
        // Among words, `NA` and `inf` are ids like any other. One word alone may be a faulty entry.
        let first_entry = usize::from(!rows.is_empty() && self.numbering_width() == 0);
        let ends = self.as_edges().flat_map(|cells| cells.iter().take(2).skip(first_entry));
        let words: HashSet<_> = ends.filter(|end| !is_entry(end)).map(|end| &end.content).collect();
        let is_id = |end: &Text<'_>| match is_gap(end) {
            true => !words.is_empty() && !end.is_empty(),
            false => !is_odd_number(end, self.separator()),
        };
        let is_edge = |cells: &[Text<'_>]| {
            cells.iter().take(2).all(is_id) && !cells.get(2).is_some_and(is_gap)
        };
        (EDGE_WIDTHS.contains(&width) || starts_with_ids || words.len() > 1)
            && self.as_edges().all(is_edge)
            || self.starts_with_a_graph()
    }

    /// Whether, as the ends of edges, the first two columns have each target for a source and no
    /// pair twice.
    fn starts_with_a_graph(&self) -> bool {
        let sources: HashSet<_> = self.as_edges().map(|cells| &cells[0].content).collect();
        let mut edges = HashSet::new();
        self.as_edges().all(|cells| match cells {
            [source, ..] if is_gap(source) => false,
            [_, rest @ ..] if rest.iter().all(|cell| cell.content.is_empty()) => true,
            [source, target, ..] => {
                sources.contains(&target.content)
                    && edges.insert([&source.content, &target.content])
            }
            _ => false,
        })
    }

    /// The first cells of each row, after any that numbers it.
    fn as_edges(&self) -> impl Iterator<Item = &[Text<'t>]> {
        let skipped = self.numbering_width();
        self.outline.iter().map(move |row| &row.head[skipped..row.head.len().min(row.width)])
    }

    fn numbering_width(&self) -> usize {
        let Labels { corner, rows, columns } = &self.labels;
        let is_untitled = corner.as_ref().is_none_or(|corner| corner.content.is_empty());
        (is_untitled && !columns.is_empty() && numbering(rows).is_some()).into()
    }

    /// The note for a table in which it is not sure what is a label, or, if it `is_guess`, that it is
    /// a matrix at all.
    pub(super) fn doubt(&self, is_guess: bool) -> Option<&'static str> {
        let Labels { corner, rows, columns } = &self.labels;
        let [are_rows_counted, are_columns_counted] =
            [rows, columns].map(|side| numbering(side).is_some());
        let has_open_corner = self.has_open_corner();
        let doubts = [
            (
                self.is_trimmed && columns.is_empty() && rows.is_empty(),
                "the empty last column is left out, so the first is taken for entries and not \
                 for labels",
            ),
            (
                self.is_shortened && columns.is_empty() && self.outline[0].first_gap.is_none(),
                "the empty last row is left out, so the first is taken for entries and not for \
                 labels",
            ),
            (
                are_rows_counted
                    && rows.iter().all(is_entry)
                    && (columns.is_empty() || corner.is_some() && !has_open_corner)
                    && !self.labels.agree(),
                "the first column counts the rows, so it is taken for labels; if it holds entries, \
                 a row is missing",
            ),
            (
                has_open_corner
                    && self.labels.agree()
                    && rows.iter().all(is_entry)
                    && !are_rows_counted,
                "the first row and column are taken for labels; if they are entries, write nan in \
                 the corner",
            ),
            (
                rows.is_empty() && columns.is_empty() && self.has_only_its_corner_open(),
                "the first row and column are taken for entries; as labels, they would have to be \
                 the same whole numbers",
            ),
            (
                rows.is_empty() && columns.is_empty() && self.has_a_counting_side(),
                "the first row or column only counts, but is taken for entries; if it holds labels, \
                 a row or a column is missing",
            ),
            (
                has_open_corner
                    && are_rows_counted
                    && are_columns_counted
                    && EDGE_WIDTHS.contains(&self.size())
                    && self.starts_with_a_graph()
                    && !self.as_edges().flatten().any(is_gap),
                "the table is read as a matrix; if its rows are edges, call its columns source, \
                 target and weight",
            ),
            (
                is_guess
                    && self.size() == 2
                    && columns.is_empty()
                    && self.as_edges().flatten().all(|cell| is_whole(&cell.content)),
                "the rows are read as a matrix, and not as edges without weights",
            ),
            (
                is_guess
                    && rows.len() + columns.len() > 0
                    && !self.labels.agree()
                    && !are_columns_counted,
                "the table is read as a matrix, though its rows and columns are not labelled alike",
            ),
            (
                is_guess && columns.is_empty() && self.has_gaps_between_blanks(),
                "the table is read as a matrix, with a gap wherever a blank has no entry beside it",
            ),
        ];
        doubts.into_iter().find(|&(holds, _)| holds).map(|(_, doubt)| doubt)
    }

    /// Whether its first row or its first column of entries could be a numbering.
    fn has_a_counting_side(&self) -> bool {
        let sides = [self.rows().next().unwrap_or_default(), first_cells(&self.outline)];
        sides.iter().any(|side| side.len() > 2 && numbering(side).is_some())
    }

    /// Whether the corner is empty, and the first row and column have no other gap.
    fn has_only_its_corner_open(&self) -> bool {
        let first = self.rows().next().unwrap_or_default();
        let mut others = first.iter().skip(1).chain(self.as_edges().skip(1).map(|cells| &cells[0]));
        self.size() > 2 && first[0].content.is_empty() && !others.any(is_gap)
    }
}

fn is_gap(cell: &Text<'_>) -> bool {
    NoNumber::of(&cell.content).is_some()
}
