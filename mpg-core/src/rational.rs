//! Exact fractions.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_ratio::RBig;

use crate::Int;

/// An exact fraction, always in lowest terms.
///
/// ```
/// use mpg_core::Rational;
///
/// let sum = "0.1".parse::<Rational>()? + "2e-1".parse()?;
/// assert_eq!(sum.to_string(), "3/10");
/// # Ok::<(), mpg_core::ParseNumberError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(RBig);

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self(RBig::ZERO);

    /// The fraction `numerator / denominator`.
    ///
    /// # Panics
    /// If `denominator` is 0.
    pub fn new(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Self {
        let [numerator, denominator] =
            [numerator.into(), denominator.into()].map(|part| part.with_big(Clone::clone));
        Self(RBig::from_parts_signed(numerator, denominator))
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> Int {
        Int::from_big(self.0.numerator().clone())
    }

    /// The denominator, at least 1.
    pub fn denominator(&self) -> Int {
        Int::from_big(self.0.denominator().clone().into())
    }

    /// The fraction with the smallest denominator strictly between this one and `other`.
    pub fn simplest_between(&self, other: &Self) -> Self {
        Self(RBig::simplest_in(self.0.clone(), other.0.clone()))
    }
}

impl<T: Into<Int>> From<T> for Rational {
    fn from(integer: T) -> Self {
        Self(integer.into().with_big(Clone::clone).into())
    }
}

impl Add for Rational {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Rational {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul for Rational {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}

impl Neg for Rational {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// `4` or `-3/2`.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.denominator().is_one() {
            fmt::Display::fmt(self.0.numerator(), f)
        } else {
            f.pad(&format!("{}/{}", self.0.numerator(), self.0.denominator()))
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
