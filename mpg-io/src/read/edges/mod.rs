//! Tables with a row for each edge: CSV, and edge lists.

mod columns;
mod dictionary;
mod floats;
mod list;
mod marks;
mod runs;

use std::borrow::Cow;

use super::draft::Draft;
use super::pattern::Turns;
use super::role::{ByRole, Picked, Role};
use super::sketch::{Sketch, Text};
use super::table::{Line, Row, Table};
use super::weights::is_numeral;
use super::{Context, Reader, lines};
use crate::error::Flaw;
use crate::escape::from_cell;
use columns::{Columns, SOURCE, TARGET};
use marks::DecimalMarks;

pub(super) fn is_csv(text: &str) -> bool {
    Table::find(text, &[SOURCE, TARGET]).is_some()
}

pub(super) fn is_list(text: &str) -> bool {
    list::find(text, Picked::default()).is_some()
}

pub(super) fn read_csv(text: &str, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    match Table::find(text, &[SOURCE, TARGET]) {
        Some(table) => read(table, context),
        None if is_list(text) => read_list(text, context),
        None => Err(Flaw::at(0, "found no header with the columns source, target and weight")),
    }
}

pub(super) fn read_list(text: &str, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    let table =
        list::find(text, context.reader.picked()).or_else(|| Table::find(text, &[SOURCE, TARGET]));
    read(table.unwrap_or_else(|| list::plainest(text)), context)
}

fn read(mut table: Table<'_>, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    list::refuse_undirected(&table)?;
    if list::rows_have_names(&table) {
        table.header.insert(0, String::new());
        context
            .note("each row has one cell more than the header, so the first is taken for its name");
    }
    if list::opens_with_column_numbers(&table) {
        context.note(
            "the first row is read as an edge; delete it if it is pandas' numbering of the columns",
        );
    }
    let columns = Columns::of(&table, context)?;
    let read = |drops_point| Edges::read(&table, &columns, context.reader, drops_point);
    let mut edges = read(false)?;
    match floats::judge(&edges.sketch) {
        floats::Verdict::Fine => {}
        floats::Verdict::Apart(note) => context.note(note),
        floats::Verdict::Same(note) => {
            drop(edges);
            edges = read(true)?;
            context.note(note);
        }
    }
    if let Some(offset) = list::commented_row_above(&table, columns.weight).or(edges.commented_row)
    {
        let (line, _) = lines::place(table.body.text, offset);
        context.note(format!("line {line} looks like a row, but is taken for a comment"));
    }
    edges.sketch.finish(context)
}

/// A text with its offset.
type Cell<'c> = (&'c str, usize);

struct Edges<'a> {
    table: &'a Table<'a>,
    columns: &'a Columns,
    reader: &'a Reader,
    /// Whether the id `2.0` means `2`.
    drops_point: bool,
    sketch: Sketch<'a>,
    marks: DecimalMarks,
    /// The source of the row before, which most rows share.
    last_source: Option<u32>,
    /// The first comment that would be a row without its mark.
    commented_row: Option<usize>,
}

impl<'a> Edges<'a> {
    fn read(
        table: &'a Table<'a>,
        columns: &'a Columns,
        reader: &'a Reader,
        drops_point: bool,
    ) -> Result<Self, Flaw> {
        let mut edges = Self {
            table,
            columns,
            reader,
            drops_point,
            sketch: Sketch::new(table.body.text, reader),
            marks: DecimalMarks::new(table.body.dialect.separator),
            last_source: None,
            commented_row: None,
        };
        let mut turns = Turns::default();
        table.for_each_line(|line, body| match line {
            Line::Row(row) if turns.is_due() => {
                edges.add(&row).and_then(|()| edges.add_run(&row, body))
            }
            Line::Row(row) => edges.add(&row),
            Line::FullComment(row) => edges.pass_over(&row),
        })?;
        edges.marks.check()?;
        edges.sketch.set_targets(|offset| match table.body.cell_at(offset) {
            Cow::Borrowed(cell) => meant(from_cell(cell), drops_point).into(),
            Cow::Owned(cell) => meant(from_cell(&cell), drops_point).to_owned().into(),
        })?;
        Ok(edges)
    }

