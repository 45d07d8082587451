#![doc = include_str!("../README.md")]

// The layers, from the top down. Each uses only those below it.

mod controller;

mod check;

mod play;

mod memory;

mod questions;

mod cycles;

pub use {mpg_core, mpg_goals, mpg_hoa};

pub use check::check;
pub use controller::controller;
pub use play::play;
pub use questions::{certify, solve};
