//! The way from the bytes of a saved answer to what it claims.

use std::io::Read;
use std::path::Path;

use mpg_core::{Control, Threshold};
use mpg_hoa::{Machine, Specification};

use super::claim::{self, Claim};
use super::columns::Columns;
use super::context::{Context, check_payoff};
use super::cycle::{Heading, SavedCycle};
use super::goal::terms::SavedGoal;
use super::ids::{FormerIds, Ids};
use super::preamble::Preamble;
use super::root::Root;
use super::{entries, former, goal};
use crate::answer::copies;
use crate::answer::{ALLOW_ZERO_TIME, Answer};
use crate::draft::settings::Reader;
use crate::error::ReadError;
use crate::input::Input;
use crate::model::Model;
use crate::text::flaw::Flaw;
use crate::text::json::starts_object;
use crate::text::numeral::Growth;
use crate::text::source::Source;
use crate::text::table::Table;
use crate::text::words::truth;

impl Answer {
    /// Reads a saved answer for `model`, as JSON, CSV or `paritysol`. Messages call it `name`.
    ///
    /// Winners are taken to be at `threshold` if it is given, else at the one that the file
    /// records, else at zero. The answer is a claim until [`verify`](Self::verify) has accepted it.
    /// What else the file says, such as a play or values beside winners, is judged here, and is a
    /// [`Misfit`](crate::ReadErrorKind::Misfit) if it is wrong. An [`Answer::Goal`] that was saved
    /// without its certificate needs one from `mpg_synth::certify`, and an [`Answer::Specification`]
    /// its proof from `mpg_mealy::certify`.
    pub fn read(
        name: &str,
        bytes: impl Read,
        model: &Model,
        threshold: Option<Threshold>,
    ) -> Result<Self, ReadError> {
        Self::read_with(name, bytes, model, threshold, &Control::default())
    }

    /// [`read`](Self::read) under run control.
    pub fn read_with(
        name: &str,
        bytes: impl Read,
        model: &Model,
        threshold: Option<Threshold>,
        control: &Control,
    ) -> Result<Self, ReadError> {
        SavedAnswer::read(name, bytes, control)?.answer(model, threshold, control)
    }
}

/// A saved answer that has not met its game yet. It can tell how that game is to be read.
///
/// ```
/// use mpg_io::{Reader, SavedAnswer, mpg_core::Control};
///
/// let saved = r#"{"question": "cycle", "ratio": true, "value": "3/2",
///                 "cycle": [{"source": "0", "target": "0"}]}"#;
/// let control = Control::default();
/// let saved = SavedAnswer::read("answer", saved.as_bytes(), &control)?;
/// let input = saved.prepare(Reader::new()).read("game", "0 MAX 0:3:2;".as_bytes())?;
/// saved.answer(input.model(), None, &control)?.verify(input.model())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SavedAnswer {
    name: String,
    text: String,
}

impl SavedAnswer {
    /// Takes in `bytes`. Messages call them `name`.
    pub fn read(name: &str, bytes: impl Read, control: &Control) -> Result<Self, ReadError> {
        Self::new(name.into(), Source::load(bytes, control))
    }

    /// Takes in the file at `path`.
    pub fn read_path(path: impl AsRef<Path>, control: &Control) -> Result<Self, ReadError> {
        Self::new(path.as_ref().display().to_string(), Source::open(path.as_ref(), control))
    }

    fn new(name: String, source: Result<Source, Flaw>) -> Result<Self, ReadError> {
        let text = source.map_err(|flaw| ReadError::new(&name, "", flaw))?.text;
        Ok(Self { name, text })
    }

    /// What messages call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it is a [`machine`](Self::machine) in the HOA format, and no answer.
    pub fn is_machine(&self) -> bool {
        mpg_hoa::is_hoa(&self.text) || self.text.trim() == "UNREALIZABLE"
    }

    /// The machine that it holds for `specification`.
    pub fn machine(
        &self,
        specification: &Specification,
        control: &Control,
    ) -> Result<Machine, ReadError> {
        let machine = Machine::read(&self.text, specification, control);
        machine.map_err(|error| ReadError::new(&self.name, &self.text, error.into()))
    }

    /// `reader`, set to read times if the answer is about ratios, to allow cycles of no time if the
    /// answer does, to read the goal or the gains that it is about, and to ignore owners if it is a cycle.
    pub fn prepare(&self, reader: Reader) -> Reader {
        let Subject { is_ratio, allows_zero_time, is_cycle } =
            Subject::of(&self.text).unwrap_or_default();
        let reader = SavedGoal::of(&self.text).unwrap_or_default().prepare(reader);
        let reader = if is_ratio { reader.with_ratio() } else { reader };
        let reader = if allows_zero_time { reader.allowing_zero_time() } else { reader };
        if is_cycle { reader.ignoring_owners() } else { reader }
    }

    /// What it claims of `model`, as in [`Answer::read`].
    pub fn answer(
        &self,
        model: &Model,
        threshold: Option<Threshold>,
        control: &Control,
    ) -> Result<Answer, ReadError> {
        self.claim(model, None, threshold, control)
            .map_err(|flaw| ReadError::new(&self.name, &self.text, flaw))
    }

