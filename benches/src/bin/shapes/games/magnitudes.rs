//! Random games whose weights are of every order of magnitude.

use fastrand::Rng;
use mpg_core::Player;

use super::Position;

/// Each weight has from 1 to 40 bits, every length as likely. The players own alternate vertices, and take turns if the
/// game `is_bipartite`.
pub(super) fn magnitudes(seed: u64, vertices: usize, is_bipartite: bool) -> Vec<Position> {
    let (random, pairs) = (&mut Rng::with_seed(seed), vertices.div_ceil(2));
    let position = |vertex: usize| {
        let edge = |_| {
            let side = if is_bipartite { 1 - vertex % 2 } else { random.usize(..2) };
            let (bits, sign) = (random.u32(1..=40), if random.bool() { 1 } else { -1 });
            (2 * random.usize(..pairs) + side, sign * random.i64(1 << (bits - 1)..1 << bits))
        };
        (Player::BOTH[vertex % 2], (0..3).map(edge).collect())
    };
    (0..2 * pairs).map(position).collect()
}
