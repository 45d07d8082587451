//! The iteration that one player leads.

use mpg_core::Player;

use super::iteration::{BOTH, Iteration};
use super::labels::Labels;
use super::table::Table;
use crate::engines::halt::Halt;
use crate::engines::start::Start;
use crate::graph::{Excess, Level};
use crate::machine::Number;
use crate::run::Run;

/// The leader keeps their moves until the opponent has found a best reply by Howard's iteration, and then switches.
///
/// It is aligned so that two of them, on two threads, share no cache line.
#[repr(align(128))]
pub(super) struct Nested<'a, N> {
    pub(super) leader: Player,
    pub(super) iteration: Iteration<'a, N>,
    /// Whether the opponent's moves are a best reply, so that the leader's secure the gains.
    is_secure: bool,
    /// The leader gets this or better from every vertex.
    pub(super) secured: Option<Level>,
}

impl<'a, N: Number> Nested<'a, N> {
    pub(super) fn new(
        table: &'a Table<'a, N>,
        leader: Player,
        start: &Start,
        run: Run<'a>,
    ) -> Self {
        let labels = Labels::new(table, |vertex| start.move_led_by(leader, table.arena, vertex));
        Self {
            leader,
            iteration: Iteration::new(table, labels, run),
            is_secure: false,
            secured: None,
        }
    }

    /// Goes on until its work has come to `end`, and tells whether it has finished instead: the policy is optimal, or
    /// the leader's moves win the table's question everywhere.
    pub(super) fn go_on(&mut self, end: u64) -> Result<bool, Halt> {
        while self.iteration.work() < end {
            let has_finished = if self.is_secure { self.lead()? } else { self.reply()? };
            if has_finished {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Sweeps from a best reply move every label the leader's way, whoever switches in them. So the leader's moves
    /// after several sweeps secure as much as before, and usually far more than after a single switch.
    fn lead(&mut self) -> Result<bool, Halt> {
        self.is_secure = false;
        self.iteration.resume_deferred();
        self.iteration.sweeps(BOTH, self.iteration.run.tuning.lookahead)?;
        Ok(self.iteration.is_at_rest())
    }

    fn reply(&mut self) -> Result<bool, Halt> {
        let (leader, iteration) = (self.leader, &mut self.iteration);
        iteration.evaluate()?;
        iteration.sweeps(Player::BOTH.map(|player| player != leader), 1)?;
        self.is_secure = iteration.is_at_rest();
        if !self.is_secure {
            return Ok(false);
        }
        self.secured = iteration.worst_gain_for(leader)?.map(Excess::level);
        let outcome = iteration.table.question.zip(self.secured.as_ref());
        Ok(outcome.is_some_and(|(question, secured)| question.winner_at(secured) == leader))
    }
}
