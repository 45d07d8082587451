//! One sweep of relative value iteration: `payoff(s)` moves towards the best
//! `w − drift + payoff(t)`.
//!
//! A batch of vertices goes through several short loops rather than one long one. The loop that
//! fetches the targets' payoffs then has dozens of cache misses in flight, and the others
//! vectorise.

use std::ops::Range;

use mpg_core::Player;
use rayon::prelude::*;

use crate::adjacency::Adjacency;

/// The share of its residual that a vertex takes in one sweep. Below 1, so that cycles settle.
pub(super) const DAMPING: f32 = 0.85;
/// A sweep updates this many blocks in turn, each from the latest state of the others.
const BLOCKS: usize = 8;
/// About how many edges are weighed at once. They stay in the first-level cache.
const BATCH: usize = 2048;
/// The fewest batches that are worth handing to another thread.
pub(super) const BATCHES_PER_JOB: usize = 8;
const LANES: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct FloatGame<'a> {
    pub(super) owners: &'a [Player],
    pub(super) successors: &'a Adjacency,
    pub(super) weights: &'a [f32],
    /// How many steps each edge stands for, unless that is 1.
    pub(super) lengths: Option<&'a [f32]>,
}

#[derive(Clone)]
pub(super) struct Estimate {
    pub(super) payoffs: Vec<f32>,
    /// The mean payoff. Taking it off each step keeps the payoffs from running away.
    pub(super) drift: f32,
}

/// By how much the best moves beat the payoffs. They are all zero for an exact estimate.
#[derive(Clone, Copy)]
pub(super) struct Residuals {
    pub(super) least: f32,
    pub(super) most: f32,
    pub(super) total: f32,
    /// The total of their absolute values.
    pub(super) spread: f32,
}

impl Residuals {
    const NONE: Self = Self { least: f32::MAX, most: f32::MIN, total: 0.0, spread: 0.0 };

    fn of(gaps: &[f32]) -> Self {
        Self {
            least: reduce(gaps, f32::MAX, |gap| gap, smaller),
            most: reduce(gaps, f32::MIN, |gap| gap, larger),
            total: reduce(gaps, 0.0, |gap| gap, |a, b| a + b),
            spread: reduce(gaps, 0.0, f32::abs, |a, b| a + b),
        }
    }

    fn merge(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
            total: self.total + other.total,
            spread: self.spread + other.spread,
        }
    }
}

/// Unlike `f32::max`, a single instruction.
#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// A fold in independent lanes, which the compiler may not make of a plain one on floats.
#[inline(always)]
fn reduce(
    items: &[f32],
    unit: f32,
    map: impl Fn(f32) -> f32,
    join: impl Fn(f32, f32) -> f32,
) -> f32 {
    let (mut lanes, chunks) = ([unit; LANES], items.chunks_exact(LANES));
    let rest = chunks.remainder().iter().fold(unit, |all, &item| join(all, map(item)));
    if items.len() < LANES {
        return rest;
    }
    for chunk in chunks {
        lanes.iter_mut().zip(chunk).for_each(|(lane, &item)| *lane = join(*lane, map(item)));
    }
    lanes.into_iter().fold(rest, join)
}

/// The greatest of the first `count` of `sign · window`, with no branch on the count.
#[inline(always)]
fn best_of_few(window: &[f32; LANES], count: usize, sign: f32) -> f32 {
    const OUT: f32 = f32::MIN / 2.0;
    const MASKS: [f32; 2 * LANES] =
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, OUT, OUT, OUT, OUT, OUT, OUT, OUT, OUT];
    let mask = &MASKS[LANES - count..][..LANES];
    let masked: [f32; LANES] = std::array::from_fn(|lane| sign * window[lane] + mask[lane]);
    let halved: [f32; 4] = std::array::from_fn(|lane| larger(masked[lane], masked[lane + 4]));
    halved[0].max(halved[2]).max(halved[1].max(halved[3]))
}

/// The best of each `DEGREE` worths. With the degree known, this vectorises across vertices.
fn best_of_regular<const DEGREE: usize>(
    worths: &[f32],
    signs: impl Iterator<Item = f32>,
    best: &mut Vec<f32>,
) {
    let choose = |(options, sign): (&[f32], f32)| {
        sign * (1..DEGREE)
            .fold(sign * options[0], |best, index| larger(best, sign * options[index]))
    };
    best.extend(worths.chunks_exact(DEGREE).zip(signs).map(choose));
}

