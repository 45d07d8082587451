//! The checker. It shares no logic with any solver.
//!
//! Every answer comes down to promises: a player, a region and moves. [`promise`] checks that play
//! stays in the region, and [`cycles`] that it goes well there.

mod credits;
mod cycles;
mod parity;
mod promise;
mod refusal;
mod strong;
mod values;
mod winners;

pub(crate) use credits::credits;
pub(crate) use parity::parity;
pub use refusal::{Fault, Refusal};
pub(crate) use values::values;
pub(crate) use winners::{solution, strategy};
