//! Exact integers of any size.
//!
//! The operations are inlined only in release builds. A debug build would copy them into every caller,
//! optimised or not.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::num::NonZeroU64;
use std::ops::{Add, AddAssign, Mul, Neg, Shl, Shr, Sub, SubAssign};
use std::sync::Arc;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivEuclid, Gcd, RemEuclid, UnsignedAbs};

/// An exact integer of any size: the type of weights, potentials and sizes.
///
/// One of up to 126 bits lives inline and computes at machine speed. A larger one is shared, so
/// cloning is always cheap.
///
/// ```
/// use mpg_core::Int;
///
/// let past_the_word = Int::from(i64::MAX) + 1;
/// assert_eq!(past_the_word.to_string(), "9223372036854775808");
/// assert_eq!(past_the_word, Int::ONE << 63);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` never holds a value that fits `Inline`, so the derived equality and hash are right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Inline(Inline),
    Big(Arc<IBig>),
}

/// Any `i128` but the lowest 2^64. Doubles over their common denominator need about 75 bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Inline {
    low: u64,
    /// With the sign bit flipped. The spare zero marks [`Repr::Big`], so an `Int` is two words.
    high: NonZeroU64,
}

impl Inline {
    const SIGN: u64 = 1 << 63;

    const fn natural(low: u64) -> Self {
        Self { low, high: NonZeroU64::new(Self::SIGN).unwrap() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(value: i128) -> Option<Self> {
        Some(Self { low: value as u64, high: NonZeroU64::new((value >> 64) as u64 ^ Self::SIGN)? })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get(self) -> i128 {
        i128::from((self.high.get() ^ Self::SIGN) as i64) << 64 | i128::from(self.low)
    }
}

/// An [`Int`] does not fit the primitive type asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the integer does not fit the type")]
#[non_exhaustive]
pub struct IntOutOfRange;

impl Int {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Inline(Inline::natural(0)));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Inline(Inline::natural(1)));

    /// Whether this is 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_zero(&self) -> bool {
        self.inline() == Some(0)
    }

    /// Whether this is below 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    /// Whether this is above 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_positive(&self) -> bool {
        *self > Self::ZERO
    }

    /// The absolute value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of binary digits of the absolute value; 0 has none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bits(&self) -> usize {
        match &self.0 {
            Repr::Inline(own) => (u128::BITS - own.get().unsigned_abs().leading_zeros()) as usize,
            Repr::Big(big) => big.bit_len(),
        }
    }

    /// The quotient that leaves a remainder in `0..|divisor|`. It rounds down if `divisor > 0`.
    ///
    /// # Panics
    /// If `divisor` is 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn div_euclid(&self, divisor: &Self) -> Self {
        self.combine(divisor, i128::checked_div_euclid, |a, b| {
            a.combine_big(b, |a, b| a.div_euclid(b))
        })
    }

    /// The remainder in `0..|divisor|`.
    ///
    /// # Panics
    /// If `divisor` is 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rem_euclid(&self, divisor: &Self) -> Self {
        self.combine(divisor, i128::checked_rem_euclid, |a, b| {
            a.combine_big(b, |a, b| a.rem_euclid(b).into())
        })
    }

    /// The greatest common divisor, never negative. That of 0 and 0 is 0.
    pub fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() {
            return other.abs();
        }
        let inline = |a: i128, b: i128| match [a, b].map(|x| u64::try_from(x.unsigned_abs())) {
            [Ok(a), Ok(b)] => Some(a.gcd(b).into()),
            _ => a.unsigned_abs().gcd(b.unsigned_abs()).try_into().ok(),
        };
        self.combine(other, inline, |a, b| a.combine_big(b, |a, b| a.gcd(b).into()))
    }

    /// This number to the power `exponent`.
    pub fn pow(&self, exponent: usize) -> Self {
        Self::from_big(self.with_big(|big| big.pow(exponent)))
    }

    /// The `degree`-th root of the absolute value, rounded down.
    ///
    /// # Panics
    /// If `degree` is 0.
    pub fn root(&self, degree: usize) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        Self::from_big(self.with_big(|big| big.unsigned_abs().nth_root(degree).into()))
    }

    /// The nearest float, infinite if there is none. Good for guesses and plots only.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Inline(own) => self.small().map_or_else(|| wide_to_f64(own.get()), |x| x as f64),
            Repr::Big(big) => big.to_f64().value(),
        }
    }

    /// The number, if it fits 64 bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn small(&self) -> Option<i64> {
        self.inline()?.try_into().ok()
    }

    /// The number, if it is held without the heap.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn inline(&self) -> Option<i128> {
        if let Repr::Inline(own) = self.0 { Some(own.get()) } else { None }
    }

    /// The lowest bits, for hashing in constant time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn low_word(&self) -> u64 {
        match &self.0 {
            Repr::Inline(own) => own.low,
            Repr::Big(big) => big.as_sign_words().1[0] as _,
        }
    }

    pub(crate) fn from_big(big: IBig) -> Self {
        let inline = i128::try_from(&big).ok().and_then(Inline::new);
        Self(inline.map_or_else(|| Repr::Big(Arc::new(big)), Repr::Inline))
    }

    pub(crate) fn with_big<T>(&self, apply: impl FnOnce(&IBig) -> T) -> T {
        match &self.0 {
            Repr::Inline(own) => apply(&IBig::from(own.get())),
            Repr::Big(big) => apply(big),
        }
    }

    /// Applies `inline` where it has an answer, and `big` otherwise.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn combine(
        &self,
        other: &Self,
        inline: impl FnOnce(i128, i128) -> Option<i128>,
        big: fn(&Self, &Self) -> Self,
    ) -> Self {
        if let (Some(a), Some(b)) = (self.inline(), other.inline()) {
            if let Some(result) = inline(a, b).and_then(Inline::new) {
                return Self(Repr::Inline(result));
            }
        }
        cold(self, other, big)
    }

    fn combine_big(&self, other: &Self, big: fn(&IBig, &IBig) -> IBig) -> Self {
        self.with_big(|a| other.with_big(|b| Self::from_big(big(a, b))))
    }

    #[cold]
    #[inline(never)]
    fn cmp_big(&self, other: &Self) -> Ordering {
        self.with_big(|a| other.with_big(|b| a.cmp(b)))
    }
}

