//! What a decision answers.

use mpg_core::{Int, Player};

use crate::graph::Vertex;

/// Who wins each vertex, and why.
pub(crate) struct Verdict {
    pub(crate) winners: Vec<Player>,
    /// A successor with the same winner, for each vertex but the dead ends. The winner's moves win.
    pub(crate) moves: Vec<Vertex>,
    pub(crate) potential: Vec<Int>,
}
