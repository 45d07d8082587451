//! The header and the statements, as they stand in the text.

use std::borrow::Cow;
use std::ops::Range;

use mpg_core::Player;

use crate::draft::batch::Batch;
use crate::draft::role::next_player;
use crate::format::Format;
use crate::text::flaw::Flaw;
use crate::text::numbers::Numbers;
use crate::text::numeral::Growth;
use crate::text::scanner::{Scanner, starts_comment};
use crate::text::streak::Streak;
use crate::text::{Text, lines};

/// A number with the offset at which it stands.
pub(super) type Located = (u64, usize);

/// Stands for a target whose id does not fit. Those are rare, and the others take half the memory.
pub(super) const WIDE: u32 = u32::MAX;

/// What comes before the first vertex.
#[derive(Default)]
pub(super) struct Header {
    pub(super) size: Option<Located>,
    pub(super) start: Option<Located>,
}

impl Header {
    pub(super) fn read(scanner: &mut Scanner<'_>, format: Format) -> Result<Self, Flaw> {
        let located = |scanner: &mut Scanner<'_>, what| {
            let offset = scanner.start();
            scanner.natural(what).map(|number| Some((number, offset)))
        };
        let keyword = match format {
            Format::Arena | Format::Energy => format.name(),
            _ => "parity",
        };
        let mut header = Self::default();
        let announced = scanner.keyword(keyword);
        if announced && format == Format::Arena && scanner.take(b';') {
            // Without a highest id, nothing is promised. That is how the empty game is written.
        } else if announced || format == Format::Arena && is_bare_header(*scanner) {
            header.size = located(scanner, "the highest id")?;
            if format == Format::Arena && is_last_number(*scanner) {
                scanner.word();
            }
            end_statement(scanner, format, "';'")?;
        } else if scanner.peek().is_none() {
            return Err(Flaw::of_file("the file is empty"));
        }
        if scanner.keyword("start") {
            header.start = located(scanner, "the id of the initial vertex")?;
            end_statement(scanner, format, "';'")?;
        }
        Ok(header)
    }
}

/// In PGSolver's syntax, the end of a line does as well as a `;`. An error names the `alternatives`.
#[inline(always)]
fn end_statement(
    scanner: &mut Scanner<'_>,
    format: Format,
    alternatives: &str,
) -> Result<(), Flaw> {
    if scanner.take(b';') || !weighs_edges(format) && scanner.is_at_line_end() {
        return Ok(());
    }
    scanner.end_statement(alternatives)
}

/// Whether targets follow an owner. They may stand on the next line, unless a statement does.
#[inline(always)]
fn has_targets(scanner: &Scanner<'_>, format: Format) -> bool {
    if scanner.rest().first().is_some_and(u8::is_ascii_digit) {
        return true;
    }
    let mut ahead = *scanner;
    !matches!(ahead.peek(), Some(b';' | b'"'))
        && (weighs_edges(format)
            || !scanner.is_at_line_end()
            || !starts_statement(&scanner.text[ahead.offset..]))
}

/// The `flaw` of a statement that `scanner` could not go on with, or what the file then seems to be.
#[cold]
fn explained(flaw: Flaw, mut scanner: Scanner<'_>, format: Format) -> Flaw {
    let start = scanner.start();
    if ["parity", "arena", "energy"].into_iter().any(|keyword| scanner.keyword(keyword)) {
        return Flaw::at(start, "a second game starts here; keep one in each file");
    }
    if !weighs_edges(format) && scanner.eat(b',') && scanner.natural("").is_ok() {
        let cause = "this vertex has several priorities, as in a generalized parity game, which is \
                     not read; give it one number";
        return Flaw::at(start, cause);
    }
    flaw
}

fn is_bare_header(mut scanner: Scanner<'_>) -> bool {
    scanner.natural("").is_ok() && !scanner.peek().is_some_and(|byte| byte.is_ascii_alphabetic())
}

fn is_last_number(mut scanner: Scanner<'_>) -> bool {
    scanner.word().starts_with(|c: char| c.is_ascii_digit() || c == '-')
        && scanner.peek() == Some(b';')
}

/// The statements of one piece of a file, by columns.
#[derive(Default)]
pub(super) struct Statements<'t> {
    range: Range<usize>,
    /// The position of its first vertex in the whole file. Until that is known, its id is the guess.
    pub(super) first: u32,
    pub(super) ids: Streak<()>,
    pub(super) owners: Vec<Player>,
    /// Each source counts on from `first`, and each target is an id, or [`WIDE`] for the next of
    /// `wide_targets`. The weights are one for each vertex, or none, in the formats that have them so.
    pub(super) edges: Batch,
    /// In PGSolver's syntax, the number after each id.
    pub(super) numbers: Numbers,
    pub(super) highest_target: u64,
    pub(super) wide_targets: Vec<u64>,
    pub(super) names: Vec<(u32, Text<'t>)>,
}