#[cold]
#[inline(never)]
fn cold(a: &Int, b: &Int, operation: fn(&Int, &Int) -> Int) -> Int {
    operation(a, b)
}

/// A product, in one instruction if both factors are words.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn checked_mul(a: i128, b: i128) -> Option<i128> {
    #[inline(never)]
    fn wide(a: i128, b: i128) -> Option<i128> {
        a.checked_mul(b)
    }
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => wide(a, b),
    }
}

/// Out of line, or the compiler would make this slow conversion for words too.
#[inline(never)]
fn wide_to_f64(value: i128) -> f64 {
    value as f64
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Int {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.inline(), other.inline()) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => self.cmp_big(other),
        }
    }
}

impl PartialOrd for Int {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0, self.small()) {
            (_, Some(small)) => fmt::Display::fmt(&small, f),
            (Repr::Inline(own), _) => fmt::Display::fmt(&own.get(), f),
            (Repr::Big(big), _) => fmt::Display::fmt(big, f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Conversions in both directions for each primitive integer.
macro_rules! primitives {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from(value: $primitive) -> Self {
                let inline = i128::try_from(value).ok().and_then(Inline::new);
                inline.map_or_else(|| Self::from_big(value.into()), |own| Self(Repr::Inline(own)))
            }
        }

        impl TryFrom<&Int> for $primitive {
            type Error = IntOutOfRange;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn try_from(value: &Int) -> Result<Self, IntOutOfRange> {
                match &value.0 {
                    Repr::Inline(own) => Self::try_from(own.get()).map_err(|_| IntOutOfRange),
                    Repr::Big(big) => Self::try_from(&**big).map_err(|_| IntOutOfRange),
                }
            }
        }
    )*};
}
primitives!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl From<&Int> for Int {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(value: &Int) -> Self {
        value.clone()
    }
}

/// An operator on `Int` and `&Int`, with an `Int`, `&Int` or `i64` on its right.
macro_rules! operator {
    ($name:ident, $method:ident, $checked:path, $neutral:literal) => {
        impl $name<&Int> for &Int {
            type Output = Int;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: &Int) -> Int {
                self.combine(other, $checked, |a, b| match b.inline() {
                    // A big number is then shared, and not copied.
                    Some($neutral) => a.clone(),
                    _ => a.combine_big(b, |a, b| a.$method(b)),
                })
            }
        }
        impl $name<Int> for &Int {
            type Output = Int;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: Int) -> Int {
                self.$method(&other)
            }
        }
        impl $name<i64> for &Int {
            type Output = Int;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: i64) -> Int {
                self.$method(Int::from(other))
            }
        }
        impl $name<&Int> for Int {
            type Output = Int;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: &Int) -> Int {
                (&self).$method(other)
            }
        }
        impl $name<Int> for Int {
            type Output = Int;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: Int) -> Int {
                (&self).$method(other)
            }
        }
        impl $name<i64> for Int {
            type Output = Int;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: i64) -> Int {
                (&self).$method(other)
            }
        }
    };
}
operator!(Add, add, i128::checked_add, 0);
operator!(Sub, sub, i128::checked_sub, 0);
operator!(Mul, mul, checked_mul, 1);

