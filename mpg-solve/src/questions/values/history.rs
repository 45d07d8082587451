//! What a part remembers of the decisions that made it, and what that says about the next step.

use mpg_core::{Player, Rational};

use super::halving::Halving;
use crate::tuning::Tuning;

#[derive(Clone, Default)]
pub(super) struct History {
    /// The level of the last decision.
    pub(super) level: Rational,
    /// Who won nearly all in it, if this part is what they won.
    pub(super) dominant: Option<Player>,
    /// When a guess was last made, and whether it gave a potential.
    guessed_at: Halving,
    is_warm: bool,
    /// About how many rounds a vertex has been through, from the decision that last halved its part on.
    rounds: usize,
    halved_at: Halving,
    /// When a shortcut was last considered: an equilibrium on a small part, or else the best cycle.
    pub(super) shortcut_at: Halving,
}

/// A decision on a part of `size` vertices, which took about so many `rounds`.
pub(super) struct Outcome {
    pub(super) level: Rational,
    pub(super) size: usize,
    pub(super) rounds: usize,
}

impl History {
    /// The history of a piece of `size` vertices that `winner` won in `decision`.
    pub(super) fn after(
        &self,
        decision: &Outcome,
        winner: Player,
        size: usize,
        tuning: &Tuning,
    ) -> Self {
        let (halved_at, rounds) = if self.halved_at.is_due(size) {
            (Halving::at(size), 0)
        } else {
            (self.halved_at, self.rounds)
        };
        Self {
            level: decision.level.clone(),
            dominant: (tuning.sliver * (decision.size - size) <= decision.size).then_some(winner),
            rounds: rounds + decision.rounds,
            halved_at,
            ..*self
        }
    }

    /// Whether the floats should have another turn: the rounds have spent as much as that costs without
    /// halving the part, and it has shrunk by a quarter since the last.
    pub(super) fn wants_a_guess(&self, size: usize, tuning: &Tuning) -> bool {
        self.rounds >= tuning.rounds_per_guess && self.guessed_at.is_due(2 * size / 3)
    }

    /// Notes a guess at a part of `size` vertices, which `is_warm` if it gave a potential.
    pub(super) fn note_guess(&mut self, size: usize, is_warm: bool) {
        (self.guessed_at, self.dominant, self.is_warm) = (Halving::at(size), None, is_warm);
    }

    /// Whether the last decision's potential is worse than none: it split next to nothing, so it was far
    /// from the values, no guess went into it, and starting from zero is still cheap.
    pub(super) fn misleads(&self, tuning: &Tuning) -> bool {
        self.dominant.is_some() && !self.is_warm && self.rounds < tuning.cold_rounds
    }
}
