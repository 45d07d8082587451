//! The simplest universal graph.

use mpg_core::Int;
use mpg_core::petgraph::graph::DiGraph;

use crate::homomorphism::{distances_from_zero, within};
use crate::linear_graph::saturating;
use crate::{EmbedError, GraphClass, LinearGraph};

/// The multiples of the weights' common divisor from 0 to `(n − 1)·M`, where `M` is the largest
/// absolute weight. Distances in a graph of the class lie no further apart (Corollary 2).
#[derive(Clone, Debug)]
pub struct Interval {
    step: Int,
    size: Int,
}

impl Interval {
    /// The interval that is universal for `class`.
    pub fn new(class: &GraphClass) -> Self {
        let (step, span) = class.step_and_span();
        Self { step, size: span + 1 }
    }

    /// The integers from 0 up to, but not including, `size`.
    pub(crate) fn below(size: Int) -> Self {
        Self { step: Int::ONE, size }
    }

    /// A homomorphism from `graph`, by vertex index: its distances, shifted to start at 0.
    pub fn embed<N>(&self, graph: &DiGraph<N, Int>) -> Result<Vec<Int>, EmbedError> {
        within(self, distances_from_zero(graph)?)
    }
}

impl LinearGraph for Interval {
    #[inline(always)]
    fn size(&self) -> Int {
        self.size.clone()
    }

    #[inline(always)]
    fn rank(&self, x: &Int) -> Int {
        let steps = steps_below(x, &self.step);
        if steps < self.size { steps } else { self.size() }
    }

    #[inline(always)]
    fn state(&self, rank: &Int) -> Int {
        rank * &self.step
    }

    #[inline(always)]
    fn successor(&self, x: &Int) -> Option<Int> {
        let steps = steps_below(x, &self.step);
        (steps < self.size).then(|| steps * &self.step)
    }

    /// An edge spans the same number of steps wherever it starts.
    #[inline(always)]
    fn source_rank(&self, weight: &Int, target: usize) -> usize {
        let steps = if self.step == Int::ONE {
            isize::try_from(weight)
        } else {
            isize::try_from(&weight.div_euclid(&self.step))
        };
        match steps.ok().and_then(isize::checked_neg) {
            Some(rise) => target.saturating_add_signed(rise).min(saturating(&self.size)),
            None => saturating(&self.rank(&(self.state(&target.into()) - weight))),
        }
    }
}

/// How many of 0, `step`, 2·`step`, ... lie below `x`.
#[inline(always)]
pub(crate) fn steps_below(x: &Int, step: &Int) -> Int {
    match x {
        _ if !x.is_positive() => Int::ZERO,
        _ if *step == Int::ONE => x.clone(),
        _ => (x - 1).div_euclid(step) + 1,
    }
}
