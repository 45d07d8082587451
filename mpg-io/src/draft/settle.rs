//! Finding the faults that only the whole file shows, after which its text is no longer needed.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use mpg_core::{BuildError, Game, Int, Player};
use mpg_hoa::Specification;

use super::game::Draft;
use super::roster::{EDGE_BYTES, VERTEX_BYTES};
use super::settings::DeadEnds;
use crate::note::{self, plain};
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::numbers::unify;

/// A draft without faults: each vertex has an owner, and the numbers share their denominators.
pub(crate) struct Settled<'r> {
    pub(super) draft: Draft<'r>,
    /// If some edge has a time.
    pub(crate) time_denominator: Option<Int>,
    /// What the file holds in the place of a game.
    pub(super) specification: Option<Arc<Specification>>,
}

impl<'r> Deref for Settled<'r> {
    type Target = Draft<'r>;

    fn deref(&self) -> &Draft<'r> {
        &self.draft
    }
}

impl DerefMut for Settled<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.draft
    }
}

impl<'r> Draft<'r> {
    /// The last step of reading any game.
    pub(crate) fn settle(mut self) -> Result<Settled<'r>, Flaw> {
        self.close_batch();
        if self.edge_count > Game::MAX_SIZE {
            return Err(BuildError::TooLarge.into());
        }
        let [per_vertex, per_edge] =
            if self.roster.is_by_text() { [VERTEX_BYTES, EDGE_BYTES] } else { [32, 32] };
        let bytes = per_vertex * self.roster.len() as u64 + per_edge * self.edge_count as u64;
        self.reader.control.afford("the game", bytes)?;
        self.settle_goal()?;
        self.settle_owners()?;
        // Times mean nothing to a parity game.
        let time_denominator = if self.has_weights { self.settle_times()? } else { None };
        let weights = self.batches.iter_mut().map(|batch| &mut batch.weights);
        self.denominator = unify(weights, &self.growth, &mut self.notes)? * &self.denominator;
        self.unread.doubts().for_each(|doubt| self.notes.add(doubt));
        Ok(Settled { draft: self, time_denominator, specification: None })
    }

    /// The same for a file that holds a `specification`, and has left the draft empty.
    pub(crate) fn settle_as(self, specification: Arc<Specification>) -> Settled<'r> {
        Settled { draft: self, time_denominator: None, specification: Some(specification) }
    }

    fn settle_owners(&mut self) -> Result<(), Flaw> {
        let (reader, count) = (self.reader, self.roster.len());
        if count > 0 && self.owners.iter().all(Option::is_none) {
            let mark = self.unread.mark_of_owners().map(quoted);
            match (mark, reader.owner) {
                _ if reader.ignores_owners => {}
                (None, None) => self.notes.add(note::NO_OWNERS),
                (Some(mark), None) => self.notes.add(note::OWNERS_DRAWN.after(mark)),
                (Some(mark), Some(_)) => {
                    self.notes.add(plain("may tell the owners, but is not read").after(mark))
                }
                (None, Some(_)) => {}
            }
            self.owners = vec![reader.owner.or(Some(Player::Adam)); count];
            return Ok(());
        }
        self.notes.add_if(reader.owner.is_some() && count > 0, note::OWNER_UNUSED);
        self.owners.resize(count, None);
        if !self.owners.contains(&None) {
            return Ok(());
        }
        let mut stuck = vec![true; count];
        self.ends().for_each(|[source, _]| stuck[source as usize] = false);
        for (vertex, stuck) in self.roster.vertices().zip(stuck) {
            match self.owners[vertex as usize] {
                Some(_) => {}
                None if !stuck => return Err(self.lacks(vertex, "owner, but others")),
                None if reader.dead_ends == DeadEnds::EveLoses => {
                    self.owners[vertex as usize] = Some(Player::Eve);
                }
                None => {
                    return Err(self.lacks(vertex, "owner and no edges; is it mistyped? Others"));
                }
            }
        }
        Ok(())
    }

    pub(super) fn lacks(&self, vertex: u32, what: &str) -> Flaw {
        let id = self.roster.mentioned(vertex);
        id.flaw(format!("vertex {} has no {what} have one", quoted(&id)))
    }

    fn settle_times(&mut self) -> Result<Option<Int>, Flaw> {
        let times = || self.batches.iter().map(|batch| &batch.times);
        let unread = match self.reader.reads_times {
            true => note::NOT_THE_TIME.after("\"transit\""),
            false => note::TIMES_UNUSED,
        };
        self.notes.add_if(times().any(|times| times.has_unread), unread);
        let (all, given) = (self.edge_count, times().map(|times| times.given).sum::<usize>());
        if given == 0 {
            return Ok(None);
        }
        if given < all && self.reader.default_time.is_none() {
            let (omitted, verb) = (all - given, if all - given == 1 { "has" } else { "have" });
            self.notes
                .add(note::TIME_OMITTED.after(format!("{omitted} of {all} edges {verb} no time;")));
        }
        let times = self.batches.iter_mut().map(|batch| &mut batch.times.numbers);
        unify(times, &self.growth, &mut self.notes).map(Some)
    }
}
