#![doc = include_str!("../README.md")]

mod automaton;
pub mod bounds;
mod class;
mod construction;
mod digit_set;
pub mod families;
mod hash;
mod homomorphism;
mod integer_set;
mod interval;
mod least;
mod linear_graph;
mod radices;
mod table_automaton;
mod tree;
mod universality;
mod weight_sum;

pub use mpg_core;

pub use automaton::{SafetyAutomaton, SeparatingAutomaton, from_automaton};
pub use class::{GraphClass, Weights};
pub use construction::{Construction, UniversalGraph};
pub use digit_set::DigitSet;
pub use homomorphism::{EmbedError, homomorphism, linearise};
pub use integer_set::IntegerSet;
pub use interval::Interval;
pub use least::{Unfinished, least};
pub use linear_graph::{LinearGraph, MonotoneGraph};
pub use table_automaton::TableAutomaton;
pub use tree::UniversalTree;
pub use universality::counterexample;
pub use weight_sum::WeightSum;
