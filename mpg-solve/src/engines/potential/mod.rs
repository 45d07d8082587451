//! Potential iteration, after Cadilhac, Casares and Ohlmann, *Fast value iteration*.
//!
//! A potential `p` turns the weight `w` of an edge from `s` to `t` into the reduced weight
//! `w + p(s) − p(t)`, and changes the weight of no cycle. An edge is *tight* if that is zero.
//!
//! Start with `plain.rs`, the whole algorithm in a page, with the reasons why it is right. In the
//! tuned code a [`round`] improves `p` for one player, the [`iteration`] repeats rounds and takes
//! won vertices out of the game, and a [`proof`] collects what won them. [`decide()`] is the way in,
//! and sets the weights in [`units`].

#[cfg(test)]
mod plain;

mod board;
mod collectors;
mod credits;
mod decide;
mod iteration;
mod lifts;
mod memory;
mod offers;
mod outright;
mod proof;
mod record;
mod round;
mod rules;
mod ties;
mod units;

pub(crate) use board::Board;
pub(crate) use credits::{ascend, ascent_bits, descend};
pub(crate) use decide::{confirm, decide};
pub(crate) use memory::{afford, afford_digits};
