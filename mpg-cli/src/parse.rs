//! The values of options.

use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use mpg_algorithms::{Algorithm, Graph};
use mpg_core::{Int, Rational};
use mpg_universal::{Construction, IntegerSet, Weights};

/// One of `all`, by its name, which may come with a line of help.
pub(crate) fn one_of<T: Copy + Send + Sync + 'static, N: Into<PossibleValue> + 'static>(
    all: &'static [T],
    name: fn(T) -> N,
) -> impl TypedValueParser<Value = T> {
    let find = move |text: String| {
        all.iter().copied().find(|&item| name(item).into().matches(&text, true))
    };
    PossibleValuesParser::new(all.iter().copied().map(name))
        .try_map(move |text| find(text).ok_or("unknown"))
}

pub(crate) fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    one_of(Algorithm::ALL, |item| PossibleValue::new(item.name()).help(item.summary()))
}

pub(crate) fn graph() -> impl TypedValueParser<Value = Graph> {
    one_of(Graph::ALL, |item| PossibleValue::new(item.name()).help(item.summary()))
}

/// The graphs that are made for weights.
pub(crate) fn construction() -> impl TypedValueParser<Value = Construction> {
    let all = || Graph::ALL.iter().filter_map(|graph| Some((graph.name(), graph.construction()?)));
    let find = move |text: String| all().find(|&(name, _)| name == text).map(|(_, found)| found);
    PossibleValuesParser::new(all().map(|(name, _)| name))
        .try_map(move |text| find(text).ok_or("unknown"))
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}

/// `1000000`, `512M`, `1.5GiB`. All units count in powers of 1024.
pub(crate) fn bytes(text: &str) -> Result<u64, &'static str> {
    let lower = text.trim().to_ascii_lowercase();
    let bare = lower.strip_suffix("ib").or(lower.strip_suffix('b')).unwrap_or(&lower);
    let unit = bare.chars().next_back().and_then(|unit| "kmgt".find(unit));
    let (number, shift) = unit.map_or((bare, 0), |unit| (&bare[..bare.len() - 1], 10 * (unit + 1)));
    let floor = |number: Rational| (number.numerator() << shift).div_euclid(&number.denominator());
    let bytes = number.parse().ok().and_then(|number| u64::try_from(&floor(number)).ok());
    bytes.ok_or("expected a size, such as 512M or 4G")
}

/// `-9..9` or `-3,1,10`.
pub(crate) fn weights(text: &str) -> Result<Weights, String> {
    let Some((least, greatest)) = text.split_once("..") else {
        return text.split(',').map(integer).collect();
    };
    let (least, greatest) = (integer(least)?, integer(greatest.trim_start_matches('='))?);
    if least > greatest {
        return Err("the range is empty".into());
    }
    Ok(Weights::range(least, greatest))
}

pub(crate) fn set(text: &str) -> Result<IntegerSet, String> {
    text.split(',').map(integer).collect()
}

/// An integer, which may also be a power such as `2^100`.
pub(crate) fn integer(text: &str) -> Result<Int, String> {
    const MAX_BITS: usize = 1 << 22;
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let base: Int = base.parse().map_err(|error| format!("{base:?} is {error}"))?;
    let exponent = exponent
        .parse::<usize>()
        .ok()
        .filter(|times| times.saturating_mul(base.bits()) <= MAX_BITS);
    let magnitude =
        base.abs().pow(exponent.ok_or("the exponent is no whole number, or too large")?);
    Ok(if base.is_negative() { -magnitude } else { magnitude })
}

/// An [`integer`] that bounds absolute values.
pub(crate) fn magnitude(text: &str) -> Result<Int, String> {
    let number = integer(text)?;
    if number.is_negative() {
        Err("an absolute value cannot be negative".into())
    } else {
        Ok(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_units() {
        assert_eq!(["12", "1k", "1.5 GiB", "2MB"].map(bytes), [12, 1024, 3 << 29, 2 << 20].map(Ok));
        assert!(["", "G", "-1M", "1e30", "ß"].map(bytes).iter().all(Result::is_err));
    }

    #[test]
    fn weights_are_a_range_or_a_list() {
        assert!(weights("-2..1").unwrap().iter().eq((-2..=1).map(Int::from)));
        assert!(weights("10,-2^2,1").unwrap().iter().eq([-4, 1, 10].map(Int::from)));
        assert!(["3..1", "1,,2", "0.5", ""].map(weights).iter().all(Result::is_err));
    }
}
