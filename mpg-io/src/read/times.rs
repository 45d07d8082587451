//! The times of edges, on their way into a ratio game or passed over.

use std::ops::Range;

use mpg_core::{EdgeIndex, GameBuilder, Int, Rational};

use super::scanner::Scanner;
use super::sketch::Text;
use super::weights::{Growth, Weights, is_numeral, unify};
use super::{Context, Reader};
use crate::error::Flaw;
use crate::escape::quoted;
use crate::hint::{NOT_THE_TIME, TIME_OMITTED, TIMES_UNUSED};
use crate::{Format, Hint, Model};

/// The times in a file, or in one piece of it.
#[derive(Default)]
pub(super) struct Times {
    are_read: bool,
    /// Up to the last edge that has one.
    numbers: Weights,
    /// The edges that are given none, whose numbers mean nothing.
    omitted: Vec<Range<usize>>,
    /// Whether one other than 1 was passed over.
    has_unread: bool,
}

impl Times {
    pub(super) fn new(are_read: bool) -> Self {
        Self { are_read, ..Self::default() }
    }

    /// Gives `edge`, the latest, its `time` or else its `transit`.
    #[inline]
    pub(super) fn set_either(
        &mut self,
        edge: usize,
        [time, transit]: [Option<Text<'_>>; 2],
        growth: &Growth,
    ) -> Result<(), Flaw> {
        let mut given = time.iter().chain(&transit);
        let Some(first) = given.next() else { return Ok(()) };
        self.has_unread |= given.any(|second| second.content != first.content);
        self.set(edge, first.content.trim(), first.offset, growth)
    }

    /// Gives `edge`, the latest, the time that `scanner` has next.
    #[inline]
    pub(super) fn scan(
        &mut self,
        edge: usize,
        scanner: &mut Scanner<'_>,
        growth: &Growth,
    ) -> Result<(), Flaw> {
        let start = scanner.clone();
        match scanner.short_integer() {
            Some(time) if !self.are_read => self.has_unread |= time != 1,
            Some(time @ 0..) => {
                self.fill_up_to(edge);
                self.numbers.numerators.push_word(time);
            }
            _ => {
                *scanner = start.clone();
                let (offset, word) = scanner.word();
                if !is_numeral(word) && !word.starts_with(|c: char| c.is_ascii_digit()) {
                    return Err(start.expected("a time"));
                }
                self.set(edge, word, offset, growth)?;
            }
        }
        Ok(())
    }

    /// Gives `edge`, the latest, the time `text`, which stands at `offset`.
    #[inline]
    pub(super) fn set(
        &mut self,
        edge: usize,
        text: &str,
        offset: usize,
        growth: &Growth,
    ) -> Result<(), Flaw> {
        if !self.are_read {
            self.has_unread |= text != "1";
            return Ok(());
        }
        self.fill_up_to(edge);
        self.numbers.push_as("the time", text, offset, growth)?;
        if self.numbers.numerators.ends_negative() {
            return Err(Flaw::at(offset, format!("the time {} is negative", quoted(text))));
        }
        Ok(())
    }

    #[inline]
    fn fill_up_to(&mut self, edge: usize) {
        if self.numbers.numerators.len() < edge {
            self.omitted.push(self.numbers.numerators.len()..edge);
            self.numbers.numerators.fill_up_to(edge);
        }
    }
}

/// All the times of a file over one denominator: one for each edge, or none.
#[derive(Default)]
pub(super) struct Timetable {
    pieces: Vec<Times>,
    denominator: Int,
    /// For the edges that are given none.
    default: Rational,
}

impl Timetable {
    /// Joins `pieces`, each with its number of edges, and notes what was passed over.
    pub(super) fn of(
        pieces: impl IntoIterator<Item = (Times, usize)>,
        growth: &Growth,
        context: &mut Context<'_>,
    ) -> Result<Self, Flaw> {
        let pieces: Vec<_> = pieces.into_iter().collect();
        if pieces.iter().any(|(times, _)| times.has_unread) {
            context.note(if context.reader.reads_times {
                format!("\"transit\" {NOT_THE_TIME}")
            } else {
                TIMES_UNUSED.into()
            });
        }
        if pieces.iter().all(|(times, _)| times.numbers.numerators.is_empty()) {
            return Ok(Self::default());
        }
        let edge_count: usize = pieces.iter().map(|(_, edges)| edges).sum();
        let filled = |(mut times, edges): (Times, usize)| {
            times.fill_up_to(edges);
            times
        };
        let mut pieces: Vec<_> = pieces.into_iter().map(filled).collect();
        let omitted: usize = pieces.iter().flat_map(|times| &times.omitted).map(Range::len).sum();
        if omitted > 0 && context.reader.default_time.is_none() {
            let verb = if omitted == 1 { "has" } else { "have" };
            context.note(format!("{omitted} of {edge_count} edges {verb} no time; {TIME_OMITTED}"));
        }
        let denominator = unify(pieces.iter_mut().map(|times| &mut times.numbers), growth)?;
        let default = context.reader.default_time.clone().unwrap_or(Int::ONE.into());
        Ok(Self { pieces, denominator, default })
    }

    /// Sets the times in `game`, which has all its edges.
    pub(super) fn apply(self, game: &mut GameBuilder) {
        if self.pieces.is_empty() {
            return;
        }
        let (default, mut first) = (self.default * self.denominator.clone().into(), 0);
        for Times { numbers, omitted, .. } in self.pieces {
            for (edge, time) in numbers.numerators.iter().enumerate() {
                game.set_time(EdgeIndex::new(first + edge), time);
            }
            for edge in omitted.into_iter().flatten() {
                game.set_time(EdgeIndex::new(first + edge), default.clone());
            }
            first += numbers.numerators.len();
        }
        game.set_time_denominator(self.denominator);
    }
}

/// Refuses a `model` that lacks the times that `reader` asks for.
pub(super) fn require(reader: &Reader, model: &Model, format: Format) -> Result<(), Flaw> {
    let game = model.arena();
    if !reader.reads_times || game.times().is_some() {
        return Ok(());
    }
    let lacking = |detail: &str| Flaw::of_file(format!("no edge has a time{detail}"));
    Err(match (format, &reader.time) {
        _ if model.parity().is_some() => Flaw::of_file(
            "a parity game has no ratio form: its edges have neither weights nor times",
        ),
        _ if game.edge_count() == 0 => return Ok(()),
        (Format::Arena, _) => lacking(", as in TARGET:WEIGHT:TIME"),
        (Format::Dimacs, _) => lacking(", the fourth number of its line"),
        (Format::Energy | Format::VertexWeights | Format::MatrixMarket | Format::Matrix, _) => {
            lacking(&format!(", and {format} cannot hold any"))
        }
        (_, Some(name)) => lacking(&format!(" called {}", quoted(name))).with_hint(Hint::Time),
        (_, None) => lacking(" called \"time\" or \"transit\"").with_hint(Hint::Time),
    })
}
