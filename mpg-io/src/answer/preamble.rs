//! What a saved answer says beside its vertices.

use mpg_core::{Game, NodeIndex, Rational, Strategy, Threshold};

use super::columns::Context;
use super::cycle::SavedCycle;
use super::ids::Ids;
use super::{VERSION, misfit};
use crate::Hint;
use crate::error::Flaw;
use crate::escape::quoted;
use crate::read::Growth;
use crate::read::json_value::{Json, Object};

/// What can be asked of each vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Question {
    Winners,
    Values,
    Credits,
}

/// The default says nothing.
#[derive(Default)]
pub(super) struct Preamble {
    pub(super) question: Option<Question>,
    pub(super) threshold: Option<Threshold>,
    pub(super) play: Option<SavedPlay>,
    pub(super) cycle: Option<SavedCycle>,
}

impl Preamble {
    pub(super) fn read(root: &Object<'_>, context: &Context<'_>) -> Result<Self, Flaw> {
        let ids = &context.ids;
        if let Some(version) = root.get(&["version"])? {
            let found = version.scalar()?;
            if found != VERSION {
                let cause =
                    format!("this is version {}, and only {VERSION} is known", quoted(&found));
                return Err(version.flaw(cause));
            }
        }
        // A copy of the game in a format that has no initial vertex contradicts nothing.
        if let Some(initial) = root.get(&["initial"])? {
            let claimed = vertex(initial, ids)?;
            if let Some(actual) = ids.game.initial().filter(|&actual| actual != claimed) {
                let cause = format!("the initial vertex is {}", quoted(&ids.game.id(actual)));
                return Err(misfit(Some(initial.offset()), cause));
            }
        }
        check_payoff(ids.game, flag(root, "ratio")?)?;
        let is_cycle = is_about_a_cycle(root)?;
        refuse_fields(root, &["winner", "credit", "potential"], "a vertex")?;
        if !is_cycle {
            refuse_fields(root, &["value", "cycle", "critical", "max"], "an answer about cycles")?;
        }
        Ok(Self {
            question: if is_cycle { None } else { question(root)? },
            cycle: is_cycle.then(|| SavedCycle::of_json(root, context)).transpose()?,
            threshold: threshold(root)?,
            play: root.get(&["play"])?.map(|play| SavedPlay::read(play, ids)).transpose()?,
        })
    }
}

/// Fails if `root` has one of `keys`, which belong to `home` and would go unjudged here.
fn refuse_fields(root: &Object<'_>, keys: &[&str], home: &str) -> Result<(), Flaw> {
    keys.iter().try_for_each(|key| match root.get(&[key])? {
        Some(field) => {
            Err(misfit(Some(field.offset()), format!("the field \"{key}\" belongs to {home}")))
        }
        None => Ok(()),
    })
}

fn vertex(id: Json<'_>, ids: &Ids<'_>) -> Result<NodeIndex, Flaw> {
    ids.vertex(&(id.scalar()?, id.offset()), ids.game.initial())
}

/// Fails if an answer that `is_ratio`, or says that it is not, is held against the other kind of game.
pub(super) fn check_payoff(game: &Game, is_ratio: Option<bool>) -> Result<(), Flaw> {
    let cause = match (is_ratio, game.times()) {
        (Some(true), None) if game.edge_count() > 0 => {
            "the answer is about ratios, and the game was read without times"
        }
        (Some(false), Some(_)) => "the answer is about means, and the game was read with times",
        _ => return Ok(()),
    };
    Err(misfit(None, cause).with_hint(Hint::Ratio))
}

pub(super) fn is_about_a_cycle(root: &Object<'_>) -> Result<bool, Flaw> {
    let word = root.get(&["question"])?.map(Json::scalar).transpose()?;
    Ok(word.is_some_and(|word| word.eq_ignore_ascii_case("cycle")))
}

fn question(root: &Object<'_>) -> Result<Option<Question>, Flaw> {
    let Some(word) = root.get(&["question"])? else { return Ok(None) };
    Ok(Some(match &*word.scalar()?.to_ascii_lowercase() {
        "winners" => Question::Winners,
        "values" => Question::Values,
        "credits" => Question::Credits,
        _ => return Err(word.flaw("the question must be winners, values, credits or cycle")),
    }))
}

/// The truth value under `key`, if there is one.
pub(super) fn flag(root: &Object<'_>, key: &str) -> Result<Option<bool>, Flaw> {
    let read =
        |word: Json<'_>| word.scalar()?.parse().map_err(|_| word.flaw("expected true or false"));
    root.get(&[key])?.map(read).transpose()
}

fn threshold(root: &Object<'_>) -> Result<Option<Threshold>, Flaw> {
    let number = |level: Json<'_>| {
        Growth::default().number("the threshold", &level.scalar()?, level.offset())
    };
    let level = root.get(&["threshold"])?.map(number).transpose()?;
    Ok(match flag(root, "strict")? {
        Some(true) => Some(Threshold::above(level.unwrap_or(Rational::ZERO))),
        _ => level.map(Threshold::at_least),
    })
}

/// The vertices of a play: its path, and then its cycle.
pub(super) struct SavedPlay {
    stops: Vec<NodeIndex>,
    /// Where the last one leads: to the start of the cycle, or nowhere.
    last_target: Option<NodeIndex>,
}

impl SavedPlay {
    fn read(play: Json<'_>, ids: &Ids<'_>) -> Result<Self, Flaw> {
        let parts = play.object()?;
        let part = |name| match parts.get(&[name])? {
            Some(list) => list.array()?.map(|id| vertex(id, ids)).collect(),
            None => Ok(Vec::new()),
        };
        let (path, cycle) = (part("path")?, part("cycle")?);
        if path.is_empty() && cycle.is_empty() {
            return Err(play.flaw("this play has no vertex"));
        }
        Ok(Self { last_target: cycle.first().copied(), stops: [path, cycle].concat() })
    }

    /// Fails unless the play is what happens under `strategy`.
    pub(super) fn follows(&self, game: &Game, strategy: &Strategy) -> Result<(), Flaw> {
        let targets = self.stops[1..].iter().copied().map(Some).chain([self.last_target]);
        let astray = |&(&stop, target): &(&NodeIndex, _)| {
            strategy.get(stop).map(|edge| game.target(edge)) != target
        };
        self.stops.iter().zip(targets).find(astray).map_or(Ok(()), |(&stop, _)| {
            let id = quoted(&game.id(stop));
            Err(misfit(None, format!("the play does not follow the move at vertex {id}")))
        })
    }
}
