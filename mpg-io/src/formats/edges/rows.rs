//! What each row of a table says, one by one or by the pattern of the row before.

use std::borrow::Cow;

use super::columns::Columns;
use crate::draft::batch::Batch;
use crate::draft::direction;
use crate::draft::game::Draft;
use crate::draft::role::{ByRole, Role};
use crate::draft::runs::{Slot, blank};
use crate::draft::unread::Holder;
use crate::note::{SECOND_WEIGHT, unread_attribute};
use crate::text::cells::{Cutter, trimmed};
use crate::text::escape::from_cell;
use crate::text::flaw::Flaw;
use crate::text::marks::DecimalMarks;
use crate::text::numeral::is_numeral;
use crate::text::pattern::{Form, Pattern, Record, Turns};
use crate::text::table::{Row, Table};
use crate::text::words::{NoNumber, without_point};
use crate::text::{Text, dictionary};

pub(super) struct Edges<'t, 'r> {
    pub(super) table: &'t Table<'t>,
    pub(super) columns: &'t Columns,
    pub(super) draft: Draft<'r>,
    /// Whether the id `2.0` means `2`.
    drops_point: bool,
    marks: DecimalMarks,
    /// The source of the row before, which most rows share.
    last_source: Option<u32>,
    /// The first comment that would be a row without its mark.
    pub(super) commented_row: Option<usize>,
    /// The first row with fewer cells than the table has columns.
    pub(super) short_row: Option<usize>,
}

/// Rows of one pattern. Their sources are not looked up yet, because that may add them.
struct Piece<'t> {
    batch: Batch,
    /// Each source with its owner, and how many rows in turn have those.
    groups: Vec<(Text<'t>, Option<Text<'t>>, usize)>,
    marks: DecimalMarks,
}

impl<'t, 'r> Edges<'t, 'r> {
    pub(super) fn read(
        table: &'t Table<'t>,
        columns: &'t Columns,
        draft: Draft<'r>,
        drops_point: bool,
    ) -> Result<Self, Flaw> {
        let (marks, mut turns) =
            (DecimalMarks::new(table.body.dialect.separator), Turns::default());
        let (last_source, commented_row, short_row) = Default::default();
        let mut edges = Self {
            table,
            columns,
            draft,
            drops_point,
            marks,
            last_source,
            commented_row,
            short_row,
        };
        table.for_each_line(table.body, |row, body| match row.is_comment {
            true => edges.pass_over(&row),
            false if edges.repeats_header(&row) => Ok(()),
            false if turns.is_due() => edges.add(&row).and_then(|()| edges.add_run(&row, body)),
            false => edges.add(&row),
        })?;
        edges.marks.check()?;
        edges.draft.set_targets(|offset| match table.body.cell_at(offset) {
            Cow::Borrowed(cell) => meant(from_cell(cell), drops_point).into(),
            Cow::Owned(cell) => meant(from_cell(&cell), drops_point).to_owned().into(),
        })?;
        Ok(edges)
    }

