//! What a table must be like to count as an edge list by its shape alone, and what leaves a doubt.

use std::collections::HashSet;

use mpg_core::{Int, Rational};

use super::layout::sample;
use super::rows::Edges;
use super::titles::is_untitled;
use crate::draft::game::Draft;
use crate::note::DOUBTFUL;
use crate::text::Text;
use crate::text::cells::BLANKS;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::numeral::is_numeral;
use crate::text::words::{NoNumber, count, is_entry};

/// The ends, the weight and the time.
pub(crate) const USUAL_COLUMNS: usize = 4;

/// How well the rows bear out a reading. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Earned,
    Doubtful,
    /// The rows break the grammar.
    Misfit,
    /// No edge follows another. Cutting rows at the wrong mark nearly always gives that, so a foreign
    /// layout under another separator is the likelier story.
    Disjoint,
    /// The rows cannot be read so at all.
    Faulty,
}

/// What there is to say against a reading.
#[derive(Default)]
pub(crate) struct Objections {
    misfit: Option<Flaw>,
    doubts: Vec<String>,
    is_disjoint: bool,
}

impl Objections {
    /// Refuses a guess that breaks the grammar, and notes the doubts about one that does not.
    pub(crate) fn raise(self, draft: &mut Draft<'_>) -> Result<(), Flaw> {
        if draft.is_guess {
            self.misfit.map_or(Ok(()), Err)?;
            self.doubts.into_iter().for_each(|doubt| draft.notes.add(DOUBTFUL.after(doubt)));
        }
        Ok(())
    }

    pub(crate) fn standing(&self) -> Standing {
        match (&self.misfit, self.doubts.is_empty()) {
            (Some(_), _) => Standing::Misfit,
            (None, _) if self.is_disjoint => Standing::Disjoint,
            (None, false) => Standing::Doubtful,
            (None, true) => Standing::Earned,
        }
    }
}

impl Edges<'_, '_> {
    pub(crate) fn objections(&self) -> Objections {
        let rows = sample(&self.table.body);
        let is_adjacency = self.is_adjacency(&rows);
        let is_disjoint =
            !self.draft.ends().any(|[_, target]| self.draft.roster.is_declared(target));
        let misfit = (self.foreign_id())
            .or_else(|| self.foreign_row(&rows))
            .or_else(|| self.ragged_row(&rows, is_adjacency))
            .or_else(|| self.bare_numbers(&rows, is_disjoint));
        let unused = self.unused_column().map(|number| format!("column {number} goes unused"));
        let doubts = [
            is_disjoint.then_some("no target is ever a source"),
            unused.as_deref(),
            is_adjacency.then_some("each row could also be a vertex and its successors"),
            self.opens_with_counts(&rows).then_some(
                "the first row could also give the numbers of vertices and edges, as in Matrix Market",
            ),
        ];
        let doubts = doubts.into_iter().flatten().map(|doubt| format!("{doubt};"));
        Objections { misfit, doubts: doubts.collect(), is_disjoint }
    }

    /// An id that holds the punctuation of another layout. Such ids are ordinary if they stand in
    /// quotes, or if one of them is both a source and a target.
    fn foreign_id(&self) -> Option<Flaw> {
        let (draft, roster, body) = (&self.draft, &self.draft.roster, &self.table.body);
        // As in "a = 3", where the second column is one mark throughout.
        let sole_target = draft.ends().next().map(|[_, target]| target).filter(|&first| {
            !roster.id(first).contains(|c: char| c.is_alphanumeric() || c == '_')
                && draft.ends().all(|[_, target]| target == first)
        });
        let is_odd = |&vertex: &u32| {
            (has_punctuation(roster.id(vertex), body.dialect.separator)
                || Some(vertex) == sole_target)
                && !body.is_quoted(&roster.mentioned(vertex))
        };
        let first = roster.vertices().find(is_odd)?;
        let mut targets = draft.ends().map(|[_, target]| target);
        (!targets.any(|target| roster.is_declared(target) && is_odd(&target))).then(|| {
            let cause = format!(
                "{} looks like part of another layout, and not like a vertex; an edge list has a \
                 source, a target and a weight in each row",
                quoted(roster.id(first))
            );
            roster.mentioned(first).flaw(cause)
        })
    }

