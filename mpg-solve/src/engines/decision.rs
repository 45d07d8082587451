//! How the values of an arena compare with a level: the question, and its answer.

use std::cmp::Ordering;

use mpg_core::{Int, Player};

use crate::graph::{Level, Vertex};

/// Who wins each vertex at a level?
#[derive(Clone)]
pub(crate) struct Question {
    pub(crate) level: Level,
    /// Who wins the *ties*, the vertices whose value is the level itself.
    pub(crate) tie_winner: Player,
    pub(crate) purpose: Purpose,
}

/// What a [`Decision`] must hold beside the winners and their moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// A certificate for every vertex.
    Proof,
    /// If the winner of ties wins more vertices than this, the ties are set apart, with both players'
    /// certificates. No other vertex needs one.
    Split { ties_apart_above: usize },
}

/// The answer to a [`Question`].
pub(crate) struct Decision {
    /// `None` for a tie that is set apart.
    pub(crate) winners: Vec<Option<Player>>,
    /// A successor with the same entry in `winners`, for each vertex but the dead ends. The winner's moves win,
    /// and at ties all are optimal.
    pub(crate) moves: Vec<Vertex>,
    /// The certificate of each vertex's winner, and Eve's at ties. It is for the excesses over the level, and may
    /// be empty if the purpose needs none.
    pub(crate) potential: Vec<Int>,
    /// Adam's certificate at ties. It may be empty if there are none.
    pub(crate) adams_potential: Vec<Int>,
    /// The player whose vertices may still hide ties.
    pub(crate) hides_ties: Option<Player>,
}

impl Question {
    /// Who wins a vertex of this `value`.
    pub(crate) fn winner_at(&self, value: &Level) -> Player {
        match value.cmp(&self.level) {
            Ordering::Less => Player::Adam,
            Ordering::Equal => self.tie_winner,
            Ordering::Greater => Player::Eve,
        }
    }
}

impl Decision {
    /// With no tie set apart, and no certificate.
    pub(crate) fn new(
        winners: Vec<Option<Player>>,
        moves: Vec<Vertex>,
        hides_ties: Option<Player>,
    ) -> Self {
        let (potential, adams_potential) = Default::default();
        Self { winners, moves, potential, adams_potential, hides_ties }
    }
}

impl Purpose {
    /// Whether the ties must be set apart if their winner has so many vertices.
    pub(crate) fn wants_ties(self, won: usize) -> bool {
        matches!(self, Self::Split { ties_apart_above } if won > ties_apart_above)
    }
}