/// An entry in one of the columns, by position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Item {
    Id(usize),
    Number(usize),
    Target(usize),
}

/// What all pieces of a file are read with.
#[derive(Clone, Copy)]
pub(super) struct Syntax<'t> {
    pub(super) text: &'t str,
    pub(super) format: Format,
    pub(super) reads_times: bool,
}

impl<'t> Syntax<'t> {
    /// The error at `item` of `piece`. Only errors need offsets, so they are found by reading again.
    pub(super) fn flaw(self, piece: &Statements<'_>, item: Item, cause: impl Into<String>) -> Flaw {
        let mut found = piece.range.start;
        let watch = |seen, scanner: &mut Scanner<'_>| {
            if seen == item {
                found = scanner.start();
            }
        };
        drop(self.read(piece.range.clone(), &Growth::default(), watch));
        Flaw::at(found, cause)
    }

    #[inline]
    pub(super) fn read(
        self,
        range: Range<usize>,
        growth: &Growth,
        mut watch: impl FnMut(Item, &mut Scanner<'_>),
    ) -> Result<Statements<'t>, Flaw> {
        let (scanner, format) = (&mut Scanner::over(self.text, range.clone()), self.format);
        let mut found = self.with_room(range);
        let first = scanner.clone().natural("").unwrap_or(0) as u32;
        let (
            Statements { ids, owners, edges, numbers, wide_targets, names, .. },
            mut highest_target,
        ) = (&mut found, 0);
        while scanner.peek().is_some() {
            let source = owners.len();
            watch(Item::Id(source), scanner);
            let id = scanner.natural("the id of a vertex");
            ids.push(id.map_err(|flaw| explained(flaw, *scanner, format))?, ());
            if !weighs_edges(format) {
                watch(Item::Number(source), scanner);
                numbers.scan(scanner, growth)?;
            }
            owners.push(next_player(scanner).map_err(|flaw| explained(flaw, *scanner, format))?);
            let (first_edge, mut more) = (edges.ends.len(), has_targets(scanner, format));
            while more {
                watch(Item::Target(edges.ends.len()), scanner);
                let target = scanner.natural("the id of a successor")?;
                edges
                    .ends
                    .push([first.wrapping_add(source as u32), target.min(WIDE.into()) as u32]);
                highest_target = target.max(highest_target);
                if target >= WIDE.into() {
                    wide_targets.push(target);
                }
                if format == Format::Arena && !scanner.take(b':') {
                    return Err(scanner.expected("':' and a weight"));
                }
                if weighs_edges(format) {
                    edges.weights.scan(scanner, growth)?;
                }
                more = scanner.take(b',');
                if !more && format == Format::Arena && scanner.take(b':') {
                    edges.times.scan(edges.ends.len() - 1, scanner, growth)?;
                    more = scanner.take(b',');
                }
            }
            if scanner.take(b'"') {
                names.push((source as u32, name(scanner, format)?));
            }
            if format.has_both() {
                weights(
                    scanner,
                    format,
                    edges.ends.len() - first_edge,
                    &mut edges.weights,
                    growth,
                )?;
            }
            end_statement(scanner, format, "',' or ';'")?;
        }
        Ok(Statements { first, highest_target, ..found })
    }

    /// Counting the punctuation first is much cheaper than growing the columns.
    fn with_room(self, range: Range<usize>) -> Statements<'t> {
        let count = |mark| memchr::memchr_iter(mark, &self.text.as_bytes()[range.clone()]).count();
        let vertices = count(b';') + 1;
        let lists = if self.format == Format::PgsolverWeights { 2 } else { 1 };
        let (all, mut edges) =
            (vertices + count(b',') / lists, Batch::with_room(0, self.reads_times));
        edges.ends.reserve(all);
        let (owners, mut numbers) = (Vec::with_capacity(vertices), Numbers::default());
        match weighs_edges(self.format) {
            true => edges.weights.numerators.reserve(all),
            false => numbers.numerators.reserve(vertices),
        }
        Statements { range, owners, edges, numbers, ..Statements::default() }
    }
}

/// Takes the weights at the end of a statement that has a priority and so many `targets`.
#[inline(always)]
fn weights(
    scanner: &mut Scanner<'_>,
    format: Format,
    targets: usize,
    list: &mut Numbers,
    growth: &Growth,
) -> Result<(), Flaw> {
    let (count, rule) = match format {
        Format::PgsolverWeights => (targets, "one weight for each of its targets"),
        _ => (1, "one weight, as the first with several targets has"),
    };
    let miscounted =
        |scanner: &Scanner<'_>| Flaw::at(scanner.offset, format!("this vertex should have {rule}"));
    for index in 0..count {
        let is_there = match index {
            0 => !scanner.is_at_line_end() && scanner.clone().peek() != Some(b';'),
            _ => scanner.take(b','),
        };
        if !is_there {
            return Err(miscounted(scanner));
        }
        list.scan(scanner, growth)?;
    }
    if scanner.take(b',') { Err(miscounted(scanner)) } else { Ok(()) }
}

