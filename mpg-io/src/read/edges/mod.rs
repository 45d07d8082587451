//! Tables with a row for each edge: CSV, and edge lists.

mod columns;
mod counts;
mod dictionary;
mod floats;
mod grammar;
mod list;
mod marks;
mod runs;

use std::borrow::Cow;

use super::draft::Draft;
use super::pattern::Turns;
use super::role::{ByRole, Role};
use super::sketch::{Sketch, Text};
use super::table::{Line, MAX_TITLE_LINES, Row, Table};
use super::weights::is_numeral;
use super::{Context, Reader, lines};
use crate::error::Flaw;
use crate::escape::from_cell;
use crate::formats::direction;
use crate::hint::{DOUBTFUL, NOT_THE_WEIGHT, SECOND_WEIGHT};
use crate::text::words::{NoNumber, without_point};
pub(crate) use columns::WEIGHT;
use columns::{Columns, SOURCE, TARGET};
pub(crate) use counts::Counts;
use grammar::{Objections, Standing};
pub(crate) use marks::DecimalMarks;

/// What speaks for a table of edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// Its titles name the ends.
    Header,
    Shape,
}

pub(crate) fn csv_evidence(text: &str, reader: &Reader) -> Option<Evidence> {
    let is_unsure = list::could_be_a_row(&Table::find(text, &[SOURCE, TARGET])?, reader.picked());
    Some(if is_unsure { Evidence::Shape } else { Evidence::Header })
}

pub(crate) fn list_evidence(text: &str, reader: &Reader) -> Option<Evidence> {
    let (tables, _) = list::find(text, reader.picked());
    Some(if list::names_ends(tables.first()?) { Evidence::Header } else { Evidence::Shape })
}

pub(super) fn read_csv(text: &str, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    match Table::find(text, &[SOURCE, TARGET]) {
        Some(table) => read(table, None, context).map(|(draft, _)| draft),
        None if list_evidence(text, context.reader).is_some() => read_list(text, context),
        None => Err(Flaw::at(0, "found no header with the columns source, target and weight")),
    }
}

/// Where the first rows can be cut in several ways, the best that all rows bear out counts.
pub(super) fn read_list(text: &str, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    let (mut tables, counts) = list::find(text, context.reader.picked());
    if tables.is_empty() {
        if context.is_guess {
            return Err(Flaw::of_file("this is no list of edges"));
        }
        tables.push(Table::find(text, &[SOURCE, TARGET]).unwrap_or_else(|| list::plainest(text)));
    }
    let attempt = |table| {
        let mut context = context.clone();
        let (standing, draft) = match read(table, counts.as_ref(), &mut context) {
            Ok((draft, objections)) => {
                (objections.standing(), objections.raise(&mut context).map(|()| draft))
            }
            Err(flaw) => (Standing::Faulty, Err(flaw)),
        };
        (standing, draft, context)
    };
    let readings: Vec<_> = tables.into_iter().map(attempt).collect();
    let has_rivals = readings.len() > 1;
    let (_, draft, best) =
        readings.into_iter().min_by_key(|&(standing, ..)| standing).expect("there is a table");
    *context = best;
    if has_rivals {
        context.note(format!("the rows can be cut at more than one separator; {DOUBTFUL}"));
    }
    draft
}

