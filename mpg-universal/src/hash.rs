//! The one place that names fxhash, which is unmaintained (RUSTSEC-2025-0057) and easy to replace.

use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type FastSet<T> = std::collections::HashSet<T, BuildHasherDefault<Mixed>>;

/// fxhash only multiplies, which carries no bit downwards: multiples of a large power of two would
/// all land in one bucket. So every word is mixed first.
#[derive(Default)]
pub(crate) struct Mixed(fxhash::FxHasher64);

impl Hasher for Mixed {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.write_u64(u64::from_ne_bytes(word));
        }
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let spread = (word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.0.write_u64(spread ^ spread >> 32);
    }

    fn finish(&self) -> u64 {
        self.0.finish()
    }
}

#[cfg(test)]
mod tests {
    use std::hash::BuildHasher;

    use mpg_core::Int;

    use super::*;

    #[test]
    fn multiples_of_a_power_of_two_spread_over_the_buckets() {
        for shift in [20, 50, 114, 500] {
            let hash =
                |key| BuildHasherDefault::<Mixed>::default().hash_one(Int::from(key) << shift);
            let buckets: FastSet<u64> = (0..4096).map(|key| hash(key) % 4096).collect();
            assert!(buckets.len() > 2000, "{} buckets at 2^{shift}", buckets.len());
        }
    }
}
