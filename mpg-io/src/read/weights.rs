//! Exact weights on their way into a game, where they share one denominator.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use mpg_core::{Int, Rational};

use super::scanner::Scanner;
use crate::error::Flaw;
use crate::escape::quoted;

const MAX_DENOMINATOR_BITS: usize = 65_536;
const MAX_GROWTH_MIB: usize = 256;

/// How many more bytes a file's numbers take than their text. A few characters, as in `1e99999`,
/// can ask for a great deal.
#[derive(Default)]
pub(crate) struct Growth(AtomicUsize);

impl Growth {
    /// Reads the number `text`, which stands at `offset` and which errors call `what`.
    pub(crate) fn number(&self, what: &str, text: &str, offset: usize) -> Result<Rational, Flaw> {
        let number: Rational = text
            .parse()
            .map_err(|error| Flaw::at(offset, format!("{what} {} is {error}", quoted(text))))?;
        if text.contains('e') || text.contains('E') {
            let bytes = (number.numerator().bits() + number.denominator().bits()) / 8;
            self.add(bytes.saturating_sub(text.len() + 16), offset)?;
        }
        Ok(number)
    }

    fn add(&self, bytes: usize, offset: usize) -> Result<(), Flaw> {
        if bytes > 0
            && self.0.fetch_add(bytes, Relaxed).saturating_add(bytes) > MAX_GROWTH_MIB << 20
        {
            let cause = format!(
                "exponents and denominators grow the numbers past the limit of {MAX_GROWTH_MIB} MiB"
            );
            return Err(Flaw::at(offset, cause));
        }
        Ok(())
    }
}

/// A list of weights. Integers, the common case, cost nothing extra.
#[derive(Default)]
pub(super) struct Weights {
    pub(super) numerators: Vec<Int>,
    fractions: Vec<Fraction>,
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
            self.numerators.push(weight.into());
            return Ok(());
        }
        match scanner.word() {
            (_, "") => Err(scanner.expected("a weight")),
            (offset, word) => self.push(word, offset, growth),
        }
    }

    /// Adds the weight `text`, which stands at `offset`.
    pub(super) fn push(&mut self, text: &str, offset: usize, growth: &Growth) -> Result<(), Flaw> {
        let is_plain =
            text.bytes().fold(true, |all, byte| all & (byte.is_ascii_digit() | (byte == b'-')));
        if let Some(Ok(weight)) = is_plain.then(|| text.parse()) {
            self.numerators.push(weight);
            return Ok(());
        }
        let weight = growth.number("the weight", text, offset)?;
        let denominator = weight.denominator();
        if denominator != Int::ONE {
            self.fractions.push(Fraction { index: self.numerators.len(), denominator, offset });
        }
        self.numerators.push(weight.numerator());
        Ok(())
    }

    pub(super) fn has_fractions(&self) -> bool {
        !self.fractions.is_empty()
    }
}

/// Rewrites all `lists` over their least common denominator, and returns it.
pub(super) fn unify<'a>(
    lists: impl IntoIterator<Item = &'a mut Weights>,
    growth: &Growth,
) -> Result<Int, Flaw> {
    let lists: Vec<_> = lists.into_iter().collect();
    let count: usize = lists.iter().map(|list| list.numerators.len()).sum();
    let mut common = Int::ONE;
    for Fraction { denominator, offset, .. } in lists.iter().flat_map(|list| &list.fractions) {
        if common.rem_euclid(denominator).is_zero() {
            continue;
        }
        let words = common.bits() / 64;
        common = common.div_euclid(&common.gcd(denominator)) * denominator;
        if common.bits() > MAX_DENOMINATOR_BITS {
            let cause =
                format!("the common denominator passes the limit of {MAX_DENOMINATOR_BITS} bits");
            return Err(Flaw::at(*offset, cause));
        }
        growth.add(count.saturating_mul(8 * (common.bits() / 64 - words)), *offset)?;
    }
    for list in lists.into_iter().filter(|_| common != Int::ONE) {
        let mut fractions = std::mem::take(&mut list.fractions).into_iter().peekable();
        for (index, numerator) in list.numerators.iter_mut().enumerate() {
            let own = fractions.next_if(|fraction| fraction.index == index);
            *numerator =
                &*numerator * own.map_or(common.clone(), |own| common.div_euclid(&own.denominator));
        }
    }
    Ok(common)
}
