//! Writing games.

mod graphml;
mod named;
mod numbered;
mod numbers;
mod statements;
mod tables;

use std::borrow::Cow;
use std::fmt;
use std::io::Write;

use mpg_core::{Control, Game, Int, NodeIndex, Player};

use crate::hint::OWNERS_LOST;
use crate::{Format, Model, WriteError};
pub(crate) use numbers::{Decimals, Time, Weight};
pub(crate) use statements::plain_name;

/// Writes `model` as `format`, and returns a note for each thing that the format loses.
///
/// Only ids, names, times and the initial vertex are ever lost, or the priorities of a parity game,
/// which is written as its reduction to mean payoff. Where owners or weights do not fit, nothing is
/// written. Give it a buffered writer.
pub fn write_game(
    out: impl Write,
    model: &Model,
    format: Format,
) -> Result<Vec<String>, WriteError> {
    let mut notes = Vec::new();
    let game = match model {
        Model::Parity(game) if format != Format::Pgsolver => {
            notes.push("the priorities are lost: they become weights with the same winners".into());
            let reduced = game.to_mean_payoff(&Control::default());
            Cow::Owned(reduced.map_err(|stopped| WriteError::Unfit(stopped.to_string()))?)
        }
        _ => Cow::Borrowed(model.arena()),
    };
    let mut writer = Writer { out, game: &game, format, notes };
    match format {
        Format::Arena | Format::Energy | Format::VertexWeights | Format::Pgsolver => {
            writer.statements(model.parity())?
        }
        Format::Dimacs => writer.dimacs()?,
        Format::Dot => writer.dot()?,
        Format::Json => writer.json()?,
        Format::Csv => writer.csv()?,
        Format::EdgeList => writer.edge_list()?,
        Format::MatrixMarket => writer.matrix_market()?,
        Format::Graphml => writer.graphml()?,
        Format::Matrix => writer.matrix()?,
    }
    writer.out.flush()?;
    Ok(writer.notes)
}

pub(crate) struct Writer<'a, W> {
    pub(crate) out: W,
    pub(crate) game: &'a Game,
    format: Format,
    notes: Vec<String>,
}

impl<W> Writer<'_, W> {
    pub(crate) fn note_if(&mut self, condition: bool, note: &str) {
        if condition {
            self.notes.push(note.into());
        }
    }

    pub(crate) fn lose_names(&mut self) {
        self.note_if(
            self.game.vertices().any(|v| self.game.name(v).is_some()),
            "the names are lost",
        );
    }

    pub(crate) fn lose_initial(&mut self) {
        self.note_if(self.game.initial().is_some(), "the initial vertex is lost");
    }

    pub(crate) fn lose_times(&mut self) {
        self.note_if(self.game.times().is_some(), "the times are lost");
    }

    /// For a format without owners, which can hold only a game of one player.
    pub(crate) fn lose_owners(&mut self) -> Result<(), WriteError> {
        let game = self.game;
        let [eve, adam] =
            Player::BOTH.map(|player| game.vertices().any(|v| game.owner(v) == player));
        if eve && adam {
            return Err(self.unfit("it has no owners, and both players have vertices"));
        }
        self.note_if(eve, OWNERS_LOST);
        Ok(())
    }

    pub(crate) fn has_parallel_edges(&self) -> bool {
        let edges = self.game.graph().raw_edges().iter();
        let mut ends: Vec<_> = edges.map(|edge| [edge.source(), edge.target()]).collect();
        ends.sort_unstable();
        ends.windows(2).any(|pair| pair[0] == pair[1])
    }

    fn warn_of_fractions(&mut self) {
        self.note_if(
            *self.game.denominator() != Int::ONE,
            "other tools may not read fractional weights",
        );
    }

    pub(crate) fn unfit(&self, reason: impl fmt::Display) -> WriteError {
        WriteError::Unfit(format!("{} cannot hold this game: {reason}", self.format))
    }
}

/// The id of `vertex` as a number, if it would be read back as the same text.
fn numeric_id(game: &Game, vertex: NodeIndex) -> Option<u64> {
    let id = game.id(vertex);
    id.parse().ok().filter(|_| id == "0" || !id.starts_with(['0', '+']))
}

/// The ids of all vertices as numbers, if each is one.
pub(crate) fn numeric_ids(game: &Game) -> Option<Vec<u64>> {
    game.vertices().map(|vertex| numeric_id(game, vertex)).collect()
}
