//! DIMACS graphs: `p NAME N M`, then `a SOURCE TARGET WEIGHT [TRANSIT]`.

use std::ops::Range;

use mpg_core::Game;

use super::arcs::{Arcs, Promise};
use super::scanner::Scanner;
use super::times::{Times, Timetable};
use super::weights::{Growth, is_numeral};
use super::{Context, lines, pieces};
use crate::error::Flaw;
use crate::formats::direction;

pub(crate) fn has_header(text: &str) -> bool {
    header(text).is_ok()
}

/// Whether `text` starts with edges, so that only the header is missing or wrong.
pub(crate) fn has_arcs(text: &str) -> bool {
    let is_arc = |(_, mut line): (_, Scanner<'_>)| {
        line.keyword("a")
            && line.natural("").is_ok()
            && line.natural("").is_ok()
            && line.peek().is_some()
    };
    statements(text, 0..text.len()).take(2).any(is_arc)
}

/// Whether `text` is a header that promises no edges, among comments that are no rows of a list.
pub(crate) fn is_only_a_header(text: &str) -> bool {
    let is_row = |line: &str| line.split_whitespace().nth(2).is_some_and(is_numeral);
    let rows = lines::within(text, 0..text.len()).filter(|line| is_row(&text[line.clone()]));
    header(text).is_ok_and(|header| {
        let has_usual_name = text[header.line].split_whitespace().nth(1) == Some("sp");
        header.edges == 0 && (has_usual_name || rows.take(2).count() < 2)
    })
}

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Game, Flaw> {
    let Header { vertices, edges, line } = header(text)?;
    direction::note_prose(&text[..line.start], context);
    let (promise, growth) = (Promise::new(vertices, edges, line.start)?, Growth::default());
    let read = |range| arcs(text, range, promise, context.reader.reads_times, &growth);
    let pieces = pieces::parse(text, line.end, |_| true, &context.reader.control, read)?;
    let (mut pieces, times): (Vec<_>, Vec<_>) = pieces.into_iter().unzip();
    promise.check(&pieces, "edges")?;
    let counts = pieces.iter().map(|arcs| arcs.ends.len());
    let times = Timetable::of(times.into_iter().zip(counts), &growth, context)?;
    let mut game = promise.start_game(&mut pieces, &growth, context)?;
    pieces.into_iter().for_each(|arcs| game.edges(arcs.edges()));
    times.apply(&mut game);
    Ok(game.build()?)
}

/// The end and a scanner for each line in `range` that is neither blank nor a comment.
fn statements(text: &str, range: Range<usize>) -> impl Iterator<Item = (usize, Scanner<'_>)> {
    lines::within(text, range).filter_map(move |line| {
        let mut scanner = Scanner::over(text, line.clone());
        (!matches!(scanner.peek()?, b'c' | b'C')).then_some((line.end, scanner))
    })
}

struct Header {
    vertices: u64,
    edges: u64,
    line: Range<usize>,
}

fn header(text: &str) -> Result<Header, Flaw> {
    const FORM: &str = "the header \"p NAME VERTICES EDGES\"";
    let first = statements(text, 0..text.len()).next();
    let (end, mut scanner) = first.ok_or_else(|| Flaw::of_file(format!("{FORM} is missing")))?;
    let line = scanner.offset()..end;
    if !scanner.keyword("p") {
        return Err(scanner.expected(FORM));
    }
    // The name may be anything, so the numbers are counted from the end.
    let mut words = text[line.clone()].split_whitespace().rev().map(str::parse);
    match (words.next(), words.next()) {
        (Some(Ok(edges)), Some(Ok(vertices))) => Ok(Header { vertices, edges, line }),
        _ => Err(Flaw::at(line.start, format!("expected {FORM}"))),
    }
}

/// The edges in `range`, and their transit times.
fn arcs(
    text: &str,
    range: Range<usize>,
    promise: Promise,
    reads_times: bool,
    growth: &Growth,
) -> Result<(Arcs, Times), Flaw> {
    let (mut arcs, mut times) = (Arcs::default(), Times::new(reads_times));
    for (_, mut line) in statements(text, range) {
        if !line.eat(b'a') && !line.eat(b'A') {
            return Err(line.expected("an edge \"a SOURCE TARGET WEIGHT\""));
        }
        arcs.ends.push([promise.vertex(&mut line)?, promise.vertex(&mut line)?]);
        arcs.weights.scan(&mut line, growth)?;
        if line.clone().peek().is_some() {
            times.scan(arcs.ends.len() - 1, &mut line, growth)?;
            if line.peek().is_some() {
                return Err(line.expected("the end of the line"));
            }
        }
    }
    Ok((arcs, times))
}
