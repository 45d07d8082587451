//! The shortest way to a verdict: the guess itself proves that one player wins everywhere.

use mpg_core::Player;
use rayon::prelude::*;

use super::units::Units;
use super::verdict::Verdict;
use crate::engines::guess::Guess;
use crate::graph::{Arena, NOWHERE, Vertex};
use crate::machine::GRAIN;

/// About how many edges are weighed at once.
const BATCH: usize = 1024;

/// The verdict, if under the guess the best reduced weight at every vertex favours the same player.
/// One pass, with no copy of the weights, which must be confined in an `i64`.
pub(super) fn verdict(arena: &Arena<'_>, units: &Units, guess: &Guess) -> Option<Verdict> {
    let potential: Vec<i64> = guess.potential(arena, units.scale());
    let batch = BATCH.div_ceil(arena.successors.degree());
    let mut moves = vec![NOWHERE; arena.vertex_count()];
    let judge = |worths: &mut Vec<i64>, (index, moves): (usize, &mut [Vertex])| {
        let starts = &arena.successors.starts[index * batch..][..=moves.len()];
        let slots = starts[0] as usize..starts[moves.len()] as usize;
        // A loop of its own, so that its cache misses overlap.
        worths.clear();
        worths.extend(
            arena.successors.neighbours[slots.clone()]
                .iter()
                .map(|&target| potential[target as usize]),
        );
        let mut wins = [true; 2];
        for (vertex, target) in (index * batch..).zip(moves) {
            let sign = 1 - 2 * i64::from(arena.owners[vertex] == Player::Adam);
            let option = |slot: usize| {
                (sign * (units.weight::<i64>(arena, slot) - worths[slot - slots.start]), slot)
            };
            let options = arena.successors.slots(vertex as Vertex).map(option);
            let (best, slot) =
                options.reduce(|a, b| (a.0.max(b.0), if b.0 > a.0 { b.1 } else { a.1 }))?;
            let reduced = sign * best + potential[vertex];
            wins = [wins[0] & (reduced >= 0), wins[1] & (reduced <= 0)];
            *target = arena.successors.neighbours[slot];
        }
        Player::BOTH.into_iter().find(|&player| wins[player as usize])
    };
    // Only rayon itself can stop early.
    let batches = moves.par_chunks_mut(batch).enumerate().with_min_len(4 * GRAIN / BATCH);
    let winner =
        batches.map_init(Vec::new, judge).try_reduce_with(|a, b| (a == b).then_some(a))??;
    let mut energies = potential;
    energies.iter_mut().for_each(|energy| *energy = winner.gain(*energy));
    let potential = units.rounded(&energies, |_, energy| winner.gain(energy));
    Some(Verdict { winners: vec![winner; moves.len()], moves, potential })
}
