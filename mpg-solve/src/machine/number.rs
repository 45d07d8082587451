//! The integer types that the solvers run on, and the choice among them.

use std::ops::{Add, Mul, Neg, Sub};

use mpg_core::Int;

/// An exact integer type. The machine types are safe only within the bounds of [`Width::holding`].
pub(crate) trait Number:
    Clone
    + Default
    + Ord
    + Send
    + Sync
    + Into<Int>
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// The nearest number that leaves the type's headroom free.
    fn confined(self) -> Self;

    /// `value` if it fits the type, and the confined number nearest to it otherwise.
    fn nearest(value: &Int) -> Self;
}

/// The bits, sign included, that a confined number leaves unused.
///
/// Let path weights and starting potentials be confined, so within ±L. Any run of rounds for one
/// player sets each potential to a path weight plus a starting potential, so within ±2L. A reduced
/// weight is then within ±5L, a lift within ±4L, and their sum within ±9L, which is under 16L.
const HEADROOM: u32 = 5;

macro_rules! machine_number {
    ($($primitive:ty),*) => {$(
        impl Number for $primitive {
            #[inline]
            fn confined(self) -> Self {
                let limit = 1 << (Self::BITS - HEADROOM);
                self.clamp(-limit, limit)
            }

            #[inline]
            fn nearest(value: &Int) -> Self {
                let extreme = |_| if value.is_negative() { Self::MIN } else { Self::MAX }.confined();
                Self::try_from(value).unwrap_or_else(extreme)
            }
        }
    )*};
}
machine_number!(i64, i128);

impl Number for Int {
    fn confined(self) -> Self {
        self
    }

    fn nearest(value: &Int) -> Self {
        value.clone()
    }
}

/// Which [`Number`] to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Word,
    DoubleWord,
    Big,
}

impl Width {
    /// The most bits that a confined `i64` can have.
    pub(crate) const WORD_BITS: usize = (i64::BITS - HEADROOM) as usize;

    /// The narrowest type in which all numbers of `bits` bits are confined.
    pub(crate) fn holding(bits: usize) -> Self {
        if bits <= Self::WORD_BITS {
            Self::Word
        } else if bits <= (i128::BITS - HEADROOM) as usize {
            Self::DoubleWord
        } else {
            Self::Big
        }
    }

    /// About how many bytes a number of this type takes if it has `bits` bits.
    pub(crate) fn bytes(self, bits: usize) -> usize {
        match self {
            Self::Word => 8,
            Self::DoubleWord => 16,
            Self::Big => 64 + bits / 8,
        }
    }
}

/// The number of binary digits of `count`.
pub(crate) fn bits_of(count: usize) -> usize {
    (usize::BITS - count.leading_zeros()) as usize
}
