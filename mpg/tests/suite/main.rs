//! The tests of mpg, as one program.

#[cfg(all(feature = "baselines", feature = "files"))]
mod features;
mod questions;
