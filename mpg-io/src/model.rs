//! What a file can hold.

use mpg_core::{Game, ParityGame, Priority, Stopped};
use mpg_goals::{Goal, Task};

/// A game of any kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// A game with weights, and perhaps with times.
    MeanPayoff(Game),
    /// A game with priorities.
    Parity(ParityGame),
    /// A game with weights, in which Eve must also meet a goal: priorities, or sets to visit.
    WithGoal(Game, Goal),
}

impl Model {
    /// The vertices, owners and edges.
    pub fn arena(&self) -> &Game {
        match self {
            Self::MeanPayoff(game) | Self::WithGoal(game, _) => game,
            Self::Parity(game) => game.arena(),
        }
    }

    /// The game, if it has weights and no goal.
    pub fn mean_payoff(&self) -> Option<&Game> {
        if let Self::MeanPayoff(game) = self { Some(game) } else { None }
    }

    /// The game, if it has priorities and no weights.
    pub fn parity(&self) -> Option<&ParityGame> {
        if let Self::Parity(game) = self { Some(game) } else { None }
    }

    /// The game with its goal, which may be [`Goal::None`]. A parity game and a ratio game are
    /// unsuited.
    pub fn task(&self) -> Result<Task<'_>, Stopped> {
        let lacking =
            || "a parity game has no weights, and so no credits, means or controller".into();
        let game = self.weighted().ok_or_else(|| Stopped::Unsuited(lacking()))?;
        Task::new(game, self.goal()).map_err(|error| Stopped::Unsuited(error.to_string()))
    }

    /// What Eve must do beside minding the weights, if the game has any.
    pub fn goal(&self) -> &Goal {
        if let Self::WithGoal(_, goal) = self { goal } else { &Goal::None }
    }

    /// The game, if it has weights.
    pub(crate) fn weighted(&self) -> Option<&Game> {
        self.parity().is_none().then(|| self.arena())
    }

    /// The priority of each vertex, with or without weights.
    pub(crate) fn priorities(&self) -> Option<&[Priority]> {
        self.parity().map(ParityGame::priorities).or(self.goal().priorities())
    }
}
