//! What a file can hold.

use mpg_core::{Game, ParityGame};

/// A game of either kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// A game with weights, and perhaps with times.
    MeanPayoff(Game),
    /// A game with priorities.
    Parity(ParityGame),
}

impl Model {
    /// The vertices, owners and edges.
    pub fn arena(&self) -> &Game {
        match self {
            Self::MeanPayoff(game) => game,
            Self::Parity(game) => game.arena(),
        }
    }

    /// The game, if it has weights.
    pub fn mean_payoff(&self) -> Option<&Game> {
        if let Self::MeanPayoff(game) = self { Some(game) } else { None }
    }

    /// The game, if it has priorities.
    pub fn parity(&self) -> Option<&ParityGame> {
        if let Self::Parity(game) = self { Some(game) } else { None }
    }
}
