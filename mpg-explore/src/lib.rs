#![doc = include_str!("../README.md")]

// The layers, from the top down. Each uses only those below it.

mod decide;

mod decision;
mod search;

mod guide;
mod in_order;
mod safety;

mod taste;

mod chart;
mod step;

pub use mpg_core;

pub use decide::decide;
pub use decision::Decision;
// For the Python package, which has states of its own kind. It is no part of the interface.
#[doc(hidden)]
pub use search::Search;
pub use step::Step;