/// The game in `table`, and what there is to say against reading it so.
fn read(
    mut table: Table<'_>,
    counts: Option<&Counts>,
    context: &mut Context<'_>,
) -> Result<(Draft, Objections), Flaw> {
    let text = table.body.text;
    for line in lines::within(text, 0..table.header_offset).take(MAX_TITLE_LINES) {
        direction::check_remark(&text[line.clone()], line.start, context)?;
    }
    if list::rows_have_names(&table) {
        table.header.insert(0, String::new());
        context
            .note("each row has one cell more than the header, so the first is taken for its name");
    }
    if let Some(other) = list::other_meaning_of_first_row(&table) {
        context.note(format!("the first row is read as an edge; delete it if it is {other}"));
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
    if let Some(offset) = list::row_above(&table, columns.weight).or(edges.commented_row) {
        let (line, _) = lines::place(text, offset);
        context
            .note(format!("line {line} looks like a row, but is taken for a comment or a title"));
    }
    if edges.has_second_weight {
        context.note(SECOND_WEIGHT);
    }
    if edges.has_unread_effect {
        context.note(format!("the attribute \"effect\" {NOT_THE_WEIGHT}"));
    }
    counts.map_or(Ok(()), |counts| counts.check(&edges.sketch, context))?;
    let objections =
        if list::names_ends(&table) { Objections::default() } else { edges.objections() };
    Ok((edges.sketch.finish(context)?, objections))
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
    /// The first row with fewer cells than the table has columns.
    short_row: Option<usize>,
    has_second_weight: bool,
    has_unread_effect: bool,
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
            short_row: None,
            has_second_weight: false,
            has_unread_effect: false,
        };
        let mut turns = Turns::default();
        table.for_each_line(|line, body| match line {
            Line::Row(row) if edges.repeats_header(&row) => Ok(()),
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
    fn add<'r>(&mut self, row: &Row<'r, 'a>) -> Result<(), Flaw> {
        let Columns { source, target, weight, owner, time, .. } = *self.columns;
        let no_source = || Flaw::at(row.offset, "this row has no source");
        let source = self.source(self.table.id(row, source).ok_or_else(no_source)?)?;
        if let Some((word, offset)) = row.cell(owner) {
            self.sketch.set_owner(source, word, offset)?;
            if let Some((other, offset)) = row.cell(self.columns.second_owner) {
                self.reader.refuse_two_owners(word, other, offset)?;
            }
        }
        self.columns.refuse_undirected(row)?;
        if row.cells.len() < self.table.header.len() {
            self.short_row.get_or_insert(row.offset);
        }
        let text = |(content, offset): Cell<'r>| Text { content: content.into(), offset };
        let [weight, time, transit] = match row.cell(weight) {
            Some((entries, offset)) if self.columns.has_dictionaries => {
                self.open_dictionary(entries, offset)?
            }
            cell => {
                [cell.map(text), row.cell(time).filter(|(time, _)| is_given(time)).map(text), None]
            }
        };
        let target =
            self.table.id(row, target).filter(|(id, _)| weight.is_some() || !id.trim().is_empty());
        match (target, weight) {
            (Some((_, target)), Some(Text { content: number, offset })) => {
                self.sketch.put_off_target(target);
                if time.is_some() || transit.is_some() {
                    let given =
                        [&time, &transit].map(|cell| cell.as_ref().map(|cell| self.time(cell)));
                    self.sketch.set_time(given)?;
                }
                let weight =
                    Text { content: self.marks.with_point("weight", &number, offset), offset };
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
    fn time<'c>(&mut self, cell: &'c Text<'_>) -> Text<'c> {
        let (number, offset) = (&*cell.content, cell.offset);
        let is_read = self.sketch.reads_times();
        let content =
            if is_read { self.marks.with_point("time", number, offset) } else { number.into() };
        Text { content, offset }
    }

    /// The weight, the `time` and the `transit` among the `entries` at `offset`.
    fn open_dictionary<'c>(
        &mut self,
        entries: &'c str,
        offset: usize,
    ) -> Result<[Option<Text<'c>>; 3], Flaw> {
        let mut found: ByRole<Text<'c>> = ByRole::default();
        let differ = |one: &Option<Text<'_>>, other: &Option<Text<'_>>| {
            one.as_ref().zip(other.as_ref()).is_some_and(|(a, b)| a.content != b.content)
        };
        dictionary::for_each_entry(entries, offset, |key, value| {
            let Some(role) = Role::of(key, self.reader.picked()) else {
                return direction::check(key, &value.content, value.offset);
            };
            let earlier = found[role].replace(value);
            self.has_second_weight |= role == Role::Weight && differ(&earlier, &found[role]);
            if earlier.is_some() && self.reader.picked().is_second_spelling(key) {
                found[role] = earlier;
            }
            Ok(())
        })?;
        self.has_unread_effect |= differ(&found[Role::Weight], &found[Role::Effect]);
        let weight = found[Role::Weight].take().or(found[Role::Effect].take());
        Ok([weight, found[Role::Time].take(), found[Role::Transit].take()])
    }

    /// Joined tables have their header again.
    #[inline]
    fn repeats_header(&self, row: &Row<'_, 'a>) -> bool {
        let is_title =
            |(cell, title): (&Text<'_>, &String)| cell.content.eq_ignore_ascii_case(title);
        row.cells.iter().zip(&self.table.header).all(is_title)
            && row.cell(self.columns.weight).is_some_and(|(weight, _)| !is_numeral(weight))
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
    if drops_point { without_point(id).unwrap_or(id) } else { id }
}

/// R writes `NA` for a time that is left out, and numpy `nan`.
#[inline]
fn is_given(time: &str) -> bool {
    NoNumber::of(time) != Some(NoNumber::Missing)
}
