//! Lists of exact numbers, on their way to sharing one denominator.

use mpg_core::{Int, Rational};

use super::decimal::Decimal;
use super::flaw::Flaw;
use super::numeral::Growth;
use super::numerators::Numerators;
use super::scanner::Scanner;
use super::{LONG_TEXT, Text, pieces};
use crate::note::{Notes, plain};

const MAX_DENOMINATOR_BITS: usize = 65_536;
/// So many long decimals show how the numbers of a file were printed.
const SAMPLE: usize = 64;

/// Integers, the common case, cost nothing extra, and decimals a byte.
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
            None => self.scan_any(scanner, growth)?,
        }
        Ok(())
    }

    fn scan_any(&mut self, scanner: &mut Scanner<'_>, growth: &Growth) -> Result<(), Flaw> {
        match scanner.decimal() {
            Some(weight) => self.push_decimal(weight),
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
        match Decimal::at(text.as_bytes(), 0) {
            Some((number, end)) if end == text.len() => self.push_decimal(number),
            _ => self.push_any(what, text.view(), growth)?,
        }
        Ok(())
    }

    #[inline(always)]
    fn push_decimal(&mut self, Decimal { digits, places }: Decimal) {
        if places > 0 {
            self.places.resize(self.numerators.len(), 0);
            self.places.push(places);
        }
        self.numerators.push(digits.into());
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

    /// Those of the numbers that have decimal places.
    #[inline]
    fn decimals(&self) -> impl Iterator<Item = Decimal> {
        let all = self.numerators.iter().zip(&self.places).filter(|&(_, &places)| places > 0);
        all.filter_map(|(digits, &places)| {
            Some(Decimal { digits: i128::try_from(&digits).ok()?, places })
        })
    }

    /// The least common denominator of the decimals.
    fn decimal_denominator(&self) -> Int {
        let (mut twos, mut fives) = (0, 0);
        for Decimal { digits, places } in self.decimals() {
            let places = u32::from(places);
            if places > twos.min(fives) {
                twos = twos.max(places.saturating_sub(digits.trailing_zeros()));
                while fives < places && digits % 5_i128.pow(places - fives) != 0 {
                    fives += 1;
                }
            }
        }
        Int::from(5_i128.pow(fives) << twos)
    }

    /// Rewrites the numerators over `common`, a multiple of every denominator. `factors` has the
    /// terms of `common / 10^places` for each number of places.
    fn expand(&mut self, common: &Int, factors: &[(Int, Int)]) {
        let mut fractions = std::mem::take(&mut self.fractions).into_iter().peekable();
        let places = std::mem::take(&mut self.places);
        self.numerators.rewrite(|index, numerator| {
            let (above, below) = &factors[places.get(index).copied().map_or(0, usize::from)];
            match fractions.next_if(|fraction| fraction.index == index) {
                Some(own) => numerator * common.div_euclid(&own.denominator),
                None if *below == Int::ONE => numerator * above,
                None => numerator.div_euclid(below) * above,
            }
        });
    }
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
    notes: &mut Notes,
) -> Result<Int, Flaw> {
    let (lists, control) = (Vec::from_iter(lists), &growth.control);
    let may_be_long = lists.iter().filter(|list| list.numerators.has_long());
    let long = may_be_long.flat_map(|list| list.decimals()).filter(Decimal::is_long);
    if let Some(short) = long.take(SAMPLE).find_map(Decimal::shorter_double) {
        notes.add(plain(format!(
            "doubles such as {short} are printed in full, and are read digit for digit; to \
             keep ties, save the shortest digits, as with fmt=\"%s\" in numpy.savetxt"
        )));
    }
    let count: usize = lists.iter().map(|list| list.numerators.len()).sum();
    let lcm = |a: &Int, b: &Int| a.div_euclid(&a.gcd(b)) * b;
    let decimals = lists.iter().filter(|list| !list.places.is_empty()).collect();
    let decimals = pieces::side_by_side(decimals, control, |list| list.decimal_denominator());
    let mut common = decimals.iter().fold(Int::ONE, |common, own| lcm(&common, own));
    for Fraction { denominator, offset, .. } in lists.iter().flat_map(|list| &list.fractions) {
        if common.rem_euclid(denominator).is_zero() {
            continue;
        }
        let words = common.bits() / 64;
        common = lcm(&common, denominator);
        check_denominator(&common, *offset)?;
        growth.add(count.saturating_mul(8 * (common.bits() / 64 - words)), *offset)?;
    }
    if common != Int::ONE || !decimals.is_empty() {
        let factor = |places: u8| Rational::new(&common, 10_i128.pow(places.into()));
        let factors = (0..=Decimal::MAX_PLACES).map(factor);
        let factors = Vec::from_iter(factors.map(|own| (own.numerator(), own.denominator())));
        pieces::side_by_side(lists, control, |list| list.expand(&common, &factors));
    }
    Ok(common)
}
