//! Edge statements that follow the pattern of the one before.

use std::ops::Range;

use super::attributes::{Attributes, Key};
use super::graph::Graph;
use super::tokens::Tokens;
use crate::error::Flaw;
use crate::formats::direction::Direction;
use crate::read::batch::Batch;
use crate::read::pattern::{Follower, Form, Pattern, Record, Slot, Value};
use crate::read::role::Role;
use crate::read::sketch::Text;
use crate::read::weights::is_numeral;

impl<'t> Graph<'t> {
    /// Takes the statements that are written like the one in `range`, and tells where they end. New
    /// vertices get the `defaults`.
    pub(super) fn add_run(
        &mut self,
        range: Range<usize>,
        defaults: &Attributes,
    ) -> Result<usize, Flaw> {
        let (end, control) = (range.end, &self.reader.control);
        match self.pattern(range).filter(|_| !self.has_vertex_numbers()) {
            Some(pattern) => pattern.follow(&mut Run { graph: self, defaults }, control),
            None => Ok(end),
        }
    }

    /// The pattern of `SOURCE -> TARGET [KEY=VALUE, ...]`, if there is no key and no direction.
    /// Nor may there be both an effect and a label: only the whole file tells which is the weight.
    fn pattern(&self, range: Range<usize>) -> Option<Pattern<'t>> {
        let mut tokens = Tokens::at(self.text, range.start);
        let mut texts = vec![(Slot::Source, tokens.text("").ok()?)];
        tokens.arrow().ok()?.then_some(())?;
        texts.push((Slot::Target, tokens.text("").ok()?));
        tokens.eat(b'[').then_some(())?;
        let mut has_effect = false;
        while !tokens.eat(b']') {
            let name = tokens.text("").ok().filter(|name| name.content != "key")?;
            let key = Key::of(&name.content, self.reader.picked());
            has_effect |= key == Some(Role::Effect.into());
            let slot = match key {
                Some(Key::Role(Role::Weight | Role::Effect)) => Slot::Weight,
                Some(Key::Role(Role::Time | Role::Transit)) => Slot::Time,
                Some(Key::Role(Role::Label)) if self.reader.weight.is_none() => Slot::Label,
                Some(Key::Direction | Key::Role(Role::Owner)) => return None,
                _ => Slot::Unused,
            };
            tokens.require(b'=').ok()?;
            let value = tokens.text("").ok()?;
            // What speaks of direction is part of the pattern, so that the parser sees any change.
            if key.is_some() || Direction::of(&name.content).is_none() {
                texts.push((slot, value));
            }
            let _separated = tokens.eat(b',') || tokens.eat(b';');
        }
        tokens.eat(b';');
        let has_label = texts.iter().any(|(slot, _)| matches!(slot, Slot::Label));
        (tokens.offset() == range.end && !(has_effect && has_label)).then_some(())?;
        let values = texts.iter().map(|(slot, text)| Value {
            slot: *slot,
            form: Form::Word,
            content: &text.content,
            offset: text.offset,
        });
        Pattern::of(self.text, range, values)
    }
}

struct Run<'a, 't> {
    graph: &'a mut Graph<'t>,
    defaults: &'a Attributes,
}

struct Statements<'t> {
    batch: Batch,
    /// The ends that were not known yet, by their position among all ends.
    unknown: Vec<(usize, Text<'t>)>,
}

impl<'t> Follower<'t> for Run<'_, 't> {
    type Piece = Statements<'t>;

    fn new_piece(&self, room: usize) -> Statements<'t> {
        Statements { batch: self.graph.sketch.new_batch(room), unknown: Vec::new() }
    }

    #[inline]
    fn take(&self, piece: &mut Statements<'t>, record: &Record<'t>) -> Option<()> {
        let (sketch, label) = (&self.graph.sketch, record.get(Slot::Label));
        let weight = record.get(Slot::Weight).or(label)?;
        // A label that could be the weight, and is not, calls for a note.
        let is_rival = |(label, offset): (&str, _)| {
            offset != weight.1 && label != weight.0 && is_numeral(label)
        };
        (!label.is_some_and(is_rival)).then_some(())?;
        let ids = [record.get(Slot::Source)?, record.get(Slot::Target)?];
        let (ends, first) = (ids.map(|(id, _)| sketch.find(id)), 2 * piece.batch.ends.len());
        piece.batch.add(
            ends.map(Option::unwrap_or_default),
            weight,
            record.get(Slot::Time),
            sketch.growth(),
        )?;
        for (side, (id, offset)) in
            ids.into_iter().enumerate().filter(|&(side, _)| ends[side].is_none())
        {
            piece.unknown.push((first + side, Text { content: id.into(), offset }));
        }
        Some(())
    }

    fn append(&mut self, Statements { mut batch, unknown }: Statements<'t>) -> Result<(), Flaw> {
        for (position, id) in unknown {
            batch.ends.as_flattened_mut()[position] = self.graph.mention(&id, self.defaults)?;
        }
        self.graph.append(batch);
        Ok(())
    }
}
