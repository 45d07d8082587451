//! Decimals as programs print them, read without a division or the heap.

use super::digits::{self, POWERS_OF_TEN};

/// The number `digits / 10^places`.
#[derive(Clone, Copy)]
pub(crate) struct Decimal {
    pub(super) digits: i128,
    pub(super) places: u8,
}

impl Decimal {
    /// Ten to this power still fits an `i128`.
    pub(super) const MAX_PLACES: u8 = 38;

    /// The number such as `-12`, `0.25` or `1.5e-07` at `start`, and its end. One that is too long,
    /// or spelt in a rarer way, is left to the general parser.
    #[inline(always)]
    pub(super) fn at(bytes: &[u8], start: usize) -> Option<(Self, usize)> {
        let negative = bytes.get(start) == Some(&b'-');
        let first = start + usize::from(negative);
        let (whole, mut end) = digits::run(bytes, first);
        if end == first {
            return None;
        }
        let (mut magnitude, mut places) = (u128::from(whole), 0);
        if bytes.get(end) == Some(&b'.') {
            end += 1;
            while bytes.get(end).is_some_and(u8::is_ascii_digit) {
                let (more, next) = digits::run(bytes, end);
                magnitude = shifted(magnitude, next - end)? + u128::from(more);
                (places, end) = (places + next - end, next);
            }
        }
        if let Some(b'e' | b'E') = bytes.get(end) {
            let sign = bytes.get(end + 1).filter(|sign| matches!(sign, b'-' | b'+'));
            let first = end + 1 + usize::from(sign.is_some());
            let (exponent, next) = digits::run(bytes, first);
            let exponent = usize::from(u8::try_from(exponent).ok().filter(|_| next > first)?);
            if sign == Some(&b'-') {
                places += exponent;
            } else {
                magnitude = shifted(magnitude, exponent.saturating_sub(places))?;
                places = places.saturating_sub(exponent);
            }
            end = next;
        }
        let digits = i128::try_from(magnitude).ok()? * (1 - 2 * i128::from(negative));
        let places = u8::try_from(places).ok().filter(|&places| places <= Self::MAX_PLACES)?;
        Some((if digits == 0 { Self { digits, places: 0 } } else { Self { digits, places } }, end))
    }

    /// Whether it has 17 digits or more, which tell any two doubles apart, and no run of zeros at
    /// its end.
    #[inline]
    pub(super) fn is_long(&self) -> bool {
        self.digits.unsigned_abs() >= 10_u128.pow(16) && self.digits % 1000 != 0
    }

    /// The double that prints these digits, if fewer would do for it.
    pub(super) fn shorter_double(self) -> Option<f64> {
        let double: f64 = format!("{}e-{}", self.digits, self.places).parse().ok()?;
        let in_full = format!("{double:.*}", usize::from(self.places));
        let length = |text: &str| text.trim_end_matches('0').len();
        let is_same = in_full.replace('.', "").parse() == Ok(self.digits);
        (is_same && length(&double.to_string()) < length(&in_full)).then_some(double)
    }
}

/// `magnitude` with `zeros` behind it, if both are short enough to leave room for digits there.
#[inline(always)]
fn shifted(magnitude: u128, zeros: usize) -> Option<u128> {
    Some(u128::from(u64::try_from(magnitude).ok()?) * u128::from(*POWERS_OF_TEN.get(zeros)?))
}

#[cfg(test)]
mod tests {
    use mpg_core::{Int, Rational};

    use super::*;

    fn read(text: &str) -> Option<Rational> {
        let (decimal, _) = Decimal::at(text.as_bytes(), 0).filter(|&(_, end)| end == text.len())?;
        Some(Rational::new(decimal.digits, Int::from(10).pow(decimal.places.into())))
    }

    #[test]
    fn what_is_read_at_all_is_read_as_the_general_parser_reads_it() {
        let runs = ["", "0", "7", "0000318", "18446744073709551615", "9999999999999999999"];
        let long = ["00000000000000000000031830988618379067", &"9".repeat(39)];
        let exponents =
            ["", "e", "e-", "e0", "E+07", "e-07", "e19", "e20", "e-38", "e-300", "e1e1"];
        for (whole, point) in runs.iter().flat_map(|whole| [(whole, "."), (whole, "")]) {
            for decimals in runs.iter().chain(&long) {
                for (sign, exponent) in exponents.iter().flat_map(|e| [("", e), ("-", e)]) {
                    let text = format!("{sign}{whole}{point}{decimals}{exponent}");
                    assert!(read(&text).is_none_or(|read| text.parse() == Ok(read)), "{text}");
                }
            }
        }
    }

    #[test]
    fn doubles_of_ordinary_size_are_read_however_they_are_printed() {
        for power in -15..15 {
            let double = -std::f64::consts::PI * 10_f64.powi(power);
            for text in [format!("{double}"), format!("{double:e}"), format!("{double:.18e}")] {
                assert_eq!(read(&text), text.parse().ok(), "{text}");
            }
        }
    }
}
