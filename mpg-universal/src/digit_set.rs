//! The universal graph that is sublinear in the largest weight.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Int, Stopped};

use crate::homomorphism::{distances_from_zero, within};
use crate::interval::steps_below;
use crate::linear_graph::saturating;
use crate::{EmbedError, GraphClass, LinearGraph, bounds, radices};

/// The integers of a range that have a zero among their `n` lowest digits (Theorem 5,
/// Proposition 1).
///
/// Any `n` distances can be shifted together so that the first has a zero in the first digit, the
/// second in the second, and so on. The shift is less than the product `P` of the radices, so the
/// range ends at `P + (n − 1)·M`. A radix of 1 is a digit that is always zero, and gives the
/// interval.
///
/// ```
/// use mpg_core::{Control, Int};
/// use mpg_universal::{DigitSet, GraphClass, LinearGraph, Weights};
///
/// let class = GraphClass::new(2, Weights::range(-49, 49));
/// assert_eq!(DigitSet::paper(&class, &Control::default())?.size(), Int::from(38));
/// assert!(DigitSet::smallest(&class).size() <= Int::from(26));
/// # Ok::<(), mpg_core::Stopped>(())
/// ```
#[derive(Clone, Debug)]
pub struct DigitSet {
    /// From the lowest digit up.
    digits: Vec<Digit>,
    /// The digits repeat after this many integers, of which `members` are in the set.
    period: Block,
    /// All states are multiples of it; the digits are those of the quotient.
    step: Int,
    /// All quotients are below it.
    end: Int,
    size: Int,
}

#[derive(Clone, Debug)]
struct Digit {
    radix: Int,
    /// The integers that share this digit and all higher ones.
    block: Block,
}

/// A run of integers through all values of some lowest digits.
#[derive(Clone, Debug)]
struct Block {
    length: Int,
    /// How many of them have a zero among those digits.
    members: Int,
}

impl DigitSet {
    /// The set as Proposition 1 has it: in the base `b = ⌈(nN)^(1/n)⌉`, and up to `2·bⁿ`. Its size
    /// is `2·(bⁿ − (b − 1)ⁿ)`, which is at least `2ⁿ`; `control` may refuse the memory for its
    /// digits.
    pub fn paper(class: &GraphClass, control: &Control) -> Result<Self, Stopped> {
        let (count, base) = (class.vertices(), bounds::paper_base(class));
        control.afford_blowup(
            "the digit set in the paper's base",
            (Int::from(count).pow(2) * Int::from(base.bits())) >> 3,
        )?;
        Ok(Self::new(vec![base; count], Int::ONE, |period| period + period))
    }

    /// The set with radices chosen to make it smallest. It never has more states than the interval.
    ///
    /// The choice is the best there is if the set has at most 1000 states. Otherwise it is the best
    /// that a local search finds, starting from the best single radix.
    pub fn smallest(class: &GraphClass) -> Self {
        let (step, span) = class.step_and_span();
        let size = |radices: &[Int]| Self::spanning(radices.to_vec(), Int::ONE, &span).size;
        Self::spanning(radices::best(class.vertices(), &span, size), step, &span)
    }

    /// About what that takes: two numbers for each digit, of which there is at most one for each
    /// vertex, and one for each bit of the span.
    pub(crate) fn bytes_of_smallest(class: &GraphClass) -> Int {
        let bits = class.step_and_span().1.bits();
        Int::from(class.vertices().min(bits)) * Int::from(bits / 4)
    }

    /// The set with these radices, lowest digit first; `None` unless there is a positive one for
    /// each vertex, or the lone 1 that [`radices`](Self::radices) gives for the interval.
    pub fn with_radices(class: &GraphClass, radices: Vec<Int>) -> Option<Self> {
        let (step, span) = class.step_and_span();
        let one_each = radices.len() == class.vertices() && radices.iter().all(Int::is_positive);
        (one_each || radices == [Int::ONE]).then(|| Self::spanning(radices, step, &span))
    }

    fn spanning(radices: Vec<Int>, step: Int, span: &Int) -> Self {
        Self::new(radices, step, |period| period + span)
    }

    fn new(radices: Vec<Int>, step: Int, end: impl FnOnce(&Int) -> Int) -> Self {
        let mut period = Block { length: Int::ONE, members: Int::ZERO };
        let add_digit = |radix: Int| {
            let members = &period.length + (&radix - 1) * &period.members;
            let longer = Block { length: &period.length * &radix, members };
            Digit { radix, block: std::mem::replace(&mut period, longer) }
        };
        let digits = radices.into_iter().map(add_digit).collect();
        let mut set = Self { digits, end: end(&period.length), period, step, size: Int::ZERO };
        set.size = set.count_below(&set.end);
        set
    }

