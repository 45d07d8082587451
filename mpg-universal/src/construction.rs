//! The built-in constructions under one type.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Int, Stopped};

use crate::{DigitSet, EmbedError, GraphClass, Interval, LinearGraph, WeightSum};

/// A way to build a universal graph for any class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// The [`Interval`].
    Interval,
    /// The [`DigitSet`] with the radices that make it smallest.
    DigitSet,
    /// The [`WeightSum`].
    WeightSum,
    /// Whichever has the fewest states, and the simplest of equals. Weight sums must be listed to
    /// be counted, so they are left out where that would take more than 128 MiB or 16 million
    /// additions.
    #[default]
    Smallest,
}

impl Construction {
    /// The graph that is universal for `class`.
    pub fn build(self, class: &GraphClass, control: &Control) -> Result<UniversalGraph, Stopped> {
        Ok(match self {
            Self::Interval => UniversalGraph::Interval(Interval::new(class)),
            Self::DigitSet => {
                control.afford("the digit set", DigitSet::bytes_of_smallest(class))?;
                UniversalGraph::DigitSet(DigitSet::smallest(class))
            }
            Self::WeightSum => UniversalGraph::WeightSum(WeightSum::new(class, control)?),
            Self::Smallest => {
                let interval = Self::Interval.build(class, control)?;
                let implicit = std::cmp::min_by_key(
                    interval,
                    Self::DigitSet.build(class, control)?,
                    LinearGraph::size,
                );
                WeightSum::if_below(class, &implicit.size(), control)?
                    .map_or(implicit, UniversalGraph::WeightSum)
            }
        })
    }
}

/// What a [`Construction`] builds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum UniversalGraph {
    /// An interval.
    Interval(Interval),
    /// A digit set.
    DigitSet(DigitSet),
    /// A list of sums.
    WeightSum(WeightSum),
}

macro_rules! delegate {
    ($self:ident.$method:ident($($argument:expr),*)) => {
        match $self {
            Self::Interval(graph) => graph.$method($($argument),*),
            Self::DigitSet(graph) => graph.$method($($argument),*),
            Self::WeightSum(graph) => graph.$method($($argument),*),
        }
    };
}

impl UniversalGraph {
    /// The homomorphism from `graph` that the proof of universality gives, by vertex index.
    pub fn embed<N>(&self, graph: &DiGraph<N, Int>) -> Result<Vec<Int>, EmbedError> {
        delegate!(self.embed(graph))
    }
}

impl LinearGraph for UniversalGraph {
    #[inline(always)]
    fn size(&self) -> Int {
        delegate!(self.size())
    }

    #[inline(always)]
    fn rank(&self, x: &Int) -> Int {
        delegate!(self.rank(x))
    }

    #[inline(always)]
    fn state(&self, rank: &Int) -> Int {
        delegate!(self.state(rank))
    }

    #[inline(always)]
    fn source_rank(&self, weight: &Int, target: usize) -> usize {
        delegate!(self.source_rank(weight, target))
    }

    #[inline(always)]
    fn successor(&self, x: &Int) -> Option<Int> {
        delegate!(self.successor(x))
    }

    fn iter(&self) -> impl Iterator<Item = Int> {
        match self {
            Self::Interval(graph) => States::Interval(graph.iter()),
            Self::DigitSet(graph) => States::DigitSet(graph.iter()),
            Self::WeightSum(graph) => States::WeightSum(graph.iter()),
        }
    }
}

/// A walk through the states of a [`UniversalGraph`].
enum States<I, D, W> {
    Interval(I),
    DigitSet(D),
    WeightSum(W),
}

impl<I, D, W> Iterator for States<I, D, W>
where
    I: Iterator<Item = Int>,
    D: Iterator<Item = Int>,
    W: Iterator<Item = Int>,
{
    type Item = Int;

    #[inline(always)]
    fn next(&mut self) -> Option<Int> {
        delegate!(self.next())
    }
}
