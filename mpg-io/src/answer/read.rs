//! Reading saved answers: JSON, CSV and `paritysol`.

use std::io::Read;

use mpg_core::{Control, Game, Threshold};

use super::claim::Claim;
use super::columns::{Columns, Context};
use super::entry::{Entry, Field};
use super::preamble::Preamble;
use super::{Answer, misfit, verbatim};
use crate::error::Flaw;
use crate::escape::from_cell;
use crate::read::json_value::{Json, starts_object, without_comments};
use crate::read::scanner::Scanner;
use crate::read::source::Source;
use crate::read::table::Table;
use crate::{Model, ReadError};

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
        let text = Source::load(bytes, 0, control).map_err(|flaw| flaw.in_file(name, ""))?.text;
        let answer = parse(&text, model.arena()).and_then(|(preamble, columns)| {
            control.check()?;
            let has_level = preamble.threshold.as_ref().is_some_and(|t| *t != Threshold::default());
            if has_level && model.parity().is_some() {
                return Err(misfit(None, "a parity game has no threshold"));
            }
            Claim::new(model.arena(), preamble, columns, threshold)?.into_answer(model, control)
        });
        answer.map_err(|flaw| flaw.in_file(name, &text))
    }
}

fn parse(text: &str, game: &Game) -> Result<(Preamble, Columns), Flaw> {
    if starts_object(text) {
        return verbatim::json(text, game).map_or_else(|| json(&without_comments(text), game), Ok);
    }
    let columns = if is_paritysol(text) {
        paritysol(text, game)
    } else {
        verbatim::csv(text, game).map_or_else(|| csv(text, game), Ok)
    };
    Ok((Preamble::default(), columns?))
}

fn json(text: &str, game: &Game) -> Result<(Preamble, Columns), Flaw> {
    let (root, context) = (Json::root(text).object()?, Context::new(game));
    let (preamble, mut columns) = (Preamble::read(&root, &context.ids)?, Columns::default());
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

fn csv(text: &str, game: &Game) -> Result<Columns, Flaw> {
    let unknown =
        "this is not a solution in JSON, CSV or PGSolver's format; save one with --format json";
    let table = Table::find(text, &[&["id"], &["winner", "value", "credit"]])
        .ok_or_else(|| Flaw::of_file(unknown))?;
    let positions: Vec<_> =
        Field::NAMES.into_iter().map(|names| table.column(names)).collect::<Result<_, _>>()?;
    let (context, mut columns) = (Context::of_table(game), Columns::default());
    table.for_each_row(|row| {
        let cell = |field: usize| {
            row.cell(positions[field]).map(|(text, offset)| (from_cell(text).into(), offset))
        };
        columns.add(&context, &std::array::from_fn(cell), row.offset)
    })?;
    Ok(columns)
}

/// Whether `text` starts with the header, or with an id and a winner.
fn is_paritysol(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.keyword("paritysol") || scanner.natural("").is_ok() && scanner.player().is_ok()
}

/// Perhaps `paritysol N;`, then `ID WINNER [MOVE];` for each vertex.
fn paritysol(text: &str, game: &Game) -> Result<Columns, Flaw> {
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
    let (context, mut columns) = (Context::new(game), Columns::default());
    while scanner.peek().is_some() {
        let (start, mut entry) = (scanner.offset(), Entry::default());
        entry[Field::Id as usize] = Some(id(&mut scanner, "the id of a vertex")?);
        entry[Field::Winner as usize] =
            Some((super::machine::lower_case(scanner.player()?).into(), start));
        if scanner.peek().is_some_and(|byte| byte != b';') {
            entry[Field::Move as usize] = Some(id(&mut scanner, "a move or ';'")?);
        }
        scanner.end_statement("';'")?;
        columns.add(&context, &entry, start)?;
    }
    Ok(columns)
}
