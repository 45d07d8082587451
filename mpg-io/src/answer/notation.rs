//! The numbers of an answer as text.

use mpg_core::{Int, Rational, Value};

use crate::escape::clipped;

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
        let digits = (doubled + &denominator).div_euclid(&(denominator << 1)).to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, decimals) = digits.split_at(digits.len() - places);
        let sign = if numerator.is_negative() { "-" } else { "" };
        format!("{sign}{whole}{}{decimals}", if places > 0 { "." } else { "" })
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
