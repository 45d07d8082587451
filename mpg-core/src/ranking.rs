//! Sorting the values of a game's vertices, which may be all alike or all different.

use crate::Value;

/// The memory of recent values has 2 to the power of this many slots, at most.
const MAX_SLOT_BITS: u32 = 16;

/// The distinct `values`, ascending, and the position of each value among them.
///
/// Takes O(n log n) time at worst, and linear time if the values are few or come in order.
pub(crate) fn rank<'a>(values: impl Iterator<Item = &'a Value>) -> (Vec<Value>, Vec<u32>) {
    // Most repeats are caught by the value that last had the same slot. Sorting finds the rest.
    let slot_bits = values.size_hint().0.max(256).ilog2().min(MAX_SLOT_BITS);
    let mut recent = vec![usize::MAX; 1 << slot_bits];
    let mut arrivals: Vec<Value> = Vec::new();
    let arrive = |value: &Value| {
        let slot = &mut recent[(fingerprint(value) >> (u64::BITS - slot_bits)) as usize];
        if arrivals.get(*slot) != Some(value) {
            *slot = arrivals.len();
            arrivals.push(value.clone());
        }
        *slot as u32
    };
    let mut ranks: Vec<u32> = values.map(arrive).collect();
    if arrivals.is_sorted_by(|a, b| a < b) {
        return (arrivals, ranks);
    }

    let mut sorted: Vec<(Value, u32)> = arrivals.into_iter().zip(0..).collect();
    sorted.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
    let (mut distinct, mut rank_of) = (Vec::new(), vec![0; sorted.len()]);
    for (value, arrival) in sorted {
        if distinct.last() != Some(&value) {
            distinct.push(value);
        }
        rank_of[arrival as usize] = distinct.len() as u32 - 1;
    }
    ranks.iter_mut().for_each(|rank| *rank = rank_of[*rank as usize]);
    (distinct, ranks)
}

/// A hash whose top bits are well mixed. A collision costs only time.
#[inline]
fn fingerprint(value: &Value) -> u64 {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let Some((numerator, denominator)) = value.finite().map(|mean| mean.terms()) else {
        return u64::from(*value == Value::Infinity).wrapping_mul(GOLDEN);
    };
    (numerator.low_word().wrapping_mul(GOLDEN) ^ denominator.low_word()).wrapping_mul(GOLDEN)
}