    #[inline]
    fn add(&mut self, row: &Row<'_, 'a>) -> Result<(), Flaw> {
        let Columns { source, target, weight, owner, time, .. } = *self.columns;
        let no_source = || Flaw::at(row.offset, "this row has no source");
        let source = self.source(self.table.id(row, source).ok_or_else(no_source)?)?;
        if let Some((word, offset)) = row.cell(owner) {
            self.sketch.set_owner(source, word, offset)?;
        }
        self.columns.refuse_undirected(row)?;
        let [weight, time, transit] = match row.cell(weight) {
            Some((entries, offset)) if self.columns.has_dictionaries => {
                self.open_dictionary(entries, offset)?
            }
            cell => [cell, row.cell(time), None],
        };
        let target =
            self.table.id(row, target).filter(|(id, _)| weight.is_some() || !id.trim().is_empty());
        match (target, weight) {
            (Some((_, target)), Some((number, offset))) => {
                self.sketch.put_off_target(target);
                if time.or(transit).is_some() {
                    let given = [time, transit].map(|cell| cell.map(|cell| self.time(cell)));
                    self.sketch.set_time(given)?;
                }
                let weight =
                    Text { content: self.marks.with_point("weight", number, offset), offset };
                self.sketch.add_edge([source; 2], Some(&weight), row.offset)
            }
            (Some((id, offset)), None) => {
                let target = self.sketch.mention(id, offset)?;
                Err(self.sketch.without_weight([source, target], row.offset))
            }
            (None, Some(_)) => Err(Flaw::at(row.offset, "this row has a weight but no target")),
            (None, None) if row.cells.len() >= self.table.header.len() => Ok(()),
            (None, None) => {
                Err(Flaw::at(row.offset, "this row has no target; is the file cut short?"))
            }
        }
    }

    /// Sources are declared, so that vertices keep the order of their rows.
    #[inline]
    fn source(&mut self, (cell, offset): (&str, usize)) -> Result<u32, Flaw> {
        let id = meant(cell, self.drops_point);
        if let Some(last) = self.last_source.filter(|&last| self.sketch.id(last) == id) {
            return Ok(last);
        }
        let vertex = self.sketch.mention(id, offset)?;
        self.sketch.declare(vertex, offset);
        Ok(*self.last_source.insert(vertex))
    }

    /// A time that is only passed over says nothing of the decimal mark.
    #[inline]
    fn time<'c>(&mut self, (number, offset): Cell<'c>) -> Text<'c> {
        let is_read = self.sketch.reads_times();
        let content =
            if is_read { self.marks.with_point("time", number, offset) } else { number.into() };
        Text { content, offset }
    }

    /// The weight, the `time` and the `transit` among the `entries` at `offset`.
    fn open_dictionary<'c>(
        &self,
        entries: &'c str,
        offset: usize,
    ) -> Result<[Option<Cell<'c>>; 3], Flaw> {
        let mut found = ByRole::default();
        dictionary::for_each_entry(entries, offset, |key, value, offset| {
            if let Some(role) = Role::of(key, self.reader.picked()) {
                found[role] = Some((value, offset));
            }
        })?;
        Ok([found[Role::Weight].or(found[Role::Effect]), found[Role::Time], found[Role::Transit]])
    }

    /// Before a source, a `#` may well turn a row off. Before other text it may as well be text.
    fn pass_over(&mut self, comment: &Row<'_, 'a>) -> Result<(), Flaw> {
        let is_weight = |(cell, _): (&str, _)| is_numeral(cell) || cell.starts_with('{');
        if !comment.cell(self.columns.weight).is_some_and(is_weight) {
            return Ok(());
        }
        if self.columns.source.min(self.columns.target) > 0 && !self.table.body.dialect.is_list {
            let cause = "this could be a row or a comment; put the cell with the # in quotes, \
                         or delete the line";
            return Err(Flaw::at(comment.offset, cause));
        }
        self.commented_row.get_or_insert(comment.offset);
        Ok(())
    }
}

#[inline]
fn meant(id: &str, drops_point: bool) -> &str {
    if drops_point { floats::without_point(id).unwrap_or(id) } else { id }
}
