//! The paper's bounds on the size of universal graphs, as exact integers.
//!
//! Below, `n` is the number of vertices, `N` is one more than the largest absolute weight, and `k`
//! is the number of weights. A bound is `None` if working it out takes numbers of over a million
//! bits.

use mpg_core::Int;

use crate::GraphClass;

/// The length at which a power or a root still takes well under a second.
const MAX_BITS: usize = 1 << 20;

/// `2·(bⁿ − (b − 1)ⁿ)` for `b = ⌈(nN)^(1/n)⌉`: the size of the digit set in the paper's base
/// (Theorem 5, Proposition 1).
pub fn upper_by_largest_weight(class: &GraphClass) -> Option<Int> {
    let (base, n) = (paper_base(class), class.vertices());
    Some((power(&base, n)? - power(&(base - 1), n)?) * 2)
}

/// `⌈N^(1 − 1/n)⌉`: no graph that is universal for *all* weights between `−N` and `N` is smaller
/// (Theorem 5, Proposition 2). One for fewer weights may well be.
pub fn lower_by_largest_weight(class: &GraphClass) -> Option<Int> {
    let n = class.vertices();
    Some(root_up(&power(&(class.weights().largest() + 1), n - 1)?, n))
}

/// `nᵏ`: the paper's bound on the number of weight sums (Theorem 6, Proposition 3).
pub fn upper_by_weight_count(class: &GraphClass) -> Option<Int> {
    power(&class.vertices().into(), usize::try_from(&class.weights().count()).ok()?)
}

/// `C(n − 1 + k, k)`: a closer bound on the weight sums of Proposition 3, which unrelated weights
/// attain.
pub fn weight_sums(class: &GraphClass) -> Option<Int> {
    let (terms, k) = (Int::from(class.vertices() - 1), class.weights().count());
    let (top, factors) = (&terms + &k, usize::try_from(&terms.min(k)).ok()?);
    let times_next =
        |product: Int, i: usize| (product * (&top - Int::from(i))).div_euclid(&Int::from(i + 1));
    (factors.checked_mul(top.bits())? <= MAX_BITS / 4)
        .then(|| (0..factors).fold(Int::ONE, times_next))
}

/// `⌈((n − 1)/(k − 1)²)^((k − 1)²/k)⌉`: no graph that is universal for the `k` weights of
/// [`hard_weights`](crate::families::hard_weights) is smaller (Theorem 6, Proposition 4). One for
/// other weights may well be.
///
/// It is also `None` unless `k − 1` divides `n − 1`, which the proof assumes.
pub fn lower_by_weight_count(class: &GraphClass) -> Option<Int> {
    let (n, k) = (class.vertices(), usize::try_from(&class.weights().count()).ok()?);
    repeats(n, k)?;
    let square = (k - 1).checked_pow(2)?;
    let (above, below) = (power(&Int::from(n - 1), square)?, power(&square.into(), square)?);
    Some(root_up(&((above - 1).div_euclid(&below) + 1), k))
}

/// `(n − 1)/(k − 1)`, if that is a positive integer.
pub(crate) fn repeats(n: usize, k: usize) -> Option<usize> {
    (k >= 2 && n >= k && (n - 1) % (k - 1) == 0).then(|| (n - 1) / (k - 1))
}

pub(crate) fn paper_base(class: &GraphClass) -> Int {
    root_up(&((class.weights().largest() + 1) * Int::from(class.vertices())), class.vertices())
}

fn power(base: &Int, exponent: usize) -> Option<Int> {
    if base.bits() <= 1 {
        return Some(base.pow(exponent.min(1)));
    }
    (base.bits().checked_mul(exponent)? <= MAX_BITS).then(|| base.pow(exponent))
}

/// The least number whose `degree`-th power is the positive `value` or more.
fn root_up(value: &Int, degree: usize) -> Int {
    (value - 1).root(degree) + 1
}
