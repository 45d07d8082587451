//! Whether floats are likely to pay for themselves on a game.

use std::cmp::Ordering;

use crate::graph::{Arena, Vertex};

/// On fewer edges, the exact rounds are quick enough.
const SMALL_GAME: usize = 2000;
/// So many walks of this length show what the paths of a game are like.
const WALKS: usize = 16;
const STEPS: usize = 256;
/// The weights on a walk count as noise if their sum is less than this share of their absolute sum.
/// For random ones, it is about 0.08.
const NOISE: f64 = 0.2;
/// And if they follow no pattern of up to this period.
const PERIOD: usize = 8;

/// Floats pay where edges jump about, and each step of a round waits for memory. Where edges are
/// short, as in most models, a few rounds are cheaper and usually enough, and an estimate would only
/// blur the ties that make them so. The exception is a game whose weights cancel out along long
/// paths: a round then only doubles how far the potential looks ahead.
///
/// `weight` approximates the edge in a slot. It is compared with zero, or if the game is to be
/// `centred`, with the mean of the walks.
pub(super) fn floats_pay(arena: &Arena<'_>, weight: impl Fn(usize) -> f64, centred: bool) -> bool {
    if arena.edge_count() < SMALL_GAME {
        return false;
    }
    if !arena.successors.is_local() {
        return true;
    }
    let starts = arena.vertices().step_by((arena.vertex_count() / WALKS) | 1);
    let walks: Vec<Vec<f64>> =
        starts.filter_map(|start| greedy_walk(arena, start, &weight)).collect();
    let mean = walks.iter().flatten().sum::<f64>() / (walks.len() * STEPS) as f64;
    let centre = if centred { mean } else { 0.0 };
    let is_noise = |walk: &&Vec<f64>| {
        let steps = walk.iter().map(|weight| weight - centre);
        let (sum, size) = (steps.clone().sum::<f64>(), steps.map(f64::abs).sum::<f64>());
        let change =
            |period| walk.iter().zip(&walk[period..]).map(|(a, b)| (a - b).abs()).sum::<f64>();
        sum.abs() < NOISE * size && (1..=PERIOD).all(|period| change(period) > size / 2.0)
    };
    2 * walks.iter().filter(is_noise).count() > WALKS
}

/// The weights that the owners like best, from `start` on, unless they soon lead to a cycle or a
/// dead end.
fn greedy_walk(
    arena: &Arena<'_>,
    start: Vertex,
    weight: impl Fn(usize) -> f64,
) -> Option<Vec<f64>> {
    let (mut vertex, mut landmark) = (start, start);
    let step = |count: usize| {
        // Ties are broken in no fixed direction.
        let key = |&slot: &usize| {
            (arena.owner(vertex).gain(weight(slot)), (slot as u32).wrapping_mul(0x9E37_79B9))
        };
        let order = |a: &usize, b: &usize| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal);
        let slot = arena.successors.slots(vertex).max_by(order)?;
        vertex = Some(arena.successors.neighbours[slot]).filter(|&next| next != landmark)?;
        landmark = if count.is_power_of_two() { vertex } else { landmark };
        Some(weight(slot))
    };
    (0..STEPS).map(step).collect()
}
