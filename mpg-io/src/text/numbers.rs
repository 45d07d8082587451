//! Lists of exact numbers, on their way to sharing one denominator.

use mpg_core::{Int, Rational};

use super::digits::{self, POWERS_OF_TEN};
use super::flaw::Flaw;
use super::numeral::Growth;
use super::numerators::Numerators;
use super::scanner::Scanner;
use super::{LONG_TEXT, Text};

const MAX_DENOMINATOR_BITS: usize = 65_536;

/// Integers, the common case, cost nothing extra, and short decimals a byte.
#[derive(Default)]
pub(crate) struct Numbers {
    pub(crate) numerators: Numerators,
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

impl Numbers {
    /// Adds the weight that `scanner` has next.
    #[inline(always)]
    pub(crate) fn scan(&mut self, scanner: &mut Scanner<'_>, growth: &Growth) -> Result<(), Flaw> {
        match scanner.short_integer() {
            Some(weight) => self.numerators.push_word(weight),
            None => self.push("the weight", &scanner.required("a weight")?, growth)?,
        }
        Ok(())
    }

    /// Adds a number that errors call `what`.
    #[inline(always)]
    pub(crate) fn push(
        &mut self,
        what: &str,
        text: &Text<'_>,
        growth: &Growth,
    ) -> Result<(), Flaw> {
        let Some((numerator, places)) = short_decimal(text.as_bytes()) else {
            return self.push_any(what, text.view(), growth);
        };
        if places > 0 {
            self.places.resize(self.numerators.len(), 0);
            self.places.push(places);
        }
        self.numerators.push_word(numerator);
        Ok(())
    }

    fn push_any(&mut self, what: &str, text: Text<'_>, growth: &Growth) -> Result<(), Flaw> {
        let offset = text.offset;
        let is_plain =
            || text.bytes().fold(true, |all, byte| all & (byte.is_ascii_digit() | (byte == b'-')));
        let weight = match &self.last_long {
            Some((last, weight)) if *last == offset => weight.clone(),
            _ => match is_plain().then(|| text.parse::<Int>()) {
                Some(Ok(weight)) => weight.into(),
                _ => growth.number(what, &text)?,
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
pub(crate) fn unify<'a>(
    lists: impl IntoIterator<Item = &'a mut Numbers>,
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
