//! Potential iteration, after Cadilhac, Casares and Ohlmann, *Fast value iteration*.
//!
//! A potential `p` turns the weight `w` of an edge from `s` to `t` into the reduced weight
//! `w + p(s) − p(t)`, and changes the weight of no cycle. An edge is *tight* if that is zero.
//!
//! Start with `plain.rs`, the whole algorithm in a page, with the reasons why it is right. In the
//! tuned code a [`round`] improves `p` for one player, the [`iteration`] repeats rounds and takes
//! won vertices out of the game, and a [`proof`] collects what won them. [`decide()`] and
//! [`compare()`] are the ways in, and set the weights in [`units`] and a [`width`].

#[cfg(test)]
mod plain;

mod board;
mod compare;
mod decide;
mod descent;
mod halt;
mod iteration;
mod memory;
mod offers;
mod outright;
mod proof;
mod record;
mod round;
mod rules;
mod schedule;
mod units;
mod verdict;
mod width;

pub(crate) use board::Board;
pub(crate) use compare::{Comparison, Ties, compare};
pub(crate) use decide::decide;
pub(crate) use descent::descend;
pub(crate) use memory::{afford, afford_digits};
