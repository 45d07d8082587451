//! Writing games.

mod graphml;
mod named;
mod numbered;
mod statements;
mod tables;

use std::borrow::Cow;
use std::fmt;
use std::io::Write;

use mpg_core::{Control, EdgeIndex, Game, Int, NodeIndex};

use crate::{Format, Model, WriteError};

/// Writes `model` as `format`, and returns a note for each thing that the format loses.
///
/// Only ids, names and the initial vertex are ever lost, or the priorities of a parity game, which
/// is written as its reduction to mean payoff. Where owners or weights do not fit, nothing is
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
    }
    writer.out.flush()?;
    Ok(writer.notes)
}

struct Writer<'a, W> {
    out: W,
    game: &'a Game,
    format: Format,
    notes: Vec<String>,
}

impl<W> Writer<'_, W> {
    fn note_if(&mut self, condition: bool, note: &str) {
        if condition {
            self.notes.push(note.into());
        }
    }

    fn lose_names(&mut self) {
        self.note_if(
            self.game.vertices().any(|v| self.game.name(v).is_some()),
            "the names are lost",
        );
    }

    fn lose_initial(&mut self) {
        self.note_if(self.game.initial().is_some(), "the initial vertex is lost");
    }

    fn warn_of_fractions(&mut self) {
        self.note_if(
            *self.game.denominator() != Int::ONE,
            "other tools may not read fractional weights",
        );
    }

    fn unfit(&self, reason: impl fmt::Display) -> WriteError {
        WriteError::Unfit(format!("{} cannot hold this game: {reason}", self.format))
    }
}

/// The weight of an edge, printed without making a fraction where there is none.
pub(crate) struct Weight<'a>(pub(crate) &'a Game, pub(crate) EdgeIndex);

impl fmt::Display for Weight<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self(game, edge) = self;
        if *game.denominator() == Int::ONE {
            game.graph()[edge].fmt(f)
        } else {
            game.weight(edge).fmt(f)
        }
    }
}

/// The weights of a game as decimals, which other tools can read, or else as fractions.
struct Decimals<'a> {
    game: &'a Game,
    /// The places that serve all weights, and the factor from the denominator to that power of ten.
    scale: Option<(usize, Int)>,
}

impl<'a> Decimals<'a> {
    fn of(game: &'a Game) -> Self {
        /// Enough for the shortest decimal of any float.
        const MAX_PLACES: usize = 350;
        let powers = std::iter::successors(Some(Int::ONE), |power| Some(power * Int::from(10)));
        let scale = (0..=MAX_PLACES)
            .zip(powers)
            .find(|(_, power)| power.rem_euclid(game.denominator()).is_zero());
        Self {
            game,
            scale: scale.map(|(places, power)| (places, power.div_euclid(game.denominator()))),
        }
    }

    /// Whether decimals can hold the weights.
    fn is_exact(&self) -> bool {
        self.scale.is_some()
    }

    fn text(&self, edge: EdgeIndex) -> String {
        let Some((places @ 1.., factor)) = &self.scale else {
            return Weight(self.game, edge).to_string();
        };
        let numerator = &self.game.graph()[edge];
        let digits = format!("{:0>1$}", (numerator.abs() * factor).to_string(), places + 1);
        let (whole, decimals) = digits.split_at(digits.len() - places);
        let sign = if numerator.is_negative() { "-" } else { "" };
        format!("{sign}{whole}.{decimals}").trim_end_matches('0').trim_end_matches('.').into()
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
