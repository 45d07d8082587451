//! Whose round comes next.
//!
//! Rounds for one player alone end within a number that depends on the graph and not on the potential
//! that they start from, as `plain.rs` shows. Taking turns is far faster, but can circle for ever. So
//! ever longer runs for Eve alone are mixed in, and one of them is long enough.

use mpg_core::Player;

use crate::tuning::Tuning;

pub(super) struct Collectors {
    previous: Player,
    /// The rounds played in this phase: first in turns, and then for Eve alone.
    played: usize,
    /// How many times as long as the first this phase is.
    factor: usize,
}

impl Collectors {
    pub(super) fn new() -> Self {
        Self { previous: Player::Adam, played: 0, factor: 1 }
    }

    /// The next collector. If the last round was `idle`, with no lift and no layer, its collector
    /// has nothing to gain anywhere, and the opponent's round will win all that is left.
    pub(super) fn next(&mut self, idle: bool, tuning: &Tuning) -> Player {
        if self.played == (tuning.alternating_rounds + tuning.one_sided_rounds) * self.factor {
            (self.played, self.factor) = (0, 2 * self.factor);
        }
        let solo = self.played >= tuning.alternating_rounds * self.factor && !idle;
        self.previous = if solo { Player::Eve } else { self.previous.opponent() };
        self.played += 1;
        self.previous
    }

    /// How many rounds the players have had in this phase, unless Eve now plays alone. Her runs are sure to end only if
    /// nothing else moves the potential.
    pub(super) fn alternations(&self, tuning: &Tuning) -> Option<usize> {
        (self.played <= tuning.alternating_rounds * self.factor).then_some(self.played)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eves_runs_grow_without_bound_but_end_once_she_is_idle() {
        let mut all = Collectors::new();
        let mut next = |idle| all.next(idle, &Tuning::DEFAULT);
        let collectors: Vec<Player> = (0..20_000).map(|_| next(false)).collect();
        assert!(collectors.chunk_by(Player::eq).any(|run| run.len() >= 1000));

        while [next(false), next(false)] != [Player::Eve; 2] {}
        assert_eq!(next(true), Player::Adam);
    }
}