    /// The radices, lowest digit first. Where the interval is best, there is just one, which is 1.
    pub fn radices(&self) -> impl Iterator<Item = &Int> {
        self.digits.iter().map(|digit| &digit.radix)
    }

    /// A homomorphism from `graph`, by vertex index: its distances, shifted digit by digit.
    pub fn embed<N>(&self, graph: &DiGraph<N, Int>) -> Result<Vec<Int>, EmbedError> {
        let distances = distances_from_zero(graph)?;
        let mut shift = Int::ZERO;
        // A multiple of a block's length changes no lower digit, so each zero stays a zero.
        for (distance, Digit { radix, block }) in distances.iter().zip(&self.digits) {
            let digit = (distance.div_euclid(&self.step) + &shift).div_euclid(&block.length);
            shift += &((-digit).rem_euclid(radix) * &block.length);
        }
        within(self, distances.into_iter().map(|distance| distance + &shift * &self.step).collect())
    }

    /// How many integers from 0 up to, but not including, `end` have a zero digit.
    fn count_below(&self, end: &Int) -> Int {
        let (periods, mut rest) = divide(end, &self.period.length);
        let mut count = periods * &self.period.members;
        for Digit { block, .. } in self.digits.iter().rev() {
            if rest < block.length {
                return count + rest;
            }
            // The block with a zero in this digit counts whole, and the others by their members.
            let (blocks, within) = divide(&(rest - &block.length), &block.length);
            count = count + &block.length + blocks * &block.members;
            rest = within;
        }
        count
    }
}

impl LinearGraph for DigitSet {
    fn size(&self) -> Int {
        self.size.clone()
    }

    fn rank(&self, x: &Int) -> Int {
        self.count_below(&steps_below(x, &self.step)).min(self.size())
    }

    fn state(&self, rank: &Int) -> Int {
        let (periods, mut rest) = divide(rank, &self.period.members);
        let mut start = periods * &self.period.length;
        for Digit { block, .. } in self.digits.iter().rev() {
            if rest < block.length {
                break;
            }
            let (blocks, within) = divide(&(rest - &block.length), &block.members);
            start += &((blocks + 1) * &block.length);
            rest = within;
        }
        (start + rest) * &self.step
    }

    /// An integer without a zero digit is followed by others, until its lowest digit runs over.
    #[inline]
    fn successor(&self, x: &Int) -> Option<Int> {
        let steps = steps_below(x, &self.step);
        let (lowest, higher) = (&self.digits[0], &self.digits[1..]);
        let digit = steps.rem_euclid(&lowest.radix);
        let is_member = digit.is_zero() || higher.iter().any(|place| place.of(&steps).is_zero());
        let member = if is_member { steps } else { steps - digit + &lowest.radix };
        (member < self.end).then(|| member * &self.step)
    }

    fn iter(&self) -> impl Iterator<Item = Int> {
        let states = saturating(&self.size);
        Walk { set: self, next: Int::ZERO, stride: Int::ZERO, in_run: 0, after_run: states }
    }
}

impl Digit {
    /// This digit of `number`.
    #[inline]
    fn of(&self, number: &Int) -> Int {
        number.div_euclid(&self.block.length).rem_euclid(&self.radix)
    }
}

/// The states in evenly spaced runs, each about as long as a radix, so that most cost one addition.
struct Walk<'a> {
    set: &'a DigitSet,
    next: Int,
    stride: Int,
    /// How many states are left in this run, and after it.
    in_run: usize,
    after_run: usize,
}

impl Walk<'_> {
    /// Starts the run at `next`, whose lowest digit is zero.
    #[cold]
    fn start_run(&mut self) {
        let DigitSet { digits, step, size, .. } = self.set;
        let (start, lowest) = (self.next.div_euclid(step), &digits[0].radix);
        let (stride, length) = match digits.get(1) {
            None => (lowest, size.clone()),
            Some(_) if digits[1..].iter().any(|digit| digit.of(&start).is_zero()) => {
                (&Int::ONE, lowest.clone())
            }
            Some(second) => (lowest, &second.radix - second.of(&start)),
        };
        self.stride = stride * step;
        self.in_run = saturating(&length).min(self.after_run);
        self.after_run -= self.in_run;
    }
}

impl Iterator for Walk<'_> {
    type Item = Int;

    #[inline(always)]
    fn next(&mut self) -> Option<Int> {
        if self.in_run == 0 {
            self.start_run();
        }
        self.in_run = self.in_run.checked_sub(1)?;
        let following = &self.next + &self.stride;
        Some(std::mem::replace(&mut self.next, following))
    }
}

#[inline]
fn divide(dividend: &Int, divisor: &Int) -> (Int, Int) {
    let quotient = dividend.div_euclid(divisor);
    let remainder = dividend - &quotient * divisor;
    (quotient, remainder)
}
