//! Checking anyone's machine against a specification.

use mpg_core::{Control, Credit, NodeIndex, Player, Stopped};
use mpg_goals::Question;
use mpg_hoa::{Arena, Machine, Run, Secured, Specification};

use crate::play::defeat;
use crate::questions::{of_nodes, proved};

/// What `machine` secures in every run that its labels allow, or else a run that breaks the
/// specification.
///
/// For [`Question::Values`] that is its worst mean, and for [`Question::Winners`] the same, which
/// must pass the threshold. For the other questions it is the credit that it needs from the initial
/// state, and perhaps the least capacity.
///
/// The game on the [product](Machine::product) is solved, and the checker of `mpg-goals` accepts
/// that answer before it counts.
pub fn check(
    specification: &Specification,
    machine: &Machine,
    question: &Question,
    control: &Control,
) -> Result<Result<Secured, Run>, Stopped> {
    let (product, start) = (machine.product(specification, control)?, NodeIndex::new(0));
    let asked = match question {
        Question::Winners(_) => Question::Values,
        Question::LeastCapacity(_) => Question::LeastCapacity(start),
        other => other.clone(),
    };
    let proof = proved(product.task(), &Arena::question(&asked), control)?;
    let answer = of_nodes(&product, &proof);
    let lost = match (answer.value(start), answer.credit(start), question) {
        _ if answer.is_lost(start) => proof.question(),
        (Some(mean), _, Question::Winners(bar)) if bar.winner(mean) == Player::Adam => {
            Arena::question(question)
        }
        (Some(mean), ..) => return Ok(Ok(Secured::Mean(mean.clone()))),
        (_, Some(Credit::Finite(credit)), _) => {
            let (credit, capacity) = (credit.clone(), answer.capacity().cloned());
            return Ok(Ok(Secured::Battery { credit, capacity }));
        }
        _ => proof.question(),
    };
    defeat(specification, &product, &lost, start, control).map(Err)
}
