//! What is known of a part's values, and the rule that keeps the number of decisions logarithmic.
//!
//! A cycle of the current strategies is usually an excellent level to try, but it can gain as little
//! as one cycle each time. So such tries are paid for: a part starts with a few, and earns more
//! whenever it, or the range of its values, is halved. With none left, the range is bisected.

use mpg_core::{Int, Rational};

use super::halving::Halving;

/// The tries that a part starts with, and has again once it is halved.
const TRIES: u32 = 2;
/// The same where floats pay. Decisions are dear there, and cycles close in on a value quickly.
const TRIES_AFTER_A_GUESS: u32 = 8;

/// The values of a part are `low` or more, and less than `high`.
#[derive(Clone)]
pub(super) struct Bounds {
    low: Rational,
    /// Whether `low` itself is ruled out.
    above_low: bool,
    high: Rational,
    tries: u32,
    /// The size of the part and the width of the range when each was last halved.
    size: Halving,
    width: Rational,
}

impl Bounds {
    /// For `size` vertices whose absolute values are less than `limit`.
    pub(super) fn within(limit: Rational, size: usize) -> Self {
        let (size, width) = (Halving::at(size), limit.clone() + limit.clone());
        Self { low: -limit.clone(), above_low: true, high: limit, tries: TRIES, size, width }
    }

    pub(super) fn admit(&self, value: &Rational) -> bool {
        *value < self.high && (*value > self.low || (*value == self.low && !self.above_low))
    }

    /// Whether all values are known to be `level` or more, so that only its ties are in question.
    pub(super) fn start_at(&self, level: &Rational) -> bool {
        *level == self.low
    }

    /// At most once for each halving of the part.
    pub(super) fn trust_the_guess(&mut self) {
        self.tries = TRIES_AFTER_A_GUESS;
    }

    /// Whether `candidate` may be tried, which is then paid for. Asking for the ties at the lower
    /// bound is free, since it can be done only once for each bound.
    pub(super) fn afford(&mut self, candidate: &Rational) -> bool {
        let price = u32::from(!self.start_at(candidate));
        self.tries.checked_sub(price).map(|left| self.tries = left).is_some()
    }

    /// A short fraction that takes at least a third off the range. Once the range has room for only
    /// one fraction with a denominator up to `largest`, it is that one, the value of the whole part.
    pub(super) fn middle(&self, largest: &Int) -> Rational {
        let width = self.high.clone() - self.low.clone();
        if width.clone() * Rational::from(largest * largest) < Rational::from(1) {
            let is_value = !self.above_low && self.low.denominator() <= *largest;
            return if is_value { self.low.clone() } else { self.low.simplest_between(&self.high) };
        }
        let third = width * Rational::new(1, 3);
        (self.low.clone() + third.clone()).simplest_between(&(self.high.clone() - third))
    }

    /// For a piece of `size` vertices whose values are less than `level`.
    pub(super) fn below(&self, level: &Rational, size: usize) -> Self {
        Self { high: level.clone(), ..self.clone() }.earned(size)
    }

    /// For a piece of `size` vertices whose values are `level` or more, or `strictly` more.
    pub(super) fn above(&self, level: &Rational, strictly: bool, size: usize) -> Self {
        Self { low: level.clone(), above_low: strictly, ..self.clone() }.earned(size)
    }

    fn earned(mut self, size: usize) -> Self {
        if self.size.is_due(size) {
            (self.size, self.tries) = (Halving::at(size), self.tries.max(TRIES));
        }
        let width = self.high.clone() - self.low.clone();
        if width.clone() + width.clone() <= self.width {
            (self.width, self.tries) = (width, self.tries.max(1));
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many decisions it takes to find `value` if every candidate is all but useless.
    fn decisions(value: &Rational, weight_bits: usize, size: usize) -> usize {
        let mut bounds = Bounds::within(Rational::from(Int::ONE << weight_bits), size);
        for count in 1.. {
            assert!(bounds.admit(value));
            let timid =
                bounds.low.clone() + Rational::new(u8::from(bounds.above_low), Int::ONE << 99);
            let level = if bounds.afford(&timid) { timid } else { bounds.middle(&size.into()) };
            let ties_stand_apart = bounds.start_at(&level);
            bounds = match value.cmp(&level) {
                std::cmp::Ordering::Equal if ties_stand_apart => return count,
                std::cmp::Ordering::Less => bounds.below(&level, size),
                _ => bounds.above(&level, ties_stand_apart, size),
            };
        }
        unreachable!()
    }

    #[test]
    fn useless_candidates_leave_the_number_of_decisions_logarithmic() {
        for (weight_bits, size_bits) in [(1, 4), (10, 10), (60, 20), (300, 30)] {
            let size = 1_usize << size_bits;
            for length in [1, size / 3, size - 1] {
                let total = (Int::from(length) << weight_bits).div_euclid(&7.into()) - 1;
                let count = decisions(&Rational::new(total, length), weight_bits, size);
                let halvings = weight_bits + 2 * size_bits + 2;
                assert!(count <= 6 * halvings + 2 * TRIES as usize + 2, "{count}");
            }
        }
    }
}
