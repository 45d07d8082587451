//! A decision with a certificate for every vertex, by whichever engine finds it first.

use mpg_core::{Player, Stopped};

use super::layout::Layout;
use super::{Schedule, Step};
use crate::engines::decision::{Decision, Purpose, Question};
use crate::engines::guess::{Guess, Outlook};
use crate::engines::potential::{afford, afford_digits, confirm, decide};
use crate::engines::start::Start;
use crate::graph::{Arena, Level};
use crate::machine::Width;
use crate::run::Run;

/// Who wins each vertex of `arena` at `level`. `start` may be left by an earlier answer, and is left for the next.
///
/// A game that looks random needs many rounds from zero, so the floats go first there. Where the edges are short, a few
/// rounds usually do, and the floats wait until those have had a turn. A one-way game suits policy iteration best.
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
    let mut may_guess = false;
    if start.potential.is_empty() && arena.edge_count() >= tuning.small {
        if let Some(decision) = confirm(arena, &question, start, run) {
            return Ok(decision);
        }
        let slant = arena.slant();
        if slant.is_scattered() {
            guess(arena, &question.level, start, run)?;
            schedule.favour_rounds(tuning);
        } else if slant.is_one_way(tuning) {
            schedule.put_policies_first();
        } else {
            may_guess = true;
        }
    }
    loop {
        let decision = match (schedule.next(tuning), &layout) {
            (Step::Rounds(passes), _) => {
                schedule.note_rounds(passes);
                decide(arena, &question, start, &mut run.turn(passes, arena.size()))?
            }
            (Step::Policies(_), None) => {
                let layout = layout.insert(Layout::of(arena, run)?);
                schedule.adapt_to(arena, layout, tuning);
                if !layout.is_one_way {
                    schedule.favour_rounds(tuning);
                    if may_guess {
                        guess(arena, &question.level, start, run)?;
                    }
                }
                None
            }
            (Step::Policies(passes), Some(layout)) => {
                schedule.note_policies();
                let turn = &mut run.turn(passes, arena.size());
                let found = layout.iterate_policies(arena, Some(&question), start, turn)?;
                let Some(evaluation) = found else { continue };
                // The iteration's numbers do not depend on the level, but the certificate's do.
                let bits = arena.excess_bits(&question.level.excess());
                afford_digits("the certificate", arena.vertex_count(), bits, run.control)?;
                Some(evaluation.decision(arena, &question))
            }
        };
        if let Some(decision) = decision {
            return Ok(decision);
        }
    }
}

/// Replaces `start` by that of the floats, unless they gain nothing.
fn guess(arena: &Arena<'_>, level: &Level, start: &mut Start, run: Run<'_>) -> Result<(), Stopped> {
    if run.tuning.uses.floats {
        let guess = Guess::for_level(arena, level, run)?;
        if guess.outlook != Outlook::Futile {
            *start = guess.start;
        }
    }
    Ok(())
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
