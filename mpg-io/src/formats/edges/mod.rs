//! Tables with a row for each edge, as CSV and edge lists have them.

mod columns;
pub(super) mod counts;
mod floats;
pub(super) mod grammar;
pub(super) mod layout;
pub(super) mod read;
mod rows;
pub(super) mod titles;
pub(super) mod write;