/// 1 for Eve and −1 for Adam, by arithmetic: a branch on the owner would be mispredicted.
#[inline(always)]
pub(super) fn sign(owner: Player) -> f32 {
    f32::from_bits(1_f32.to_bits() | u32::from(owner == Player::Adam) << 31)
}

/// What the edges of a batch are worth.
#[derive(Default)]
pub(super) struct Worths {
    /// By slot, from the batch's first. Padding may follow.
    pub(super) edges: Vec<f32>,
    /// For each vertex, that of its owner's best edge. A dead end gets its own payoff.
    pub(super) best: Vec<f32>,
}

impl FloatGame<'_> {
    pub(super) fn vertex_count(self) -> usize {
        self.owners.len()
    }

    /// How many vertices make a batch.
    pub(super) fn batch(self) -> usize {
        BATCH.div_ceil(self.successors.degree())
    }

    /// Fills in `worths` for `vertices`.
    pub(super) fn weigh(self, estimate: &Estimate, vertices: Range<usize>, worths: &mut Worths) {
        let starts = &self.successors.starts[vertices.start..=vertices.end];
        let slots = starts[0] as usize..starts[vertices.len()] as usize;
        let (payoffs, drift, Worths { edges, best }) =
            (&estimate.payoffs[..], estimate.drift, worths);
        edges.clear();
        edges.extend(
            self.successors.neighbours[slots.clone()]
                .iter()
                .map(|&target| payoffs[target as usize]),
        );
        let weighted = edges.iter_mut().zip(&self.weights[slots.clone()]);
        match self.lengths {
            None => weighted.for_each(|(worth, weight)| *worth += weight - drift),
            Some(lengths) => {
                let timed = weighted.zip(&lengths[slots.clone()]);
                timed.for_each(|((worth, weight), length)| *worth += weight - drift * length);
            }
        }

        best.clear();
        let signs = self.owners[vertices.clone()].iter().map(|&owner| sign(owner));
        let degrees = starts.iter().zip(&starts[1..]).map(|(first, end)| end - first);
        let first = starts[1] - starts[0];
        match degrees.fold(true, |all, degree| all & (degree == first)).then_some(first) {
            Some(2) => return best_of_regular::<2>(edges, signs, best),
            Some(3) => return best_of_regular::<3>(edges, signs, best),
            Some(4) => return best_of_regular::<4>(edges, signs, best),
            Some(5) => return best_of_regular::<5>(edges, signs, best),
            Some(6) => return best_of_regular::<6>(edges, signs, best),
            _ => {}
        }
        edges.extend([0.0; LANES]);
        let choose = |((ends, sign), &own): ((&[u32], f32), &f32)| {
            let (options, degree) =
                (&edges[ends[0] as usize - slots.start..], (ends[1] - ends[0]) as usize);
            match options.first_chunk() {
                _ if degree == 0 => own,
                Some(window) if degree <= LANES => sign * best_of_few(window, degree, sign),
                _ => sign * reduce(&options[..degree], f32::MIN, |worth| sign * worth, larger),
            }
        };
        best.extend(starts.windows(2).zip(signs).zip(&payoffs[vertices]).map(choose));
    }

    /// Updates every payoff once, in the same way on any number of threads.
    pub(super) fn sweep(self, estimate: &mut Estimate) -> Residuals {
        let (count, batch) = (self.vertex_count(), self.batch());
        let mut block = vec![0.0; count.div_ceil(BLOCKS)];
        let (mut total, mut parts) = (Residuals::NONE, Vec::new());
        for first in (0..count).step_by(block.len().max(1)) {
            block.truncate(count - first);
            let batches = block.par_chunks_mut(batch).enumerate().with_min_len(BATCHES_PER_JOB);
            let update = |worths: &mut _, (index, out)| {
                self.update(estimate, first + index * batch, out, worths)
            };
            batches.map_init(Worths::default, update).collect_into_vec(&mut parts);
            total = parts.iter().copied().fold(total, Residuals::merge);
            estimate.payoffs[first..][..block.len()].copy_from_slice(&block);
        }
        total
    }

    /// Writes the next payoffs of the vertices from `first` on.
    fn update(
        self,
        estimate: &Estimate,
        first: usize,
        out: &mut [f32],
        worths: &mut Worths,
    ) -> Residuals {
        self.weigh(estimate, first..first + out.len(), worths);
        for ((out, gap), own) in
            out.iter_mut().zip(&mut worths.best).zip(&estimate.payoffs[first..])
        {
            *gap -= own;
            *out = own + DAMPING * *gap;
        }
        Residuals::of(&worths.best)
    }
}
