//! A fair sample of the vertices, the same in every run.

/// 2^32 over the golden ratio. Its multiples spread more evenly than those of any other number.
const GOLDEN: u32 = 0x9E37_79B9;

/// About `size` of the numbers below `count`, ascending, or all if there are few.
///
/// Each lies at another place in its stretch. Models number their vertices periodically, so a fixed step could
/// meet one kind of vertex only.
pub(crate) fn sample(count: usize, size: usize) -> impl ExactSizeIterator<Item = usize> {
    let step = (count / size.max(1)).max(1);
    let offset = move |index: u32| (u64::from(index.wrapping_mul(GOLDEN)) * step as u64) >> 32;
    (0..count / step).map(move |index| index * step + offset(index as u32) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_place_in_a_period_gets_about_its_share() {
        for (count, period) in [(12_000, 12), (60_000, 15), (100_000, 2), (25_000, 5), (999, 3)] {
            let mut hits = vec![0; period];
            sample(count, 1000).for_each(|index| hits[index % period] += 1);
            let share = 1000 / period;
            assert!(hits.iter().all(|&hits| share / 2 < hits && hits < 2 * share), "{hits:?}");
            assert!(sample(count, 1000).all(|index| index < count));
        }
    }
}
