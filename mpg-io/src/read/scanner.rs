//! The tokens of the line formats. Written by hand, because reading speed is decided here.

use std::ops::Range;

use mpg_core::Player;

use super::{digits, lines};
use crate::error::Flaw;
use crate::escape::quoted;

/// A position in a range of a text. Offsets count from the start of the whole text.
#[derive(Clone)]
pub(crate) struct Scanner<'a> {
    /// The text up to the end of the range.
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub(super) fn over(text: &'a str, range: Range<usize>) -> Self {
        Self { text: &text[..range.end], offset: range.start }
    }

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    #[inline(always)]
    fn byte(&self, offset: usize) -> Option<u8> {
        self.text.as_bytes().get(offset).copied()
    }

    /// Moves past blanks and comments, and shows the byte that follows.
    #[inline(always)]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        loop {
            match self.byte(self.offset)? {
                byte @ (b',' | b'0'..=b'z') => return Some(byte),
                b' ' | b'\n' | b'\t' | b'\r' => self.offset += 1,
                byte if !self.skip_unusual() => return Some(byte),
                _ => {}
            }
        }
    }

    /// Moves past a comment or an uncommon blank, and tells whether there was one.
    fn skip_unusual(&mut self) -> bool {
        let rest = &self.text[self.offset..];
        let length = if starts_comment(rest) {
            lines::length(rest)
        } else {
            rest.chars().next().filter(|&c| is_blank(c)).map_or(0, char::len_utf8)
        };
        self.offset += length;
        length > 0
    }

    /// Takes `byte` if it comes next, and otherwise stays where it is.
    #[inline(always)]
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        let start = self.offset;
        let found = self.byte(start) == Some(byte) || self.peek() == Some(byte);
        self.offset = if found { self.offset + 1 } else { start };
        found
    }

    /// Takes the `;` that ends a statement. The last one of a file may be missing.
    #[inline(always)]
    pub(crate) fn end_statement(&mut self, alternatives: &str) -> Result<(), Flaw> {
        let start = self.offset;
        if self.eat(b';') || self.peek().is_none() {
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
    pub(super) fn is_at_line_end(&self) -> bool {
        let mut ahead = self.clone();
        ahead.peek();
        self.text[self.offset..ahead.offset].contains(['\n', '\r'])
    }

    /// Takes `keyword`, in any letter case, if it comes next.
    pub(crate) fn keyword(&mut self, keyword: &str) -> bool {
        let mut ahead = self.clone();
        let found = ahead.word().1.eq_ignore_ascii_case(keyword);
        if found {
            *self = ahead;
        }
        found
    }

    /// Takes all up to the next blank, comment or punctuation, and gives it with its offset.
    pub(crate) fn word(&mut self) -> (usize, &'a str) {
        self.peek();
        let start = self.offset;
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
        (start, &self.text[start..self.offset])
    }

    /// The value and the end of a short run of digits at `start`, if plain punctuation follows it.
    #[inline(always)]
    fn short_digits(&self, start: usize) -> Option<(u64, usize)> {
        let (value, end) = digits::run(self.text.as_bytes(), start);
        let is_plain = matches!(
            self.byte(end),
            None | Some(b' ' | b',' | b':' | b';' | b'\n' | b'\r' | b'\t')
        );
        (is_plain && end > start).then_some((value, end))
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
        let mut ahead = self.clone();
        let (start, word) = ahead.word();
        let value = word.parse().map_err(|error: std::num::ParseIntError| match error.kind() {
            std::num::IntErrorKind::PosOverflow => Flaw::at(
                start,
                format!("{} is past the limit of 2^64 - 1 for {what}", quoted(word)),
            ),
            _ => self.expected(what),
        })?;
        *self = ahead;
        Ok(value)
    }

    /// Takes a plain integer that fits 64 bits, if one comes next.
    #[inline(always)]
    pub(super) fn short_integer(&mut self) -> Option<i64> {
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

    /// Takes the name of a player.
    #[inline(always)]
    pub(crate) fn player(&mut self) -> Result<Player, Flaw> {
        self.peek();
        let (side, length) = match self.text.as_bytes()[self.offset..] {
            [digit @ (b'0' | b'1'), b' ', ..] => (digit - b'0', 2),
            [b'M', second, third, b' ', ..]
                if (third == b'X') & (second == b'A') | (third == b'N') & (second == b'I') =>
            {
                (u8::from(second == b'I'), 4)
            }
            _ => {
                return match self.word() {
                    (_, "") => Err(self.expected("a player")),
                    (start, word) => super::player(word, start),
                };
            }
        };
        self.offset += length;
        Ok(Player::BOTH[usize::from(side)])
    }

    /// Takes a name in quotes, if one comes next, and gives what lies between them.
    ///
    /// It closes at the first quote that ends the statement, so inner quotes need no escape. With
    /// `escapes`, a character behind a backslash never closes it. Without, `\"` closes it only if no more of
    /// the name can follow.
    #[inline(always)]
    pub(super) fn name(&mut self, escapes: bool) -> Result<Option<&'a str>, Flaw> {
        if self.eat(b'"') { self.rest_of_name(escapes).map(Some) } else { Ok(None) }
    }

    fn rest_of_name(&mut self, escapes: bool) -> Result<&'a str, Flaw> {
        let (first, mut escaped) = (self.offset, false);
        for (length, byte) in
            self.text[first..].bytes().take_while(|&byte| byte != b'\n').enumerate()
        {
            if byte == b'"' && !(escaped && escapes) {
                let after = self.text[first + length + 1..].trim_start_matches([' ', '\t']);
                let closes = match after.strip_prefix(';') {
                    Some(rest) => !escaped || starts_statement(rest),
                    None => after.is_empty() || after.starts_with(['\n', '\r']),
                };
                if closes {
                    self.offset = first + length + 1;
                    return Ok(&self.text[first..first + length]);
                }
            }
            escaped = !escaped && byte == b'\\';
        }
        Err(Flaw::at(first - 1, "this name has no closing quote before a ';'"))
    }

    /// The error for finding something other than `what` next.
    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Flaw {
        let mut ahead = self.clone();
        let (start, word) = ahead.word();
        let found = match self.text[start..].chars().next() {
            None => {
                let end = self.text.trim_end().len();
                return Flaw::at(
                    end,
                    format!("expected {what}, but the text ends here; is it cut short?"),
                );
            }
            Some(punctuation) if word.is_empty() => format!("'{punctuation}'"),
            Some(_) => quoted(word),
        };
        Flaw::at(start, format!("expected {what}, found {found}"))
    }
}

/// Whether `rest`, which follows a `;`, holds nothing or a statement of PGSolver's on this line.
fn starts_statement(rest: &str) -> bool {
    let mut line = Scanner::new(&rest[..lines::length(rest)]);
    line.peek().is_none()
        || line.natural("").is_ok() && !line.word().1.is_empty() && line.player().is_ok()
}

fn starts_comment(text: &str) -> bool {
    text.starts_with(['#', '%']) || text.starts_with("//")
}

/// Joined files leave byte-order marks inside, and old editors a Ctrl-Z at the end.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}' || c == '\u{1a}'
}
