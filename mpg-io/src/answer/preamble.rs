//! What a JSON answer says beside its vertices.

use mpg_core::{Game, NodeIndex, Rational, Strategy, Threshold};

use super::ids::Ids;
use super::{VERSION, misfit};
use crate::error::Flaw;
use crate::escape::quoted;
use crate::read::Growth;
use crate::read::json_value::{Json, Object};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Question {
    Winners,
    Values,
    Credits,
}

/// The other formats have the default, which says nothing.
#[derive(Default)]
pub(super) struct Preamble {
    pub(super) question: Option<Question>,
    pub(super) threshold: Option<Threshold>,
    pub(super) play: Option<SavedPlay>,
}

impl Preamble {
    pub(super) fn read(root: &Object<'_>, ids: &Ids<'_>) -> Result<Self, Flaw> {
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
        Ok(Self {
            question: root.get(&["question"])?.map(question).transpose()?,
            threshold: threshold(root)?,
            play: root.get(&["play"])?.map(|play| SavedPlay::read(play, ids)).transpose()?,
        })
    }
}

fn vertex(id: Json<'_>, ids: &Ids<'_>) -> Result<NodeIndex, Flaw> {
    ids.vertex(&(id.scalar()?, id.offset()), ids.game.initial())
}

fn question(word: Json<'_>) -> Result<Question, Flaw> {
    match &*word.scalar()?.to_ascii_lowercase() {
        "winners" => Ok(Question::Winners),
        "values" => Ok(Question::Values),
        "credits" => Ok(Question::Credits),
        _ => Err(word.flaw("the question must be winners, values or credits")),
    }
}

fn threshold(root: &Object<'_>) -> Result<Option<Threshold>, Flaw> {
    let number = |level: Json<'_>| {
        Growth::default().number("the threshold", &level.scalar()?, level.offset())
    };
    let level = root.get(&["threshold"])?.map(number).transpose()?;
    match root.get(&["strict"])? {
        Some(strict) if strict.scalar()? == "true" => {
            Ok(Some(Threshold::above(level.unwrap_or(Rational::ZERO))))
        }
        Some(strict) if strict.scalar()? != "false" => Err(strict.flaw("expected true or false")),
        _ => Ok(level.map(Threshold::at_least)),
    }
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