/// Which of PGSolver's formats the statements are in that `scanner` has next.
///
/// The first vertex with an edge tells whether there are weights, and the first with several
/// whether they are the vertices'.
pub(super) fn layout(mut scanner: Scanner<'_>) -> Format {
    let (scanner, mut found) = (&mut scanner, Format::Pgsolver);
    let list = |scanner: &mut Scanner<'_>| {
        let mut count = 0;
        while (if count == 0 { !scanner.is_at_line_end() } else { scanner.take(b',') })
            && scanner.clone().word().starts_with(starts_number)
        {
            scanner.word();
            count += 1;
        }
        count
    };
    while scanner.natural("").is_ok() && !scanner.word().is_empty() && next_player(scanner).is_ok()
    {
        let targets = list(scanner);
        let is_named = scanner.take(b'"') && name(scanner, Format::PgsolverWeights).is_ok();
        match (targets, list(scanner)) {
            (0, 0) => {}
            (_, 0) => break,
            // With one edge the layouts agree, but only one of them always has names.
            (1, 1) if is_named && found != Format::PgsolverWeights => {
                found = Format::PgsolverVertexWeights
            }
            (1, 1) => found = Format::PgsolverWeights,
            (_, 1) => return Format::PgsolverVertexWeights,
            _ => return Format::PgsolverWeights,
        }
        scanner.take(b';');
    }
    found
}

fn starts_number(first: char) -> bool {
    first.is_ascii_digit() || "+-−.".contains(first)
}

/// Takes the rest of a name, whose opening quote is taken.
///
/// It closes at the first quote that ends the statement, or all of it but the weights, so inner
/// quotes need no escape. In an arena, a character behind a backslash never closes it. Elsewhere,
/// `\"` closes it only if no more of the name can follow.
fn name<'t>(scanner: &mut Scanner<'t>, format: Format) -> Result<Text<'t>, Flaw> {
    let escapes = format == Format::Arena;
    let is_in_weights = |c: char| starts_number(c) || ",/eE \t".contains(c);
    let (first, rest, mut escaped) = (scanner.offset, &scanner.text[scanner.offset..], false);
    let mut end = None;
    for (length, byte) in rest.bytes().take_while(|&byte| byte != b'\n').enumerate() {
        if byte == b'"' && !(escaped && escapes) {
            let mut after = rest[length + 1..].trim_start_matches([' ', '\t']);
            if format.has_both() && after.starts_with(starts_number) {
                after = after.trim_start_matches(is_in_weights);
            }
            let closes = match after.strip_prefix(';') {
                Some(rest) => !escaped || starts_statement(rest),
                None => after.is_empty() || after.starts_with(['\n', '\r']),
            };
            if closes {
                end = Some(length);
                break;
            }
            // If no later quote closes it, a comment follows this one.
            end = end.or(starts_comment(after).then_some(length));
        }
        escaped = !escaped && byte == b'\\';
    }
    let length =
        end.ok_or_else(|| Flaw::at(first - 1, "this name has no closing quote before a ';'"))?;
    scanner.offset += length + 1;
    Ok(Text::new(unescaped(&rest[..length], escapes), first))
}

/// Whether `rest`, which follows a statement, holds nothing or one of PGSolver's on its first line.
fn starts_statement(rest: &str) -> bool {
    let mut line = Scanner::new(&rest[..lines::length(rest)]);
    line.peek().is_none()
        || line.natural("").is_ok() && !line.word().is_empty() && next_player(&mut line).is_ok()
}

fn unescaped(mut rest: &str, escapes: bool) -> Cow<'_, str> {
    let mut name = Cow::from("");
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (meant, length) = match escaped.as_bytes().first() {
            Some(b'"') => ("\"", 1),
            Some(b'n') if escapes => ("\n", 1),
            Some(b'r') if escapes => ("\r", 1),
            Some(b'\\') if escapes => ("\\", 1),
            _ => ("\\", 0),
        };
        name = name + plain + meant;
        rest = &escaped[length..];
    }
    name + rest
}

/// Whether weights stand at the edges, rather than one number at each vertex.
#[inline]
pub(super) fn weighs_edges(format: Format) -> bool {
    matches!(format, Format::Arena | Format::Energy)
}

/// Whether a statement surely ends with `line`: it ends in `;`, which is not in a comment.
pub(super) fn ends_statement(line: &[u8]) -> bool {
    line.trim_ascii_end().ends_with(b";")
        && !line.iter().any(|byte| b"#%".contains(byte))
        && !line.windows(2).any(|pair| pair == b"//")
}
