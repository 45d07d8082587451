//! Graphs as flat arrays, and the searches that need no weights.

mod adjacency;
mod arena;
mod attractor;
mod columns;
mod flow;
mod level;
mod pieces;
mod policy;
mod sample;
mod vertex_set;

pub(crate) use adjacency::{Adjacency, NOWHERE, Vertex};
pub(crate) use arena::Arena;
pub(crate) use attractor::{Attractor, DeadEnds};
pub(crate) use columns::Columns;
pub(crate) use flow::{Flow, Slant};
pub(crate) use level::{Excess, Level};
pub(crate) use mpg_core::Components;
pub(crate) use pieces::Pieces;
pub(crate) use policy::{PolicyGraph, cycle_from, pick, pick_moves};
pub(crate) use sample::sample;
pub(crate) use vertex_set::{Direction, VertexSet, ones};
