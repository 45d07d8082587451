//! Small random automata times a counter, such as a tank or a timer. A few in a thousand make some engine quadratic.

use std::iter::repeat_with;

use fastrand::Rng;
use mpg_core::Player;

use super::Position;

/// A move of the automaton.
struct Transition {
    state: usize,
    step: i64,
    weight: i64,
    /// A further weight for each unit of the counter.
    slope: i64,
}

/// Each `seed` gives another automaton. A step past an end of the counter wraps round in some, and stops there in the others.
pub(super) fn counter(seed: u64, vertices: usize) -> Vec<Position> {
    let random = &mut Rng::with_seed(seed);
    let (count, wraps) = (random.usize(1..=5), random.bool());
    let (heaviest, steepest) = (10_i64.pow(random.u32(..3)), random.i64(0..=1));
    let state = || {
        let (owner, degree) = (Player::BOTH[random.usize(..2)], random.usize(1..=3));
        let transition = || Transition {
            state: random.usize(..count),
            step: random.i64(-2..=2),
            weight: random.i64(-heaviest..=heaviest),
            slope: random.i64(-steepest..=steepest),
        };
        (owner, Vec::from_iter(repeat_with(transition).take(degree)))
    };
    let (states, levels) =
        (Vec::from_iter(repeat_with(state).take(count)), (vertices / count) as i64);
    let edge = |level: i64, &Transition { state, step, weight, slope }: &Transition| {
        let next = level + step;
        let next = if wraps { next.rem_euclid(levels) } else { next.clamp(0, levels - 1) };
        (next as usize * count + state, weight + slope * level)
    };
    let positions = |level| {
        let edges = move |all: &[Transition]| all.iter().map(|one| edge(level, one)).collect();
        states.iter().map(move |(owner, transitions)| (*owner, edges(transitions)))
    };
    (0..levels).flat_map(positions).collect()
}
