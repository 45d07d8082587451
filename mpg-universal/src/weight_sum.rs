//! The universal graph whose size depends on the number of weights alone.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Int, Meter, Stage, Stopped, potential};

use crate::hash::FastSet;
use crate::homomorphism::within;
use crate::{EmbedError, GraphClass, IntegerSet, LinearGraph};

/// The sums of at most `n − 1` weights, the empty one included: every distance is one of them
/// (Theorem 6, Proposition 3).
///
/// For `k` weights there are at most `C(n − 1 + k, k)`, however large the weights are. They are
/// listed.
#[derive(Clone, Debug)]
pub struct WeightSum {
    sums: IntegerSet,
}

impl WeightSum {
    /// Lists the sums for `class`, in time O(k) for each.
    pub fn new(class: &GraphClass, control: &Control) -> Result<Self, Stopped> {
        control.afford_blowup(TASK, fewest(class) * bytes_each(class))?;
        let weights: Vec<Int> =
            class.weights().iter().take_while(|_| class.vertices() > 1).collect();
        let mut sums = Sums::new(class, control);
        while sums.extend(&weights)? {}
        Ok(sums.finish())
    }

    /// The sums, if there are fewer than `to_beat` and listing them takes well under a second.
    pub(crate) fn if_below(
        class: &GraphClass,
        to_beat: &Int,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let cost_each = bytes_each(class) + class.weights().count() * BYTES_PER_ADDITION;
        let affordable = Int::from(TRIAL_BYTES).div_euclid(&cost_each);
        let limit = affordable.min(to_beat.clone());
        if fewest(class) >= limit {
            return Ok(None);
        }
        let weights: Vec<Int> = class.weights().iter().collect();
        let mut sums = Sums::new(class, control);
        while sums.extend(&weights)? {
            if Int::from(sums.seen.len()) >= limit {
                return Ok(None);
            }
        }
        Ok(Some(sums.finish()))
    }

    /// A homomorphism from `graph`, by vertex index: its distances as they are.
    pub fn embed<N>(&self, graph: &DiGraph<N, Int>) -> Result<Vec<Int>, EmbedError> {
        within(self, potential(graph, Int::clone)?)
    }
}

const TASK: &str = "listing the weight sums";
/// What a listing may take when it serves only to compare sizes, and may be thrown away.
const TRIAL_BYTES: i64 = 128 << 20;
/// Time is charged as memory, so that a trial also ends after 16 million additions.
const BYTES_PER_ADDITION: i64 = 8;

/// Each further term adds at least one sum for each weight but 0.
fn fewest(class: &GraphClass) -> Int {
    let has_zero = class.weights().at_least(&Int::ZERO) == Some(Int::ZERO);
    (class.weights().count() - i64::from(has_zero)) * Int::from(class.vertices() - 1) + 1
}

fn bytes_each(class: &GraphClass) -> Int {
    Int::from(64 + class.weights().largest().bits() / 8)
}

/// A breadth-first search, so that each sum is extended once, from its fewest terms.
struct Sums<'a> {
    seen: FastSet<Int>,
    /// Sums yet to be extended, with the number of terms that they may still take.
    queue: std::collections::VecDeque<(Int, usize)>,
    bytes_each: Int,
    control: &'a Control,
    meter: Meter<'a>,
}

impl<'a> Sums<'a> {
    fn new(class: &GraphClass, control: &'a Control) -> Self {
        let queue = [(Int::ZERO, class.vertices() - 1)].into();
        Self {
            seen: FastSet::from_iter([Int::ZERO]),
            queue,
            bytes_each: bytes_each(class),
            control,
            meter: control.meter(Stage::Solving),
        }
    }

    /// Extends one sum by each weight, and tells whether there was one left to extend.
    fn extend(&mut self, weights: &[Int]) -> Result<bool, Stopped> {
        let Some((sum, terms @ 1..)) = self.queue.pop_front() else { return Ok(false) };
        for longer in weights.iter().map(|weight| &sum + weight) {
            if self.seen.insert(longer.clone()) {
                self.queue.push_back((longer, terms - 1));
            }
        }
        self.meter.tick(weights.len())?;
        self.control.afford_blowup(TASK, Int::from(self.seen.len()) * &self.bytes_each)?;
        Ok(true)
    }

    fn finish(self) -> WeightSum {
        WeightSum { sums: self.seen.into_iter().collect() }
    }
}

impl LinearGraph for WeightSum {
    #[inline]
    fn size(&self) -> Int {
        self.sums.size()
    }

    #[inline]
    fn rank(&self, x: &Int) -> Int {
        self.sums.rank(x)
    }

    #[inline]
    fn state(&self, rank: &Int) -> Int {
        self.sums.state(rank)
    }

    #[inline]
    fn successor(&self, x: &Int) -> Option<Int> {
        self.sums.successor(x)
    }

    fn iter(&self) -> impl Iterator<Item = Int> {
        self.sums.iter()
    }
}
