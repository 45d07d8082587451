//! A linear graph given by the list of its states.

use mpg_core::Int;

use crate::LinearGraph;

/// Any finite set of integers, as a linear graph. Collect it from an iterator.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct IntegerSet {
    /// Ascending, without repeats.
    states: Vec<Int>,
}

impl IntegerSet {
    pub(crate) fn highest(&self) -> Option<Int> {
        self.states.last().cloned()
    }
}

impl<T: Into<Int>> FromIterator<T> for IntegerSet {
    fn from_iter<I: IntoIterator<Item = T>>(states: I) -> Self {
        let mut states: Vec<Int> = states.into_iter().map(T::into).collect();
        states.sort_unstable();
        states.dedup();
        states.shrink_to_fit();
        Self { states }
    }
}

impl LinearGraph for IntegerSet {
    #[inline]
    fn size(&self) -> Int {
        self.states.len().into()
    }

    #[inline]
    fn rank(&self, x: &Int) -> Int {
        self.states.partition_point(|state| state < x).into()
    }

    #[inline]
    fn state(&self, rank: &Int) -> Int {
        self.states[usize::try_from(rank).expect("a rank below the size")].clone()
    }

    #[inline]
    fn successor(&self, x: &Int) -> Option<Int> {
        self.states.get(self.states.partition_point(|state| state < x)).cloned()
    }

    fn iter(&self) -> impl Iterator<Item = Int> {
        self.states.iter().cloned()
    }
}
