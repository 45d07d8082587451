//! One module for each thing that can be asked about a task.

mod capacity;
mod credits;
pub(crate) mod means;
mod values;
mod winners;

use mpg_core::{Control, Stopped};
use mpg_goals::{Answer, Question, Task};

use crate::product::Product;

/// The answer to `question`, with its certificate.
///
/// The time is that of some plain energy games on parts of the game. Their number does not grow
/// with the weights or the capacity, but may be exponential in the number of priorities. A least
/// capacity and values take a search over such questions. With `k` sets to visit, the game is
/// solved in `k` copies.
///
/// A negative capacity, or a vertex from another game, is [`Stopped::Unsuited`].
pub fn solve(task: Task<'_>, question: &Question, control: &Control) -> Result<Answer, Stopped> {
    let product = &Product::of(task, control)?;
    let game = task.game();
    match question {
        Question::Winners(threshold) => winners::find(game, product, threshold, control),
        Question::Values => values::find(game, product, control),
        Question::Credits { capacity } => credits::find(game, product, capacity.as_ref(), control),
        Question::LeastCapacity(start) => capacity::find(game, product, *start, control),
        _ => Err(Stopped::Unsuited("this question is not known".into())),
    }
}

/// Gives `answer` a certificate if it has none, by solving its question again.
///
/// The claim is left as it is, so [`Answer::verify`] then accepts it exactly if it is true.
pub fn certify(task: Task<'_>, answer: &mut Answer, control: &Control) -> Result<(), Stopped> {
    if answer.certificate.is_none() {
        answer.certificate = solve(task, &answer.question(), control)?.certificate;
    }
    Ok(())
}
