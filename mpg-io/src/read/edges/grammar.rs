//! What a table must be like to count as an edge list by its shape alone, and what leaves a doubt.

use std::collections::HashSet;

use super::Edges;
use super::list::{is_untitled, sample};
use crate::error::Flaw;
use crate::escape::quoted;
use crate::hint::DOUBTFUL;
use crate::read::Context;
use crate::read::cells::BLANKS;
use crate::read::sketch::Text;
use crate::read::weights::is_numeral;
use crate::text::words::count;

/// The ends, the weight and the time.
const USUAL_COLUMNS: usize = 4;

/// How well the rows bear out a reading. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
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
pub(super) struct Objections {
    misfit: Option<Flaw>,
    doubts: Vec<String>,
    is_disjoint: bool,
}

impl Objections {
    /// Refuses a guess that breaks the grammar, and notes the doubts about one that does not.
    pub(super) fn raise(self, context: &mut Context<'_>) -> Result<(), Flaw> {
        if context.is_guess {
            self.misfit.map_or(Ok(()), Err)?;
            self.doubts.into_iter().for_each(|doubt| context.note(doubt));
        }
        Ok(())
    }

    pub(super) fn standing(&self) -> Standing {
        match (&self.misfit, self.doubts.is_empty()) {
            (Some(_), _) => Standing::Misfit,
            (None, _) if self.is_disjoint => Standing::Disjoint,
            (None, false) => Standing::Doubtful,
            (None, true) => Standing::Earned,
        }
    }
}

impl Edges<'_> {
    pub(super) fn objections(&self) -> Objections {
        let rows = sample(&self.table.body);
        let is_adjacency = self.is_adjacency(&rows);
        let misfit = (self.foreign_id())
            .or_else(|| self.foreign_row(&rows))
            .or_else(|| self.ragged_row(&rows, is_adjacency));
        let is_disjoint = !self.sketch.ends().any(|[_, target]| self.sketch.is_declared(target));
        let unused = self.unused_column().map(|number| format!("column {number} goes unused"));
        let doubts = [
            is_disjoint.then_some("no target is ever a source"),
            unused.as_deref(),
            is_adjacency.then_some("each row could also be a vertex and its successors"),
            self.opens_with_counts(&rows).then_some(
                "the first row could also give the numbers of vertices and edges, as in Matrix Market",
            ),
        ];
        let doubts = doubts.into_iter().flatten().map(|doubt| format!("{doubt}; {DOUBTFUL}"));
        Objections { misfit, doubts: doubts.collect(), is_disjoint }
    }

    /// An id that holds the punctuation of another layout. Such ids are ordinary if they stand in
    /// quotes, or if one of them is both a source and a target.
    fn foreign_id(&self) -> Option<Flaw> {
        let (sketch, body) = (&self.sketch, &self.table.body);
        // As in "a = 3", where the second column is one mark throughout.
        let sole_target = sketch.ends().next().map(|[_, target]| target).filter(|&first| {
            !sketch.id(first).contains(|c: char| c.is_alphanumeric() || c == '_')
                && sketch.ends().all(|[_, target]| target == first)
        });
        let is_odd = |&vertex: &u32| {
            (has_punctuation(sketch.id(vertex), body.dialect.separator)
                || Some(vertex) == sole_target)
                && !body.text[sketch.offset(vertex)..].starts_with('"')
        };
        let first = (0..sketch.vertex_count() as u32).find(is_odd)?;
        let mut targets = sketch.ends().map(|[_, target]| target);
        (!targets.any(|target| sketch.is_declared(target) && is_odd(&target))).then(|| {
            let cause = format!(
                "{} looks like part of another layout, and not like a vertex; an edge list has a \
                 source, a target and a weight in each row",
                quoted(sketch.id(first))
            );
            Flaw::at(sketch.offset(first), cause)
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
        ((is_ragged || is_adjacency) && !self.reader.asks_for_columns())
            .then(|| Flaw::at(offset, cause))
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
        let is_edge_count = |cell: &Text<'_>| {
            cell.content == self.sketch.edge_count().saturating_sub(1).to_string()
        };
        let counts_edges = match vertices.content == second.content {
            true => is_edge_count(second) || is_edge_count(third),
            false => is_edge_count(second) && !self.is_source(&second.content),
        };
        let is_counted = |vertex: u32| {
            let numbers = [self.sketch.id(vertex), &vertices.content].map(count);
            self.sketch.id(vertex) == second.content
                || matches!(numbers, [Some(id), Some(all)] if id <= all)
        };
        counts_edges && (0..self.sketch.vertex_count() as u32).all(is_counted)
    }

    /// The first column without a title that is not read, unless the caller has chosen among them.
    fn unused_column(&self) -> Option<usize> {
        let count = self.table.header.iter().filter(|title| !title.is_empty()).count();
        let first = USUAL_COLUMNS + usize::from(self.columns.time.is_some());
        let has_chosen = self.reader.weight.is_some() || self.reader.time.is_some();
        (is_untitled(self.table) && !has_chosen && first <= count).then_some(first)
    }

    fn has_one_row_for_each_source(&self) -> bool {
        self.sketch.declared_count() == self.sketch.edge_count()
    }

    fn is_source(&self, id: &str) -> bool {
        self.sketch.find(id).is_some_and(|vertex| self.sketch.is_declared(vertex))
    }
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
