#![doc = include_str!("../README.md")]

mod solver;

pub use mpg_core::{self, petgraph};

pub use mpg_core::{
    BestCycle, Biases, BuildError, Cancel, Control, Credit, Credits, EdgeIndex, EditError, Error,
    Extremum, Game, GameBuilder, Int, LabelledGame, NodeIndex, ParityGame, Player, Priority,
    Rational, Refusal, Solution, Stopped, Strategy, Threshold, Value, Values,
};
pub use mpg_explain::{Explain, Explanation, Labels};
pub use mpg_explore::{Decision, Step};
pub use mpg_session::{EdgeId, Session};
pub use solver::Solver;

/// Weights together with liveness or a battery that can be full, and controllers. Start from [`Solver::goal`].
pub mod goals {
    pub use mpg_goals::*;
}

/// Automata in HOA with prices on their signals, and Mealy machines. Start from [`Solver::specification`].
#[cfg(feature = "specifications")]
pub mod specifications {
    pub use mpg_hoa::*;
}

/// Games and answers, to and from files and pictures. Start from [`Solver::read`].
#[cfg(feature = "files")]
pub mod files {
    pub use mpg_io::*;
}

/// Universal graphs, and solvers over them for [`Solver::winners_by`].
#[cfg(feature = "universal")]
pub mod universal {
    pub use mpg_safety::{GraphSource, Method, UniversalSolver};
    pub use mpg_universal::*;
}

/// Other algorithms, for [`Solver::winners_by`].
#[cfg(feature = "baselines")]
pub mod baselines {
    pub use mpg_algorithms::{Algorithm, Graph};
    pub use mpg_solve::{Gkk, StrategyImprovement, zwick_paterson};
}

/// The Rust in the manual runs as documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../manual/front.md")]
#[doc = include_str!("../manual/library.md")]
mod manual {}