    #[inline]
    fn add(&mut self, row: &Row<'_, 't>) -> Result<(), Flaw> {
        let Columns { source, target, weight, owner, second_owner, time, .. } = *self.columns;
        let fault = |cause| Flaw::at(row.offset, cause);
        let (id, owner) = (self.table.id(row, source), row.cell(owner));
        let source =
            self.source(&id.ok_or_else(|| fault("this row has no source"))?, owner.as_ref())?;
        if let Some((word, other)) = owner.zip(row.cell(second_owner)) {
            self.draft.reader.refuse_two_owners(&word, &other)?;
        }
        for &(column, direction) in &self.columns.directions {
            row.cell(column).map_or(Ok(()), |word| direction.check(&word, word.offset))?;
        }
        let is_short = row.cells.len() < self.table.header.len();
        self.short_row = self.short_row.or(is_short.then_some(row.offset));
        let cell = row.cell(weight);
        let [weight, time, transit] = match &cell {
            Some(entries) if self.columns.has_dictionaries => self.open_dictionary(entries)?,
            _ => {
                [cell.as_ref().map(Text::view), row.cell(time).filter(|time| is_given(time)), None]
            }
        };
        let target =
            self.table.id(row, target).filter(|id| weight.is_some() || !id.trim().is_empty());
        match (target, weight) {
            (Some(target), Some(weight)) => {
                self.draft.latest.targets.push(target.offset);
                let is_read = self.draft.reader.reads_times;
                let mut point = |time| time_with_point(&mut self.marks, time, is_read);
                let (time, transit) = (time.map(&mut point), transit.map(point));
                let (weight, times) =
                    (self.marks.with_point("weight", weight), [time.as_ref(), transit.as_ref()]);
                self.draft.add_edge([source; 2], Some(&weight), times, row.offset)
            }
            (Some(id), None) => {
                let target = self.draft.roster.mention(&id)?;
                Err(self.draft.without_weight([source, target], row.offset))
            }
            (None, Some(_)) => Err(fault("this row has a weight but no target")),
            (None, None) if is_short => {
                Err(fault("this row has no target; is the file cut short?"))
            }
            (None, None) => Ok(()),
        }
    }

    /// Sources are declared, so that vertices keep the order of their rows.
    #[inline]
    fn source(&mut self, cell: &Text<'_>, owner: Option<&Text<'_>>) -> Result<u32, Flaw> {
        let (id, roster) = (cell.map(|id| meant(id, self.drops_point)), &mut self.draft.roster);
        let vertex = match self.last_source.filter(|&last| *roster.id(last) == *id) {
            Some(last) => last,
            None => *self.last_source.insert(roster.declare(&id)?.0),
        };
        owner.map_or(Ok(()), |word| self.draft.set_owner(vertex, word)).map(|()| vertex)
    }

