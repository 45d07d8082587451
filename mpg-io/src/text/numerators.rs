//! Lists of integers that are mostly short. Fresh memory is much of what reading costs.

use mpg_core::Int;

/// Stands for the next of the long ones.
const LONG: i32 = i32::MIN;

/// Four bytes for an integer that fits them, where an [`Int`] takes sixteen.
#[derive(Default)]
pub(crate) struct Numerators {
    short: Vec<i32>,
    long: Vec<Int>,
}

impl Numerators {
    pub(crate) fn len(&self) -> usize {
        self.short.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.short.is_empty()
    }

    pub(super) fn has_long(&self) -> bool {
        !self.long.is_empty()
    }

    pub(crate) fn reserve(&mut self, more: usize) {
        self.short.reserve(more);
    }

    #[inline(always)]
    pub(crate) fn push_word(&mut self, number: i64) {
        match i32::try_from(number) {
            Ok(short) if short != LONG => self.short.push(short),
            _ => self.push_long(number.into()),
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, number: Int) {
        match i64::try_from(&number) {
            Ok(word) => self.push_word(word),
            Err(_) => self.push_long(number),
        }
    }

    fn push_long(&mut self, number: Int) {
        self.short.push(LONG);
        self.long.push(number);
    }

    /// Adds `filler` until there are `length` integers.
    #[inline]
    pub(crate) fn fill_up_to(&mut self, length: usize, filler: i8) {
        self.short.resize(length.max(self.len()), filler.into());
    }

    /// Replaces each integer by what `change` makes of its index and of it.
    pub(super) fn rewrite(&mut self, mut change: impl FnMut(usize, Int) -> Int) {
        let mut old = std::mem::take(&mut self.long).into_iter();
        self.long.reserve(old.len());
        for (index, short) in self.short.iter_mut().enumerate() {
            let number =
                if *short == LONG { old.next().unwrap_or_default() } else { (*short).into() };
            let number = change(index, number);
            *short = i32::try_from(&number).unwrap_or(LONG);
            self.long.extend((*short == LONG).then_some(number));
        }
    }

    /// The integers at these `indices`.
    pub(crate) fn pick(&self, indices: impl Iterator<Item = usize>) -> Self {
        if self.long.is_empty() {
            let short = indices.map(|index| self.short[index]).collect();
            return Self { short, long: Vec::new() };
        }
        let (all, mut picked) = (Vec::from_iter(self.iter()), Self::default());
        indices.for_each(|index| picked.push(all[index].clone()));
        picked
    }

    pub(crate) fn ends_negative(&self) -> bool {
        match self.short.last() {
            Some(&LONG) => self.long.last().is_some_and(Int::is_negative),
            last => last.is_some_and(|&short| short < 0),
        }
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = Int> {
        let mut long = self.long.iter();
        self.short.iter().map(move |&short| match short {
            LONG => long.next().cloned().unwrap_or_default(),
            _ => short.into(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_on_both_sides_of_each_limit_come_back_in_order() {
        let limits = [Int::ZERO, Int::ONE << 31, -(Int::ONE << 31), -(Int::ONE << 63)];
        let all: Vec<Int> =
            limits.iter().flat_map(|limit| [limit - 1, limit + 0, limit + 1]).collect();
        let mut list = Numerators::default();
        for number in &all {
            list.push(number.clone());
            assert_eq!(list.ends_negative(), number.is_negative());
        }
        let backwards = list.pick((0..all.len()).rev());
        assert!(backwards.iter().eq(all.iter().rev().cloned()));
        assert!(list.iter().eq(all));
    }
}
