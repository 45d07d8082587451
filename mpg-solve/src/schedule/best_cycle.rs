//! The best cycle of a graph, by whichever engine finds it first.

use mpg_core::{Player, Stopped, Value};

use super::layout::Layout;
use crate::engines::decision::{Purpose, Question};
use crate::engines::howard::{Optimum, Progress};
use crate::engines::policies::Evaluation;
use crate::engines::start::Start;
use crate::graph::{Arena, PolicyGraph, Vertex, cycle_from};
use crate::run::Run;

/// The cycle that `seeker` likes best, who is given every vertex of `arena`.
///
/// The cycle search follows the paths that lead *to* each vertex, and policy iteration those that lead *from* it. A graph
/// that makes one of them quadratic seldom does so for the other, so they take turns.
pub(crate) fn best_cycle(
    arena: &mut Arena<'_>,
    seeker: Player,
    run: Run<'_>,
) -> Result<Optimum, Stopped> {
    arena.owners.fill(seeker);
    let (tuning, pass) = (run.tuning, arena.size());
    let (mut passes, mut progress, mut rival) = (tuning.cycle_turn, Progress::default(), None);
    loop {
        if let Some(optimum) =
            Optimum::of(arena, seeker, &mut progress, &mut run.turn(passes, pass))?
        {
            run.control.check()?;
            return Ok(optimum);
        }
        if tuning.uses.policies {
            let (layout, start) = match &mut rival {
                Some(rival) => rival,
                none => none.insert((Layout::of(arena, run)?, Start::cold(arena, tuning))),
            };
            let found = layout.iterate_policies(
                arena,
                None,
                start,
                &mut run.turn(passes / tuning.cycle_share, pass),
            )?;
            if let Some(optimum) = found.and_then(|values| best_of(values, arena, seeker)) {
                return Ok(optimum);
            }
        }
        passes = passes.saturating_mul(2);
    }
}

/// The best cycle of an optimal policy, if it has any.
fn best_of(values: Evaluation, arena: &Arena<'_>, seeker: Player) -> Option<Optimum> {
    let mut graph = PolicyGraph::default();
    graph.analyse(&values.moves);
    let gain = |root: Vertex| &values.gains[values.classes[root as usize] as usize];
    let root =
        graph.cycle_roots.into_iter().max_by_key(|&root| seeker.gain(gain(root).0.clone()))?;
    let level = gain(root).clone();
    let excess = level.excess();
    let slot = |vertex: Vertex| arena.best_slot(&excess, vertex, values.moves[vertex as usize]);
    let slots = cycle_from(root, &values.moves).filter_map(slot).map(|slot| slot as u32).collect();
    // At that level the opponent wins everywhere, and the certificate holds on all of the seeker's edges.
    let question = Question { level, tie_winner: seeker.opponent(), purpose: Purpose::Proof };
    let potential = values.decision(arena, &question).potential;
    Some(Optimum { payoff: Value::Finite(question.level.0), slots, potential })
}
