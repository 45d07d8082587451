//! The checker. It shares no logic with any solver, and trusts only the game, the arithmetic and
//! the definition of the goal.
//!
//! Every answer and every controller comes down to tables, under the weights that [`weights`]
//! gives. [`table`] checks that a player wins by theirs.

mod answers;
mod controllers;
mod cycles;
mod table;
mod weights;

pub(crate) use answers::answer;
pub(crate) use controllers::controller;
