//! The graphs that a universal graph must take in.

use mpg_core::Int;
use mpg_core::petgraph::graph::DiGraph;

use crate::{IntegerSet, LinearGraph};

/// A finite set of integer weights. A range is never listed, so it can be huge.
#[derive(Clone, Debug)]
pub struct Weights(Set);

#[derive(Clone, Debug)]
enum Set {
    /// Both ends are included, and the first is the smaller.
    Range(Int, Int),
    List(IntegerSet),
}

impl Weights {
    /// All integers from `least` to `greatest`, both included.
    pub fn range(least: impl Into<Int>, greatest: impl Into<Int>) -> Self {
        let (least, greatest) = (least.into(), greatest.into());
        if least < greatest {
            return Self(Set::Range(least, greatest));
        }
        (least == greatest).then_some(least).into_iter().collect()
    }

    /// How many weights there are: the paper's `k`.
    pub fn count(&self) -> Int {
        match &self.0 {
            Set::Range(least, greatest) => greatest - least + 1,
            Set::List(list) => list.size(),
        }
    }

    /// The largest absolute value, or 0 if there is none. The paper's `N` is one more.
    pub fn largest(&self) -> Int {
        let ends = match &self.0 {
            Set::Range(least, greatest) => [Some(least.clone()), Some(greatest.clone())],
            Set::List(list) => [list.iter().next(), list.highest()],
        };
        ends.into_iter().flatten().map(|end| end.abs()).max().unwrap_or_default()
    }

    /// The weights, ascending.
    pub fn iter(&self) -> impl Iterator<Item = Int> + '_ {
        let first = self.at_least(&-self.largest());
        std::iter::successors(first, |weight| self.at_least(&(weight + 1)))
    }

    /// The least weight that is `bound` or more.
    pub(crate) fn at_least(&self, bound: &Int) -> Option<Int> {
        match &self.0 {
            Set::Range(least, greatest) => (bound <= greatest).then(|| least.max(bound).clone()),
            Set::List(list) => list.successor(bound),
        }
    }

    /// The greatest common divisor, or 1 if all weights are 0.
    pub(crate) fn step(&self) -> Int {
        let mut divisor = Int::ZERO;
        for weight in self.iter() {
            divisor = divisor.gcd(&weight);
            if divisor == Int::ONE {
                break;
            }
        }
        divisor.max(Int::ONE)
    }
}

impl<W: Into<Int>> FromIterator<W> for Weights {
    fn from_iter<I: IntoIterator<Item = W>>(weights: I) -> Self {
        Self(Set::List(weights.into_iter().collect()))
    }
}

/// The paper's (n, W)-graphs: those with at most n vertices and all weights in W.
#[derive(Clone, Debug)]
pub struct GraphClass {
    vertices: usize,
    weights: Weights,
}

impl GraphClass {
    /// The graphs with at most so many vertices, and at least one, and with these weights.
    pub fn new(vertices: usize, weights: Weights) -> Self {
        Self { vertices: vertices.max(1), weights }
    }

    /// The smallest class that holds `graph`.
    pub fn of<N>(graph: &DiGraph<N, Int>) -> Self {
        Self::new(graph.node_count(), graph.edge_weights().collect())
    }

    /// The paper's `n`.
    pub fn vertices(&self) -> usize {
        self.vertices
    }

    /// The paper's `W`.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The common divisor of the weights, and how many times it fits between two distances from one
    /// vertex: `(n − 1)·M` over the divisor.
    pub(crate) fn step_and_span(&self) -> (Int, Int) {
        let step = self.weights.step();
        let span = self.weights.largest().div_euclid(&step) * Int::from(self.vertices - 1);
        (step, span)
    }
}
