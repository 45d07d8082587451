//! Questions about a specification, as questions about its arena.

use mpg_core::{Control, NodeIndex, Stopped};
use mpg_goals::{Question, Task};
use mpg_hoa::{Answer, Arena, Specification};

/// The answer to `question` for each state, with its proof. Means are per step.
///
/// Without gains and weights, Eve wins at the threshold zero from the states in which the
/// specification is realizable. The time is that of [`Specification::arena`] and of
/// [`mpg_synth::solve`] on it.
pub fn solve(
    specification: &Specification,
    question: &Question,
    control: &Control,
) -> Result<Answer, Stopped> {
    if let Question::LeastCapacity(state) = question {
        check_state(specification, *state)?;
    }
    let arena = specification.arena(control)?;
    let proof = mpg_synth::solve(arena.task(), &Arena::question(question), control)?;
    Ok(Answer { states: of_nodes(arena, &proof), proof: Some(proof) })
}

/// Gives `answer` a proof if it has none, by solving its question again.
///
/// The claim is left as it is, so [`Answer::verify`] then accepts it exactly if it is true.
pub fn certify(
    specification: &Specification,
    answer: &mut Answer,
    control: &Control,
) -> Result<(), Stopped> {
    if answer.proof.is_none() {
        answer.proof = solve(specification, &answer.states.question(), control)?.proof;
    }
    Ok(())
}

/// What `proof` says of the nodes of its `arena`.
pub(crate) fn of_nodes(arena: &Arena, proof: &mpg_goals::Answer) -> mpg_goals::Answer {
    mpg_goals::Answer { claim: arena.claim(&proof.claim), certificate: None }
}

/// The answer to `question`, once the checker has accepted it.
pub(crate) fn proved(
    task: Task<'_>,
    question: &Question,
    control: &Control,
) -> Result<mpg_goals::Answer, Stopped> {
    let answer = mpg_synth::solve(task, question, control)?;
    let refused = |refusal| unsuited(format!("the checker refuses the solver's answer: {refusal}"));
    answer.verify(task, control)?.map_err(refused)?;
    Ok(answer)
}

pub(crate) fn check_state(specification: &Specification, state: NodeIndex) -> Result<(), Stopped> {
    let is_known = state.index() < specification.graph().vertex_count();
    is_known.then_some(()).ok_or_else(|| unsuited(format!("there is no state {}", state.index())))
}

pub(crate) fn unsuited(cause: impl Into<String>) -> Stopped {
    Stopped::Unsuited(cause.into())
}
