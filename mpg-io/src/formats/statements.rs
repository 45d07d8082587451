//! Telling the format from the content.

use super::scanner::Scanner;
use super::table::{MAX_HEADER_BYTES, MAX_TITLE_LINES};
use super::weights::is_numeral;
use super::{dimacs, dot, edges, foreign, json_value, lines, matrix, player};
use crate::error::Flaw;
use crate::{Format, Hint};

/// The format of `text`. PGSolver's syntax counts as a parity game until a weight gives it away.
pub(super) fn format(text: &str) -> Result<Format, Flaw> {
    let mut scanner = Scanner::new(text);
    if scanner.peek().is_none() {
        let is_list = edges::is_list(text);
        return is_list
            .then_some(Format::EdgeList)
            .ok_or_else(|| Flaw::of_file("the file is empty"));
    }
    let start = scanner.offset();
    // Tables come before statements, because the title above one may start with anything.
    let announced = json_value::starts_object(text)
        .then_some(Format::Json)
        .or_else(|| dot::is_graph(text).then_some(Format::Dot))
        .or_else(|| foreign::has_element(text, "<graphml").then_some(Format::Graphml))
        .or_else(|| matrix::has_banner(text).then_some(Format::MatrixMarket))
        .or_else(|| is_dimacs(text).then_some(Format::Dimacs))
        .or_else(|| edges::is_csv(text).then_some(Format::Csv));
    if let Some(format) = announced {
        return Ok(format);
    }
    if let Some(what) = foreign::describe(text) {
        return Err(Flaw::at(start, format!("this is {what}")));
    }
    let statements = by_first_statement(scanner.clone());
    let found = statements
        .filter(|_| has_statements(text, scanner))
        .or_else(|| (dimacs::has_arcs(text) && !has_titles(text)).then_some(Format::Dimacs))
        .or_else(|| edges::is_list(text).then_some(Format::EdgeList))
        .or(statements);
    found.ok_or_else(|| {
        let cause = format!(
            "cannot tell the format from this; a table needs a header with the columns source, \
             target and weight, within the limits of {MAX_TITLE_LINES} lines and {} KiB",
            MAX_HEADER_BYTES >> 10
        );
        Flaw::at(start, cause).with_hint(Hint::Format(None))
    })
}

/// Whether `text` was told to be `format` by the shape of its rows alone, which others share.
pub(super) fn is_guess(text: &str, format: Format) -> bool {
    match format {
        Format::EdgeList => true,
        Format::Dimacs => !dimacs::has_header(text),
        Format::Pgsolver => !Scanner::new(text).keyword("parity"),
        _ => false,
    }
}

/// Whether the titles of an edge list open `text`. Its first row may well pass for something else.
fn has_titles(text: &str) -> bool {
    text.starts_with("# source target weight")
}

fn is_dimacs(text: &str) -> bool {
    dimacs::has_header(text) && (!has_titles(text) || dimacs::has_arcs(text))
}

/// Whether `text`, which starts as statements do, goes on as no list of edges does.
fn has_statements(text: &str, mut scanner: Scanner<'_>) -> bool {
    let start = scanner.offset();
    let mut rows = lines::within(text, start..text.len())
        .map(|line| &text[line])
        .filter(|line| Scanner::new(line).peek().is_some())
        .take(MAX_TITLE_LINES);
    let words = |row: &str| row.split(['#', '%']).next().unwrap_or(row).split_whitespace().count();
    if scanner.natural("").is_err() {
        // A keyword, unless it is the source of an edge.
        return rows.next().is_some_and(|row| words(row) < 3 || row.contains(';'));
    }
    // The last statement needs no `;`, and it may be the only one.
    let is_alone = !has_titles(text)
        && scanner.word().1.parse::<u64>().is_ok()
        && scanner.player().is_ok()
        && scanner.natural("").is_ok()
        && rows.by_ref().count() == 1;
    let mut rows = lines::within(text, start..text.len()).take(MAX_TITLE_LINES);
    is_alone
        || rows.any(|line| ends_a_statement(&text[line]))
        || !has_titles(text) && lacks_only_semicolons(&text[start..])
}

/// Whether the first rows of `text` are all PGSolver's but for their `;`, and one of them has what
/// an edge does not: several targets, or a name.
fn lacks_only_semicolons(text: &str) -> bool {
    let is_id = |word: &str| word.trim().parse::<u64>().is_ok();
    let mut is_telling = false;
    let rows = lines::within(text, 0..text.len()).map(|line| &text[line]);
    let mut rows = rows.filter(|row| Scanner::new(row).peek().is_some()).take(MAX_TITLE_LINES);
    let are_vertices = rows.all(|row| {
        let code = row.split(['"', '#', '%']).next().unwrap_or(row);
        let mut words = code.split_whitespace();
        let is_vertex = words.next().is_some_and(is_id)
            && words.next().is_some_and(is_numeral)
            && words.next().is_some_and(|owner| player(owner, 0).is_ok());
        let targets = words.collect::<Vec<_>>().join(" ");
        let has_name = row[code.len()..].starts_with('"');
        is_telling |= targets.contains(',') || has_name && !targets.is_empty();
        is_vertex && targets.split_terminator(',').all(is_id)
    });
    are_vertices && is_telling
}

/// Whether `line` has a `;` that is neither in a comment nor between two cells of a table.
fn ends_a_statement(line: &str) -> bool {
    let code = line.split(['#', '%', '{']).next().unwrap_or(line);
    let code = code.split("//").next().unwrap_or(code).trim();
    let has_blank = |statement: &str| statement.trim().contains([' ', '\t']);
    code.ends_with(';') && code.matches(';').count() < 3
        || code.contains(';') && code.split(';').any(has_blank)
}

/// For the formats of statements, with or without a header.
fn by_first_statement(mut scanner: Scanner<'_>) -> Option<Format> {
    let keywords =
        [("arena", Format::Arena), ("energy", Format::Energy), ("parity", Format::Pgsolver)];
    if let Some((_, format)) = keywords.into_iter().find(|(keyword, _)| scanner.keyword(keyword)) {
        return Some(format);
    }
    scanner.natural("").ok()?;
    let mut ahead = scanner.clone();
    if ahead.natural("").is_ok()
        && (ahead.keyword("max") || ahead.keyword("min"))
        && ahead.natural("").is_ok()
        && ahead.eat(b':')
    {
        // A header that lacks its `;`, which the reader will say.
        return Some(Format::Arena);
    }
    let has_owner = scanner.peek().is_some_and(|byte| byte.is_ascii_alphabetic());
    let words = std::iter::from_fn(|| Some(scanner.word().1).filter(|word| !word.is_empty()));
    let count = words.take(3).count();
    match scanner.peek() {
        Some(b':') if has_owner => Some(Format::Arena),
        Some(b';') | None if count <= 1 => Some(Format::Arena),
        _ if count == 3 && !has_owner => Some(Format::Pgsolver),
        _ => None,
    }
}
