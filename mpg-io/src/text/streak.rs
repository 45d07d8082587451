//! Lists of numbers that mostly count upwards. Fresh memory is much of what reading costs.

use std::ops::Range;

/// Numbers, each with a `T`. For as long as they count upwards they take no memory, and lose that.
#[derive(Default)]
pub(crate) struct Streak<T> {
    start: Range<u64>,
    rest: Vec<(u64, T)>,
}

impl<T: Copy + Default> Streak<T> {
    #[inline]
    pub(crate) fn last(&self) -> Option<u64> {
        self.rest.last().map(|&(number, _)| number).or(self.start.clone().next_back())
    }

    #[inline]
    pub(crate) fn push(&mut self, number: u64, with: T) {
        match number.checked_add(1).filter(|_| self.rest.is_empty()) {
            Some(end) if self.start.is_empty() => self.start = number..end,
            Some(end) if self.start.end == number => self.start.end = end,
            _ => self.rest.push((number, with)),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (u64, T)> + Clone {
        self.start.clone().map(|number| (number, T::default())).chain(self.rest.iter().copied())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_numbers_come_back_in_order() {
        mpg_core::testing::check(1000, |steps: Vec<u8>| {
            let numbers = steps.iter().map(|step| u64::from(step % 4).wrapping_sub(2));
            let mut streak = Streak::default();
            for number in numbers.clone() {
                streak.push(number, ());
                assert_eq!(streak.last(), Some(number));
            }
            assert!(streak.iter().map(|(number, ())| number).eq(numbers));
        });
    }
}
