//! Reading saved answers: JSON, CSV and `paritysol`.

use std::io::Read;
use std::path::Path;

use mpg_core::{Control, Game, Threshold};

use super::claim::{self, Claim};
use super::columns::{Columns, Context};
use super::cycle::{Heading, SavedCycle};
use super::entry::{Entry, Field};
use super::ids::FormerIds;
use super::preamble::{Preamble, check_payoff, flag, is_about_a_cycle};
use super::titles::MISSING;
use super::{Answer, copies, misfit, titles, verbatim};
use crate::error::Flaw;
use crate::read::json_value::{Json, starts_object, without_comments};
use crate::read::scanner::Scanner;
use crate::read::source::Source;
use crate::read::table::Table;
use crate::text::words::truth;
use crate::{Input, Model, ReadError, Reader};

impl Answer {
    /// Reads a saved answer for `model`, as JSON, CSV or `paritysol`. Messages call it `name`.
    ///
    /// Winners are taken to be at `threshold` if it is given, else at the one that the file
    /// records, else at zero. The answer is a claim until [`verify`](Self::verify) has accepted it.
    /// What else the file says, such as a play or values beside winners, is judged here, and is a
    /// [`Misfit`](crate::ReadErrorKind::Misfit) if it is wrong.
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
        let text = source.map_err(|flaw| flaw.in_file(&name, ""))?.text;
        Ok(Self { name, text })
    }

    /// What messages call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// `reader`, set to read times if the answer is about ratios, and to ignore owners if it is a
    /// cycle.
    pub fn prepare(&self, reader: Reader) -> Reader {
        let Subject { is_ratio, is_cycle } = Subject::of(&self.text).unwrap_or_default();
        let reader = if is_ratio { reader.with_ratio() } else { reader };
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
            .map_err(|flaw| flaw.in_file(&self.name, &self.text))
    }

    /// The same for a game that was read. If its format has numbered the vertices anew, an answer
    /// that was written [for any copy](crate::Report::for_any_copy) still fits.
    pub fn answer_for(
        &self,
        input: &Input,
        threshold: Option<Threshold>,
        control: &Control,
    ) -> Result<Answer, ReadError> {
        let (model, located) = (input.model(), |flaw: Flaw| flaw.in_file(&self.name, &self.text));
        let as_written = self.answer(model, threshold.clone(), control);
        // The former ids may be numbers that the copy has too, so only the checker can tell.
        let is_settled = match &as_written {
            _ if !copies::may_be_renumbered(input) || !self.text.contains(copies::POSITION) => true,
            Ok(answer) => {
                answer.verify_with(model, control).map_err(|s| located(s.into()))?.is_ok()
            }
            Err(_) => false,
        };
        match (!is_settled).then(|| copies::former_ids(&self.text, model.arena())).flatten() {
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
        let (mut preamble, columns) = parse(&self.text, game, former)?;
        control.check()?;
        preamble.threshold = columns.threshold(preamble.threshold)?;
        if let Some(saved) = preamble.cycle {
            if preamble.threshold.is_some() || preamble.play.is_some() {
                return Err(misfit(None, "a best cycle has no threshold and no play"));
            }
            return claim::cycle(game, saved, columns).map(Answer::Cycle);
        }
        let has_level = preamble.threshold.as_ref().is_some_and(|t| *t != Threshold::default());
        if has_level && model.parity().is_some() {
            return Err(misfit(None, "a parity game has no threshold"));
        }
        Claim::new(game, preamble, columns, threshold)?.into_answer(model, control)
    }
}

/// What an answer is about, at a glance.
#[derive(Default)]
struct Subject {
    is_ratio: bool,
    is_cycle: bool,
}

impl Subject {
    /// Faults are left for the reading proper to report.
    fn of(text: &str) -> Option<Self> {
        if starts_object(text) {
            let without_vertices = verbatim::split(text).and_then(|(_, rest)| Self::of_json(&rest));
            return without_vertices.or_else(|| Self::of_json(&without_comments(text)));
        }
        if let Some(heading) = Heading::find(text) {
            return Some(Self { is_ratio: heading.is_ratio, is_cycle: true });
        }
        let table = Table::find(text, &[&["id"], &["ratio"]])?;
        let mark = table.first_cell(table.column(&["ratio"]).ok()??)?;
        Some(Self { is_ratio: truth(&mark)?, is_cycle: false })
    }

    fn of_json(text: &str) -> Option<Self> {
        let root = Json::root(text).object().ok()?;
        let is_ratio = flag(&root, "ratio").ok()? == Some(true);
        Some(Self { is_ratio, is_cycle: is_about_a_cycle(&root).ok()? })
    }
}

