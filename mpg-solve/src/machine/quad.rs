//! Integers of 256 bits.
//!
//! They hold what doubles come to once they are multiplied by doubles for times, or stand beside a
//! penalty such as 1e30. On the heap, such numbers make a round several times slower.

use std::ops::{Add, Mul, Neg, Shl, Shr, Sub};

use ethnum::I256;
use mpg_core::Int;

use super::number::{HEADROOM, Number};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Quad(I256);

impl Quad {
    pub(super) const BITS: u32 = I256::BITS;
    const HALF: usize = u128::BITS as usize;
    /// The largest that is confined.
    const LIMIT: Self = Self(I256::from_words(1 << (i128::BITS - HEADROOM), 0));

    #[cold]
    fn nearest_to_long(value: &Int) -> Self {
        let high = value.clone() >> Self::HALF;
        let low = value - (high.clone() << Self::HALF);
        match (i128::try_from(&high), u128::try_from(&low)) {
            (Ok(high), Ok(low)) => Self(I256::from_words(high, low as i128)),
            _ if value.is_negative() => -Self::LIMIT,
            _ => Self::LIMIT,
        }
    }
}

impl Number for Quad {
    type Sum = Int;

    #[inline]
    fn is_confined(&self) -> bool {
        (-Self::LIMIT..=Self::LIMIT).contains(self)
    }

    #[inline]
    fn confined(self) -> Self {
        self.clamp(-Self::LIMIT, Self::LIMIT)
    }

    #[inline]
    fn nearest(value: &Int) -> Self {
        i128::try_from(value).map_or_else(|_| Self::nearest_to_long(value), |x| Self(x.into()))
    }
}

impl From<i64> for Quad {
    #[inline]
    fn from(value: i64) -> Self {
        Self(value.into())
    }
}

impl From<Quad> for Int {
    #[inline]
    fn from(Quad(value): Quad) -> Self {
        let (high, low) = value.into_words();
        if high == low >> (Quad::HALF - 1) {
            return low.into();
        }
        (Self::from(high) << Quad::HALF) + Self::from(low as u128)
    }
}

impl Neg for Quad {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

macro_rules! operator {
    ($name:ident<$right:ty>::$method:ident($other:ident => $operand:expr)) => {
        impl $name<$right> for Quad {
            type Output = Self;

            #[inline]
            fn $method(self, $other: $right) -> Self {
                Self(self.0.$method($operand))
            }
        }
    };
}
operator!(Add<&Quad>::add(other => other.0));
operator!(Sub<&Quad>::sub(other => other.0));
operator!(Mul<&Quad>::mul(other => other.0));
operator!(Shl<usize>::shl(bits => bits));
operator!(Shr<usize>::shr(bits => bits));

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_big_integers_around_the_words() {
        let powers = [0, 63, 64, 126, 127, 128, 129, 200].map(|bits| Int::ONE << bits);
        let near = powers.iter().flat_map(|power| [-1, 0, 1].map(|step| power + step));
        let all = Vec::from_iter(near.flat_map(|number| [-&number, number]));
        for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
            let (x, y) = (Quad::nearest(a), Quad::nearest(b));
            let results = [x + &y, x - &y, x * &Quad::from(-12_345), -x, x << 40, x >> 70];
            let expected = [a + b, a - b, a * -12_345, -a, a.clone() << 40, a.clone() >> 70];
            assert_eq!((results.map(Int::from), x.cmp(&y)), (expected, a.cmp(b)));
        }
    }

    #[test]
    fn what_does_not_fit_becomes_the_nearest_confined_number() {
        for sign in [-1, 1] {
            let limit = Int::from(sign) << 252;
            assert_eq!(Int::from(Quad::nearest(&(Int::from(sign) << 300))), limit);
            assert!(Quad::nearest(&limit).is_confined());
            assert!(!Quad::nearest(&(limit + sign)).is_confined());
        }
    }
}
