//! The level to try next: the mean of a cycle of the current strategies.

use mpg_core::{Meter, Player, Rational, Stopped};

use super::bounds::Bounds;
use crate::graph::{Arena, Attractor, Excess, Level, PolicyGraph, Vertex, cycle_from};

/// With fewer cycles, trying them one by one costs less than asking which matter.
const MANY_CYCLES: usize = 8;

struct Cycle {
    mean: Rational,
    root: Vertex,
    /// How many vertices the policy leads here.
    basin: u32,
}

/// An estimate of the median value, unless `bounds` rule out every cycle of `policy`. Of parallel
/// edges, those count that are best at a level `near` the values.
///
/// If the last try left the part whole, the `dominant` player who won it all may do much better than the
/// policy says, which leads only to the nearest cycles that were good enough.
pub(super) fn median(
    arena: &Arena<'_>,
    policy: &[Vertex],
    near: &Rational,
    bounds: &Bounds,
    dominant: Option<Player>,
    meter: &mut Meter<'_>,
) -> Result<Option<Rational>, Stopped> {
    let mut cycles = cycles(arena, policy, &Level(near.clone()).excess());
    meter.tick(policy.len())?;
    cycles.retain(|cycle| bounds.admit(&cycle.mean));
    cycles.sort_by(|a, b| a.mean.cmp(&b.mean));
    if let Some(player) = dominant.filter(|_| cycles.len() >= MANY_CYCLES) {
        if player == Player::Eve {
            cycles.reverse();
        }
        return within_reach(arena, policy, cycles, player, meter);
    }
    let (total, mut below) = (cycles.iter().map(|cycle| cycle.basin).sum::<u32>(), 0);
    let median = cycles.into_iter().find(|cycle| {
        below += cycle.basin;
        below >= total.div_ceil(2)
    });
    Ok(median.map(|cycle| cycle.mean))
}

fn cycles(arena: &Arena<'_>, policy: &[Vertex], excess: &Excess) -> Vec<Cycle> {
    let mut graph = PolicyGraph::default();
    graph.analyse(policy);
    let mut basins = vec![1; if graph.cycle_roots.len() > 1 { policy.len() } else { 0 }];
    if !basins.is_empty() {
        for &vertex in graph.order.iter().rev() {
            basins[policy[vertex as usize] as usize] += basins[vertex as usize];
        }
    }
    let weigh = |&root: &Vertex| {
        let slots =
            cycle_from(root, policy).filter_map(|v| arena.best_slot(excess, v, policy[v as usize]));
        Cycle {
            mean: arena.payoff(slots).0,
            root,
            basin: basins.get(root as usize).copied().unwrap_or(1),
        }
    };
    graph.cycle_roots.iter().map(weigh).collect()
}

/// The first mean such that `player` can force half of the vertices to the cycles so far. If they
/// never can, it is that of the middle cycle.
fn within_reach(
    arena: &Arena<'_>,
    policy: &[Vertex],
    mut cycles: Vec<Cycle>,
    player: Player,
    meter: &mut Meter<'_>,
) -> Result<Option<Rational>, Stopped> {
    let predecessors = arena.successors.reversed();
    let (mut attractor, mut reach) = (Attractor::new(&arena.successors), 0);
    for cycle in &cycles {
        let free =
            cycle_from(cycle.root, policy).filter(|&v| attractor.winners()[v as usize].is_none());
        let free: Vec<Vertex> = free.collect();
        reach += free.len();
        attractor.attract(
            player,
            free,
            &arena.owners,
            || &predecessors,
            meter,
            |_, _| reach += 1,
        )?;
        if 2 * reach >= policy.len() {
            return Ok(Some(cycle.mean.clone()));
        }
    }
    Ok(Some(cycles.swap_remove(cycles.len() / 2).mean))
}
