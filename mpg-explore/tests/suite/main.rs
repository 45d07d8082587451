//! The tests of mpg-explore, as one program.

mod finite;
mod infinite;
mod limits;
