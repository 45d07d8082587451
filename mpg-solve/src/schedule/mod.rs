//! Which engine runs next, and for how long.
//!
//! Each exact engine is quadratic on some games on which another is quick, and nothing tells those games apart in
//! advance. So the engines take turns on counted work, and a turn that ends without an answer makes that engine's next
//! one twice as long. Each turn goes on from the [`Start`](crate::engines::start::Start) that the last one left.

mod best_cycle;
mod credits;
mod layout;
mod prove;

use crate::graph::Arena;
use crate::tuning::Tuning;
pub(crate) use best_cycle::best_cycle;
pub(crate) use credits::least_credits;
pub(crate) use layout::Layout;
pub(crate) use prove::prove;

/// What runs next.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Step {
    /// Policy iteration, for so many passes at most.
    Policies(u64),
    /// A decision by rounds, within so many passes.
    Rounds(u64),
}

/// Whose turn it is on one game. All lengths are in passes of rounds.
#[derive(Clone)]
pub(crate) struct Schedule {
    /// How many passes of policy iteration take as long as one of rounds.
    rate: u64,
    /// How much the rounds may spend in vain before policy iteration has its next turn.
    wait: u64,
    policy_turn: u64,
    round_turn: u64,
    has_searched: bool,
}

impl Schedule {
    /// Policy iteration goes first. The first turn of rounds is so long.
    pub(crate) fn new(round_turn: u64, tuning: &Tuning) -> Self {
        Self {
            rate: tuning.policy_rate,
            wait: 0,
            policy_turn: tuning.policy_turn,
            round_turn,
            has_searched: false,
        }
    }

    pub(crate) fn next(&self, tuning: &Tuning) -> Step {
        if self.wait == 0 && tuning.uses.policies {
            Step::Policies(self.policy_turn.saturating_mul(self.rate))
        } else {
            Step::Rounds(self.round_turn.max(self.wait))
        }
    }

    /// Makes policy iteration wait, unless the `layout` suits it, or only one player chooses and the numbers are not wide.
    /// It cannot run at all if a cycle takes no time.
    pub(crate) fn adapt_to(&mut self, arena: &Arena<'_>, layout: &Layout, tuning: &Tuning) {
        let is_solitaire = || !layout.is_wide && arena.idle_player().is_some();
        if arena.stands_still() {
            self.put_rounds_first(u64::MAX);
        } else if !layout.is_quick && !layout.is_one_way && !is_solitaire() {
            self.favour_rounds(tuning);
        }
    }

    /// For a game on which policy iteration is seldom quick: it gets its first turn late, and all are short.
    pub(crate) fn favour_rounds(&mut self, tuning: &Tuning) {
        (self.rate, self.policy_turn) = (1, self.policy_turn.min(tuning.long_wait));
        self.put_rounds_first(tuning.long_wait);
    }

    pub(crate) fn has_policies_first(&self) -> bool {
        self.wait == 0
    }

    /// Lets the rounds spend at least so many `passes` in vain before policy iteration runs.
    pub(crate) fn put_rounds_first(&mut self, passes: u64) {
        self.wait = self.wait.max(passes);
    }

    /// Ends that wait.
    pub(crate) fn put_policies_first(&mut self) {
        self.wait = 0;
    }

    /// Whether the cycle search may have a turn. It gets only one, on a game and its large parts together.
    pub(crate) fn allows_search(&mut self) -> bool {
        !std::mem::replace(&mut self.has_searched, true)
    }

    /// Takes note that policy iteration has used up its turn. The rounds now get as long.
    pub(crate) fn note_policies(&mut self) {
        self.wait = self.policy_turn;
        self.policy_turn = self.policy_turn.saturating_mul(2);
    }

    /// Takes note that a decision has split the game well. If policy iteration has failed on the whole, the values are
    /// probably many, and further splits are the quicker way.
    pub(crate) fn note_split(&mut self, tuning: &Tuning) {
        if self.policy_turn > tuning.policy_turn {
            self.favour_rounds(tuning);
        }
    }

    /// Takes note that rounds have spent so many `passes` in vain: their turn ended, or their decision left nearly all
    /// of the game in one part.
    pub(crate) fn note_rounds(&mut self, passes: u64) {
        self.wait = self.wait.saturating_sub(passes.max(1));
        if passes >= self.round_turn {
            self.round_turn = passes.saturating_mul(2);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn when_no_turn_finishes_both_engines_get_ever_longer_ones() {
        let tuning = &Tuning::DEFAULT;
        let (mut schedule, mut turns) = (Schedule::new(1, tuning), [Vec::new(), Vec::new()]);
        for _ in 0..20 {
            match schedule.next(tuning) {
                Step::Policies(passes) => {
                    schedule.note_policies();
                    turns[0].push(passes);
                }
                Step::Rounds(passes) => {
                    schedule.note_rounds(passes);
                    turns[1].push(passes);
                }
            }
        }
        assert!(
            turns
                .iter()
                .all(|own| own.len() == 10 && own.windows(2).all(|pair| pair[1] == 2 * pair[0])),
            "{turns:?}"
        );
    }
}
