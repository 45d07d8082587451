//! Potential iteration, after Cadilhac, Casares and Ohlmann, *Fast value iteration*.
//!
//! A potential `p` turns the weight `w` of an edge from `s` to `t` into the reduced weight
//! `w + p(s) − p(t)`, and changes the weight of no cycle. A [`round`] improves `p` for one player,
//! the [`iteration`] repeats rounds and takes won vertices out of the game, and a [`proof`]
//! collects what won them. [`decide`] picks the arithmetic.

mod board;
mod decide;
mod iteration;
mod outright;
mod proof;
mod record;
mod round;

pub(crate) use board::{Board, Status};
pub(crate) use decide::{Question, Verdict, afford, decide, force_dead_ends};
pub(crate) use round::{Round, Rules};
