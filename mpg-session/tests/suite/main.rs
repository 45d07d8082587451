//! The tests of mpg-session, as one program.

mod edits;
mod sequences;
mod work;
