//! What an edge asks of the energy at its source.

use mpg_core::checking::Ledger;
use mpg_core::{EdgeIndex, Excess, Int, Player};

/// The gains of one player, in the units of their energies.
pub(crate) struct Gains {
    pub(crate) player: Player,
    excess: Excess,
    wins_ties: bool,
}

impl Gains {
    pub(crate) fn new(ledger: &Ledger, player: Player) -> Self {
        let threshold = ledger.threshold();
        let excess = Excess::over(threshold.level(), ledger.game());
        Self { player, excess, wins_ties: threshold.tie_winner() == player }
    }

    /// The energy that the player needs before `edge`. `None` if it leads out of their region.
    #[inline]
    pub(crate) fn need(&self, ledger: &Ledger, edge: EdgeIndex) -> Option<Int> {
        let target = ledger.entry(ledger.game().target(edge));
        (target.winner == self.player).then(|| {
            let gain = self.player.gain(self.excess.of_edge(ledger.game(), edge));
            &target.energy - if self.wins_ties { gain } else { (gain << Ledger::STRETCH) - 1 }
        })
    }
}
