//! The numbers of an answer as text.

use mpg_core::{Int, Rational, Value};

use crate::formats::figures::decimal;
use crate::text::escape::clipped;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Notation {
    /// A fraction in lowest terms.
    Exact,
    /// Rounded to so many decimal places, with halves away from zero. The sign is always the true one.
    Rounded(u16),
}

impl Notation {
    pub(crate) fn number(self, number: &Rational) -> String {
        let Self::Rounded(places) = self else { return number.to_string() };
        let (places, numerator, denominator) =
            (usize::from(places), number.numerator(), number.denominator());
        let doubled = (numerator.abs() * Int::from(10).pow(places)) << 1;
        let digits = (doubled + &denominator).div_euclid(&(denominator << 1));
        decimal(numerator.is_negative(), &digits, places)
    }

    /// `number` in about `width` characters. A longer one is rounded to a few digits, behind a `≈`.
    pub(crate) fn within(self, width: usize, number: &Rational) -> String {
        const DIGITS: usize = 4;
        let whole = self.number(number);
        if whole.len() <= width || number.numerator().is_zero() {
            return whole;
        }
        let (above, below) = (number.numerator().abs(), number.denominator());
        // The lengths give the exponent or one more, and rounding up can add one again.
        let length = |number: &Int| number.to_string().len() as isize;
        let highest = length(&above) - length(&below);
        let rounded = |exponent: isize| {
            let shift = DIGITS as isize - 1 - exponent;
            let [up, down] = [shift, -shift].map(|power| Int::from(10).pow(power.max(0) as usize));
            (Self::Rounded(0).number(&Rational::new(&above * up, &below * down)), exponent)
        };
        let mut tries = (highest - 1..=highest + 1).map(rounded);
        let (digits, exponent) =
            tries.find(|(digits, _)| digits.len() == DIGITS).unwrap_or_default();
        let sign = if number.numerator().is_negative() { "-" } else { "" };
        let with_point = |digits: &str, point: usize| {
            let (whole, decimals) = digits.split_at(point);
            let text = format!("≈{sign}{whole}.{}", decimals.trim_end_matches('0'));
            text.trim_end_matches('.').to_owned()
        };
        match exponent {
            0..=3 => with_point(&digits, exponent as usize + 1),
            -3..0 => with_point(&("0".repeat(exponent.unsigned_abs()) + &digits), 1),
            _ => format!("{}e{exponent}", with_point(&digits, 1)),
        }
    }

    pub(crate) fn value(self, value: &Value) -> String {
        value.finite().map_or_else(|| value.to_string(), |number| self.number(number))
    }
}

/// A summary stays short, even of numbers with thousands of digits.
pub(super) fn short(number: String) -> String {
    if number.len() <= 60 {
        number
    } else {
        format!("{} ({} characters)", clipped(&number, 20), number.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_number_is_rounded_and_keeps_its_size() {
        let cases = [
            ("-12345/67891", "-12345/67891"),
            ("2.5e20", "≈2.5e20"),
            ("0.30000000000000004", "≈0.3"),
            ("-1234.56789012", "≈-1235"),
            ("1000.00000000001", "≈1000"),
            ("0.00123456789012", "≈0.001235"),
            ("9.99999999999999", "≈10"),
            ("99999999999999", "≈1e14"),
            ("-1.23449e-5000", "≈-1.234e-5000"),
        ];
        for (number, expected) in cases {
            assert_eq!(Notation::Exact.within(12, &number.parse().unwrap()), expected);
        }
    }

    #[test]
    fn halves_round_away_from_zero_and_the_sign_stays() {
        let cases = [
            ("2/3", 3, "0.667"),
            ("-1/8", 2, "-0.13"),
            ("5/2", 0, "3"),
            ("9.996", 2, "10.00"),
            ("-1e-9", 2, "-0.00"),
            ("0", 1, "0.0"),
            ("-inf", 4, "-inf"),
        ];
        for (value, places, expected) in cases {
            assert_eq!(Notation::Rounded(places).value(&value.parse().unwrap()), expected);
        }
    }
}
