//! One run that shows what an answer says of a state.

use mpg_core::{Control, NodeIndex, Player, Rational, Stopped, Threshold};
use mpg_goals::Question;
use mpg_hoa::{Answer, Arena, Run, Specification};
use mpg_synth::tolerance_on;

use crate::questions::{check_state, unsuited};

/// A run from `start` that bears out `answer`, which must have passed its check.
///
/// Where Eve wins, she plays as a [`controller`](crate::controller) with this `tolerance` may, and
/// Adam makes it as hard as he can. Where she loses, his inputs follow a strategy that defeats
/// every controller. The run shows it against one that never gives up while a word can still be
/// accepted.
pub fn play(
    specification: &Specification,
    answer: &Answer,
    start: NodeIndex,
    tolerance: Option<&Rational>,
    control: &Control,
) -> Result<Run, Stopped> {
    check_state(specification, start)?;
    let arena = specification.arena(control)?;
    let proof = answer.proof.as_ref().ok_or_else(|| unsuited("the answer has no proof"))?;
    if proof.is_lost(start) {
        return defeat(specification, arena, &proof.question(), start, control);
    }
    let per_edge = tolerance_on(arena.task().game(), tolerance)? * Rational::new(1, Arena::STRIDE);
    let run = mpg_synth::play(arena.task(), proof, start, Some(&per_edge), control)?;
    specification.narrate(arena, &run, control)
}

/// How Adam wins from a node of `arena` at which Eve loses `question`.
///
/// Eve's moves to states that accept no word are taken away. That changes no winner, but she does
/// not lose by her first move for no reason, and the run ends where the harm is done.
pub(crate) fn defeat(
    specification: &Specification,
    arena: &Arena,
    question: &Question,
    start: NodeIndex,
    control: &Control,
) -> Result<Run, Stopped> {
    let cooperative = specification.cooperative_arena(control)?;
    let hope =
        mpg_synth::solve(cooperative.task(), &Question::Winners(Threshold::default()), control)?;
    let arena =
        specification.without(arena, |state| hope.winner(state) == Player::Adam, control)?;
    let proof = mpg_synth::solve(arena.task(), question, control)?;
    let run = mpg_synth::play(arena.task(), &proof, start, None, control)?;
    specification.narrate(&arena, &run, control)
}
