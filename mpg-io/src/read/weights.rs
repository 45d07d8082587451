//! Exact weights on their way into a game, where they share one denominator.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use mpg_core::{Int, ParseNumberError, Rational};

use super::digits::{self, POWERS_OF_TEN};
use super::numerators::Numerators;
use super::pool::LONG_TEXT;
use super::scanner::Scanner;
use crate::error::Flaw;
use crate::escape::quoted;

const MAX_DENOMINATOR_BITS: usize = 65_536;
const MAX_GROWTH_MIB: usize = 256;
/// Powers of ten are kept for the multiples of this exponent.
const POWER_STEP: i32 = 256;

/// How many more bytes a file's numbers take than their text. A few characters, as in `1e99999`,
/// can ask for a great deal.
#[derive(Default)]
pub(crate) struct Growth {
    bytes: AtomicUsize,
    /// By exponent. Raising ten anew for each number would take long to get to the limit.
    powers: Mutex<HashMap<i32, Rational>>,
}

impl Growth {
    /// Reads the number `text`, which stands at `offset` and which errors call `what`.
    pub(crate) fn number(&self, what: &str, text: &str, offset: usize) -> Result<Rational, Flaw> {
        let refused = |error| Flaw::at(offset, format!("{what} {} is {error}", quoted(text)));
        let Some(mark) = text.rfind(['e', 'E', 'p', 'P']) else {
            return text.parse().map_err(refused);
        };
        let (mantissa, is_decimal) = (&text[..mark], text[mark..].starts_with(['e', 'E']));
        let number = match text[mark + 1..].trim_end().replace('−', "-").parse::<i32>() {
            Ok(exponent) if is_decimal && exponent / POWER_STEP != 0 => {
                self.scaled(mantissa, exponent)
            }
            _ => text.parse(),
        };
        let number = number.map_err(refused)?;
        let bytes = (number.numerator().bits() + number.denominator().bits()) / 8;
        self.add(bytes.saturating_sub(text.len() + 16), offset)?;
        Ok(number)
    }

    fn scaled(&self, mantissa: &str, exponent: i32) -> Result<Rational, ParseNumberError> {
        // The power of zero costs nothing, and has the parser judge the exponent.
        format!("0e{exponent}").parse::<Rational>()?;
        let rest = exponent % POWER_STEP;
        let near: Rational = format!("{mantissa}e{rest}").parse()?;
        let mut powers = self.powers.lock().unwrap_or_else(PoisonError::into_inner);
        let power = powers.entry(exponent - rest).or_insert_with_key(|&exponent| {
            let power = Int::from(10).pow(exponent.unsigned_abs() as usize);
            if exponent < 0 { Rational::new(1, power) } else { power.into() }
        });
        Ok(near * power.clone())
    }

    fn add(&self, bytes: usize, offset: usize) -> Result<(), Flaw> {
        if bytes > 0
            && self.bytes.fetch_add(bytes, Relaxed).saturating_add(bytes) > MAX_GROWTH_MIB << 20
        {
            let cause = format!(
                "exponents and denominators grow the numbers past the limit of {MAX_GROWTH_MIB} MiB"
            );
            return Err(Flaw::at(offset, cause));
        }
        Ok(())
    }
}

/// A list of weights or times. Integers, the common case, cost nothing extra, and short decimals a byte.
#[derive(Default)]
pub(super) struct Weights {
    pub(super) numerators: Numerators,
    /// The decimal places of each numerator, up to the last that has any.
    places: Vec<u8>,
    fractions: Vec<Fraction>,
    /// The last long number, with its offset. A default comes again and again, and is stored once.
    last_long: Option<(usize, Rational)>,
}

struct Fraction {
    index: usize,
    denominator: Int,
    offset: usize,
}

impl Weights {
    /// Adds the weight that `scanner` has next.
    #[inline(always)]
    pub(super) fn scan(&mut self, scanner: &mut Scanner<'_>, growth: &Growth) -> Result<(), Flaw> {
        if let Some(weight) = scanner.short_integer() {
            self.numerators.push_word(weight);
            return Ok(());
        }
        match scanner.word() {
            (_, "") => Err(scanner.expected("a weight")),
            (offset, word) => self.push(word, offset, growth),
        }
    }

    /// Adds the weight `text`, which stands at `offset`.
    #[inline(always)]
    pub(super) fn push(&mut self, text: &str, offset: usize, growth: &Growth) -> Result<(), Flaw> {
        self.push_as("the weight", text, offset, growth)
    }

    /// Adds a number that errors call `what`.
    #[inline(always)]
    pub(super) fn push_as(
        &mut self,
        what: &str,
        text: &str,
        offset: usize,
        growth: &Growth,
    ) -> Result<(), Flaw> {
        let Some((numerator, places)) = short_decimal(text.as_bytes()) else {
            return self.push_any(what, text, offset, growth);
        };
        if places > 0 {
            self.places.resize(self.numerators.len(), 0);
            self.places.push(places);
        }
        self.numerators.push_word(numerator);
        Ok(())
    }

