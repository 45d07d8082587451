//! Rows that follow the pattern of the one before.

use std::borrow::Cow;

use super::marks::DecimalMarks;
use super::{Cell, Columns, Edges, dictionary, is_given};
use crate::error::Flaw;
use crate::escape::from_cell;
use crate::read::batch::Batch;
use crate::read::cells::{Cutter, trimmed};
use crate::read::pattern::{Follower, Form, Pattern, Record, Slot, Value};
use crate::read::role::Role;
use crate::read::sketch::Text;
use crate::read::table::Row;

/// Rows whose sources are not looked up yet, because that may add them.
pub(super) struct Rows<'t> {
    batch: Batch,
    groups: Vec<Group<'t>>,
    marks: DecimalMarks,
}

/// Rows with the same source and owner.
struct Group<'t> {
    source: Cell<'t>,
    owner: Option<Cell<'t>>,
    length: usize,
}

impl<'t> Edges<'t> {
    /// Takes the rows of `body` that are written like `row`, which comes before them.
    pub(super) fn add_run(&mut self, row: &Row<'_, 't>, body: &mut Cutter<'t>) -> Result<(), Flaw> {
        body.next_line();
        if let Some(pattern) = self.pattern(row, body) {
            body.offset = pattern.follow(self, &self.reader.control)?;
        }
        Ok(())
    }

    fn pattern(&self, row: &Row<'_, 't>, body: &Cutter<'t>) -> Option<Pattern<'t>> {
        let Columns { source, target, weight, owner, time, has_dictionaries, .. } = *self.columns;
        self.columns.second_owner.is_none().then_some(())?;
        let slots = [
            (Some(source), Slot::Source),
            (Some(target), Slot::Target),
            (Some(weight), Slot::Weight),
            (owner, Slot::Owner),
            (time, Slot::Time),
        ];
        let mut values = Vec::new();
        for (column, cell) in row.cells.iter().enumerate() {
            let mut meanings = slots.iter().filter(|&&(index, _)| index == Some(column));
            let slot = meanings.next().map_or(Slot::Unused, |&(_, slot)| slot);
            meanings.next().is_none().then_some(())?;
            if slot == Slot::Weight && has_dictionaries {
                self.dictionary_values(&cell.content, cell.offset, &mut values)?;
            } else if !cell.content.is_empty() && !self.columns.is_direction(column) {
                let form = Form::Cell(body.dialect.separator);
                values.push(Value { slot, form, content: &cell.content, offset: cell.offset });
            }
        }
        Pattern::of(body.text, row.offset..body.offset, values)
    }

    fn dictionary_values<'c>(
        &self,
        entries: &'c str,
        offset: usize,
        values: &mut Vec<Value<'c>>,
    ) -> Option<()> {
        self.table.body.text[offset..].starts_with('{').then_some(())?;
        let mut is_plain = true;
        let visit = |key: &str, Text { content, offset }| {
            let slot = match Role::of(key, self.reader.picked()) {
                Some(Role::Weight | Role::Effect) => Slot::Weight,
                Some(Role::Time | Role::Transit) => Slot::Time,
                _ => return Ok(()),
            };
            match content {
                Cow::Borrowed(content) => {
                    values.push(Value { slot, form: Form::Number, content, offset })
                }
                Cow::Owned(_) => is_plain = false,
            }
            Ok(())
        };
        dictionary::for_each_entry(entries, offset, visit).ok().filter(|()| is_plain)
    }
}

impl<'t> Follower<'t> for Edges<'t> {
    type Piece = Rows<'t>;

    fn new_piece(&self, room: usize) -> Rows<'t> {
        let mut batch = self.sketch.new_batch(room);
        batch.targets.reserve(room);
        Rows {
            batch,
            groups: Vec::new(),
            marks: DecimalMarks::new(self.table.body.dialect.separator),
        }
    }

    #[inline]
    fn take(&self, rows: &mut Rows<'t>, record: &Record<'t>) -> Option<()> {
        let cell = |slot| record.get(slot).map(|(text, offset)| (trimmed(text), offset));
        let (source, (_, target)) = (record.get(Slot::Source)?, record.get(Slot::Target)?);
        let ((weight, offset), time, owner) =
            (cell(Slot::Weight)?, cell(Slot::Time), cell(Slot::Owner));
        let are_given = time.is_none_or(|(time, _)| is_given(time))
            && owner.is_none_or(|(owner, _)| !owner.is_empty());
        are_given.then_some(())?;
        let weight = rows.marks.with_point("weight", weight, offset);
        let time = time.map(|(time, offset)| match self.sketch.reads_times() {
            true => (rows.marks.with_point("time", time, offset), offset),
            false => (time.into(), offset),
        });
        let time = time.as_ref().map(|(time, offset)| (&**time, *offset));
        rows.batch.add([0; 2], (&weight, offset), time, self.sketch.growth())?;
        rows.batch.targets.push(target);
        let spelling = |cell: Option<Cell<'t>>| cell.map(|(text, _)| text);
        match rows.groups.last_mut() {
            Some(last) if last.source.0 == source.0 && spelling(last.owner) == spelling(owner) => {
                last.length += 1
            }
            _ => rows.groups.push(Group { source, owner, length: 1 }),
        }
        Some(())
    }

    fn append(&mut self, Rows { mut batch, groups, marks }: Rows<'t>) -> Result<(), Flaw> {
        let mut ends = batch.ends.iter_mut();
        for Group { source: (id, offset), owner, length } in groups {
            let source = self.source((from_cell(id), offset))?;
            if let Some((word, offset)) = owner {
                self.sketch.set_owner(source, word, offset)?;
            }
            ends.by_ref().take(length).for_each(|ends| ends[0] = source);
        }
        self.marks.extend(marks);
        self.sketch.append(batch)
    }
}
