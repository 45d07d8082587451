//! The traits that solvers see a universal graph through.

use mpg_core::Int;

/// A finite set of integers, its *states*, read as a graph: there is an edge of weight `w` from `s`
/// to `t` whenever `t − s ≤ w`. No such graph has a negative cycle.
///
/// Three methods describe the set. It never has to be listed.
///
/// ```
/// use mpg_core::Int;
/// use mpg_universal::LinearGraph;
///
/// /// 0, 1, 4, 9, ..., 81
/// struct Squares;
///
/// impl LinearGraph for Squares {
///     fn size(&self) -> Int {
///         Int::from(10)
///     }
///     fn rank(&self, x: &Int) -> Int {
///         if x.is_positive() { ((x - 1).root(2) + 1).min(self.size()) } else { Int::ZERO }
///     }
///     fn state(&self, rank: &Int) -> Int {
///         rank * rank
///     }
/// }
///
/// assert_eq!(Squares.successor(&Int::from(10)), Some(Int::from(16)));
/// assert_eq!(Squares.predecessor(&Int::from(10)), Some(Int::from(9)));
/// ```
pub trait LinearGraph {
    /// The number of states.
    fn size(&self) -> Int;

    /// The number of states below `x`, for any integer `x`.
    fn rank(&self, x: &Int) -> Int;

    /// The state that has `rank` states below it. It may panic unless `0 ≤ rank < size`.
    fn state(&self, rank: &Int) -> Int;

    /// The least state that is `x` or more. Lifting spends its time here.
    #[inline]
    fn successor(&self, x: &Int) -> Option<Int> {
        let rank = self.rank(x);
        (rank < self.size()).then(|| self.state(&rank))
    }

    /// The greatest state that is `x` or less.
    fn predecessor(&self, x: &Int) -> Option<Int> {
        let count = self.rank(&(x + 1));
        count.is_positive().then(|| self.state(&(count - 1)))
    }

    /// The rank of the least state with an edge of `weight` to the state of rank `target`, or the
    /// size if there is none. On evenly spaced states, the product spends its time here.
    #[inline]
    fn source_rank(&self, weight: &Int, target: usize) -> usize {
        saturating(&self.rank(&(self.state(&target.into()) - weight)))
    }

    /// The states, ascending. Unless they are evenly spaced, the product spends its time here, so
    /// a shortcut is worth having.
    fn iter(&self) -> impl Iterator<Item = Int> {
        let first = self.size().is_positive().then(|| self.state(&Int::ZERO));
        std::iter::successors(first, |state| self.successor(&(state + 1)))
    }
}

/// A graph on ordered states in which a higher state has every edge that a lower one has, and an
/// edge into a state is also one into all lower states. That is all that the solvers need.
///
/// Every [`LinearGraph`] is one, with weights as labels; so is the
/// [`UniversalTree`](crate::UniversalTree), with priorities.
pub trait MonotoneGraph {
    /// The type of the set of states.
    type States: LinearGraph;

    /// The set of states.
    fn states(&self) -> &Self::States;

    /// There is an edge with `label` into the state `target` from the states that are this or more.
    /// It never falls as `target` rises.
    fn source_bound(&self, label: &Int, target: &Int) -> Int;

    /// The same in ranks: the first state with an edge of `label` to the state of rank `target`.
    fn first_source(&self, label: &Int, target: usize) -> usize {
        let states = self.states();
        saturating(&states.rank(&self.source_bound(label, &states.state(&target.into()))))
    }
}

impl<G: LinearGraph> MonotoneGraph for G {
    type States = G;

    #[inline]
    fn states(&self) -> &G {
        self
    }

    #[inline]
    fn source_bound(&self, weight: &Int, target: &Int) -> Int {
        target - weight
    }

    #[inline(always)]
    fn first_source(&self, weight: &Int, target: usize) -> usize {
        self.source_rank(weight, target)
    }
}

#[inline]
pub(crate) fn saturating(rank: &Int) -> usize {
    rank.try_into().unwrap_or(usize::MAX)
}
