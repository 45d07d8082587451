#![doc = include_str!("../README.md")]

// The layers, from the top down. Each uses only those below it.

mod answers;
mod text;

mod explanation;

mod defence;

pub use mpg_core;

pub use answers::Explain;
// For the Python package, and no part of the interface.
#[doc(hidden)]
pub use defence::{with_any_defence, with_best_defence};
pub use explanation::Explanation;
pub use text::Labels;
