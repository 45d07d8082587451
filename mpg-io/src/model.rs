//! What a file can hold.

use std::sync::Arc;

use mpg_core::{Game, ParityGame, Priority, Stopped};
use mpg_goals::{Goal, Task};
use mpg_hoa::Specification;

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
    /// An automaton in the HOA format, with its gains. `mpg-mealy` solves it.
    Specification(Arc<Specification>),
}

impl Model {
    /// The vertices, owners and edges. For a specification, the states and transitions.
    pub fn arena(&self) -> &Game {
        match self {
            Self::MeanPayoff(game) | Self::WithGoal(game, _) => game,
            Self::Parity(game) => game.arena(),
            Self::Specification(specification) => specification.graph(),
        }
    }

    /// The specification, if it is one.
    pub fn specification(&self) -> Option<&Specification> {
        if let Self::Specification(specification) = self { Some(specification) } else { None }
    }

    /// The game, if it has weights and no goal.
    pub fn mean_payoff(&self) -> Option<&Game> {
        if let Self::MeanPayoff(game) = self { Some(game) } else { None }
    }

    /// The game, if it has priorities and no weights.
    pub fn parity(&self) -> Option<&ParityGame> {
        if let Self::Parity(game) = self { Some(game) } else { None }
    }

    /// The game with its goal, which may be [`Goal::None`]. A parity game, a ratio game and a
    /// specification are unsuited.
    pub fn task(&self) -> Result<Task<'_>, Stopped> {
        if self.specification().is_some() {
            return Err(Stopped::Unsuited(
                "a specification is played on its signals, and not on its graph".into(),
            ));
        }
        let lacking =
            || "a parity game has no weights, and so no credits, means or controller".into();
        let game = self.weighted().ok_or_else(|| Stopped::Unsuited(lacking()))?;
        Task::new(game, self.goal()).map_err(|error| Stopped::Unsuited(error.to_string()))
    }

    /// What Eve must do beside minding the weights, if the game has any.
    pub fn goal(&self) -> &Goal {
        if let Self::WithGoal(_, goal) = self { goal } else { &Goal::None }
    }

    /// Whether it has priorities or sets to visit beside its weights, or is a specification.
    #[doc(hidden)]
    pub fn has_goal(&self) -> bool {
        *self.goal() != Goal::None || self.specification().is_some()
    }

    /// The game, if it has weights.
    pub(crate) fn weighted(&self) -> Option<&Game> {
        let has_none = |specification: &Specification| specification.graph().weight_bits() == 0;
        (self.parity().is_none() && !self.specification().is_some_and(has_none))
            .then(|| self.arena())
    }

    /// The priority of each vertex, with or without weights.
    pub(crate) fn priorities(&self) -> Option<&[Priority]> {
        self.parity().map(ParityGame::priorities).or(self.goal().priorities())
    }
}
