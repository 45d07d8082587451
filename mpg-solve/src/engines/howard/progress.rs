//! What the searches at one level after another have found so far. Any engine can make the next one.

use mpg_core::{Rational, Value};

use super::aims::Aims;
use crate::tuning::Tuning;

/// A simple cycle.
pub(crate) struct Cycle {
    /// In the order of travel.
    pub(crate) slots: Vec<u32>,
    /// The total cost over the total time. `None` if it is negative and takes no time.
    pub(crate) ratio: Option<Rational>,
}

/// What lasts from one turn to the next, on the same graph.
pub(crate) struct Progress {
    /// The best ratio so far, and the slots of its cycle.
    pub(super) best: Value,
    pub(super) cycle: Vec<u32>,
    aims: Aims,
    /// The level to search at next, once there has been a look for a first cycle.
    pub(super) level: Option<Rational>,
}

impl Default for Progress {
    fn default() -> Self {
        Self { best: Value::Infinity, cycle: Vec::new(), aims: Aims::default(), level: None }
    }
}

impl Progress {
    /// The level to search at next, once a cycle is known.
    pub(crate) fn level(&self) -> Option<&Rational> {
        self.best.finite().and(self.level.as_ref())
    }

    /// Takes note of a cycle `below` the level, or that there is none. Tells whether the best cycle is now known to be
    /// the least.
    pub(crate) fn note(&mut self, below: Option<Cycle>, tuning: &Tuning) -> bool {
        match (below, self.level.take()) {
            (Some(Cycle { slots, ratio }), _) => {
                (self.best, self.cycle) = (ratio.map_or(Value::NegInfinity, Value::Finite), slots);
            }
            (None, Some(level)) if self.best.finite().is_some_and(|best| level < *best) => {
                self.aims.rule_out(level);
            }
            (None, Some(_)) => return true,
            (None, None) => {}
        }
        self.level = self.best.finite().map(|best| self.aims.next(best, tuning));
        self.best == Value::NegInfinity
    }

    /// The slots of the best cycle so far.
    pub(crate) fn into_cycle(self) -> Vec<u32> {
        self.cycle
    }
}
