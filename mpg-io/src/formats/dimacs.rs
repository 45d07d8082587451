//! DIMACS graphs: `p NAME N M`, then `a SOURCE TARGET WEIGHT [TRANSIT]`.

use std::io::Write;
use std::ops::Range;

use mpg_core::BuildError;

use super::codec::{Candidate, Codec, Evidence, Fields, Recognition};
use super::edge_list;
use super::edges::titles::is_own_list;
use super::figures::Figures;
use super::numbered::{self, Promise};
use super::writer::Writer;
use crate::draft::batch::Batch;
use crate::draft::direction;
use crate::draft::game::Draft;
use crate::draft::settings::Reader;
use crate::draft::settle::Settled;
use crate::error::WriteError;
use crate::format::Format;
use crate::text::flaw::Flaw;
use crate::text::numeral::is_numeral;
use crate::text::scanner::Scanner;
use crate::text::words::is_natural;
use crate::text::{lines, pieces};

pub(super) const CODEC: Codec = Codec {
    recognition: Recognition::Shape(candidate),
    read,
    fields: Fields::Placed(Some("the fourth number of its line")),
    write,
};

fn candidate(text: &str, reader: &Reader) -> Option<Candidate> {
    let (has_arcs, is_list) = (has_arcs(text), is_own_list(text));
    let guess = |evidence: Evidence| evidence.suggests(Format::Dimacs, &[Format::EdgeList]);
    match header(text) {
        _ if is_list && (!has_arcs || edge_list::has_header(text, reader)) => None,
        Ok(header) if has_arcs || header.stands_alone(text) => {
            Some(Evidence::Sizes.shows(Format::Dimacs))
        }
        Ok(_) => Some(guess(Evidence::Sizes)),
        Err(_) => (has_arcs && !is_list).then(|| guess(Evidence::Keywords)),
    }
}

/// Whether `text` starts with edges, so that only the header is missing or wrong.
fn has_arcs(text: &str) -> bool {
    let is_arc = |(_, mut line): (_, Scanner<'_>)| {
        line.keyword("a")
            && line.natural("").is_ok()
            && line.natural("").is_ok()
            && line.peek().is_some()
    };
    statements(text, 0..text.len()).take(2).any(is_arc)
}

fn read<'r>(text: &str, mut draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let Header { vertices, edges, line } = header(text)?;
    direction::note_prose(&text[..line.start], &mut draft.notes);
    let (promise, seams) =
        (Promise::new(vertices, edges, line.start)?, pieces::after_lines(text, |_| true));
    let read = |range| arcs(text, range, promise, &draft);
    for batch in pieces::parse(line.end..text.len(), seams, &draft.reader.control, read)? {
        draft.append(batch);
    }
    promise.check(draft.edge_count, "edges")?;
    draft.roster.number(1..vertices + 1);
    draft.settle()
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

impl Header {
    /// Whether it promises no edges, among comments that are no rows of a list.
    fn stands_alone(&self, text: &str) -> bool {
        let is_row = |line: &str| line.split_whitespace().nth(2).is_some_and(is_numeral);
        let rows = lines::within(text, 0..text.len()).filter(|line| is_row(&text[line.clone()]));
        let has_usual_name = text[self.line.clone()].split_whitespace().nth(1) == Some("sp");
        self.edges == 0 && (has_usual_name || rows.take(2).count() < 2)
    }
}

fn header(text: &str) -> Result<Header, Flaw> {
    const FORM: &str = "the header \"p NAME VERTICES EDGES\"";
    let first = statements(text, 0..text.len()).next();
    let (end, mut scanner) = first.ok_or_else(|| Flaw::of_file(format!("{FORM} is missing")))?;
    let line = scanner.offset..end;
    if !scanner.keyword("p") {
        return Err(scanner.expected(FORM));
    }
    // The name may be anything, so the numbers are counted from the end.
    let words = text[line.clone()].split_whitespace().rev();
    let mut numbers = words.clone().map(str::parse);
    match (numbers.next(), numbers.next()) {
        (Some(Ok(edges)), Some(Ok(vertices))) => Ok(Header { vertices, edges, line }),
        _ if words.take(2).all(is_natural) => {
            Err(Flaw::at(line.start, BuildError::TooLarge.to_string()))
        }
        _ => Err(Flaw::at(line.start, format!("expected {FORM}"))),
    }
}

fn arcs(
    text: &str,
    range: Range<usize>,
    promise: Promise,
    draft: &Draft<'_>,
) -> Result<Batch, Flaw> {
    let mut batch = draft.new_batch(0);
    for (_, mut line) in statements(text, range) {
        if !line.eat(b'a') && !line.eat(b'A') {
            return Err(line.expected("an edge \"a SOURCE TARGET WEIGHT\""));
        }
        batch.ends.push([promise.vertex(&mut line)?, promise.vertex(&mut line)?]);
        batch.weights.scan(&mut line, &draft.growth)?;
        if line.peek().is_some() {
            batch.times.scan(batch.ends.len() - 1, &mut line, &draft.growth)?;
            line.require_end()?;
        }
    }
    draft.afford_piece(batch.ends.len()).map(|()| batch)
}

fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    numbered::keep_only_the_graph(writer)?;
    let (game, figures) = (writer.game, writer.spell(Figures::fractions(writer.game)));
    writeln!(writer.out, "p sp {} {}", game.vertex_count(), game.edge_count())?;
    for edge in game.graph().edge_indices() {
        let [source, target] = numbered::ends(game, edge);
        let (weight, time) = (figures.weight(edge), figures.time(" ", edge));
        writeln!(writer.out, "a {source} {target} {weight}{time}")?;
    }
    Ok(())
}
