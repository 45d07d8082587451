//! The level to try next: the mean of a cycle of the current strategies.

use mpg_core::{Rational, Value};

use super::bounds::Bounds;
use crate::graph::{Arena, Excess, Level, NOWHERE, Vertex, cycle_from, sample};
use crate::tuning::Tuning;

struct Cycle {
    payoff: Value,
    /// How many of the vertices that were asked the policy leads here.
    basin: u32,
}

/// An estimate of the median value, unless `bounds` rule out every cycle to which `policy` leads a
/// sample of the vertices. Of parallel edges, those count that are best at a level `near` the values.
pub(super) fn median(
    arena: &Arena<'_>,
    policy: &[Vertex],
    near: &Rational,
    bounds: &Bounds,
    tuning: &Tuning,
) -> Option<Value> {
    let mut cycles = cycles(arena, policy, &Level(near.clone()).excess(), tuning);
    cycles.retain(|cycle| bounds.admit_value(&cycle.payoff));
    cycles.sort_by(|a, b| a.payoff.cmp(&b.payoff));
    let (total, mut below) = (cycles.iter().map(|cycle| cycle.basin).sum::<u32>(), 0);
    let median = cycles.into_iter().find(|cycle| {
        below += cycle.basin;
        below >= total.div_ceil(2)
    });
    median.map(|cycle| cycle.payoff)
}

/// Whether `policy` leads most vertices of a sample to cycles of different payoffs.
pub(super) fn are_many(arena: &Arena<'_>, policy: &[Vertex], tuning: &Tuning) -> bool {
    let mut cycles = cycles(arena, policy, &Level::default().excess(), tuning);
    cycles.sort_by(|a, b| a.payoff.cmp(&b.payoff));
    cycles.dedup_by(|a, b| a.payoff == b.payoff);
    2 * cycles.len() > tuning.candidate_sample
}

/// The cycles to which `policy` leads a sample of the vertices.
fn cycles(arena: &Arena<'_>, policy: &[Vertex], excess: &Excess, tuning: &Tuning) -> Vec<Cycle> {
    // The cycle to which each vertex leads, once a walk has come by.
    let (mut goals, mut cycles, mut walk) = (vec![NOWHERE; policy.len()], Vec::new(), Vec::new());
    for start in sample(policy.len(), tuning.candidate_sample).map(|index| index as Vertex) {
        let (mut root, new) = (start, cycles.len() as u32);
        while goals[root as usize] == NOWHERE {
            goals[root as usize] = new;
            walk.push(root);
            root = policy[root as usize];
        }
        let goal = goals[root as usize];
        if goal == new {
            let slots = cycle_from(root, policy)
                .filter_map(|v| arena.best_slot(excess, v, policy[v as usize]));
            cycles.push(Cycle { payoff: arena.payoff(slots), basin: 0 });
        }
        walk.drain(..).for_each(|vertex| goals[vertex as usize] = goal);
        cycles[goal as usize].basin += 1;
    }
    cycles
}
