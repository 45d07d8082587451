//! The algorithms. Start with [`potential`], which decides every answer about a mean-payoff game.
//! Heuristics belong in [`guess`], where they can cost time but never change an answer.

pub(crate) mod decision;
pub(crate) mod equilibrium;
pub(crate) mod fixed_point;
pub(crate) mod gkk;
pub(crate) mod guess;
pub(crate) mod howard;
pub(crate) mod potential;
mod simple_game;
pub(crate) mod start;
pub(crate) mod strategy_improvement;
pub(crate) mod tangles;
pub(crate) mod zwick_paterson;

#[cfg(test)]
mod worst_cases;
