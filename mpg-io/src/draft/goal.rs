//! Settling what the priorities of a file are for, and that it has the goal that is asked for.

use mpg_core::{Int, Priority};

use super::game::Draft;
use super::unread::Holder;
use crate::note::{Hint, PRIORITIES_PASSED_OVER, priorities_unused};
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::words::without_point;

impl Draft<'_> {
    /// Decides what the priorities are for, and fails if the file lacks a goal that the reader asks
    /// for.
    pub(super) fn settle_goal(&mut self) -> Result<(), Flaw> {
        let (reader, format) = (self.reader, self.format);
        if let Some((name, _)) =
            reader.sets.iter().zip(&self.members).find(|(_, members)| !members.is_known())
        {
            let cause = format!("no vertex or edge has the attribute {}", quoted(name));
            let goal = format!("a set such as {} is", quoted(name));
            return Err(self.without(&goal, cause).with_hint(Hint::Visit));
        }
        // This is a parity game if some vertex has a priority, and no edge has a weight.
        if let Some(weightless) = self.weightless.take() {
            if self.batches.iter().any(|batch| !batch.weights.numerators.is_empty()) {
                return Err(weightless);
            }
            self.has_weights = false;
        }
        if self.priorities.is_some() {
            // A graph that is read for its cycles has no goal.
            if self.has_weights && reader.ignores_owners && !reader.reads_priorities {
                self.priorities = None;
                self.notes.add(priorities_unused());
            }
        } else if reader.reads_priorities && self.priority_texts.is_empty() && self.roster.len() > 0
        {
            return Err(self
                .without("a priority beside weights is", "no vertex has a priority")
                .with_hint(Hint::Parity));
        } else if reader.reads_priorities || !self.has_weights {
            self.priorities = Some(
                self.roster
                    .vertices()
                    .map(|vertex| self.priority(vertex))
                    .collect::<Result<_, _>>()?,
            );
        } else if !self.priority_texts.is_empty() {
            let is_of_use = format.has_attributes() && !reader.ignores_owners;
            self.notes.add(if is_of_use { PRIORITIES_PASSED_OVER } else { priorities_unused() });
            self.unread.add_known(Holder::Vertex, "priority");
        }
        Ok(())
    }

    /// The error for a file that lacks the `goal` that is asked for, by this `cause` if its format
    /// could have it.
    fn without(&self, goal: &str, cause: impl Into<String>) -> Flaw {
        if self.format.has_attributes() {
            return self.unread.doubts().fold(Flaw::of_file(cause), Flaw::and);
        }
        Flaw::of_file(format!(
            "{goal} read from attributes in DOT, JSON and GraphML, and this is {}",
            self.format
        ))
    }

    fn priority(&self, vertex: u32) -> Result<Priority, Flaw> {
        let Some(text) = self.priority_texts.get(vertex) else {
            return Err(self.lacks(vertex, "priority, but others"));
        };
        let digits = without_point(text.trim()).unwrap_or(&text);
        let number = digits.parse::<Int>().ok().and_then(|number| (&number).try_into().ok());
        number
            .map(Priority)
            .ok_or_else(|| text.flaw("a priority is a whole number between 0 and 2^64 - 1"))
    }
}
