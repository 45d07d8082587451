//! Shapes that the solver was not tuned on. Tune on them, and they belong with the others.

use fastrand::Rng;
use mpg_benches::Fallible;
use mpg_core::Player::{Adam, Eve};

use super::{Position, reachable};

/// Adam may press a button, and Eve then moves the lift by at most a floor, which answers the call
/// there. She earns 4 for each step, and pays 1 for each open call and each move.
pub(super) fn lift(vertices: usize) -> Fallible<Vec<Position>> {
    let floors = (2..usize::BITS).find(|&floors| (3 * floors as usize) << floors >= 2 * vertices);
    let floors = floors.unwrap_or(2);
    let moves = |&(owner, floor, calls): &(_, u32, u64)| {
        if owner == Adam {
            let pressed = (0..floors).map(|button| calls | 1 << button).filter(|&all| all != calls);
            pressed.chain([calls]).map(|calls| ((Eve, floor, calls), 4)).collect()
        } else {
            let step = |to: u32| {
                let open = calls & !(1 << to);
                ((Adam, to, open), 4 - i64::from(open.count_ones() + to.abs_diff(floor)))
            };
            (floor.saturating_sub(1)..floors.min(floor + 2)).map(step).collect()
        }
    };
    reachable((Adam, 0, 0), |&(owner, ..)| owner, moves)
}

/// Eve trades electricity with a battery, and pays a rent for it. The price has a daily curve, and Adam
/// nudges it each hour.
pub(super) fn battery(vertices: usize) -> Fallible<Vec<Position>> {
    const HOURS: i64 = 24;
    let size = (vertices as i64 / (2 * HOURS)).isqrt().max(2);
    let moves = |&(owner, hour, charge, nudge): &(_, i64, i64, i64)| {
        let price = 100 + 10 * (hour - HOURS / 2).abs() + 40 * nudge / size;
        let near = |level: i64, reach: i64| (level - reach).max(0)..size.min(level + reach + 1);
        if owner == Eve {
            let trade = |to: i64| (charge - to) * price - 3 * (charge - to).pow(2);
            near(charge, 2).map(|to| ((Adam, hour, to, nudge), trade(to))).collect()
        } else {
            near(nudge, 1).map(|to| ((Eve, (hour + 1) % HOURS, charge, to), -45)).collect()
        }
    };
    reachable((Eve, 0, 0, 0), |&(owner, ..)| owner, moves)
}

/// One server for three queues. Adam adds a job to one of them, or waits. Eve serves two jobs where
/// she is, or goes on to the next queue. She pays for every job that waits, and more for one that is lost.
pub(super) fn polling(vertices: usize) -> Fallible<Vec<Position>> {
    let room = ((vertices as f64 / 6.0).cbrt() as i64).max(2);
    let moves = |&(owner, at, queues): &(_, usize, [i64; 3])| {
        let changed = |queue: usize, by: i64| {
            let mut queues = queues;
            queues[queue] = (queues[queue] + by).clamp(0, room - 1);
            queues
        };
        if owner == Adam {
            let arrival = |queue| {
                let after = changed(queue, 1);
                ((Eve, at, after), if after == queues { -10 * room } else { 0 })
            };
            (0..3).map(arrival).chain([((Eve, at, queues), 0)]).collect()
        } else {
            let gain = room - queues.iter().sum::<i64>();
            vec![((Adam, at, changed(at, -2)), gain), ((Adam, (at + 1) % 3, queues), gain)]
        }
    };
    reachable((Adam, 0, [0; 3]), |&(owner, ..)| owner, moves)
}

/// Random games of 200 vertices, each with a bias of its own. One edge in fifty leads to any other.
pub(super) fn clusters(vertices: usize) -> Vec<Position> {
    const SIZE: usize = 200;
    let random = &mut Rng::with_seed(1);
    let biases = Vec::from_iter((0..vertices.div_ceil(SIZE)).map(|_| random.i64(-300..=300)));
    let position = |vertex: usize| {
        let (cluster, owner) = (vertex / SIZE, if random.bool() { Eve } else { Adam });
        let edge = |_| {
            let home = cluster * SIZE..vertices.min((cluster + 1) * SIZE);
            let targets = if random.u8(..50) == 0 { 0..vertices } else { home };
            (random.usize(targets), biases[cluster] + random.i64(-1000..=1000))
        };
        (owner, (0..3).map(edge).collect())
    };
    (0..vertices).map(position).collect()
}

/// Towns on a circle, with roads to the next two and one flight, whose length is even in its logarithm.
/// A trip earns the prize of the town that it ends in, less its fare.
pub(super) fn flights(towns: usize) -> Vec<Position> {
    let random = &mut Rng::with_seed(2);
    let prizes = Vec::from_iter((0..towns).map(|_| random.i64(0..=1000)));
    let position = |town: usize| {
        let flight = (towns as f64).powf(random.f64()) as usize;
        let trip = |length: usize| {
            let target = (town + length) % towns;
            (target, prizes[target] - 470 - 10 * i64::from(length.ilog2()))
        };
        (if random.bool() { Eve } else { Adam }, [1, 2, flight].map(trip).into())
    };
    (0..towns).map(position).collect()
}
