#![doc = include_str!("../README.md")]

// The layers, from the top down. Each uses only those below it.

#[cfg(test)]
mod savings;

mod questions;

mod schedule;

mod engines;

mod graph;
mod machine;

mod run;

mod tuning;

pub use mpg_core;

pub use engines::gkk::Gkk;
pub use engines::strategy_improvement::StrategyImprovement;
pub use engines::zwick_paterson::zwick_paterson;
// For mpg-session, and no part of the interface.
#[doc(hidden)]
pub use questions::again;
pub use questions::best_cycle::{best_cycle, best_cycle_with_critical_edges};
pub use questions::biases::{biases, biases_with};
pub use questions::credits::{credits, credits_with};
pub use questions::cycle_mean::{MeanCycle, max_cycle_mean, min_cycle_mean};
pub use questions::graph_cycle::{CycleError, RatioCycle, best_cycle_in, best_cycle_in_rationals};
pub use questions::parity::{solve_parity, solve_parity_with};
pub use questions::values::{values, values_with};
pub use questions::winners::{PotentialIteration, solve};
