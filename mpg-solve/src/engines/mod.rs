//! The algorithms. Start with [`potential`], which decides who wins at a level. [`policies`] and [`howard`] are its
//! rivals, and [`guess`] only makes a [`start`] for them, so it can cost time but never change an answer.

pub(crate) mod decision;
pub(crate) mod fixed_point;
pub(crate) mod gkk;
pub(crate) mod guess;
mod halt;
pub(crate) mod howard;
pub(crate) mod policies;
pub(crate) mod potential;
mod simple_game;
pub(crate) mod start;
pub(crate) mod strategy_improvement;
pub(crate) mod tangles;
pub(crate) mod zwick_paterson;

#[cfg(test)]
mod worst_cases;
