//! What is known of a row of unknown integers: a bound on each difference.

use mpg_core::Int;

/// All rows of integers that keep some bounds `x[to] − x[from] ≤ bound`. There is at least one, and
/// each bound is attained, since they are kept closed under shortest paths.
#[derive(Clone)]
pub(super) struct Zone {
    count: usize,
    /// By `from`, and then by `to`.
    bounds: Vec<Int>,
}

impl Zone {
    /// The rows of `count` integers that rise by `least` to `greatest` from each to the next.
    pub(super) fn rising(count: usize, least: &Int, greatest: &Int) -> Self {
        let bound = |(from, to): (usize, usize)| {
            (Int::from(to) - Int::from(from)) * if from < to { greatest } else { least }
        };
        Self { count, bounds: pairs(count).map(bound).collect() }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// The greatest value of `x[to] − x[from]`.
    #[inline]
    pub(super) fn bound(&self, from: usize, to: usize) -> &Int {
        &self.bounds[from * self.count + to]
    }

    /// Whether some row has `x[to] − x[from] ≤ bound`.
    #[inline]
    pub(super) fn allows(&self, from: usize, to: usize, bound: &Int) -> bool {
        !(self.bound(to, from) + bound).is_negative()
    }

    /// Whether every row has `x[to] − x[from] ≤ bound`.
    #[inline]
    pub(super) fn ensures(&self, from: usize, to: usize, bound: &Int) -> bool {
        self.bound(from, to) <= bound
    }

    /// Keeps the rows with `x[to] − x[from] ≤ bound`, unless there are none. Tells if there are.
    pub(super) fn restrict(&mut self, from: usize, to: usize, bound: &Int) -> bool {
        if !self.allows(from, to, bound) {
            return false;
        }
        for start in 0..self.count {
            let reach = self.bound(start, from) + bound;
            if reach >= *self.bound(start, to) {
                continue;
            }
            for end in 0..self.count {
                let through = &reach + self.bound(to, end);
                if through < *self.bound(start, end) {
                    self.bounds[start * self.count + end] = through;
                }
            }
        }
        true
    }

    /// The lowest row that starts at 0.
    pub(super) fn lowest(&self) -> impl Iterator<Item = Int> {
        (0..self.count).map(|index| -self.bound(index, 0))
    }
}

/// All pairs of indices below `count`.
pub(super) fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |from| (0..count).map(move |to| (from, to)))
}
