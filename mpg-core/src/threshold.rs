//! The line between winning and losing.

use std::fmt;

use crate::{Game, Int, Player, Rational, Value};

/// What Eve must make of the long-run average. The default is "at least 0".
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Threshold {
    level: Rational,
    strict: bool,
}

impl Threshold {
    /// Eve wins if the average is `level` or more.
    pub fn at_least(level: impl Into<Rational>) -> Self {
        Self { level: level.into(), strict: false }
    }

    /// Eve wins if the average is more than `level`.
    pub fn above(level: impl Into<Rational>) -> Self {
        Self { level: level.into(), strict: true }
    }

    /// Where the line lies.
    pub fn level(&self) -> &Rational {
        &self.level
    }

    /// Who wins if the average is exactly on the line.
    pub fn tie_winner(&self) -> Player {
        if self.strict { Player::Adam } else { Player::Eve }
    }

    /// Who wins a vertex of this value.
    pub fn winner(&self, value: &Value) -> Player {
        match value {
            Value::Infinity => Player::Eve,
            Value::Finite(mean) if *mean > self.level => Player::Eve,
            Value::Finite(mean) if *mean == self.level => self.tie_winner(),
            Value::Finite(_) | Value::NegInfinity => Player::Adam,
        }
    }
}

/// `>= 0` or `> 3/2`.
impl fmt::Display for Threshold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.strict { ">" } else { ">=" }, self.level)
    }
}

/// By how much an edge exceeds a level, as an integer: the unit of all potentials.
///
/// For the level `a/b` in a game with the denominator `d`, the integer `w` of an edge has the
/// excess `b·w − a·d`. A cycle's mean compares with the level as its total excess compares with
/// zero.
#[derive(Clone, Debug)]
pub struct Excess {
    scale: Int,
    offset: Int,
}

impl Excess {
    /// The excess over `level` in `game`.
    pub fn over(level: &Rational, game: &Game) -> Self {
        Self { scale: level.denominator(), offset: level.numerator() * game.denominator() }
    }

    /// The excess of an edge that carries the integer `weight`.
    #[inline]
    pub fn of(&self, weight: &Int) -> Int {
        if self.offset.is_zero() { weight.clone() } else { weight * &self.scale - &self.offset }
    }

    /// The factor `b` by which the excess stretches differences of weight.
    pub fn scale(&self) -> &Int {
        &self.scale
    }

    /// A bound on the bits of the excess of any integer with at most `weight_bits` bits.
    pub fn bits(&self, weight_bits: usize) -> usize {
        if self.offset.is_zero() {
            return weight_bits;
        }
        (weight_bits + self.scale.bits()).max(self.offset.bits()) + 1
    }
}
