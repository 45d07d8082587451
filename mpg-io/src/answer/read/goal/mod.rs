//! Reading saved answers where Eve has a goal or a battery that can be full, and saved controllers.

mod claim;
mod rows;
mod run;
pub(super) mod terms;

use std::fmt::Display;

use mpg_core::Threshold;
use mpg_goals::{Goal, Task};

use super::context::Context;
use super::entries;
use super::preamble::{self, Preamble};
use super::root::Root;
use crate::answer::Answer;
use crate::answer::terms::{CAPACITY, GAINS, GOAL, LEAST_FOR, VISIT};
use crate::model::Model;
use crate::text::flaw::Flaw;
use crate::text::json::starts_object;
use terms::{Battery, SavedGoal};

/// What `text` claims of `model`. A `given` threshold replaces its own, if the question is who wins.
pub(super) fn read<'a>(
    text: &str,
    model: &Model,
    given: Option<Threshold>,
    context: impl Fn() -> Context<'a>,
) -> Result<Answer, Flaw> {
    let misfit = |cause: &dyn Display| Flaw::misfit(None, cause.to_string());
    let Some(specification) = model.specification() else {
        let task = model.task().map_err(|unsuited| misfit(&unsuited))?;
        SavedGoal::of(text).unwrap_or_default().check(model)?;
        return of_task(text, task, given, context);
    };
    SavedGoal::of(text).unwrap_or_default().check(model)?;
    let states = Task::new(specification.graph(), &Goal::None).map_err(|error| misfit(&error))?;
    match of_task(text, states, given, context)? {
        Answer::Goal(states) if states.certificate.is_none() => {
            Ok(Answer::Specification(mpg_hoa::Answer { states, proof: None }))
        }
        _ => Err(misfit(
            &"a specification has no tables and no rules; its controller is a machine in HOA",
        )),
    }
}

fn of_task<'a>(
    text: &str,
    task: Task<'_>,
    given: Option<Threshold>,
    context: impl Fn() -> Context<'a>,
) -> Result<Answer, Flaw> {
    if starts_object(text) {
        return Root::with(text, |root| json(root, task, given.clone(), context()));
    }
    let mut context = context();
    context.ids.blank = context.ids.find_empty();
    let columns = match entries::is_paritysol(text) {
        true => entries::of_paritysol(text, &context)?,
        false => entries::of_table(text, &[GOAL, VISIT, GAINS, CAPACITY, LEAST_FOR], &context)?,
    };
    let battery = Battery::of_table(text, &context)?;
    claim::answer(task, &Preamble::default(), battery, columns, given).map(Answer::Goal)
}

fn json(
    root: &Root<'_>,
    task: Task<'_>,
    given: Option<Threshold>,
    mut context: Context<'_>,
) -> Result<Answer, Flaw> {
    context.take_order(root)?;
    let battery = Battery::of_json(root, &context)?;
    if root.asks("controller")? {
        preamble::check_frame(root, &context)?;
        let others = ["vertices", "threshold", "play", "certificate", LEAST_FOR];
        preamble::refuse_fields(root, &others, "an answer, and not to a controller")?;
        return rows::controller(root, battery, &context).map(Answer::Controller);
    }
    let preamble = Preamble::read(root, &context)?;
    if preamble.cycle.is_some() {
        return Err(Flaw::misfit(None, "a best cycle has no goal and no capacity"));
    }
    // The certificate is for the threshold that the file records.
    let keeps_question = given.is_none() || given == preamble.threshold;
    let mut answer =
        claim::answer(task, &preamble, battery, entries::of_json(root, &context)?, given)?;
    let certificate = root.get("certificate").filter(|_| keeps_question);
    answer.certificate =
        certificate.map(|saved| rows::certificate(root, saved, &context)).transpose()?;
    if let Some((play, saved)) = preamble.play.as_ref().zip(root.get("play")) {
        run::judge(root, saved, play, (task, &answer.claim), &context)?;
    }
    Ok(Answer::Goal(answer))
}
