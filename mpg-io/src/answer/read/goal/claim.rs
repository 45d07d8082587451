//! From the entries of the vertices to a claim. Whatever they say besides is judged here.

use mpg_core::{Credit, EdgeIndex, Int, Player, Rational, Threshold};
use mpg_goals::{Answer, Claim, Goal, Task};

use super::terms::Battery;
use crate::answer::read::claim::{agree, required};
use crate::answer::read::columns::Columns;
use crate::answer::read::preamble::{Preamble, Question};
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;

/// The answer, without a certificate. A `given` threshold replaces the file's own, if the question
/// is who wins.
pub(super) fn answer(
    task: Task<'_>,
    preamble: &Preamble,
    battery: Battery,
    columns: Columns,
    given: Option<Threshold>,
) -> Result<Answer, Flaw> {
    let (game, misfit) = (task.game(), |cause| Err(Flaw::misfit(None, cause)));
    if columns.has_potentials_or_biases() {
        return misfit("with a goal or a capacity, a vertex has no potential and no bias");
    }
    let (order, threshold) = (columns.order(game)?, columns.threshold(preamble.threshold.clone())?);
    let winners = columns.winners.arranged(&order, "winner")?;
    let values = columns.values.arranged(&order, "value")?;
    let energies = columns.energies.arranged(&order, "credit")?;
    let question = preamble.question.unwrap_or(match (&values, &energies) {
        (Some(_), _) => Question::Values,
        _ if energies.is_some() || battery.is_stated => Question::Credits,
        _ => Question::Winners,
    });
    let says_more = question != Question::Values && values.is_some()
        || question != Question::Credits && (energies.is_some() || battery.is_stated)
        || question != Question::Winners
            && threshold.as_ref().is_some_and(|own| *own != Threshold::default());
    if says_more {
        return misfit("this answers more than one question; give winners, values or credits");
    }
    let credit = |energy: Option<Int>| {
        energy.map_or(Credit::Infinite, |energy| {
            Credit::Finite(Rational::new(energy, game.denominator()))
        })
    };
    let claim = match question {
        Question::Winners => Claim::Winners {
            threshold: given.or(threshold).unwrap_or_default(),
            winners: required(winners.clone(), game, "winners")?,
        },
        Question::Values => Claim::Values(required(values, game, "values")?),
        Question::Credits => Claim::Credits {
            capacity: battery.capacity,
            least_for: battery.least_for,
            credits: required(energies, game, "credits")?.into_iter().map(credit).collect(),
        },
    };
    let answer = Answer { claim, certificate: None };
    agree(game, winners, game.vertices().map(|vertex| answer.winner(vertex)))?;
    let moves = columns.moves.arranged(&order, "move")?.unwrap_or_default();
    moves.into_iter().flatten().try_for_each(|edge| judge_move(task, &answer, edge))?;
    Ok(answer)
}

/// One move for a vertex is a strategy only for Eve's battery, without a goal. She must then be
/// able to afford it.
fn judge_move(task: Task<'_>, answer: &Answer, edge: EdgeIndex) -> Result<(), Flaw> {
    let (game, source) = (task.game(), task.game().source(edge));
    let is_positional = *task.goal() == Goal::None && game.owner(source) == Player::Eve;
    let cause = match (answer.credit(source), answer.credit(game.target(edge))) {
        (Some(Credit::Finite(own)), Some(next)) if is_positional => {
            if Credit::Finite(own + game.weight(edge)) >= *next {
                return Ok(());
            }
            "that its credit does not pay for"
        }
        _ => {
            "as in an answer for the weights alone; with a goal or a capacity, its player may need memory"
        }
    };
    Err(Flaw::misfit(None, format!("vertex {} has a move {cause}", quoted(&game.id(source)))))
}
