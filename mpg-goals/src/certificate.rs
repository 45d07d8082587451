//! The proof of an answer: a table for each player.

use mpg_core::{EdgeIndex, Int, NodeIndex};

use crate::task::Phase;

/// A table for each player, which says from which levels they win, and how.
///
/// The rows of a table ascend by vertex, by phase and by bound. Eve plays the last row whose bound
/// her level reaches. Adam remembers his row, and after each edge takes the first that covers every
/// level which the old one could lead to.
///
/// For credits, an edge changes the level by its weight `w`. For the mean `a/b`, it does so by
/// `stretch·(b·w − a) ± 1`, where the sign favours the player who wins ties. Both `w` and `a/b`
/// count in units of `1/denominator`. For values, each player wins the ties in their own table, and
/// only the edges within a value count. Those within `inf` weigh −1, and those within `-inf` weigh
/// 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// A common denominator of the weights.
    pub denominator: Int,
    /// For a mean, more than the number of rows in either table, so that the ±1 cannot pay for a
    /// cycle of rows.
    pub stretch: Int,
    /// Eve's rows. Each says that she wins with its bound or more.
    pub eve: Vec<Row>,
    /// Adam's rows. Each says that he wins with less than its bound.
    pub adam: Vec<Row>,
    /// For a least capacity, Adam's rows at a capacity that is `1/denominator` less.
    pub adam_below: Vec<Row>,
}

impl Certificate {
    /// The certificate for credits with these two tables. Set the other fields for other questions.
    pub fn new(denominator: Int, eve: Vec<Row>, adam: Vec<Row>) -> Self {
        Self { denominator, stretch: Int::ONE, eve, adam, adam_below: Vec::new() }
    }
}

/// A row of a player's table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// Where it applies.
    pub vertex: NodeIndex,
    /// When it applies.
    pub phase: Phase,
    /// The levels at which it applies.
    pub bound: Bound,
    /// The player's move, if the vertex is theirs.
    pub edge: Option<EdgeIndex>,
}

/// The least level at which a row of Eve's applies, or at which one of Adam's does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// A level that the battery can have.
    Level(Int),
    /// Adam wins at every level.
    Infinite {
        /// What stands in for the level in showing that Eve gains nothing on a cycle.
        potential: Int,
    },
}

impl Bound {
    /// The level, unless it is infinite.
    #[inline]
    pub fn level(&self) -> Option<&Int> {
        if let Self::Level(level) = self { Some(level) } else { None }
    }

    /// The level, or the potential in its place.
    #[inline]
    pub fn height(&self) -> &Int {
        let (Self::Level(height) | Self::Infinite { potential: height }) = self;
        height
    }
}