    /// Rows that end as statements do, or that give a vertex, its owner and a list of its targets.
    fn foreign_row(&self, rows: &[Vec<Text<'_>>]) -> Option<Flaw> {
        let mut lasts = rows.iter().filter_map(|row| row.last());
        let is_end =
            |cell: &&Text<'_>| cell.content.ends_with(';') && !self.table.body.is_quoted(cell);
        if lasts.clone().all(|cell| is_end(&cell)) {
            return Some(Flaw::at(lasts.next()?.offset, "the rows end in ';', as statements do"));
        }
        let column = |index| rows.iter().filter_map(move |row| row.get(index));
        let list = column(2).find(|cell| cell.content.contains(','))?;
        let is_by_vertex = self.has_one_row_for_each_source()
            && column(1).map(|owner| &owner.content).collect::<HashSet<_>>().len() <= 2
            && column(2).all(|targets| targets.content.split(',').all(|id| self.is_source(id)));
        let cause = "each row looks like a vertex, its owner and a list of its targets; an edge list \
                     has a row for each edge";
        (is_by_vertex && self.table.body.dialect.separator == BLANKS)
            .then(|| Flaw::at(list.offset, cause))
    }

    /// A row with fewer numbers than the first, unless all that it can lack is its time.
    fn ragged_row(&self, rows: &[Vec<Text<'_>>], is_adjacency: bool) -> Option<Flaw> {
        let offset = self.short_row.filter(|_| is_untitled(self.table))?;
        let extras = rows.first()?.get(USUAL_COLUMNS..).unwrap_or_default();
        let is_ragged = !extras.is_empty() && extras.iter().all(|cell| is_numeral(&cell.content));
        let cause = "this row has fewer cells than the first, as in an adjacency list; an edge list \
                     has a row for each edge";
        ((is_ragged || is_adjacency) && !self.draft.reader.asks_for_columns())
            .then(|| Flaw::at(offset, cause))
    }

    /// A table of nothing but numbers that is wider than a list, and does not start with a graph.
    fn bare_numbers(&self, rows: &[Vec<Text<'_>>], is_disjoint: bool) -> Option<Flaw> {
        let first = rows.first().filter(|first| first.len() > USUAL_COLUMNS)?;
        let is_stray = |id: &Text<'_>| {
            is_odd_number(id, self.table.body.dialect.separator) && !self.is_source(id)
        };
        let is_bare = is_untitled(self.table)
            && !self.draft.reader.asks_for_columns()
            && rows.iter().flatten().all(is_entry)
            && (is_disjoint && self.draft.edge_count.abs_diff(first.len()) < 2
                || rows.iter().filter_map(|row| row.get(1)).any(is_stray));
        let cause =
            "this is a table of numbers that is not square, and its first columns are no graph";
        is_bare.then(|| first[0].flaw(cause))
    }

    /// Whether each row could be a vertex and different successors.
    fn is_adjacency(&self, rows: &[Vec<Text<'_>>]) -> bool {
        let are_successors = |row: &Vec<Text<'_>>| {
            let mut seen = HashSet::new();
            row.iter()
                .skip(1)
                .all(|cell| self.is_source(&cell.content) && seen.insert(&cell.content))
        };
        is_untitled(self.table)
            && self.has_one_row_for_each_source()
            && rows.iter().all(are_successors)
    }

    /// Whether the first row could say how many vertices there are, and how many rows follow.
    fn opens_with_counts(&self, rows: &[Vec<Text<'_>>]) -> bool {
        let first = rows.first().filter(|_| is_untitled(self.table));
        let Some([vertices, second, third]) = first.map(Vec::as_slice) else { return false };
        let is_edge_count =
            |cell: &Text<'_>| cell.content == self.draft.edge_count.saturating_sub(1).to_string();
        let counts_edges = match vertices.content == second.content {
            true => is_edge_count(second) || is_edge_count(third),
            false => is_edge_count(second) && !self.is_source(&second.content),
        };
        let is_counted = |vertex: u32| {
            let numbers = [self.draft.roster.id(vertex), &vertices.content].map(count);
            self.draft.roster.id(vertex) == second.content
                || matches!(numbers, [Some(id), Some(all)] if id <= all)
        };
        counts_edges && self.draft.roster.vertices().all(is_counted)
    }

    /// The first column without a title that is not read, unless the caller has chosen among them.
    fn unused_column(&self) -> Option<usize> {
        let count = self.table.header.iter().filter(|title| !title.is_empty()).count();
        let first = USUAL_COLUMNS + usize::from(self.columns.time.is_some());
        let has_chosen = self.draft.reader.weight.is_some() || self.draft.reader.time.is_some();
        (is_untitled(self.table) && !has_chosen && first <= count).then_some(first)
    }

    fn has_one_row_for_each_source(&self) -> bool {
        self.draft.roster.declared_count() == self.draft.edge_count
    }

    fn is_source(&self, id: &str) -> bool {
        self.draft.roster.find(id).is_some_and(|vertex| self.draft.roster.is_declared(vertex))
    }
}

/// Whether `cell` is a number that would hardly be an id: one that is not whole, or not finite.
/// Between blanks, `1,4` is more likely a pair.
pub(crate) fn is_odd_number(cell: &str, separator: u8) -> bool {
    let number = cell.replace(',', if separator == BLANKS { "," } else { "." }).parse::<Rational>();
    number.map_or(NoNumber::of(cell).is_some(), |number| number.denominator() != Int::ONE)
}

/// Whether `id` ends in a mark, or has an arrow, a lone bracket or, between blanks, a list.
fn has_punctuation(id: &str, separator: u8) -> bool {
    if id.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-')) {
        return false;
    }
    let mut depth = 0_usize;
    let is_lone = |c: char| {
        let (opens, closes) = ("([{".contains(c), ")]}".contains(c));
        let is_lone = depth == 0 && (closes || c == ',' && separator == BLANKS);
        depth = (depth + usize::from(opens)).saturating_sub(closes.into());
        is_lone
    };
    id.chars().any(is_lone)
        || depth > 0
        || id.contains("->")
        || id.split(' ').any(|word| word.ends_with([':', ';']))
}
