#![doc = include_str!("../README.md")]

// The layers, from the top down. Each uses only those below it.

mod session;

mod repair;

mod window;

mod edges;
mod gains;

pub use mpg_core;

pub use edges::EdgeId;
pub use session::Session;
