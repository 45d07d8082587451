//! The syntax of the formats that have one statement for each vertex: arena, energy and PGSolver.

use std::ops::Range;

use mpg_core::Player;

use super::scanner::Scanner;
use super::times::Times;
use super::weights::{Growth, Weights};
use crate::Format;
use crate::error::Flaw;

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
            scanner.peek();
            let offset = scanner.offset();
            scanner.natural(what).map(|number| Some((number, offset)))
        };
        let keyword = match format {
            Format::Arena | Format::Energy => format.name(),
            _ => "parity",
        };
        let mut header = Self::default();
        let announced = scanner.keyword(keyword);
        if announced && format == Format::Arena && scanner.eat(b';') {
            // Without a highest id, nothing is promised. That is how the empty game is written.
        } else if announced || format == Format::Arena && is_bare_header(scanner.clone()) {
            header.size = located(scanner, "the highest id")?;
            if format == Format::Arena && is_last_number(scanner.clone()) {
                scanner.word();
            }
            end_line(scanner, format)?;
        } else if scanner.peek().is_none() {
            return Err(Flaw::of_file("the file is empty"));
        }
        if scanner.keyword("start") {
            header.start = located(scanner, "the id of the initial vertex")?;
            end_line(scanner, format)?;
        }
        Ok(header)
    }
}

/// In PGSolver's syntax, people often leave the `;` off the lines of the header.
fn end_line(scanner: &mut Scanner<'_>, format: Format) -> Result<(), Flaw> {
    if !weighs_edges(format) && scanner.is_at_line_end() {
        scanner.eat(b';');
        return Ok(());
    }
    scanner.end_statement("';'")
}

fn is_bare_header(mut scanner: Scanner<'_>) -> bool {
    scanner.natural("").is_ok() && !scanner.peek().is_some_and(|byte| byte.is_ascii_alphabetic())
}

fn is_last_number(mut scanner: Scanner<'_>) -> bool {
    scanner.word().1.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        && scanner.peek() == Some(b';')
}

/// The statements of one piece of a file, by columns.
#[derive(Default)]
pub(super) struct Statements {
    pub(super) range: Range<usize>,
    pub(super) ids: Vec<u64>,
    pub(super) owners: Vec<Player>,
    pub(super) degrees: Vec<u32>,
    /// Each is an id, or [`WIDE`] for the next of `wide_targets`.
    pub(super) targets: Vec<u32>,
    pub(super) wide_targets: Vec<u64>,
    /// One for each edge or, in PGSolver's syntax, for each vertex.
    pub(super) weights: Weights,
    pub(super) times: Times,
    /// The names in one text, and for each the position of its vertex and its own end.
    pub(super) names: (String, Vec<(usize, usize)>),
}

/// An entry in one of the columns, by position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Item {
    Id(usize),
    Number(usize),
    Target(usize),
}

impl Statements {
    pub(super) fn read(
        text: &str,
        range: Range<usize>,
        format: Format,
        reads_times: bool,
        growth: &Growth,
    ) -> Result<Self, Flaw> {
        Self::read_with(text, range, format, reads_times, growth, |_, _| ())
    }

    /// The offset of `item`. Offsets are needed only for errors, so they are found by reading
    /// again.
    pub(super) fn locate(&self, text: &str, format: Format, item: Item) -> usize {
        let mut found = self.range.start;
        let watch = |seen, scanner: &mut Scanner<'_>| {
            if seen == item {
                scanner.peek();
                found = scanner.offset();
            }
        };
        drop(Self::read_with(text, self.range.clone(), format, false, &Growth::default(), watch));
        found
    }

    #[inline]
    fn read_with(
        text: &str,
        range: Range<usize>,
        format: Format,
        reads_times: bool,
        growth: &Growth,
        mut watch: impl FnMut(Item, &mut Scanner<'_>),
    ) -> Result<Self, Flaw> {
        let scanner = &mut Scanner::over(text, range.clone());
        let mut found =
            Self { times: Times::new(reads_times), ..Self::with_room(text, range, format) };
        while scanner.peek().is_some() {
            watch(Item::Id(found.ids.len()), scanner);
            found.ids.push(scanner.natural("the id of a vertex")?);
            if !weighs_edges(format) {
                watch(Item::Number(found.owners.len()), scanner);
                found.weights.scan(scanner, growth)?;
            }
            found.owners.push(scanner.player()?);
            let first = found.targets.len();
            let mut more = !matches!(scanner.peek(), Some(b';' | b'"'));
            while more {
                watch(Item::Target(found.targets.len()), scanner);
                let target = scanner.natural("the id of a successor")?;
                found.targets.push(target.min(WIDE.into()) as u32);
                if target >= WIDE.into() {
                    found.wide_targets.push(target);
                }
                if format == Format::Arena && !scanner.eat(b':') {
                    return Err(scanner.expected("':' and a weight"));
                }
                if weighs_edges(format) {
                    found.weights.scan(scanner, growth)?;
                }
                more = scanner.eat(b',');
                if !more && format == Format::Arena && scanner.eat(b':') {
                    found.times.scan(found.targets.len() - 1, scanner, growth)?;
                    more = scanner.eat(b',');
                }
            }
            found.degrees.push((found.targets.len() - first) as u32);
            if let Some(name) = scanner.name(format == Format::Arena)? {
                found.push_name(name, format);
            }
            scanner.end_statement("',' or ';'")?;
        }
        Ok(found)
    }

    /// Counting the punctuation first is much cheaper than growing the columns.
    fn with_room(text: &str, range: Range<usize>, format: Format) -> Self {
        let count = |sought: u8| {
            let in_block =
                |block: &[u8]| block.iter().map(|&byte| u8::from(byte == sought)).sum::<u8>();
            text.as_bytes()[range.clone()]
                .chunks(224)
                .map(|block| usize::from(in_block(block)))
                .sum::<usize>()
        };
        let vertices = count(b';') + 1;
        let edges = vertices + count(b',');
        let mut found = Self { range, ..Self::default() };
        found.ids.reserve(vertices);
        found.owners.reserve(vertices);
        found.degrees.reserve(vertices);
        found.targets.reserve(edges);
        found.weights.numerators.reserve(if weighs_edges(format) { edges } else { vertices });
        found
    }

    fn push_name(&mut self, name: &str, format: Format) {
        let (joined, ends) = &mut self.names;
        let mut rest = name;
        while let Some((plain, escaped)) = rest.split_once('\\') {
            let (meant, length) = match escaped.as_bytes().first() {
                Some(b'"') => ('"', 1),
                _ if format != Format::Arena => ('\\', 0),
                Some(b'n') => ('\n', 1),
                Some(b'r') => ('\r', 1),
                Some(b'\\') => ('\\', 1),
                _ => ('\\', 0),
            };
            joined.push_str(plain);
            joined.push(meant);
            rest = &escaped[length..];
        }
        joined.push_str(rest);
        ends.push((self.ids.len() - 1, joined.len()));
    }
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
