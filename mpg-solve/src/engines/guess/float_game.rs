//! A game in floats, and what its edges are worth under an estimate.
//!
//! A batch of vertices goes through several short loops rather than one long one. The loop that
//! fetches the targets' payoffs then has dozens of cache misses in flight, and the others
//! vectorise.

use std::ops::Range;

use mpg_core::Player;

use super::lanes::{LANES, best_of_few, best_of_regular, larger, reduce};
use crate::graph::{Adjacency, Arena, NOWHERE, Vertex};
use crate::machine::{BATCH, GRAIN};
use crate::tuning::Tuning;

/// The fewest batches that are worth handing to another thread.
pub(super) const BATCHES_PER_JOB: usize = GRAIN / BATCH;

#[derive(Clone, Copy)]
pub(super) struct FloatGame<'a> {
    pub(super) owners: &'a [Player],
    pub(super) successors: &'a Adjacency,
    pub(super) weights: &'a [f32],
    /// The time of each edge, unless all are 1.
    pub(super) times: Option<&'a [f32]>,
    pub(super) tuning: &'a Tuning,
}

#[derive(Clone)]
pub(super) struct Estimate {
    pub(super) payoffs: Vec<f32>,
    /// The mean payoff. Taking it off each step keeps the payoffs from running away.
    pub(super) drift: f32,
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

impl<'a> FloatGame<'a> {
    pub(super) fn new(
        arena: &'a Arena<'_>,
        weights: &'a [f32],
        times: Option<&'a [f32]>,
        tuning: &'a Tuning,
    ) -> Self {
        Self { owners: &arena.owners, successors: &arena.successors, weights, times, tuning }
    }

    pub(super) fn vertex_count(self) -> usize {
        self.owners.len()
    }

    /// How many vertices make a batch.
    pub(super) fn batch(self) -> usize {
        BATCH.div_ceil(self.successors.degree())
    }

    /// The best successor of each of the `vertices` that were weighed. A dead end gets [`NOWHERE`].
    #[inline]
    pub(super) fn best_moves(
        self,
        vertices: Range<usize>,
        worths: &Worths,
    ) -> impl Iterator<Item = Vertex> {
        let first = self.successors.starts[vertices.start] as usize;
        vertices.zip(&worths.best).map(move |(vertex, &best)| {
            let slots = self.successors.slots(vertex as Vertex);
            let targets = &self.successors.neighbours[slots.clone()];
            let options = worths.edges[slots.start - first..].iter().zip(targets);
            // The least of the best targets, since that needs no branch. Floats that have overflowed may miss all.
            let masked = options.map(|(&worth, &to)| to | u32::from(worth != best).wrapping_neg());
            masked.min().filter(|&to| to != NOWHERE).or(targets.first().copied()).unwrap_or(NOWHERE)
        })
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
        match self.times {
            None => weighted.for_each(|(worth, weight)| *worth += weight - drift),
            Some(times) => {
                let timed = weighted.zip(&times[slots.clone()]);
                timed.for_each(|((worth, weight), time)| *worth += weight - drift * time);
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
}
