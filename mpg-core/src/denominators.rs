//! Bringing the fractions that a builder was given over one denominator.

use crate::{BuildError, Int, Rational};

/// How much the numbers of a game may grow by sharing a denominator.
pub(crate) const MAX_GROWTH_GIB: u64 = 1;

/// `number` as an integer over `denominator` times a factor, and the least such factor.
pub(crate) fn over(denominator: &Int, number: Rational) -> (Int, Int) {
    let scaled =
        if *denominator == Int::ONE { number } else { number * Rational::from(denominator) };
    scaled.into_terms()
}

/// Whether `count` numbers can bear to be multiplied by `factor`.
pub(crate) fn can_grow(count: usize, factor: &Int) -> bool {
    (factor.bits() as u64 / 64 * 8).saturating_mul(count as u64) <= MAX_GROWTH_GIB << 30
}

/// The denominator of each number in a list. Costs nothing until one is not 1.
#[derive(Clone, Debug, Default)]
pub(crate) struct Denominators(Vec<Int>);

impl Denominators {
    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, denominator: Int) {
        if index < self.0.len() || denominator.small() != Some(1) {
            self.store(index, denominator);
        }
    }

    fn store(&mut self, index: usize, denominator: Int) {
        if self.0.len() <= index {
            self.0.resize(index + 1, Int::ONE);
        }
        self.0[index] = denominator;
    }

    /// Their least common multiple, if `count` numbers can bear to be multiplied by it.
    pub(crate) fn common(&self, count: usize) -> Result<Int, BuildError> {
        let mut common = Int::ONE;
        for denominator in &self.0 {
            if !common.rem_euclid(denominator).is_zero() {
                common = denominator.div_euclid(&common.gcd(denominator)) * common;
                if !can_grow(count, &common) {
                    return Err(BuildError::Fractions);
                }
            }
        }
        Ok(common)
    }

    /// The numerator of the number at `index`, rewritten over the multiple `common`.
    pub(crate) fn expand(&self, index: usize, numerator: &Int, common: &Int) -> Int {
        match self.0.get(index) {
            Some(own) => numerator * common.div_euclid(own),
            None => numerator * common,
        }
    }
}