impl AddAssign<&Int> for Int {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_assign(&mut self, other: &Int) {
        *self = &*self + other;
    }
}

impl SubAssign<&Int> for Int {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_assign(&mut self, other: &Int) {
        *self = &*self - other;
    }
}

impl Neg for &Int {
    type Output = Int;
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self) -> Int {
        Int::ZERO - self
    }
}

impl Neg for Int {
    type Output = Int;
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self) -> Int {
        -&self
    }
}

impl Shl<usize> for Int {
    type Output = Int;
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shl(self, bits: usize) -> Int {
        match self.inline() {
            Some(own) if bits < 128 && own << bits >> bits == own => Int::from(own << bits),
            _ => Int::from_big(self.with_big(|big| big << bits)),
        }
    }
}

/// Division by a power of two, rounded down.
impl Shr<usize> for Int {
    type Output = Int;
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shr(self, bits: usize) -> Int {
        match self.0 {
            Repr::Inline(own) => Int::from(own.get() >> bits.min(127)),
            Repr::Big(big) => Int::from_big(&*big >> bits),
        }
    }
}

impl<'a> Sum<&'a Int> for Int {
    fn sum<I: Iterator<Item = &'a Int>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn around_the_word() -> impl Iterator<Item = i128> {
        let centres = [0, 1 << 31, 1 << 63, -(1 << 63)];
        centres.into_iter().flat_map(|centre: i128| centre - 2..=centre + 2)
    }

    #[test]
    fn arithmetic_agrees_with_i128_around_the_word_size() {
        for (a, b) in around_the_word().flat_map(|a| around_the_word().map(move |b| (a, b))) {
            let (x, y) = (Int::from(a), Int::from(b));
            assert_eq!(&x + &y, Int::from(a + b));
            assert_eq!(&x - &y, Int::from(a - b));
            assert_eq!(&x * &y, Int::from(a * b));
            assert_eq!(x.cmp(&y), a.cmp(&b));
            if b != 0 {
                assert_eq!(x.div_euclid(&y), Int::from(a.div_euclid(b)));
                assert_eq!(x.rem_euclid(&y), Int::from(a.rem_euclid(b)));
            }
        }
    }

    #[test]
    fn shifts_and_bit_counts_agree_with_i128() {
        for a in around_the_word() {
            assert_eq!(-Int::from(a), Int::from(-a));
            assert_eq!(Int::from(a).bits(), (128 - a.unsigned_abs().leading_zeros()) as usize);
            for bits in [0, 1, 62, 63] {
                assert_eq!(Int::from(a) << bits, Int::from(a << bits));
                assert_eq!(Int::from(a) >> bits, Int::from(a >> bits));
                assert_eq!(Int::from(a) >> (bits + 64), Int::from(a >> (bits + 64)));
            }
        }
    }

    #[test]
    fn arithmetic_agrees_with_big_integers_around_the_inline_limits() {
        let (one, ends) = (IBig::ONE, [IBig::ONE << 127, (IBig::ONE << 127) - (IBig::ONE << 64)]);
        let centres = [IBig::ZERO, &one << 63, &one << 64].into_iter().chain(ends);
        let near = centres.flat_map(|centre| [&centre - &one, &centre + &one, centre]);
        let all: Vec<IBig> = near.flat_map(|number| [-&number, number]).collect();
        for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
            let [x, y] = [a, b].map(|big| Int::from_big(big.clone()));
            let results = [&x + &y, &x - &y, &x * &y, x.clone() << 1, x.clone() >> 1];
            assert_eq!(results, [a + b, a - b, a * b, a << 1, a >> 1].map(Int::from_big));
            assert_eq!((x.cmp(&y), x.to_string()), (a.cmp(b), a.to_string()));
            assert_eq!((x.bits(), x.to_f64()), (a.unsigned_abs().bit_len(), a.to_f64().value()));
            if !y.is_zero() {
                assert_eq!(x.div_euclid(&y) * &y + x.rem_euclid(&y), x);
                assert_eq!(x.gcd(&y), Int::from_big(a.gcd(b).into()));
            }
        }
    }

    #[test]
    fn an_integer_takes_two_words() {
        assert_eq!(size_of::<Int>(), 16);
    }

    #[test]
    fn gcd_and_root_accept_zero() {
        assert_eq!(Int::ZERO.gcd(&Int::ZERO), Int::ZERO);
        assert_eq!(Int::from(-12).gcd(&Int::ZERO), Int::from(12));
        assert_eq!(Int::from(-12).gcd(&Int::from(18)), Int::from(6));
        assert_eq!(Int::ZERO.root(5), Int::ZERO);
        assert_eq!(Int::from(215).root(3), Int::from(5));
    }
}
