//! Which format a text is in. A reading has to be earned.
//!
//! A format that announces itself is certain. Any other is a guess: the text must keep to its
//! grammar and have an edge, and each other format that fits too is named, in a note or in the
//! refusal.

pub(crate) mod direction;
pub(crate) mod foreign;
pub(crate) mod matrix;
mod statements;

use crate::error::Flaw;
use crate::hint::RIVAL;
use crate::read::scanner::Scanner;
use crate::read::{Context, Parsed, Reader, dimacs, dot, edges, json_value, matrix_market};
use crate::{Format, Hint};
use matrix::Grid;

/// A text, read as `format`.
pub(crate) struct Reading {
    pub(crate) format: Format,
    pub(crate) parsed: Parsed,
}

/// What a look at a text suggests.
enum Verdict {
    Certain(Format),
    /// The format, and its rivals.
    Guess(Format, &'static [Format]),
}

/// Reads `text` as the format that is `told`, or else as the one that it earns.
pub(crate) fn read(
    text: &str,
    told: Option<Format>,
    context: &mut Context<'_>,
) -> Result<Reading, Flaw> {
    let verdict = match told {
        Some(Format::Matrix) if matrix_market::has_banner(text) => {
            Verdict::Certain(Format::MatrixMarket)
        }
        Some(format) => Verdict::Certain(format),
        None => weigh(text, context.reader)?,
    };
    let (format, rivals) = match verdict {
        Verdict::Certain(format) => {
            return Parsed::read(text, format, context).map(|parsed| Reading { format, parsed });
        }
        Verdict::Guess(format, rivals) => (format, rivals),
    };
    context.is_guess = true;
    let blank = context.clone();
    let mut rivals = rivals.iter().filter(|&&rival| earn(text, rival, &mut blank.clone()).is_ok());
    match earn(text, format, context) {
        Ok(parsed) => {
            for rival in rivals {
                context.note(format!("the format was guessed to be {format}, but {RIVAL}{rival}"));
            }
            Ok(Reading { format, parsed })
        }
        Err(flaw) if flaw.is_malformed() => Err(match rivals.next() {
            Some(&rival) => flaw
                .after_guess(Some(format))
                .and(format_args!("it can be read as {rival}"))
                .with_hint(Hint::Format(Some(rival))),
            None if format == Format::EdgeList && has_empty_corner(text) => {
                let miss = Grid::near_miss(text).unwrap_or("some entry is no number".into());
                flaw.after_guess(Some(format))
                    .and(format_args!("it starts like a matrix, but {miss}"))
            }
            None => flaw.after_guess(Some(format)),
        }),
        Err(flaw) => Err(flaw),
    }
}

/// Whether `text` starts with an empty cell, as a table does that has labels on both sides.
fn has_empty_corner(text: &str) -> bool {
    text.trim_start_matches('"').starts_with([',', ';', '\t'])
}

/// Reads `text` as `format`, by a guess.
fn earn(text: &str, format: Format, context: &mut Context<'_>) -> Result<Parsed, Flaw> {
    let parsed = Some(Parsed::read(text, format, context)?).filter(Parsed::has_edges);
    parsed.ok_or_else(|| Flaw::of_file("there is no edge"))
}

/// Weighs all formats. PGSolver's syntax counts as a parity game until a weight gives it away.
fn weigh(text: &str, reader: &Reader) -> Result<Verdict, Flaw> {
    use Verdict::{Certain, Guess};

    let tagged = json_value::starts_object(text)
        .then_some(Format::Json)
        .or_else(|| dot::is_graph(text).then_some(Format::Dot))
        .or_else(|| foreign::has_element(text, "graphml").then_some(Format::Graphml))
        .or_else(|| matrix_market::has_banner(text).then_some(Format::MatrixMarket));
    if let Some(format) = tagged {
        return Ok(Certain(format));
    }
    // The rows that follow our own titles may well pass for something else.
    let has_titles = text.starts_with("# source target weight");
    let grid = (!has_titles).then(|| Grid::guess(text)).flatten();
    if grid.as_ref().is_some_and(Grid::announces_itself) {
        return Ok(Certain(Format::Matrix));
    }
    let has_other_rows = || {
        dimacs::has_arcs(text)
            && edges::list_evidence(text, reader) != Some(edges::Evidence::Header)
    };
    if dimacs::has_header(text) && (!has_titles || has_other_rows()) {
        let is_certain = dimacs::has_arcs(text) || dimacs::is_only_a_header(text);
        let guess = Guess(Format::Dimacs, &[Format::EdgeList]);
        return Ok(if is_certain { Certain(Format::Dimacs) } else { guess });
    }
    // Tables come before statements, because the title above one may start with anything.
    match edges::csv_evidence(text, reader) {
        Some(edges::Evidence::Header) => return Ok(Certain(Format::Csv)),
        Some(edges::Evidence::Shape) => return Ok(Guess(Format::Csv, &[Format::EdgeList])),
        None => {}
    }
    let mut scanner = Scanner::new(text);
    let (is_empty, start) = (scanner.peek().is_none(), scanner.offset());
    if let Some(what) = foreign::describe(text).filter(|_| !has_titles) {
        return Err(Flaw::at(start, format!("this is {what}")));
    }
    let (list, opening) = (edges::list_evidence(text, reader), statements::opening(text));
    let of_statements = |format| match format {
        Format::Pgsolver if !Scanner::new(text).keyword("parity") => {
            Guess(format, &[Format::Energy, Format::EdgeList])
        }
        _ => Certain(format),
    };
    // A square that passes for edges is weighed as a list, even if its first row shows none.
    let passes_for_edges = grid.as_ref().is_some_and(Grid::passes_for_edges);
    let is_matrix =
        grid.is_some() && !passes_for_edges && (list.is_none() || !reader.asks_for_columns());
    match (list.or(passes_for_edges.then_some(edges::Evidence::Shape)), opening) {
        _ if is_matrix && list != Some(edges::Evidence::Header) => {
            Ok(Guess(Format::Matrix, &[Format::EdgeList]))
        }
        (_, Some(format)) if statements::go_on(text, has_titles) => Ok(of_statements(format)),
        _ if dimacs::has_arcs(text) && !has_titles => {
            Ok(Guess(Format::Dimacs, &[Format::EdgeList]))
        }
        (Some(edges::Evidence::Header), _) => Ok(Certain(Format::EdgeList)),
        (Some(edges::Evidence::Shape), _) => Ok(Guess(Format::EdgeList, &[Format::Matrix])),
        (None, Some(format)) => Ok(of_statements(format)),
        (None, None) if is_empty => Err(Flaw::of_file("the file is empty")),
        (None, None) => Err(unknown(text, start)),
    }
}

/// The refusal of a `text` that fits no format, and that starts at `start`.
fn unknown(text: &str, start: usize) -> Flaw {
    let flaw = Flaw::at(start, "cannot tell the format from this");
    let flaw = match Grid::near_miss(text) {
        Some(miss) => flaw.and(format_args!("it is a table of numbers, but {miss}")),
        None => flaw.and(
            "a list of edges has a source, a target and a weight in each row, and a header calls \
             them so",
        ),
    };
    flaw.with_hint(Hint::Format(None))
}
