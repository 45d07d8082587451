#![doc = include_str!("../README.md")]

// The layers, from the top down. Each uses only those below it.

mod play;

mod controller;

mod questions;

mod energy;

mod components;

mod product;

pub use {mpg_core, mpg_goals};

pub use controller::controller;
#[doc(hidden)]
pub use controller::{least_margin, tolerance_on};
pub use play::play;
pub use questions::{certify, solve};
