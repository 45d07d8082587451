//! Floats that stand for integers of any size.

use mpg_core::Int;

use super::number::{Number, Width};

/// The most bits that a weight keeps before the point as a float, so that sums stay finite.
const FLOAT_BITS: usize = 40;

/// Two factors of this many bits keep a product within an `i128`.
const MODEST_BITS: usize = 32;

/// What a float of 1 is in a game's integers.
#[derive(Clone, Copy)]
pub(crate) struct FloatUnit {
    /// It is 2 to this power.
    exponent: usize,
    /// Floats are cut off here. Beyond it, a float's last bit would outweigh an ordinary edge, and the
    /// exact engines would have to undo that error.
    limit: f64,
}

/// Turns floats into multiples of a game's integers, and back.
#[derive(Clone, Copy)]
pub(crate) struct Conversion {
    /// A float times this factor and 2 to this exponent is such a multiple.
    factor: f64,
    exponent: usize,
    limit: f64,
}

impl FloatUnit {
    /// For ordinary weights of so many `bits`.
    pub(crate) fn for_bits(bits: usize) -> Self {
        let exponent = bits.saturating_sub(FLOAT_BITS);
        Self { exponent, limit: 2_f64.powi((bits - exponent + FLOAT_BITS) as i32) }
    }

    /// For times of so many `bits`, which leave room to be multiplied by a mean payoff.
    pub(crate) fn for_time_bits(bits: usize) -> Self {
        Self { exponent: bits.saturating_sub(FLOAT_BITS / 2), limit: f64::MAX }
    }

    /// For the game's integers times `multiple` and `2^shift`.
    pub(crate) fn conversion(self, multiple: &Int, shift: isize) -> Conversion {
        let dropped = multiple.bits().saturating_sub(MODEST_BITS);
        let exponent = (self.exponent + dropped) as isize + shift;
        let folded = exponent.clamp(f64::MIN_EXP as isize / 2, MODEST_BITS as isize);
        Conversion {
            factor: approximate(multiple, dropped) * 2_f64.powi(folded as i32),
            exponent: (exponent - folded).max(0) as usize,
            limit: self.limit,
        }
    }
}

impl Conversion {
    /// The nearest integer that is confined.
    #[inline]
    pub(crate) fn exact<N: Number>(self, float: f64) -> N {
        let rounded = (float * self.factor + 0.5_f64.copysign(float)).clamp(-1e37, 1e37);
        if rounded.abs() < 1e18 && self.exponent == 0 {
            return N::from(rounded as i64);
        }
        N::nearest(&(Int::from(rounded as i128) << self.exponent)).confined()
    }

    #[inline(always)]
    pub(crate) fn float<N: Number>(self, exact: N) -> f64 {
        let exact: Int = exact.into();
        let float =
            if self.exponent == 0 { exact.to_f64() } else { approximate(&exact, self.exponent) };
        (float / self.factor).max(-self.limit).min(self.limit)
    }
}

/// About `value / 2^exponent`.
fn approximate(value: &Int, exponent: usize) -> f64 {
    // The top bits alone, which convert quickly.
    let dropped = value.bits().saturating_sub(Width::WORD_BITS);
    (value.clone() >> dropped).to_f64() * 2_f64.powi(dropped as i32 - exponent as i32)
}
