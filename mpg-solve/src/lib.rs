#![doc = include_str!("../README.md")]

mod adjacency;
mod arena;
mod components;
mod credits;
mod cycle_mean;
mod guess;
mod number;
mod parity;
mod policy;
mod potential;
mod prefetch;
mod tangles;
mod threads;
mod values;
mod winners;
mod zwick_paterson;

pub use mpg_core;

pub use credits::{credits, credits_with};
pub use cycle_mean::{MeanCycle, max_cycle_mean, min_cycle_mean};
pub use parity::{solve_parity, solve_parity_with};
pub use values::{values, values_with};
pub use winners::{PotentialIteration, solve};
pub use zwick_paterson::zwick_paterson;
