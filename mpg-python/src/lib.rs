//! `meanpayoff._native`, the compiled part of the Python package.
//!
//! It knows vertices and edges only by their indices. Labels, networkx, numpy and all that users
//! call are in `python/meanpayoff/`, where `_native.pyi` gives the types of this module.
#![cfg(feature = "extension")]

mod answer;
mod build;
mod column;
mod controller;
mod explanation;
mod failure;
mod files;
mod game;
mod limits;
mod machine;
mod number;
mod numbering;
mod pool;
mod questions;
mod search;
mod session;
mod shared;
mod universal;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        answer::Checked,
        build::build,
        column::pack,
        controller::{Position, controller, play, reachable, rules, start},
        explanation::{Explained, defended_moves, explain},
        files::{name_inside, packed, read, read_answer, write, write_answer, write_picture},
        game::Indexed,
        limits::Limits,
        machine::{Mealy, machine, origin, read_machine, read_specification, signals, trace},
        numbering::number_nodes,
        questions::{algorithms, best_cycle, credits, graphs, solve, values},
        search::Exploration,
        session::Editing,
        universal::{Class, States},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
