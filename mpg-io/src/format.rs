//! The formats of games.

use std::fmt;
use std::path::Path;

/// A way to write a game down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `ID MAX|MIN TARGET:WEIGHT[:TIME],...;`, the project's own and EGSolver's.
    Arena,
    /// `ID OWNER TARGET WEIGHT,...;`.
    Energy,
    /// PGSolver's syntax with a signed weight in place of the priority.
    VertexWeights,
    /// `ID PRIORITY OWNER TARGET,...;`, a parity game.
    Pgsolver,
    /// Graphviz.
    Dot,
    /// Lists of nodes and edges, as egsolver and networkx write them.
    Json,
    /// `a SOURCE TARGET WEIGHT [TIME]`, a graph without owners.
    Dimacs,
    /// A row for each edge.
    Csv,
    /// `SOURCE TARGET WEIGHT`, a line for each edge, with or without a header.
    EdgeList,
    /// A matrix of weights in the Matrix Market format, a graph without owners.
    MatrixMarket,
    /// GraphML.
    Graphml,
    /// A square table of weights, perhaps with labels: a graph without owners.
    Matrix,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Arena,
        Self::Energy,
        Self::VertexWeights,
        Self::Pgsolver,
        Self::Dot,
        Self::Json,
        Self::Dimacs,
        Self::Csv,
        Self::EdgeList,
        Self::MatrixMarket,
        Self::Graphml,
        Self::Matrix,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Arena => "arena",
            Self::Energy => "energy",
            Self::VertexWeights => "vertex-weights",
            Self::Pgsolver => "pgsolver",
            Self::Dot => "dot",
            Self::Json => "json",
            Self::Dimacs => "dimacs",
            Self::Csv => "csv",
            Self::EdgeList => "edge-list",
            Self::MatrixMarket => "matrix-market",
            Self::Graphml => "graphml",
            Self::Matrix => "matrix",
        }
    }

    /// The format that the ending of `path` suggests for writing. Reading goes by content.
    pub fn for_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "mpg" => Some(Self::Arena),
            "pg" | "gm" => Some(Self::Pgsolver),
            "gv" => Some(Self::Dot),
            "eg" => Some(Self::Json),
            "d" => Some(Self::Dimacs),
            "edges" | "edgelist" => Some(Self::EdgeList),
            "mtx" => Some(Self::MatrixMarket),
            ending => Self::ALL.iter().copied().find(|format| format.name() == ending),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
