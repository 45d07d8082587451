//! Telling the formats that have a statement for each vertex from tables.

use crate::draft::role::{next_player, player};
use crate::draft::settings::Reader;
use crate::format::Format;
use crate::formats::codec::{Candidate, Evidence};
use crate::formats::edges::titles::is_own_list;
use crate::text::numeral::is_numeral;
use crate::text::scanner::Scanner;
use crate::text::table::MAX_TITLE_LINES;
use crate::text::words::is_natural;
use crate::text::{Text, lines};

/// PGSolver's syntax counts as a parity game until a weight gives it away.
pub(super) fn candidate(text: &str, _: &Reader) -> Option<Candidate> {
    let format = opening(text)?;
    let is_guess = format == Format::Pgsolver && !Scanner::new(text).keyword("parity");
    // Without a header or any `;`, only the lines show where the statements are.
    if is_guess && first_rows(text).any(|row| word_count(row) < 3) && !text.contains(';') {
        return None;
    }
    let goes_on = go_on(text, is_own_list(text));
    let evidence = if goes_on { Evidence::Statements } else { Evidence::Opening };
    Some(match is_guess {
        true => evidence.suggests(format, &[Format::Energy, Format::EdgeList]),
        false => evidence.shows(format),
    })
}

/// Whether `text`, which starts as statements do, goes on as no list of edges does.
/// If it `has_titles`, those of an edge list, only a `;` counts.
fn go_on(text: &str, has_titles: bool) -> bool {
    let mut scanner = Scanner::new(text);
    let start = scanner.start();
    let mut rows = first_rows(&text[start..]);
    if !is_id(&scanner.word()) {
        // A keyword, unless it is the source of an edge.
        return rows.next().is_some_and(|row| word_count(row) < 3 || row.contains(';'));
    }
    // The last statement needs no `;`, and it may be the only one.
    let is_alone = !has_titles
        && scanner.word().parse::<u64>().is_ok()
        && next_player(&mut scanner).is_ok()
        && scanner.natural("").is_ok()
        && rows.by_ref().count() == 1;
    let mut rows = lines::within(text, start..text.len()).take(MAX_TITLE_LINES);
    is_alone
        || rows.any(|line| ends_a_statement(&text[line]))
        || !has_titles && open_statements(&text[start..]) == Some(Targets::Telling)
}

/// Whether the first rows of `text` would be PGSolver's statements, each ended by its line.
pub(crate) fn could_lack_semicolons(text: &str) -> bool {
    open_statements(text) > Some(Targets::None)
}

/// What follows the owner in a row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Targets {
    None,
    /// One id, as if the row were an edge with a time.
    One,
    /// What an edge does not have: several ids, or a name after them.
    Telling,
}

/// The most that any of the first rows of `text` has, if all are PGSolver's but for their `;`.
fn open_statements(text: &str) -> Option<Targets> {
    first_rows(text).try_fold(Targets::None, |most, row| {
        let code = row.split(['"', '#', '%']).next().unwrap_or(row);
        let mut words = code.split_whitespace();
        let is_vertex = words.next().is_some_and(is_id)
            && words.next().is_some_and(is_numeral)
            && words.next().is_some_and(|owner| player(&Text::new(owner, 0)).is_ok());
        let targets = is_vertex.then(|| words.collect::<Vec<_>>().join(" "))?;
        let own = match row[code.len()..].starts_with('"') || targets.contains(',') {
            _ if targets.is_empty() => Targets::None,
            true => Targets::Telling,
            false => Targets::One,
        };
        targets.split_terminator(',').all(is_id).then_some(most.max(own))
    })
}

/// The first lines of `text` that hold more than a comment.
fn first_rows(text: &str) -> impl Iterator<Item = &str> {
    let rows = lines::within(text, 0..text.len()).map(|line| &text[line]);
    rows.filter(|row| Scanner::new(row).peek().is_some()).take(MAX_TITLE_LINES)
}

fn word_count(row: &str) -> usize {
    row.split(['#', '%']).next().unwrap_or(row).split_whitespace().count()
}

/// Whether `line` has a `;` that is neither in a comment nor between two cells of a table.
fn ends_a_statement(line: &str) -> bool {
    let code = line.split(['#', '%', '{']).next().unwrap_or(line);
    let code = code.split("//").next().unwrap_or(code).trim();
    let has_blank = |statement: &str| statement.trim().contains([' ', '\t']);
    code.ends_with(';') && code.matches(';').count() < 3
        || code.contains(';') && code.split(';').any(has_blank)
}

/// The format that `text` starts like, with or without a header.
fn opening(text: &str) -> Option<Format> {
    let mut scanner = Scanner::new(text);
    let keywords =
        [("arena", Format::Arena), ("energy", Format::Energy), ("parity", Format::Pgsolver)];
    if let Some((_, format)) = keywords.into_iter().find(|(keyword, _)| scanner.keyword(keyword)) {
        return Some(format);
    }
    is_id(&scanner.word()).then_some(())?;
    let mut ahead = scanner;
    if ahead.natural("").is_ok()
        && (ahead.keyword("max") || ahead.keyword("min"))
        && ahead.natural("").is_ok()
        && ahead.eat(b':')
    {
        // A header that lacks its `;`, which the reader will say.
        return Some(Format::Arena);
    }
    let has_owner = scanner.peek().is_some_and(|byte| byte.is_ascii_alphabetic());
    let words = std::iter::from_fn(|| Some(scanner.word()).filter(|word| !word.is_empty()));
    let count = words.take(3).count();
    match scanner.peek() {
        Some(b':') if has_owner => Some(Format::Arena),
        Some(b';') | None if count <= 1 => Some(Format::Arena),
        _ if count == 3 && !has_owner => Some(Format::Pgsolver),
        _ => None,
    }
}

/// One that is past the limit counts, so that the reader can say so.
fn is_id(word: &str) -> bool {
    is_natural(word.trim().trim_start_matches('+'))
}
