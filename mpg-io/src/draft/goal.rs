//! The priorities of a file, and its sets to visit.

use mpg_core::{Game, Int, Priority};
use mpg_goals::Set;

use super::game::Draft;
use super::role::Role;
use super::unread::Holder;
use crate::note::{Hint, PRIORITIES_PASSED_OVER, priorities_unused};
use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::words::{truth, without_point};

/// The vertices and edges whose attribute for one set is true.
#[derive(Clone, Default)]
pub(super) struct Members {
    /// Whether anything has the attribute, true or false.
    is_known: bool,
    vertices: Vec<usize>,
    edges: Vec<usize>,
}

impl Members {
    /// The set in `game`, where each vertex has this `index`.
    pub(super) fn to_set(&self, name: &str, game: &Game, index: impl Fn(u32) -> u32) -> Set {
        let (mut vertices, mut edges) =
            (vec![false; game.vertex_count()], vec![false; game.edge_count()]);
        self.vertices.iter().for_each(|&vertex| vertices[index(vertex as u32) as usize] = true);
        self.edges.iter().for_each(|&edge| edges[edge] = true);
        Set::new(name, game, |vertex| vertices[vertex.index()], |edge| edges[edge.index()])
    }
}

impl Draft<'_> {
    /// Puts the latest edge in the sets for which `get` has a true value.
    #[inline]
    pub(crate) fn enrol_edge<'t>(
        &mut self,
        get: impl Fn(Role) -> Option<Text<'t>>,
    ) -> Result<(), Flaw> {
        self.enrol(Holder::Edge, self.edge_count - 1, &get)
    }

    /// The same for the vertex or the edge at `position`.
    #[inline]
    pub(super) fn enrol<'t>(
        &mut self,
        holder: Holder,
        position: usize,
        get: &impl Fn(Role) -> Option<Text<'t>>,
    ) -> Result<(), Flaw> {
        for ((set, members), name) in (0..).zip(&mut self.members).zip(&self.reader.sets) {
            let Some(word) = get(Role::Set(set)) else { continue };
            let refused = || {
                word.flaw(format!(
                    "{} must be true or false, and not {}",
                    quoted(name),
                    quoted(&word)
                ))
            };
            let list =
                if holder == Holder::Vertex { &mut members.vertices } else { &mut members.edges };
            list.extend(truth(&word).ok_or_else(refused)?.then_some(position));
            members.is_known = true;
        }
        Ok(())
    }

    /// Decides what the priorities are for, and fails if the file lacks a goal that the reader asks for.
    pub(super) fn settle_goal(&mut self) -> Result<(), Flaw> {
        let (reader, format) = (self.reader, self.format);
        if let Some((name, _)) =
            reader.sets.iter().zip(&self.members).find(|(_, members)| !members.is_known)
        {
            let flaw =
                Flaw::of_file(format!("no vertex or edge has the attribute {}", quoted(name)));
            return Err(self.with_remarks(flaw).with_hint(Hint::Visit));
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
                .with_remarks(Flaw::of_file("no vertex has a priority"))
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

    /// `flaw`, with what the file has instead of the goal.
    fn with_remarks(&self, flaw: Flaw) -> Flaw {
        match self.format.has_attributes() {
            true => self.unread.doubts().fold(flaw, Flaw::and),
            false => flaw.and(format_args!(
                "none is read from {}, as it is from DOT, JSON and GraphML",
                self.format
            )),
        }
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
