#![doc = include_str!("../README.md")]

mod attractor;
mod incoming;
mod lifting;
mod product;
mod reduction;
mod safety_game;
mod solver;
mod sweep;

pub use {bitvec, mpg_core, mpg_universal};

pub use lifting::lifting;
pub use product::{SafeStates, product};
pub use safety_game::{SafetyGame, SafetySolution};
pub use solver::{GraphSource, Method, UniversalSolver};
