//! From floats to exact numbers, and back.

use std::cmp::Ordering;
use std::fmt::LowerExp;
use std::io::Write;

use crate::{Int, ParseNumberError, Rational};

/// The place of the lowest bit that a float can have.
const LOWEST_PLACE: isize = -1074;
/// The place of the highest.
const HIGHEST_PLACE: isize = 1023;
/// How many bits follow a float's leading one.
const FRACTION_BITS: isize = 52;

/// The shortest decimal that prints the float, as if it had been read from a file. NaN and the
/// infinities are [`NotFinite`](ParseNumberError::NotFinite).
///
/// ```
/// use mpg_core::Rational;
///
/// let exact = Rational::try_from;
/// assert_eq!(exact(0.1)? + exact(0.7)? - exact(0.8)?, Rational::ZERO);
/// assert!(exact(f64::NAN).is_err());
/// # Ok::<(), mpg_core::ParseNumberError>(())
/// ```
impl TryFrom<f64> for Rational {
    type Error = ParseNumberError;

    fn try_from(float: f64) -> Result<Self, Self::Error> {
        // Up to here floats are no further apart than integers, so a whole one prints in full.
        if float.abs() <= 2_f64.powi(53) && float as i64 as f64 == float {
            return Ok((float as i64).into());
        }
        shortest_decimal(float)
    }
}

/// As from an `f64`, but with the fewer digits of an `f32`: `0.1_f32` is 1/10.
impl TryFrom<f32> for Rational {
    type Error = ParseNumberError;

    fn try_from(float: f32) -> Result<Self, Self::Error> {
        shortest_decimal(float)
    }
}

fn shortest_decimal(float: impl LowerExp) -> Result<Rational, ParseNumberError> {
    // No float prints more than 24 bytes.
    let mut buffer = [0; 32];
    let mut rest = &mut buffer[..];
    write!(rest, "{float:e}").map_err(|_| ParseNumberError::TooLong)?;
    let unused = rest.len();
    Rational::of_printed_float(&String::from_utf8_lossy(&buffer[..buffer.len() - unused]))
}

/// The value of a text such as `0.25` or `-1.25e-3`, if its digits fit a word and its denominator has
/// at most 38.
fn in_words(text: &str) -> Option<Rational> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix('-').unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let add = |number: i64, digit: u8| {
        number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?.into())
    };
    let digits = whole.bytes().chain(fraction.bytes()).try_fold(0, add)?;
    let places = i32::try_from(fraction.len()).ok()?.checked_sub(exponent.parse().ok()?)?;
    let places = u32::try_from(places).ok().filter(|&places| places <= 38)?;
    let (twos, mut fives) = (digits.trailing_zeros().min(places), places);
    let mut numerator = digits >> twos;
    while fives > 0 && numerator % 5 == 0 {
        (numerator, fives) = (numerator / 5, fives - 1);
    }
    let numerator = if text.starts_with('-') { -numerator } else { numerator };
    Some(Rational::in_lowest_terms(numerator.into(), (5_i128.pow(fives) << (places - twos)).into()))
}

impl Rational {
    /// Equal to parsing what a float prints, but without the heap or a search for common factors.
    #[doc(hidden)]
    pub fn of_printed_float(text: &str) -> Result<Self, ParseNumberError> {
        in_words(text).map_or_else(|| text.parse(), Ok)
    }

    /// The nearest float, infinite if there is none. The terms may be far past the range of floats.
    ///
    /// ```
    /// use mpg_core::{Int, Rational};
    ///
    /// let huge = Int::from(10).pow(400);
    /// assert_eq!(Rational::new(&huge + 1, huge * 3).to_f64(), 1.0 / 3.0);
    /// ```
    pub fn to_f64(&self) -> f64 {
        let (above, below) = self.terms();
        if above.bits().max(below.bits()) <= f64::MANTISSA_DIGITS as usize {
            return above.to_f64() / below.to_f64();
        }
        let magnitude = nearest(&above.abs(), below);
        if above.is_negative() { -magnitude } else { magnitude }
    }
}

/// The float nearest to the quotient of two positive numbers; of two, the even one.
fn nearest(above: &Int, below: &Int) -> f64 {
    let in_units_of = |place: isize| match usize::try_from(place) {
        Ok(up) => (above.clone(), below.clone() << up),
        Err(_) => (above.clone() << place.unsigned_abs(), below.clone()),
    };
    let estimate = above.bits() as isize - below.bits() as isize;
    let (scaled, unit) = in_units_of(estimate);
    let leading = estimate - isize::from(scaled < unit);
    if leading > HIGHEST_PLACE {
        return f64::INFINITY;
    }
    let last = (leading - FRACTION_BITS).max(LOWEST_PLACE);
    let (scaled, unit) = in_units_of(last);
    let floor = scaled.div_euclid(&unit).low_word();
    let digits = match (scaled.rem_euclid(&unit) * 2).cmp(&unit) {
        Ordering::Less => floor,
        Ordering::Equal => floor + floor % 2,
        Ordering::Greater => floor + 1,
    };
    // The leading one, and any carry from rounding, add themselves to the exponent.
    f64::from_bits((((last - LOWEST_PLACE) as u64) << FRACTION_BITS) + digits)
}
