//! The times of edges, on their way into a ratio game or passed over.

use mpg_core::Int;

use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::numbers::Numbers;
use crate::text::numeral::{Growth, is_numeral};
use crate::text::scanner::Scanner;

/// The times of some edges that follow each other.
#[derive(Default)]
pub(crate) struct Times {
    are_read: bool,
    /// Up to the last edge that has one, and negative for those that have none.
    pub(super) numbers: Numbers,
    pub(super) given: usize,
    /// Whether one other than 1 was passed over.
    pub(super) has_unread: bool,
}

impl Times {
    pub(super) fn new(are_read: bool) -> Self {
        Self { are_read, ..Self::default() }
    }

    /// Gives `edge`, the latest, the time that `scanner` has next.
    #[inline]
    pub(crate) fn scan(
        &mut self,
        edge: usize,
        scanner: &mut Scanner<'_>,
        growth: &Growth,
    ) -> Result<(), Flaw> {
        let start = *scanner;
        match scanner.short_integer() {
            Some(time) if !self.are_read => self.has_unread |= time != 1,
            Some(time @ 0..) => self.next(edge).numerators.push_word(time),
            _ => {
                *scanner = start;
                let word = scanner.word();
                if !is_numeral(&word) && !word.starts_with(|c: char| c.is_ascii_digit()) {
                    return Err(start.expected("a time"));
                }
                self.set(edge, &word, growth)?;
            }
        }
        Ok(())
    }

    /// Gives `edge`, the latest, its `time`.
    #[inline]
    pub(super) fn set(
        &mut self,
        edge: usize,
        time: &Text<'_>,
        growth: &Growth,
    ) -> Result<(), Flaw> {
        let time = time.map(str::trim);
        if !self.are_read {
            self.has_unread |= &*time != "1";
            return Ok(());
        }
        self.next(edge).push("the time", &time, growth)?;
        if self.numbers.numerators.ends_negative() {
            return Err(time.flaw(format!("the time {} is negative", quoted(&time))));
        }
        Ok(())
    }

    /// The list, ready for the time of `edge`.
    #[inline]
    fn next(&mut self, edge: usize) -> &mut Numbers {
        self.given += 1;
        self.numbers.numerators.fill_up_to(edge, -1);
        &mut self.numbers
    }

    /// The numerator of each edge, if it has one, without end.
    pub(super) fn iter(&self) -> impl Iterator<Item = Option<Int>> {
        let given =
            self.numbers.numerators.iter().map(|time| (!time.is_negative()).then_some(time));
        given.chain(std::iter::repeat(None))
    }
}
