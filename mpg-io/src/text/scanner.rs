//! The tokens of the line formats. Written by hand, because reading speed is decided here.

use super::cursor::{Cursor, Syntax};
use super::decimal::Decimal;
use super::escape::quoted;
use super::flaw::Flaw;
use super::{Text, digits, lines};

/// Words and numbers between `,`, `;` and `:`, with comments behind `#`, `%` or `//`.
#[derive(Clone, Copy)]
pub(crate) struct Lines;

pub(crate) type Scanner<'t> = Cursor<'t, Lines>;

impl Syntax for Lines {
    fn gap(rest: &str) -> usize {
        let blank = || rest.chars().next().filter(|&c| is_blank(c)).map_or(0, char::len_utf8);
        if starts_comment(rest) { lines::length(rest) } else { blank() }
    }
}

impl<'t> Scanner<'t> {
    #[inline(always)]
    fn byte(&self, offset: usize) -> Option<u8> {
        self.text.as_bytes().get(offset).copied()
    }

    /// Takes `mark` if it comes next, and otherwise stays at the end of the last token.
    #[inline(always)]
    pub(crate) fn take(&mut self, mark: u8) -> bool {
        let (start, found) = (self.offset, self.eat(mark));
        self.offset = if found { self.offset } else { start };
        found
    }

    /// Takes the `;` that ends a statement. The last one of a file may be missing.
    #[inline(always)]
    pub(crate) fn end_statement(&mut self, alternatives: &str) -> Result<(), Flaw> {
        let start = self.offset;
        if self.take(b';') || self.peek().is_none() {
            return Ok(());
        }
        let end = self.text[..start].trim_end().len();
        let on_a_later_line = self.text[end..self.offset].contains(['\n', '\r']);
        Err(if on_a_later_line {
            Flaw::at(end, "a ';' is missing here")
        } else {
            self.expected(alternatives)
        })
    }

    /// Whether a line ends between what was taken and what comes next.
    pub(crate) fn is_at_line_end(&self) -> bool {
        self.text[self.offset..self.clone().start()].contains(['\n', '\r'])
    }

    /// Takes `keyword`, in any letter case, if it comes next.
    pub(crate) fn keyword(&mut self, keyword: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.word().eq_ignore_ascii_case(keyword);
        if found {
            *self = ahead;
        }
        found
    }

    /// Takes all up to the next blank, comment or punctuation.
    pub(crate) fn word(&mut self) -> Text<'t> {
        let start = self.start();
        // Weights can have thousands of digits; these blocks are checked by vector instructions.
        let is_digits =
            |block: &&[u8]| block.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
        let signed = start + usize::from(self.byte(start) == Some(b'-'));
        let known = signed
            + 32 * self.text.as_bytes()[signed..].chunks_exact(32).take_while(is_digits).count();
        let rest = &self.text[known..];
        let ends = |&(at, c): &(usize, char)| {
            is_blank(c) || ",;:\"".contains(c) || starts_comment(&rest[at..])
        };
        self.offset = known + rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        Text::new(&self.text[start..self.offset], start)
    }

    /// The value and the end of a short run of digits at `start`, if plain punctuation follows it.
    #[inline(always)]
    fn short_digits(&self, start: usize) -> Option<(u64, usize)> {
        let (value, end) = digits::run(self.text.as_bytes(), start);
        (self.ends_plainly(end) && end > start).then_some((value, end))
    }

    #[inline(always)]
    fn ends_plainly(&self, end: usize) -> bool {
        matches!(self.byte(end), None | Some(b' ' | b',' | b':' | b';' | b'\n' | b'\r' | b'\t'))
    }

    /// Takes a whole number that is not negative. `what` names it in the error.
    #[inline(always)]
    pub(crate) fn natural(&mut self, what: &str) -> Result<u64, Flaw> {
        self.peek();
        let Some((value, end)) = self.short_digits(self.offset) else {
            return self.long_natural(what);
        };
        self.offset = end;
        Ok(value)
    }

    #[cold]
    fn long_natural(&mut self, what: &str) -> Result<u64, Flaw> {
        let mut ahead = *self;
        let word = ahead.word();
        let value = word.parse().map_err(|error: std::num::ParseIntError| match error.kind() {
            std::num::IntErrorKind::PosOverflow => {
                word.flaw(format!("{} is past the limit of 2^64 - 1 for {what}", quoted(&word)))
            }
            _ => self.expected(what),
        })?;
        *self = ahead;
        Ok(value)
    }

    /// Takes a plain integer that fits 64 bits, if one comes next.
    #[inline(always)]
    pub(crate) fn short_integer(&mut self) -> Option<i64> {
        // The sign is often random, so it is taken without a branch.
        if self.byte(self.offset) == Some(b' ') {
            self.offset += 1;
        }
        let negative = self.byte(self.offset) == Some(b'-');
        let (magnitude, end) = self.short_digits(self.offset + usize::from(negative))?;
        let magnitude = i64::try_from(magnitude).ok()?;
        self.offset = end;
        Some(magnitude * (1 - 2 * i64::from(negative)))
    }

    /// Takes a decimal of ordinary length, if one comes next.
    #[inline]
    pub(super) fn decimal(&mut self) -> Option<Decimal> {
        let found = Decimal::at(self.text.as_bytes(), self.offset);
        let (decimal, end) = found.filter(|&(_, end)| self.ends_plainly(end))?;
        self.offset = end;
        Some(decimal)
    }

    /// Takes a word, which must be there.
    pub(crate) fn required(&mut self, what: &str) -> Result<Text<'t>, Flaw> {
        Some(self.word()).filter(|word| !word.is_empty()).ok_or_else(|| self.expected(what))
    }

    pub(crate) fn require_end(&mut self) -> Result<(), Flaw> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the line")))
    }

    /// The error for finding something other than `what` next.
    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Flaw {
        let word = self.clone().word();
        let found = match self.text[word.offset..].chars().next() {
            None => {
                let cause = format!("expected {what}, but the text ends here; is it cut short?");
                return Flaw::at(self.text.trim_end().len(), cause);
            }
            Some(punctuation) if word.is_empty() => format!("'{punctuation}'"),
            Some(_) => quoted(&word),
        };
        word.flaw(format!("expected {what}, found {found}"))
    }
}

pub(crate) fn starts_comment(text: &str) -> bool {
    text.starts_with(['#', '%']) || text.starts_with("//")
}

/// Joined files leave byte-order marks inside, and old editors a Ctrl-Z at the end.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}' || c == '\u{1a}'
}
