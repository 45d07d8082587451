//! Telling the format from the content.

use super::scanner::Scanner;
use super::{csv, dimacs, dot, json_value};
use crate::Format;
use crate::error::Flaw;

/// The format of `text`. PGSolver's syntax counts as a parity game until a weight gives it away.
pub(super) fn format(text: &str) -> Result<Format, Flaw> {
    let mut scanner = Scanner::new(text);
    if scanner.peek().is_none() {
        return Err(Flaw::of_file("the file is empty"));
    }
    let start = scanner.offset();
    // Tables come before statements, because the title above one may start with anything.
    let found = json_value::starts_object(text)
        .then_some(Format::Json)
        .or_else(|| dot::is_graph(text).then_some(Format::Dot))
        .or_else(|| dimacs::is_graph(text).then_some(Format::Dimacs))
        .or_else(|| csv::is_edge_list(text).then_some(Format::Csv))
        .or_else(|| by_first_statement(scanner.clone()));
    found.ok_or_else(|| {
        let cause = if scanner.keyword("paritysol") {
            "this is a solution, not a game"
        } else {
            "cannot tell the format from this; name it with --from. \
             (A table needs a header with the columns source, target and weight.)"
        };
        Flaw::at(start, cause)
    })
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