    fn push_any(
        &mut self,
        what: &str,
        text: &str,
        offset: usize,
        growth: &Growth,
    ) -> Result<(), Flaw> {
        let is_plain =
            || text.bytes().fold(true, |all, byte| all & (byte.is_ascii_digit() | (byte == b'-')));
        let weight = match &self.last_long {
            Some((last, weight)) if *last == offset => weight.clone(),
            _ => match is_plain().then(|| text.parse::<Int>()) {
                Some(Ok(weight)) => weight.into(),
                _ => growth.number(what, text, offset)?,
            },
        };
        if text.len() > LONG_TEXT {
            self.last_long = Some((offset, weight.clone()));
        }
        let denominator = weight.denominator();
        check_denominator(&denominator, offset)?;
        if denominator != Int::ONE {
            self.fractions.push(Fraction { index: self.numerators.len(), denominator, offset });
        }
        self.numerators.push(weight.numerator());
        Ok(())
    }

    /// The least common denominator of the short decimals.
    fn decimal_denominator(&self) -> u64 {
        let (mut twos, mut fives) = (0, 0);
        for (numerator, &places) in self.numerators.iter().zip(&self.places) {
            let (Ok(numerator), places) = (i64::try_from(&numerator), u32::from(places)) else {
                continue;
            };
            twos = twos.max(places.saturating_sub(numerator.trailing_zeros()));
            while fives < places && numerator % 5_i64.pow(places - fives) != 0 {
                fives += 1;
            }
        }
        5_u64.pow(fives) << twos
    }

    /// Rewrites the numerators over `common`, a multiple of every denominator.
    fn expand(&mut self, common: &Int) {
        let factors = POWERS_OF_TEN.map(|power| Rational::new(common, power));
        let factors = factors.map(|factor| (factor.numerator(), factor.denominator()));
        let mut fractions = std::mem::take(&mut self.fractions).into_iter().peekable();
        let places = std::mem::take(&mut self.places).into_iter().chain(std::iter::repeat(0));
        let numerators = std::mem::take(&mut self.numerators);
        self.numerators.reserve(numerators.len());
        for ((index, numerator), places) in numerators.iter().enumerate().zip(places) {
            let (above, below) = &factors[usize::from(places)];
            self.numerators.push(match fractions.next_if(|fraction| fraction.index == index) {
                Some(own) => numerator * common.div_euclid(&own.denominator),
                None => numerator.div_euclid(below) * above,
            });
        }
    }
}

/// The digits and the decimal places of a number such as `-12` or `0.25`, if it is short.
#[inline(always)]
fn short_decimal(text: &[u8]) -> Option<(i64, u8)> {
    let negative = text.first() == Some(&b'-');
    let start = usize::from(negative);
    let (mut magnitude, point) = digits::run(text, start);
    let mut places = 0;
    if point == start {
        return None;
    }
    if point < text.len() {
        let (decimals, end) = digits::run(text, point + 1);
        if text[point] != b'.' || end < text.len() {
            return None;
        }
        if decimals > 0 {
            places = end - point - 1;
            magnitude =
                magnitude.checked_mul(*POWERS_OF_TEN.get(places)?)?.checked_add(decimals)?;
        }
    }
    Some((i64::try_from(magnitude).ok()? * (1 - 2 * i64::from(negative)), places as u8))
}

fn check_denominator(denominator: &Int, offset: usize) -> Result<(), Flaw> {
    if denominator.bits() <= MAX_DENOMINATOR_BITS {
        return Ok(());
    }
    let cause = format!("the common denominator passes the limit of {MAX_DENOMINATOR_BITS} bits");
    Err(Flaw::at(offset, cause))
}

/// Rewrites all `lists` over their least common denominator, and returns it.
pub(super) fn unify<'a>(
    lists: impl IntoIterator<Item = &'a mut Weights>,
    growth: &Growth,
) -> Result<Int, Flaw> {
    let lists: Vec<_> = lists.into_iter().collect();
    let count: usize = lists.iter().map(|list| list.numerators.len()).sum();
    let lcm = |a: &Int, b: &Int| a.div_euclid(&a.gcd(b)) * b;
    let mut common = lists
        .iter()
        .fold(Int::ONE, |common, list| lcm(&common, &list.decimal_denominator().into()));
    for Fraction { denominator, offset, .. } in lists.iter().flat_map(|list| &list.fractions) {
        if common.rem_euclid(denominator).is_zero() {
            continue;
        }
        let words = common.bits() / 64;
        common = lcm(&common, denominator);
        check_denominator(&common, *offset)?;
        growth.add(count.saturating_mul(8 * (common.bits() / 64 - words)), *offset)?;
    }
    if common != Int::ONE {
        lists.into_iter().for_each(|list| list.expand(&common));
    }
    Ok(common)
}

/// Whether `text` has the form of a number, perhaps with a decimal comma. It may be past a limit.
pub(crate) fn is_numeral(text: &str) -> bool {
    let unsigned = text.trim().trim_start_matches(['+', '-', '−']);
    let is_hexadecimal = unsigned.starts_with("0x") || unsigned.starts_with("0X");
    let others = if is_hexadecimal { "xXabcdefABCDEF.pP+-" } else { ".,/eE+-−" };
    unsigned.trim_start_matches(['.', ',']).starts_with(|c: char| c.is_ascii_digit())
        && unsigned.chars().all(|c| c.is_ascii_digit() || others.contains(c))
        && (!is_hexadecimal || unsigned.contains(['p', 'P']))
}
