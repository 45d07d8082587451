//! The two players.

use std::{fmt, ops::Neg};

/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Player {
    /// The maximiser; elsewhere `MAX`, player 0 or Even.
    Eve,
    /// The minimiser; elsewhere `MIN`, player 1 or Odd.
    Adam,
}

impl Player {
    /// Eve, then Adam.
    pub const BOTH: [Self; 2] = [Self::Eve, Self::Adam];

    /// The other player.
    #[inline]
    pub const fn opponent(self) -> Self {
        match self {
            Self::Eve => Self::Adam,
            Self::Adam => Self::Eve,
        }
    }

    /// What `weight` is worth to this player: itself to Eve, its negation to Adam.
    #[inline]
    pub fn gain<N: Neg<Output = N>>(self, weight: N) -> N {
        match self {
            Self::Eve => weight,
            Self::Adam => -weight,
        }
    }
}

impl fmt::Display for Player {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Eve => "Eve",
            Self::Adam => "Adam",
        })
    }
}
