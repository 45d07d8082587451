//! The integer types that the solvers run on, and the choice among them.

use std::ops::{Add, Mul, Neg, Shl, Shr, Sub};

use mpg_core::Int;

use super::quad::Quad;

/// An exact integer type. The machine types are safe only for short sums of *confined* numbers.
pub(crate) trait Number:
    Clone
    + Default
    + Ord
    + Send
    + Sync
    + From<i64>
    + Into<Int>
    + Neg<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// A type that holds the sum of a few of these for each vertex of any game.
    type Sum: Number + From<Self>;

    /// Whether this number leaves the type's headroom free.
    fn is_confined(&self) -> bool;

    /// The nearest number that does.
    fn confined(self) -> Self;

    /// `value` if it fits the type, and the confined number nearest to it otherwise.
    fn nearest(value: &Int) -> Self;

    /// If `flips`, the image under a map that reverses the order and is its own inverse.
    #[inline(always)]
    fn flipped_if(self, flips: bool) -> Self {
        if flips { -self } else { self }
    }
}

/// The bits, sign included, that a confined number leaves unused.
///
/// Let weights, potentials and lifts be confined, so within ±L. A reduced weight is then within
/// ±3L, its sum with a lift within ±4L, and a potential moved by that within ±5L, under 8L.
pub(super) const HEADROOM: u32 = 4;

macro_rules! machine_number {
    ($($primitive:ty => $sum:ty),*) => {$(
        impl Number for $primitive {
            type Sum = $sum;

            #[inline]
            fn is_confined(&self) -> bool {
                self.unsigned_abs() <= 1 << (Self::BITS - HEADROOM)
            }

            #[inline]
            fn confined(self) -> Self {
                let limit = 1 << (Self::BITS - HEADROOM);
                self.clamp(-limit, limit)
            }

            #[inline(always)]
            fn flipped_if(self, flips: bool) -> Self {
                self ^ -Self::from(flips)
            }

            #[inline]
            fn nearest(value: &Int) -> Self {
                let extreme = |_| if value.is_negative() { Self::MIN } else { Self::MAX }.confined();
                Self::try_from(value).unwrap_or_else(extreme)
            }
        }
    )*};
}
machine_number!(i64 => i128, i128 => Int);

impl Number for Int {
    type Sum = Self;

    fn is_confined(&self) -> bool {
        true
    }

    fn confined(self) -> Self {
        self
    }

    fn nearest(value: &Int) -> Self {
        value.clone()
    }
}

/// Which [`Number`] to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Width {
    Word,
    DoubleWord,
    QuadWord,
    Big,
}

/// Evaluates an expression in which the type `N` is the [`Number`] of a [`Width`].
macro_rules! in_width {
    ($width:expr, |$number:ident| $body:expr) => {
        match $width {
            $crate::machine::Width::Word => {
                type $number = i64;
                $body
            }
            $crate::machine::Width::DoubleWord => {
                type $number = i128;
                $body
            }
            $crate::machine::Width::QuadWord => {
                type $number = $crate::machine::Quad;
                $body
            }
            $crate::machine::Width::Big => {
                type $number = mpg_core::Int;
                $body
            }
        }
    };
}
pub(crate) use in_width;

impl Width {
    /// The most bits that a confined `i64` can have.
    pub(crate) const WORD_BITS: usize = (i64::BITS - HEADROOM) as usize;

    /// A width is tried if it holds the sum of `2^ROOM` of the heaviest edges. Potentials seldom grow
    /// further, and the engines notice if they do.
    pub(crate) const ROOM: usize = 5;

    /// The narrowest type in which all numbers of `bits` bits are confined.
    pub(crate) fn holding(bits: usize) -> Self {
        if bits <= Self::WORD_BITS {
            Self::Word
        } else if bits <= (i128::BITS - HEADROOM) as usize {
            Self::DoubleWord
        } else if bits <= (Quad::BITS - HEADROOM) as usize {
            Self::QuadWord
        } else {
            Self::Big
        }
    }

    pub(crate) fn wider(self) -> Self {
        match self {
            Self::Word => Self::DoubleWord,
            Self::DoubleWord => Self::QuadWord,
            Self::QuadWord | Self::Big => Self::Big,
        }
    }

    /// About how many bytes a number of this type takes if it has `bits` bits.
    pub(crate) fn bytes(self, bits: usize) -> usize {
        match self {
            Self::Word => 8,
            Self::DoubleWord => 16,
            Self::QuadWord => 32,
            Self::Big => 64 + bits / 8,
        }
    }
}

/// The number of binary digits of `count`.
pub(crate) fn bits_of(count: usize) -> usize {
    (usize::BITS - count.leading_zeros()) as usize
}
