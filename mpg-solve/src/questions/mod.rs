//! What users ask, one question to a module. Each turns a game into an arena, puts the
//! [engines](crate::engines) to work on it, and hands back an answer in the game's own terms.

pub mod again;
pub(crate) mod best_cycle;
pub(crate) mod biases;
pub(crate) mod credits;
pub(crate) mod cycle_mean;
pub(crate) mod graph_cycle;
pub(crate) mod parity;
pub(crate) mod values;
pub(crate) mod winners;
