//! What is asked of the iteration, and what it answers.

use mpg_core::Player;

use super::proof::Proof;
use crate::graph::Vertex;

/// What to do with the vertices whose value is the level itself.
#[derive(Clone, Copy)]
pub(crate) enum Question {
    TiesGoTo(Player),
    TiesStandApart,
}

/// Who wins each vertex, and why.
pub(crate) struct Verdict {
    /// `None` for a tie that stands apart. Both proofs then hold for the vertex.
    pub(crate) winners: Vec<Option<Player>>,
    pub(super) proofs: [Proof; 2],
}

impl Verdict {
    pub(crate) fn proof(&self, player: Player) -> &Proof {
        &self.proofs[player as usize]
    }

    pub(super) fn map(self, change: impl Fn(Proof) -> Proof) -> Self {
        Self { proofs: self.proofs.map(change), ..self }
    }

    pub(crate) fn winner(&self, vertex: Vertex) -> Option<Player> {
        self.winners[vertex as usize]
    }
}
