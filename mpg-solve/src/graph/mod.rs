//! Graphs as flat arrays, and the searches that need no weights.

mod adjacency;
mod arena;
mod attractor;
mod flow;
mod level;
mod pieces;
mod policy;

pub(crate) use adjacency::{Adjacency, NOWHERE, Vertex};
pub(crate) use arena::Arena;
pub(crate) use attractor::{Attractor, DeadEnds};
pub(crate) use flow::Flow;
pub(crate) use level::{Excess, Level};
pub(crate) use mpg_core::Components;
pub(crate) use pieces::Pieces;
pub(crate) use policy::{PolicyGraph, cycle_from};
