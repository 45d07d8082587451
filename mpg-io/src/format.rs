//! The one list of formats.

use std::fmt;
use std::path::Path;

/// Hands the list to the macro `$then`. A line has the variant of [`Format`], its name, the endings
/// of its files beside that name, and its `Codec` within `formats/`.
///
/// It is a macro so that the lowest layers can name a format without depending on its code.
macro_rules! with_formats {
    ($then:ident) => {
        $then! {
            /// `ID MAX|MIN TARGET:WEIGHT[:TIME],...;`, the project's own and EGSolver's.
            Arena, "arena", ["mpg"], statements::ARENA;
            /// `ID OWNER TARGET WEIGHT,...;`.
            Energy, "energy", [], statements::TIMELESS;
            /// PGSolver's syntax with a signed weight in place of the priority.
            VertexWeights, "vertex-weights", [], statements::TIMELESS;
            /// `ID PRIORITY OWNER TARGET,...;`, a parity game.
            Pgsolver, "pgsolver", ["pg", "gm"], statements::TIMELESS;
            /// Graphviz.
            Dot, "dot", ["gv"], dot::CODEC;
            /// Lists of nodes and edges, as egsolver and networkx write them.
            Json, "json", ["eg"], json::CODEC;
            /// `a SOURCE TARGET WEIGHT [TIME]`, a graph without owners.
            Dimacs, "dimacs", ["d"], dimacs::CODEC;
            /// A row for each edge.
            Csv, "csv", [], csv::CODEC;
            /// `SOURCE TARGET WEIGHT`, a line for each edge, with or without a header.
            EdgeList, "edge-list", ["edges", "edgelist"], edge_list::CODEC;
            /// A matrix of weights in the Matrix Market format, a graph without owners.
            MatrixMarket, "matrix-market", ["mtx"], matrix_market::CODEC;
            /// GraphML.
            Graphml, "graphml", [], graphml::CODEC;
            /// A square table of weights, perhaps with labels: a graph without owners.
            Matrix, "matrix", [], matrix::CODEC;
            /// `ID PRIORITY OWNER TARGET,... WEIGHT,...;`, a game with priorities and weights.
            PgsolverWeights, "pgsolver-weights", ["gmw"], statements::TIMELESS;
            /// `ID PRIORITY OWNER TARGET,... "name" WEIGHT;`, the same with one weight for each vertex.
            PgsolverVertexWeights, "pgsolver-vertex-weights", [], statements::TIMELESS;
            /// The Hanoi Omega-Automata format. It holds a specification, and no other game.
            Hoa, "hoa", ["ehoa"], hoa::CODEC;
        }
    };
}
pub(crate) use with_formats;

macro_rules! declare {
    ($($(#[$doc:meta])* $variant:ident, $name:literal, $endings:expr, $codec:path;)*) => {
        /// A way to write a game down.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format { $($(#[$doc])* $variant,)* }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            const SPELLINGS: &[(&str, &[&str])] = &[$(($name, &$endings)),*];
        }
    };
}
with_formats!(declare);

impl Format {
    /// The name on the command line.
    pub fn name(self) -> &'static str {
        Self::SPELLINGS[self as usize].0
    }

    /// Whether its vertices and edges can have attributes of any name, such as priorities and sets.
    pub(crate) fn has_attributes(self) -> bool {
        matches!(self, Self::Dot | Self::Json | Self::Graphml)
    }

    /// Whether it is PGSolver's with weights after the priorities.
    #[inline]
    pub(crate) fn has_both(self) -> bool {
        matches!(self, Self::PgsolverWeights | Self::PgsolverVertexWeights)
    }

    /// The format that the ending of `path` suggests for writing. Reading goes by content.
    pub fn for_path(path: &Path) -> Option<Self> {
        let ending = &*path.extension()?.to_str()?.to_ascii_lowercase();
        let fits = |&(name, others): &(&str, &[&str])| name == ending || others.contains(&ending);
        Self::SPELLINGS.iter().position(fits).map(|index| Self::ALL[index])
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
