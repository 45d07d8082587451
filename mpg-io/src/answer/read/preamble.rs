//! What a saved answer says beside its vertices.

use mpg_core::{Game, NodeIndex, Strategy, Threshold};

use super::context::{Context, check_payoff};
use super::cycle::SavedCycle;
use super::ids::Ids;
use super::root::Root;
use crate::answer::VERSION;
use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::json::{Json, Records, Value};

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
    pub(super) fn read(root: &Root<'_>, context: &Context<'_>) -> Result<Self, Flaw> {
        check_frame(root, context)?;
        let is_cycle = root.asks("cycle")?;
        refuse_fields(root, &["winner", "bias", "credit", "potential"], "a vertex")?;
        if !is_cycle {
            refuse_fields(root, &["value", "cycle", "critical", "max"], "an answer about cycles")?;
        }
        let question = |word: Text<'_>| match &*word.to_ascii_lowercase() {
            "winners" => Ok(Question::Winners),
            "values" => Ok(Question::Values),
            "credits" => Ok(Question::Credits),
            _ => Err(word.flaw("the question must be winners, values, credits or cycle")),
        };
        Ok(Self {
            question: root.scalar("question")?.filter(|_| !is_cycle).map(question).transpose()?,
            cycle: is_cycle.then(|| SavedCycle::of_json(root, context)).transpose()?,
            threshold: context.threshold(root.scalar("threshold")?, root.flag("strict")?)?,
            play: root
                .get("play")
                .map(|play| SavedPlay::read(root, play, &context.ids))
                .transpose()?,
        })
    }
}

/// Judges what any answer may say of itself and of its game.
pub(super) fn check_frame(root: &Root<'_>, context: &Context<'_>) -> Result<(), Flaw> {
    let (ids, game) = (&context.ids, context.ids.game);
    if let Some(version) = root.scalar("version")?.filter(|version| **version != *VERSION) {
        let cause = format!("this is version {}, and only {VERSION} is known", quoted(&version));
        return Err(version.flaw(cause));
    }
    // A copy of the game in a format that has no initial vertex contradicts nothing.
    if let Some(initial) = root.get("initial") {
        let claimed = vertex(initial, ids)?;
        if let Some(actual) = game.initial().filter(|&actual| actual != claimed) {
            let cause = format!("the initial vertex is {}", quoted(&game.id(actual)));
            return Err(Flaw::misfit(initial.offset, cause));
        }
    }
    check_payoff(game, root.flag("ratio")?)
}

/// Fails if `root` has one of `keys`, which belong to `home` and would go unjudged here.
pub(super) fn refuse_fields(root: &Root<'_>, keys: &[&str], home: &str) -> Result<(), Flaw> {
    keys.iter().find_map(|key| Some((key, root.get(key)?))).map_or(Ok(()), |(key, field)| {
        Err(Flaw::misfit(field.offset, format!("the field \"{key}\" belongs to {home}")))
    })
}

pub(super) fn vertex(id: Value<'_>, ids: &Ids<'_>) -> Result<NodeIndex, Flaw> {
    ids.vertex(&id.scalar()?, ids.game.initial())
}

/// The vertices of a play: its path, and then its cycle.
pub(super) struct SavedPlay {
    pub(super) stops: Vec<NodeIndex>,
    pub(super) path_length: usize,
    /// Where the last one leads: to the start of the cycle, or nowhere.
    pub(super) last_target: Option<NodeIndex>,
}

impl SavedPlay {
    fn read(root: &Root<'_>, play: Value<'_>, ids: &Ids<'_>) -> Result<Self, Flaw> {
        let parts = *Records::new(["path", "cycle"]).next(&mut Json::at(root.text, play.offset))?;
        let [path, cycle] = parts.map(|part| root.items(part, |json| vertex(json.value()?, ids)));
        let (path, cycle) = (path?.unwrap_or_default(), cycle?.unwrap_or_default());
        if path.is_empty() && cycle.is_empty() {
            return Err(Flaw::at(play.offset, "this play has no vertex"));
        }
        Ok(Self {
            path_length: path.len(),
            last_target: cycle.first().copied(),
            stops: [path, cycle].concat(),
        })
    }

    /// Fails unless the play is what happens under `strategy`.
    pub(super) fn follows(&self, game: &Game, strategy: &Strategy) -> Result<(), Flaw> {
        let targets = self.stops[1..].iter().copied().map(Some).chain([self.last_target]);
        let astray = |&(&stop, target): &(&NodeIndex, _)| {
            strategy.get(stop).map(|edge| game.target(edge)) != target
        };
        self.stops.iter().zip(targets).find(astray).map_or(Ok(()), |(&stop, _)| {
            let id = quoted(&game.id(stop));
            Err(Flaw::misfit(None, format!("the play does not follow the move at vertex {id}")))
        })
    }
}
