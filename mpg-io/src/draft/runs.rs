//! Edges that follow the pattern of the one before.

use super::batch::Batch;
use super::game::Draft;
use super::role::Role;
use crate::text::Text;
use crate::text::flaw::Flaw;
use crate::text::numeral::is_numeral;
use crate::text::pattern::{Blank, Form, Pattern, Record};

/// What a value in the record of an edge means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slot {
    Source,
    Target,
    Weight,
    Time,
    Owner,
    /// The weight, if nothing else is.
    Label,
}

impl Slot {
    /// That of a number in this `role`.
    pub(crate) fn of(role: Role) -> Option<Self> {
        match role {
            Role::Weight | Role::Effect => Some(Self::Weight),
            Role::Time | Role::Transit => Some(Self::Time),
            _ => None,
        }
    }
}

impl From<Slot> for usize {
    fn from(slot: Slot) -> Self {
        slot as Self
    }
}

/// A value for a pattern. Without a `slot`, it means nothing.
pub(crate) fn blank(slot: Option<Slot>, form: Form, text: Text<'_>) -> Blank<'_> {
    Blank { slot: slot.map(usize::from), form, text }
}

/// Edges, and those of their ends that were not known yet, by their position among all ends.
type Piece<'t> = (Batch, Vec<(usize, Text<'t>)>);

impl Draft<'_> {
    /// The edges that follow `pattern`, whose sources must have no weights. `meet` gives the vertex
    /// for an id that is not known yet.
    pub(crate) fn follow<'t>(
        &mut self,
        pattern: &mut Pattern<'t>,
        mut meet: impl FnMut(&mut Self, &Text<'t>) -> Result<u32, Flaw>,
    ) -> Result<Vec<Batch>, Flaw> {
        let mut batches = Vec::new();
        while let Some(wave) = self.next_wave(pattern)? {
            for (mut batch, unknown) in wave {
                self.afford_piece(batch.ends.len())?;
                for (position, id) in unknown {
                    batch.ends.as_flattened_mut()[position] = meet(self, &id)?;
                }
                batches.push(batch);
            }
        }
        Ok(batches)
    }

    fn next_wave<'t>(&self, pattern: &mut Pattern<'t>) -> Result<Option<Vec<Piece<'t>>>, Flaw> {
        let take = |(batch, unknown): &mut Piece<'t>, record: &Record<'t>| {
            let (weight, label) = (record.get(Slot::Weight), record.get(Slot::Label));
            let weight = weight.as_ref().or(label.as_ref())?;
            // A label that could be the weight, and is not, calls for a note.
            let is_rival = |label: &Text<'_>| {
                label.offset != weight.offset && **label != **weight && is_numeral(label)
            };
            (!label.as_ref().is_some_and(is_rival)).then_some(())?;
            let (source, target) = (record.get(Slot::Source)?, record.get(Slot::Target)?);
            let (ends, first) =
                ([self.roster.find(&source), self.roster.find(&target)], 2 * batch.ends.len());
            let time = record.get(Slot::Time);
            batch
                .add(ends.map(Option::unwrap_or_default), weight, time.as_ref(), &self.growth)
                .ok()?;
            if ends.contains(&None) {
                let ids = (first..).zip([source, target]);
                unknown.extend(ids.filter(|(position, _)| ends[position % 2].is_none()));
            }
            Some(())
        };
        pattern.next_wave(&self.reader.control, |room| (self.new_batch(room), Vec::new()), take)
    }
}
