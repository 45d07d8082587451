//! The tests of mpg-explain, as one program.

mod plays;
mod texts;
