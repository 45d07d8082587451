//! The best cycle of a graph, by whichever engine finds it first.

use mpg_core::{Player, Stopped, Value};

use super::layout::Layout;
use crate::engines::decision::{Decision, Purpose, Question};
use crate::engines::howard::{Cycle, Optimum, Progress};
use crate::engines::policies::Evaluation;
use crate::engines::potential::decide;
use crate::engines::start::Start;
use crate::graph::{Arena, Level, PolicyGraph, Vertex, cycle_from};
use crate::run::{Run, Turn};

/// The cycle that `seeker` likes best, who is given every vertex of `arena`.
///
/// The cycle search follows the paths that lead *to* each vertex, and policy iteration and the rounds those that lead
/// *from* it. A graph that makes one of them quadratic seldom does so for all, so they take turns.
pub(crate) fn best_cycle(
    arena: &mut Arena<'_>,
    seeker: Player,
    run: Run<'_>,
) -> Result<Optimum, Stopped> {
    arena.owners.fill(seeker);
    let (tuning, pass) = (run.tuning, arena.size());
    let (mut passes, mut progress, mut rivals) = (tuning.favourite_turn, Progress::default(), None);
    loop {
        if let Some(optimum) =
            Optimum::of(arena, seeker, &mut progress, &mut run.turn(passes, pass))?
        {
            run.control.check()?;
            return Ok(optimum);
        }
        // Neither rival serves where a cycle takes no time.
        if tuning.uses.rivals && !arena.stands_still() {
            let (layout, start) = match &mut rivals {
                Some(rivals) => rivals,
                none => none.insert((Layout::of(arena, run)?, Start::cold(arena, tuning))),
            };
            let turn = || run.turn(passes / tuning.rival_share, pass);
            let found = layout.iterate_policies(arena, None, start, &mut turn())?;
            if let Some(optimum) = found.and_then(|values| best_of(values, arena, seeker)) {
                return Ok(optimum);
            }
            if let Some(optimum) = by_rounds(arena, seeker, &mut progress, start, &mut turn())? {
                return Ok(optimum);
            }
        }
        passes = passes.saturating_mul(2);
    }
}

/// Goes on with the levels of the cycle search, by a decision at each. Wherever the seeker wins, their moves lead to a cycle
/// that beats the level. If they win nowhere at the best payoff so far, the opponent's certificate proves that one optimal.
/// `None` if the `turn` is over first.
fn by_rounds(
    arena: &Arena<'_>,
    seeker: Player,
    progress: &mut Progress,
    start: &mut Start,
    turn: &mut Turn<'_>,
) -> Result<Option<Optimum>, Stopped> {
    // `progress` is about least costs, so for Eve's greatest payoff its numbers are negated.
    let payee = seeker.opponent();
    while let Some(level) = progress.level().map(|cost| Level(payee.gain(cost.clone()))) {
        let question = Question { level, tie_winner: payee, purpose: Purpose::Proof };
        let Some(Decision { winners, moves, potential, .. }) =
            decide(arena, &question, start, turn)?
        else {
            break;
        };
        let mut graph = PolicyGraph::default();
        graph.analyse(&moves);
        let cycle = |root: Vertex| {
            let slots = slots_from(root, &moves, arena, &question.level);
            let payoff = arena.payoff(slots.iter().map(|&slot| slot as usize));
            Cycle { slots, ratio: payoff.finite().map(|ratio| payee.gain(ratio.clone())) }
        };
        let won = graph.cycle_roots.into_iter().filter(|&v| winners[v as usize] == Some(seeker));
        if progress.note(won.map(cycle).min_by(|a, b| a.ratio.cmp(&b.ratio)), turn.run.tuning) {
            let slots = std::mem::take(progress).into_cycle();
            return Ok(Some(Optimum { payoff: Value::Finite(question.level.0), slots, potential }));
        }
    }
    Ok(None)
}

/// The cycle of `moves` through `root`. Of parallel edges, it takes those that are best at `level`.
fn slots_from(root: Vertex, moves: &[Vertex], arena: &Arena<'_>, level: &Level) -> Vec<u32> {
    let excess = level.excess();
    let slot = |vertex: Vertex| arena.best_slot(&excess, vertex, moves[vertex as usize]);
    cycle_from(root, moves).filter_map(slot).map(|slot| slot as u32).collect()
}

/// The best cycle of an optimal policy, if it has any.
fn best_of(values: Evaluation, arena: &Arena<'_>, seeker: Player) -> Option<Optimum> {
    let mut graph = PolicyGraph::default();
    graph.analyse(&values.moves);
    let gain = |root: Vertex| &values.gains[values.classes[root as usize] as usize];
    let root =
        graph.cycle_roots.into_iter().max_by_key(|&root| seeker.gain(gain(root).0.clone()))?;
    let level = gain(root).clone();
    let slots = slots_from(root, &values.moves, arena, &level);
    // At that level the opponent wins everywhere, and the certificate holds on all of the seeker's edges.
    let question = Question { level, tie_winner: seeker.opponent(), purpose: Purpose::Proof };
    let potential = values.decision(arena, &question).potential;
    Some(Optimum { payoff: Value::Finite(question.level.0), slots, potential })
}
