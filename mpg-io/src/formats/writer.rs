//! What the writers of all formats work with.

use std::borrow::Cow;
use std::fmt;
use std::io::{BufWriter, Write};

use mpg_core::{Control, Game, NodeIndex, ParityGame, Player};

use super::figures::Figures;
use crate::error::WriteError;
use crate::format::Format;
use crate::model::Model;
use crate::note::{Note, Notes, OWNERS_LOST, plain};

pub(crate) struct Writer<'a> {
    pub(super) out: BufWriter<&'a mut dyn Write>,
    /// For a parity game, its reduction, unless the format has priorities.
    pub(super) game: &'a Game,
    pub(super) parity: Option<&'a ParityGame>,
    pub(super) format: Format,
    pub(super) notes: Notes,
}

impl<'a> Writer<'a> {
    pub(super) fn run(
        out: &mut dyn Write,
        model: &Model,
        format: Format,
        write: fn(&mut Writer<'_>) -> Result<(), WriteError>,
    ) -> Result<Vec<Note>, WriteError> {
        let (mut notes, parity) = (Notes::default(), model.parity());
        let game = match parity.filter(|_| format != Format::Pgsolver) {
            Some(game) => {
                notes.add(plain(
                    "the priorities are lost: they become weights with the same winners",
                ));
                let reduced = game.to_mean_payoff(&Control::default());
                Cow::Owned(reduced.map_err(|stopped| WriteError::Unfit(stopped.to_string()))?)
            }
            None => Cow::Borrowed(model.arena()),
        };
        let mut writer = Writer { out: BufWriter::new(out), game: &game, parity, format, notes };
        write(&mut writer)?;
        writer.out.flush()?;
        Ok(writer.notes.0)
    }

    pub(super) fn note_if(&mut self, condition: bool, note: &'static str) {
        self.notes.add_if(condition, plain(note));
    }

    /// Gives `figures` back, with a note if a weight is then written as a fraction.
    pub(super) fn spell(&mut self, figures: Figures<'a>) -> Figures<'a> {
        self.note_if(
            figures.weights.has_fractions(),
            "other tools may not read fractional weights",
        );
        figures
    }

    pub(super) fn lose_names(&mut self) {
        self.note_if(has_names(self.game), "the names are lost");
    }

    pub(super) fn lose_initial(&mut self) {
        self.note_if(self.game.initial().is_some(), "the initial vertex is lost");
    }

    pub(super) fn lose_times(&mut self) {
        self.note_if(self.game.times().is_some(), "the times are lost");
    }

    /// For a format without owners, which can hold only a game of one player.
    pub(super) fn lose_owners(&mut self) -> Result<(), WriteError> {
        let game = self.game;
        let [eve, adam] =
            Player::BOTH.map(|player| game.vertices().any(|v| game.owner(v) == player));
        if eve && adam {
            return Err(self.unfit("it has no owners, and both players have vertices"));
        }
        self.notes.add_if(eve, OWNERS_LOST);
        Ok(())
    }

    pub(super) fn has_parallel_edges(&self) -> bool {
        let edges = self.game.graph().raw_edges().iter();
        has_repeats(edges.map(|edge| [edge.source(), edge.target()].map(|end| end.index() as u32)))
    }

    pub(super) fn unfit(&self, reason: impl fmt::Display) -> WriteError {
        WriteError::Unfit(format!("{} cannot hold this game: {reason}", self.format))
    }
}

/// The id of `vertex` as a number, if it would be read back as the same text.
pub(super) fn numeric_id(game: &Game, vertex: NodeIndex) -> Option<u64> {
    let id = game.id(vertex);
    id.parse().ok().filter(|_| id == "0" || !id.starts_with(['0', '+']))
}

/// The ids of all vertices as numbers, if each is one.
pub(crate) fn numeric_ids(game: &Game) -> Option<Vec<u64>> {
    game.vertices().map(|vertex| numeric_id(game, vertex)).collect()
}

pub(crate) fn has_names(game: &Game) -> bool {
    game.vertices().any(|vertex| game.name(vertex).is_some())
}

/// Whether two edges have the same `ends`.
pub(super) fn has_repeats(ends: impl Iterator<Item = [u32; 2]>) -> bool {
    let mut ends: Vec<_> = ends.map(|[from, to]| u64::from(from) << 32 | u64::from(to)).collect();
    ends.sort_unstable();
    ends.windows(2).any(|pair| pair[0] == pair[1])
}
