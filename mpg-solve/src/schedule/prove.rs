//! A decision with a certificate for every vertex, by whichever engine finds it first.

use mpg_core::{Player, Stopped};

use super::layout::Layout;
use super::{Schedule, Step};
use crate::engines::decision::{Decision, Purpose, Question};
use crate::engines::guess::{Guess, Outlook};
use crate::engines::potential::{afford, confirm, decide};
use crate::engines::start::Start;
use crate::graph::{Arena, Level};
use crate::machine::Width;
use crate::run::Run;

/// Who wins each vertex of `arena` at `level`. `start` may be left by an earlier answer, and is left for the next.
///
/// Most games take a few rounds, so those go first.
pub(crate) fn prove(
    arena: &Arena<'_>,
    level: Level,
    tie_winner: Player,
    start: &mut Start,
    run: Run<'_>,
) -> Result<Decision, Stopped> {
    afford(arena, Width::Word, 0, run.control)?;
    run.meter().tick(arena.vertex_count())?;
    let (question, tuning) = (Question { level, tie_winner, purpose: Purpose::Proof }, run.tuning);
    let (mut schedule, mut layout) = (Schedule::new(tuning.proof_turn, tuning), None);
    schedule.put_rounds_first(tuning.proof_turn);
    if start.potential.is_empty() && arena.edge_count() >= tuning.small {
        if let Some(decision) = confirm(arena, &question, start, run) {
            return Ok(decision);
        }
        if tuning.uses.floats {
            let guess = Guess::for_level(arena, &question.level, run)?;
            *start = guess.start;
            if guess.outlook != Outlook::Futile {
                schedule.favour_rounds(tuning);
            }
        }
    }
    loop {
        let decision = match (schedule.next(tuning), &layout) {
            (Step::Rounds(passes), _) => {
                schedule.note_rounds(passes);
                decide(arena, &question, start, &mut run.turn(passes, arena.size()))?
            }
            (Step::Policies(_), None) => {
                schedule.adapt_to(arena, layout.insert(Layout::of(arena, run)?), tuning);
                None
            }
            (Step::Policies(passes), Some(layout)) => {
                schedule.note_policies();
                let turn = &mut run.turn(passes, arena.size());
                let found = layout.iterate_policies(arena, Some(&question), start, turn)?;
                found.map(|evaluation| evaluation.decision(arena, &question))
            }
        };
        if let Some(decision) = decision {
            return Ok(decision);
        }
    }
}

#[cfg(test)]
mod tests {
    use mpg_core::Control;
    use mpg_core::generate::{Family, Recipe};

    use super::*;

    #[test]
    fn the_start_that_an_answer_leaves_saves_most_work_after_a_weight_has_changed() {
        for family in [Family::Sparse, Family::Waiting] {
            let game = Recipe::new(family, 20_000).generate().unwrap();
            let arena = Arena::new(&game);
            let edited = arena.reweighted(|slot| arena.weight(slot) + i64::from(slot == 77));
            let answer = |arena, start: &mut Start| {
                let control = Control::default();
                let decision =
                    prove(arena, Level::default(), Player::Eve, start, Run::new(&control)).unwrap();
                (decision.winners, control.done(mpg_core::Stage::Solving))
            };
            let cold = Start::cold(&arena, &crate::tuning::Tuning::DEFAULT);
            let mut kept = cold.clone();
            answer(&arena, &mut kept);
            let [fresh, again] = [cold, kept].map(|mut start| answer(&edited, &mut start));
            assert_eq!(fresh.0, again.0);
            assert!(3 * again.1 < fresh.1, "{family:?}: {} against {}", again.1, fresh.1);
        }
    }
}
