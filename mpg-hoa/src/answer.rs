//! What is claimed of the states of a specification, and its proof.

use mpg_core::{Control, Credit, NodeIndex, Refusal, Stopped};
use mpg_goals::Claim;

use crate::specification::Specification;

/// A claim about the states of a specification. It is no more than that until
/// [`verify`](Self::verify) has accepted it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The winner, the value or the credit of each state, by its number. Means are per step. It has
    /// no certificate of its own.
    pub states: mpg_goals::Answer,
    /// The answer to the same question on the [`arena`](Specification::arena), with its certificate.
    pub proof: Option<mpg_goals::Answer>,
}

impl Answer {
    /// Checks the proof on the arena, and that it says the same of each state. A check that
    /// `control` stops has no verdict.
    pub fn verify(
        &self,
        specification: &Specification,
        control: &Control,
    ) -> Result<Result<(), Refusal>, Stopped> {
        let Some(proof) = &self.proof else {
            return Ok(Err(Refusal::shape("the answer has no proof")));
        };
        let arena = specification.arena(control)?;
        let compare = |()| self.compare(arena.claim(&proof.claim), specification);
        Ok(proof.verify(arena.task(), control)?.and_then(compare))
    }

    fn compare(&self, claim: Claim, specification: &Specification) -> Result<(), Refusal> {
        let (graph, proved) =
            (specification.graph(), mpg_goals::Answer { claim, certificate: None });
        if proved.claim == self.states.claim {
            return Ok(());
        }
        let count = match &self.states.claim {
            Claim::Winners { winners, .. } => winners.len(),
            Claim::Values(values) => values.len(),
            Claim::Credits { credits, .. } => credits.len(),
            _ => 0,
        };
        Refusal::unless_sized(graph, count, "entries")?;
        if proved.question() != self.states.question() {
            return Err(Refusal::shape("the proof is about another question"));
        }
        let wrong =
            graph.vertices().find(|&state| fact(&proved, state) != fact(&self.states, state));
        Err(match wrong.filter(|_| proved.capacity() == self.states.capacity()) {
            Some(state) => Refusal::vertex(graph, state, &fact(&proved, state)),
            None => Refusal::shape("the capacity is not the least"),
        })
    }
}

/// What `answer` says of `state`, to follow its name.
fn fact(answer: &mpg_goals::Answer, state: NodeIndex) -> String {
    match (answer.value(state), answer.credit(state)) {
        (Some(value), _) => format!("has the value {value}"),
        (_, Some(Credit::Finite(credit))) => format!("has the credit {credit}"),
        _ => format!("is won by {}", answer.winner(state)),
    }
}