    /// The same for a game that was read. If its format has numbered the vertices anew, an answer
    /// that was written [for any copy](crate::Report::for_any_copy) still fits.
    pub fn answer_for(
        &self,
        input: &Input,
        threshold: Option<Threshold>,
        control: &Control,
    ) -> Result<Answer, ReadError> {
        let (model, located) =
            (input.model(), |flaw: Flaw| ReadError::new(&self.name, &self.text, flaw));
        let as_written = self.answer(model, threshold.clone(), control);
        // The former ids may be numbers that the copy has too, so only the checker can tell.
        let is_settled = match &as_written {
            _ if !copies::may_be_renumbered(input) || !self.text.contains(copies::POSITION) => true,
            Ok(answer) => {
                answer.verify_with(model, control).map_err(|s| located(s.into()))?.is_ok()
            }
            Err(_) => false,
        };
        match (!is_settled).then(|| former::ids(&self.text, model.arena())).flatten() {
            Some(former) => self.claim(model, Some(&former), threshold, control).map_err(located),
            None => as_written,
        }
    }

    fn claim(
        &self,
        model: &Model,
        former: Option<&FormerIds>,
        threshold: Option<Threshold>,
        control: &Control,
    ) -> Result<Answer, Flaw> {
        let game = model.arena();
        let context =
            || Context { ids: Ids::new(game, former), control, growth: Growth::new(control) };
        if model.has_goal() || SavedGoal::of(&self.text).is_some() {
            return goal::read(&self.text, model, threshold, context);
        }
        let (mut preamble, columns) = parse(&self.text, context)?;
        control.check()?;
        preamble.threshold = columns.threshold(preamble.threshold)?;
        if let Some(saved) = preamble.cycle {
            if preamble.threshold.is_some() || preamble.play.is_some() {
                return Err(Flaw::misfit(None, "a best cycle has no threshold and no play"));
            }
            return claim::cycle(game, saved, columns).map(Answer::Cycle);
        }
        let has_level = preamble.threshold.as_ref().is_some_and(|t| *t != Threshold::default());
        if has_level && model.parity().is_some() {
            return Err(Flaw::misfit(None, "a parity game has no threshold"));
        }
        Claim::new(game, preamble, columns, threshold)?.into_answer(model, control)
    }
}

/// What an answer is about, at a glance.
#[derive(Default)]
struct Subject {
    is_ratio: bool,
    allows_zero_time: bool,
    is_cycle: bool,
}

impl Subject {
    /// Faults are left for the reading proper to report.
    fn of(text: &str) -> Option<Self> {
        if starts_object(text) {
            let of_json = |root: &Root<'_>| {
                Ok(Self {
                    is_ratio: root.flag("ratio")? == Some(true),
                    allows_zero_time: root.flag(ALLOW_ZERO_TIME)? == Some(true),
                    is_cycle: root.asks("cycle")?,
                })
            };
            return Root::with(text, of_json).ok();
        }
        // What the first row has under `title`. Without rows, the title alone says yes.
        let first = |table: &Table<'_>, title| {
            let column = table.column(&[title]).ok()??;
            table.body.rows().next().map_or(Some(true), |(_, cells)| truth(cells.get(column)?))
        };
        let allows_zero_time = |table: &Table<'_>| first(table, ALLOW_ZERO_TIME) == Some(true);
        if let Some(Heading { table, is_ratio, .. }) = &Heading::find(text) {
            return Some(Self {
                is_ratio: *is_ratio,
                allows_zero_time: allows_zero_time(table),
                is_cycle: true,
            });
        }
        let table = &Table::find(text, &[&["id"], &["ratio"]])?;
        table.body.rows().next()?;
        Some(Self {
            is_ratio: first(table, "ratio")?,
            allows_zero_time: allows_zero_time(table),
            is_cycle: false,
        })
    }
}

fn parse<'a>(text: &str, context: impl Fn() -> Context<'a>) -> Result<(Preamble, Columns), Flaw> {
    if starts_object(text) {
        return Root::with(text, |root| json(root, context()));
    }
    let mut context = context();
    if let Some(heading) = Heading::find(text) {
        check_payoff(context.ids.game, Some(heading.is_ratio))?;
        let cycle = Some(SavedCycle::of_table(&heading, &context)?);
        return Ok((Preamble { cycle, ..Preamble::default() }, Columns::default()));
    }
    if entries::is_paritysol(text) {
        return Ok((Preamble::default(), entries::of_paritysol(text, &context)?));
    }
    context.ids.blank = context.ids.find_empty();
    Ok((Preamble::default(), entries::of_table(text, &[], &context)?))
}

fn json(root: &Root<'_>, mut context: Context<'_>) -> Result<(Preamble, Columns), Flaw> {
    context.take_order(root)?;
    let preamble = Preamble::read(root, &context)?;
    if preamble.cycle.is_some() && root.get("vertices").is_none() {
        return Ok((preamble, Columns::default()));
    }
    Ok((preamble, entries::of_json(root, &context)?))
}
