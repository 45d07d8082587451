//! The tests of mpg, as one program.

mod features;
mod questions;