fn parse(text: &str, game: &Game, former: Option<&FormerIds>) -> Result<(Preamble, Columns), Flaw> {
    let (context, is_own) = (Context::new(game, former), former.is_none());
    if starts_object(text) {
        let quick = is_own.then(|| verbatim::json(text, game)).flatten();
        return quick.map_or_else(|| json(&without_comments(text), context), Ok);
    }
    if let Some(heading) = Heading::find(text) {
        check_payoff(game, Some(heading.is_ratio))?;
        let cycle = Some(SavedCycle::of_table(&heading, &context)?);
        return Ok((Preamble { cycle, ..Preamble::default() }, Columns::default()));
    }
    let columns = if is_paritysol(text) {
        paritysol(text, &context)
    } else {
        let quick = is_own.then(|| verbatim::csv(text, game)).flatten();
        quick.map_or_else(|| csv(text, &context.in_table()), Ok)
    };
    Ok((Preamble::default(), columns?))
}

fn json(text: &str, context: Context<'_>) -> Result<(Preamble, Columns), Flaw> {
    let root = Json::root(text).object()?;
    let context = context.in_json(&root)?;
    let (preamble, mut columns) = (Preamble::read(&root, &context)?, Columns::default());
    if preamble.cycle.is_some() && root.get(&["vertices"])?.is_none() {
        return Ok((preamble, columns));
    }
    for vertex in root.require(&["vertices"])?.array()? {
        let (object, mut entry) = (vertex.object()?, Entry::default());
        for (cell, names) in entry.iter_mut().zip(Field::NAMES) {
            if let Some(value) = object.get(names)? {
                *cell = Some((value.scalar()?, value.offset()));
            }
        }
        columns.add(&context, &entry, vertex.offset())?;
    }
    Ok((preamble, columns))
}

fn csv(text: &str, context: &Context<'_>) -> Result<Columns, Flaw> {
    let unknown = "this is not a solution in JSON, CSV or PGSolver's format";
    let table = Table::find(text, &[&["id"], &["winner", "value", "credit"]])
        .ok_or_else(|| Flaw::of_file(unknown))?;
    titles::refuse_others(&table, &Field::NAMES.concat())?;
    let positions: Vec<_> =
        Field::NAMES.into_iter().map(|names| table.column(names)).collect::<Result<_, _>>()?;
    let mut columns = Columns::default();
    table.for_each_row(|row| {
        let cell = |field: usize| {
            let cell = match positions[field] {
                Some(column) if field == Field::Id as usize => table.id(&row, column),
                Some(column) if field == Field::Move as usize => {
                    table.id(&row, column).filter(|&(id, _)| id != MISSING || context.ids.has(id))
                }
                column => titles::cell(&row, column),
            };
            let cell = cell.filter(|(text, _)| !text.is_empty());
            cell.map(|(text, offset)| (text.into(), offset))
        };
        columns.add(context, &std::array::from_fn(cell), row.offset)
    })?;
    Ok(columns)
}

/// Whether `text` starts with the header, or with an id and a winner.
fn is_paritysol(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.keyword("paritysol") || scanner.natural("").is_ok() && scanner.player().is_ok()
}

/// Perhaps `paritysol N;`, then `ID WINNER [MOVE];` for each vertex.
fn paritysol(text: &str, context: &Context<'_>) -> Result<Columns, Flaw> {
    let mut scanner = Scanner::new(text);
    if scanner.keyword("paritysol") {
        scanner.natural("the number of vertices")?;
        scanner.eat(b';');
    }
    let id = |scanner: &mut Scanner<'_>, what| {
        let (offset, number) = (scanner.offset(), scanner.natural(what)?);
        let written = &text[offset..scanner.offset()];
        let is_plain = written == "0" || !written.starts_with(['0', '+']);
        Ok::<_, Flaw>((if is_plain { written.into() } else { number.to_string().into() }, offset))
    };
    let mut columns = Columns::default();
    while scanner.peek().is_some() {
        let (start, mut entry) = (scanner.offset(), Entry::default());
        entry[Field::Id as usize] = Some(id(&mut scanner, "the id of a vertex")?);
        entry[Field::Winner as usize] =
            Some((super::machine::lower_case(scanner.player()?).into(), start));
        if scanner.peek().is_some_and(|byte| byte != b';') {
            entry[Field::Move as usize] = Some(id(&mut scanner, "a move or ';'")?);
        }
        scanner.end_statement("';'")?;
        columns.add(context, &entry, start)?;
    }
    Ok(columns)
}
