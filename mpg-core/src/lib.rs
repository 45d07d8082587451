#![doc = include_str!("../README.md")]

mod bellman_ford;
mod best_cycle;
mod biases;
mod builder;
mod check;
mod components;
mod control;
mod credits;
mod deadline;
mod denominators;
mod edit;
mod error;
mod float;
mod game;
#[cfg(feature = "generate")]
pub mod generate;
mod int;
mod labelled;
mod numeral;
mod parity;
mod player;
mod potential;
mod printable;
mod ranking;
mod rational;
#[cfg(feature = "serde")]
mod serialize;
mod solution;
mod solver;
mod stopped;
mod strategy;
#[cfg(feature = "quickcheck")]
pub mod testing;
mod texts;
mod threshold;
mod times;
mod values;

/// The parts of the checker that other crates of the workspace build on. They are no part of the interface.
#[doc(hidden)]
pub mod checking {
    pub use crate::check::{Doubt, Entry, Halt, Ledger, both, components, unlimited, verdict};
}

pub use petgraph;
pub use petgraph::graph::{EdgeIndex, NodeIndex};

pub use bellman_ford::{
    NegativeCycle, PathError, bellman_ford, bellman_ford_in, bellman_ford_in_rationals, potential,
};
pub use best_cycle::{BestCycle, Extremum};
pub use biases::Biases;
pub use builder::{BuildError, GameBuilder};
pub use check::{Fault, Refusal};
// Shared by the crates of the workspace, and no part of the interface.
#[doc(hidden)]
pub use components::Components;
pub use control::{Cancel, Control, Meter, Progress, Stage};
pub use credits::{Credit, Credits};
pub use edit::EditError;
pub use error::Error;
pub use game::Game;
pub use int::{Int, IntOutOfRange};
pub use labelled::LabelledGame;
pub use numeral::ParseNumberError;
pub use parity::{ParityGame, Priority};
pub use player::Player;
#[doc(hidden)]
pub use printable::printable;
pub use rational::Rational;
pub use solution::Solution;
pub use solver::Solver;
pub use stopped::{ByteSize, Stopped};
pub use strategy::{Play, Strategy};
pub use threshold::{Excess, Threshold};
pub use values::{Value, Values};
