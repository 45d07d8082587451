//! DIMACS graphs: `p NAME N M`, then `a SOURCE TARGET WEIGHT [TRANSIT]`.

use std::ops::Range;

use mpg_core::{BuildError, Game, GameBuilder, NodeIndex};

use super::scanner::Scanner;
use super::weights::{Growth, Weights, unify};
use super::{Context, pieces};
use crate::error::Flaw;

/// The header alone asks for the vertices that no edge touches, so there is a limit on them.
const MAX_UNTOUCHED: u64 = 1_000_000;

pub(super) fn is_graph(text: &str) -> bool {
    let is_arc =
        |(_, mut line): (usize, Scanner<'_>)| line.keyword("a") && line.natural("").is_ok();
    header(text).is_ok() || lines(text, 0..text.len()).take(2).any(is_arc)
}

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Game, Flaw> {
    let Header { vertices, edges, line } = header(text)?;
    if vertices.max(edges) > Game::MAX_SIZE as u64 {
        return Err(Flaw::at(line.start, BuildError::TooLarge.to_string()));
    }
    let (growth, control) = (Growth::default(), &context.reader.control);
    let read = |range| Arcs::read(text, range, vertices, &growth);
    let mut pieces = pieces::parse(text, line.end, |_| true, control, read)?;
    let found: u64 = pieces.iter().map(|arcs| arcs.ends.len() as u64).sum();
    if found != edges {
        let hint = if found < edges { "; is it cut short?" } else { "" };
        let cause = format!("the header promises {edges} edges, but the file has {found}{hint}");
        return Err(Flaw::at(line.start, cause));
    }
    if vertices > 2 * edges + MAX_UNTOUCHED {
        let cause = format!(
            "the header promises {vertices} vertices, past the limit of {MAX_UNTOUCHED} without any edge"
        );
        return Err(Flaw::at(line.start, cause));
    }
    control.afford("the game", 32 * (2 * vertices + edges))?;

    let mut game = GameBuilder::with_capacity(vertices as usize, edges as usize);
    game.set_denominator(unify(pieces.iter_mut().map(|arcs| &mut arcs.weights), &growth)?);
    let owner = context.sole_owner();
    for id in 1..=vertices {
        let vertex = game.vertex(owner);
        game.set_id(vertex, &id.to_string());
    }
    for arcs in pieces {
        let weighted = arcs.ends.into_iter().zip(arcs.weights.numerators);
        game.edges(weighted.map(|([source, target], weight)| (source, target, weight)));
    }
    Ok(game.build()?)
}

/// A scanner and the end for each line in `range` that is neither blank nor a comment.
fn lines(text: &str, range: Range<usize>) -> impl Iterator<Item = (usize, Scanner<'_>)> {
    let mut start = range.start;
    text[range].split_inclusive('\n').filter_map(move |line| {
        let end = start + line.len();
        let mut scanner = Scanner::over(text, std::mem::replace(&mut start, end)..end);
        (!matches!(scanner.peek()?, b'c' | b'C')).then_some((end, scanner))
    })
}

struct Header {
    vertices: u64,
    edges: u64,
    line: Range<usize>,
}

fn header(text: &str) -> Result<Header, Flaw> {
    const FORM: &str = "the header \"p NAME VERTICES EDGES\"";
    let first = lines(text, 0..text.len()).next();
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

#[derive(Default)]
struct Arcs {
    ends: Vec<[NodeIndex; 2]>,
    weights: Weights,
}

impl Arcs {
    fn read(text: &str, range: Range<usize>, vertices: u64, growth: &Growth) -> Result<Self, Flaw> {
        let mut arcs = Self::default();
        for (_, mut line) in lines(text, range) {
            if !line.eat(b'a') && !line.eat(b'A') {
                return Err(line.expected("an edge \"a SOURCE TARGET WEIGHT\""));
            }
            arcs.ends.push([vertex(&mut line, vertices)?, vertex(&mut line, vertices)?]);
            arcs.weights.scan(&mut line, growth)?;
            if line.short_integer().is_none()
                && line.peek().is_some_and(|byte| byte.is_ascii_digit())
            {
                line.word();
            }
            if line.peek().is_some() {
                return Err(line.expected("a transit time or the end of the line"));
            }
        }
        Ok(arcs)
    }
}

#[inline]
fn vertex(line: &mut Scanner<'_>, vertices: u64) -> Result<NodeIndex, Flaw> {
    line.peek();
    let offset = line.offset();
    match line.natural("the id of a vertex")? {
        id if (1..=vertices).contains(&id) => Ok(NodeIndex::new(id as usize - 1)),
        id => {
            Err(Flaw::at(offset, format!("there is no vertex {id}; ids run from 1 to {vertices}")))
        }
    }
}
