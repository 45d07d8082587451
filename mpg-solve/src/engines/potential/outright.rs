//! The shortest way to a decision: the starting potential itself proves how all values compare with the level.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use mpg_core::Player;

use super::units::Units;
use crate::engines::decision::Decision;
use crate::engines::start::Start;
use crate::graph::{Arena, Vertex};
use crate::machine::{BATCH, GRAIN, Number, Width, in_width, threads};

/// `None` unless the best reduced weights all favour the same player, or nobody. Those at zero favour
/// `ties`. It is one pass, with no copy of the weights, and ends at the first doubt.
pub(super) fn outright(
    arena: &Arena<'_>,
    units: &Units,
    ties: Option<Player>,
    start: &Start,
) -> Option<Decision> {
    // Tight edges may close a cycle of no time, which is Eve's alone.
    if ties != Some(Player::Eve) && arena.stands_still() {
        return None;
    }
    // On the heap, a number for each vertex would need a look at the memory budget.
    let width = Some(Width::holding(units.bits())).filter(|&width| width < Width::Big)?;
    in_width!(width, |N| judge::<N>(arena, units, ties, start))
}

fn judge<N: Number>(
    arena: &Arena<'_>,
    units: &Units,
    ties: Option<Player>,
    start: &Start,
) -> Option<Decision> {
    let (potential, stretched) =
        (start.exact_potential::<N>(arena, units.scale()), units.stretched::<N>());
    let batch = BATCH.div_ceil(arena.successors.degree());
    let mut moves = vec![0; arena.vertex_count()];
    // A bit for each of Eve, Adam and nobody, once they are favoured somewhere.
    let (favoured, bit) =
        (AtomicU8::new(0), |side: Option<Player>| 1 << side.map_or(2, |side| side as u8));
    let bits = [Some(Player::Adam), ties, Some(Player::Eve)].map(bit);
    let judge = |worths: &mut Vec<N>, (index, moves): (usize, &mut [Vertex])| {
        (favoured.load(Relaxed).count_ones() <= 1).then_some(())?;
        let starts = &arena.successors.starts[index * batch..][..=moves.len()];
        let slots = starts[0] as usize..starts[moves.len()] as usize;
        let targets = &arena.successors.neighbours[slots.clone()];
        // Loops of their own, so that the cache misses overlap.
        worths.clear();
        worths.extend(targets.iter().map(|&target| potential[target as usize].clone()));
        for (worth, slot) in worths.iter_mut().zip(slots.clone()) {
            *worth = arena.excess(&stretched, slot) - worth;
        }
        let mut seen = 0;
        for (vertex, target) in (index * batch..).zip(moves) {
            let sign = N::from(1 - 2 * i64::from(arena.owners[vertex] == Player::Adam));
            let option = |slot: usize| (sign.clone() * &worths[slot - slots.start], slot);
            let options = arena.successors.slots(vertex as Vertex).map(option);
            let (best, slot) = options.reduce(|a, b| {
                let slot = if b.0 > a.0 { b.1 } else { a.1 };
                (a.0.max(b.0), slot)
            })?;
            seen |= bits
                [((sign * &best + &potential[vertex]).cmp(&N::default()) as isize + 1) as usize];
            *target = arena.successors.neighbours[slot];
        }
        Some(favoured.fetch_or(seen, Relaxed))
    };
    let batches = threads::each_with(moves.chunks_mut(batch).enumerate(), 4 * GRAIN / BATCH, judge);
    let (favoured, sides) = (favoured.into_inner(), [Some(Player::Eve), Some(Player::Adam), None]);
    let winner =
        sides.into_iter().find(|&side| bit(side) == favoured && !batches.contains(&None))?;
    let potential = arena.by_vertex(|v| units.floored(potential[v as usize].clone()));
    let adams_potential = if winner.is_none() { potential.clone() } else { Vec::new() };
    Some(Decision {
        potential,
        adams_potential,
        ..Decision::new(vec![winner; moves.len()], moves, ties)
    })
}
