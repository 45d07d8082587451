//! The checker. It shares no logic with any solver: it reads weights and priorities as the game
//! has them, and trusts only the game, the arithmetic and the definitions of who wins.
//!
//! Every answer about play comes down to promises: a player, a region and moves. [`promise`] checks
//! that play stays in the region, and [`cycles`] that it goes well there.

mod best_cycle;
mod biases;
mod credits;
mod cycles;
mod edge;
mod halt;
mod ledger;
mod level;
mod parity;
mod peeling;
mod promise;
mod refusal;
mod runs;
mod search;
mod strong;
mod times;
mod values;
mod winners;

pub(crate) use best_cycle::best_cycle;
pub(crate) use biases::biases;
pub(crate) use credits::credits;
pub use halt::{Halt, unlimited, verdict};
pub use ledger::{Doubt, Entry, Ledger};
pub(crate) use parity::parity;
pub use refusal::{Fault, Refusal};
pub use runs::both;
pub use strong::components;
pub(crate) use times::time_passes;
pub(crate) use values::values;
pub(crate) use winners::{solution, strategy};
