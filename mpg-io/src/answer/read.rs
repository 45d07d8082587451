//! Reading saved answers: JSON, CSV and `paritysol`.

use std::io::Read;

use mpg_core::{Control, Player, Rational, Threshold};

use super::claim::{Claim, Entry, Field};
use super::{Answer, VERSION};
use crate::error::Flaw;
use crate::escape::{from_cell, quoted};
use crate::read::Growth;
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
    pub fn read(
        name: &str,
        bytes: impl Read,
        model: &Model,
        threshold: Option<Threshold>,
    ) -> Result<Self, ReadError> {
        let text = Source::load(bytes, 0, &Control::default())
            .map_err(|flaw| flaw.in_file(name, ""))?
            .text;
        let mut claim = Claim::new(model);
        let mut scanner = Scanner::new(&text);
        let recorded = if starts_object(&text) {
            json(&without_comments(&text), &mut claim)
        } else if scanner.keyword("paritysol") {
            paritysol(scanner, &mut claim).map(|()| Threshold::default())
        } else {
            csv(&text, &mut claim).map(|()| Threshold::default())
        };
        let answer = recorded.and_then(|recorded| claim.finish(threshold.unwrap_or(recorded)));
        answer.map_err(|flaw| flaw.in_file(name, &text))
    }
}

fn json(text: &str, claim: &mut Claim<'_>) -> Result<Threshold, Flaw> {
    let root = Json::root(text).object()?;
    if let Some(version) = root.get(&["version"])? {
        let found = version.scalar()?;
        if found != VERSION {
            return Err(version
                .flaw(format!("this is version {}, and only {VERSION} is known", quoted(&found))));
        }
    }
    for vertex in root.require(&["vertices"])?.array()? {
        let (object, mut entry) = (vertex.object()?, Entry::default());
        for (cell, names) in entry.iter_mut().zip(Field::NAMES) {
            if let Some(value) = object.get(names)? {
                *cell = Some((value.scalar()?, value.offset()));
            }
        }
        claim.add(&entry, vertex.offset())?;
    }
    let level = match root.get(&["threshold"])? {
        Some(level) => {
            Growth::default().number("the threshold", &level.scalar()?, level.offset())?
        }
        None => Rational::ZERO,
    };
    match root.get(&["strict"])? {
        Some(strict) if strict.scalar()? == "true" => Ok(Threshold::above(level)),
        Some(strict) if strict.scalar()? != "false" => Err(strict.flaw("expected true or false")),
        _ => Ok(Threshold::at_least(level)),
    }
}

fn csv(text: &str, claim: &mut Claim<'_>) -> Result<(), Flaw> {
    let unknown =
        "this is not a solution in JSON, CSV or PGSolver's format; save one with --format json";
    let table = Table::find(text, &[&["id"], &["winner", "value", "credit"]])
        .ok_or_else(|| Flaw::of_file(unknown))?;
    let columns: Vec<_> =
        Field::NAMES.into_iter().map(|names| table.column(names)).collect::<Result<_, _>>()?;
    table.for_each_row(|row| {
        let cell = |field: usize| {
            row.cell(columns[field]).map(|(text, offset)| (from_cell(text).into(), offset))
        };
        claim.add(&std::array::from_fn(cell), row.offset)
    })
}

/// `paritysol N;`, then `ID WINNER [MOVE];` for each vertex. The keyword has been taken.
fn paritysol(mut scanner: Scanner<'_>, claim: &mut Claim<'_>) -> Result<(), Flaw> {
    scanner.natural("the number of vertices")?;
    scanner.end_statement("';'")?;
    while scanner.peek().is_some() {
        let (start, mut entry) = (scanner.offset(), Entry::default());
        entry[Field::Id as usize] =
            Some((scanner.natural("the id of a vertex")?.to_string().into(), start));
        let winner: Player = scanner.player()?;
        entry[Field::Winner as usize] = Some((winner.to_string().into(), start));
        if scanner.peek().is_some_and(|byte| byte != b';') {
            let offset = scanner.offset();
            entry[Field::Move as usize] =
                Some((scanner.natural("a move or ';'")?.to_string().into(), offset));
        }
        scanner.end_statement("';'")?;
        claim.add(&entry, start)?;
    }
    Ok(())
}