    /// The weight, the `time` and the `transit` among the `entries`.
    fn open_dictionary<'c>(
        &mut self,
        entries: &'c Text<'_>,
    ) -> Result<[Option<Text<'c>>; 3], Flaw> {
        let (mut found, picked) = (ByRole::<Text<'c>>::default(), self.draft.reader.picked());
        let differ = |one: &Option<Text<'_>>, other: &Option<Text<'_>>| {
            one.as_deref().zip(other.as_deref()).is_some_and(|(one, other)| one != other)
        };
        dictionary::for_each_entry(entries, entries.offset, |key, value| {
            let role = Role::of(key, picked);
            self.draft.survey(Holder::Edge, key, role);
            let Some(role) = role else { return direction::check(key, &value, value.offset) };
            let earlier = found[role].replace(value);
            self.draft
                .notes
                .add_if(role == Role::Weight && differ(&earlier, &found[role]), SECOND_WEIGHT);
            if earlier.is_some() && picked.is_second_spelling(key) {
                found[role] = earlier;
            }
            Ok(())
        })?;
        if differ(&found[Role::Weight], &found[Role::Effect]) {
            self.draft.notes.add(unread_attribute("effect"));
        }
        let weight = found[Role::Weight].take().or(found[Role::Effect].take());
        Ok([weight, found[Role::Time].take(), found[Role::Transit].take()])
    }

    /// Joined tables have their header again.
    #[inline]
    fn repeats_header(&self, row: &Row<'_, 't>) -> bool {
        let is_title =
            |(cell, title): (&Text<'_>, &String)| cell.content.eq_ignore_ascii_case(title);
        row.cells.iter().zip(&self.table.header).all(is_title)
            && row.cell(self.columns.weight).is_some_and(|weight| !is_numeral(&weight))
    }

    /// Before a source, a `#` may well turn a row off. Before other text it may as well be text.
    fn pass_over(&mut self, comment: &Row<'_, 't>) -> Result<(), Flaw> {
        let is_weight = |cell: Text<'_>| is_numeral(&cell) || cell.starts_with('{');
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

    /// Takes the rows of `body` that are written like `row`, which comes before them.
    fn add_run(&mut self, row: &Row<'_, 't>, body: &mut Cutter<'t>) -> Result<(), Flaw> {
        body.next_line();
        let Some(mut pattern) = self.pattern(row, body) else { return Ok(()) };
        let (control, separator) = (&self.draft.reader.control, body.dialect.separator);
        loop {
            let new = |room| {
                let batch =
                    Batch { targets: Vec::with_capacity(room), ..self.draft.new_batch(room) };
                Piece { batch, groups: Vec::new(), marks: DecimalMarks::new(separator) }
            };
            let take = |piece: &mut _, record: &_| self.take(piece, record);
            let Some(wave) = pattern.next_wave(control, new, take)? else { break };
            for Piece { mut batch, groups, marks } in wave {
                self.draft.afford_piece(batch.ends.len())?;
                let mut ends = batch.ends.iter_mut();
                for (id, owner, length) in groups {
                    let source = self.source(&id.map(from_cell), owner.as_ref())?;
                    ends.by_ref().take(length).for_each(|ends| ends[0] = source);
                }
                self.marks.extend(marks);
                self.draft.append(batch);
            }
        }
        body.offset = pattern.offset;
        Ok(())
    }

    fn pattern(&self, row: &Row<'_, 't>, body: &Cutter<'t>) -> Option<Pattern<'t>> {
        let Columns { source, target, weight, owner, time, has_dictionaries, .. } = *self.columns;
        let slots = [
            (Some(source), Slot::Source),
            (Some(target), Slot::Target),
            (Some(weight), Slot::Weight),
            (owner, Slot::Owner),
            (time, Slot::Time),
        ];
        let (mut blanks, mut is_plain) = (Vec::new(), self.columns.second_owner.is_none());
        for (column, cell) in row.cells.iter().enumerate() {
            let mut meanings = slots.iter().filter(|&&(index, _)| index == Some(column));
            let slot = meanings.next().map(|&(_, slot)| slot);
            is_plain &= meanings.next().is_none();
            if slot == Some(Slot::Weight) && has_dictionaries {
                body.text[cell.offset..].starts_with('{').then_some(())?;
                let entries = dictionary::for_each_entry(cell, cell.offset, |key, value| {
                    let slot = Role::of(key, self.draft.reader.picked()).and_then(Slot::of);
                    blanks.extend(slot.map(|_| blank(slot, Form::Number, value)));
                    Ok(())
                });
                entries.ok()?;
            } else if !cell.is_empty()
                && self.columns.directions.iter().all(|&(at, _)| at != column)
            {
                blanks.push(blank(slot, Form::Cell(body.dialect.separator), cell.view()));
            }
        }
        Pattern::of(body.text, row.offset..body.offset, &blanks).filter(|_| is_plain)
    }

    #[inline]
    fn take(&self, piece: &mut Piece<'t>, record: &Record<'t>) -> Option<()> {
        let cell = |slot: Slot| record.map(slot, trimmed);
        let (source, target) = (record.get(Slot::Source)?, record.get(Slot::Target)?);
        let (weight, time, owner) = (cell(Slot::Weight)?, cell(Slot::Time), cell(Slot::Owner));
        (time.as_deref().is_none_or(is_given) && owner.as_deref() != Some("")).then_some(())?;
        let weight = piece.marks.with_point("weight", weight);
        let time =
            time.map(|time| time_with_point(&mut piece.marks, time, self.draft.reader.reads_times));
        piece.batch.add([0; 2], &weight, time.as_ref(), &self.draft.growth).ok()?;
        piece.batch.targets.push(target.offset);
        match piece.groups.last_mut() {
            Some((id, word, length)) if **id == *source && word.as_deref() == owner.as_deref() => {
                *length += 1
            }
            _ => piece.groups.push((source, owner, 1)),
        }
        Some(())
    }
}

/// A time that is only passed over says nothing of the decimal mark.
#[inline]
fn time_with_point<'c>(marks: &mut DecimalMarks, time: Text<'c>, is_read: bool) -> Text<'c> {
    if is_read { marks.with_point("time", time) } else { time }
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
