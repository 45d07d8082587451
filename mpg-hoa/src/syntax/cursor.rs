//! The tokens of the format, with blanks and nested comments between them.

use crate::error::ReadError;

/// An error shows so many characters of what it has found.
const SHOWN: usize = 20;

/// A place in a text. The text may be cut short at the end of a label or a header item.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'t> {
    text: &'t str,
    offset: usize,
}

impl<'t> Cursor<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        Self { text, offset: 0 }
    }

    /// One that goes from here to where `later` is.
    pub(super) fn up_to(self, later: Self) -> Self {
        Self { text: &self.text[..later.offset], ..self }
    }

    /// The offset of the next token.
    #[inline]
    pub(crate) fn start(&mut self) -> usize {
        self.peek();
        self.offset
    }

    /// All from the next token on.
    #[inline]
    pub(crate) fn rest(&mut self) -> &'t str {
        &self.text[self.start()..]
    }

    /// The first byte of the next token. A comment that is not closed counts as one.
    #[inline]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.offset)? {
                b' ' | b'\t' | b'\n' | b'\r' => self.offset += 1,
                b'/' if self.skip_comment() => {}
                byte => return Some(byte),
            }
        }
    }

    #[cold]
    fn skip_comment(&mut self) -> bool {
        let (mut depth, mut end) = (0_usize, self.offset);
        loop {
            match self.text.as_bytes().get(end..end + 2) {
                Some(b"/*") => (depth, end) = (depth + 1, end + 2),
                Some(b"*/") if depth == 1 => break self.offset = end + 2,
                Some(b"*/") => (depth, end) = (depth - 1, end + 2),
                Some(_) if depth > 0 => end += 1,
                _ => return false,
            }
        }
        true
    }

    /// Takes the ASCII character `sign`, if it is next.
    #[inline]
    pub(crate) fn eat(&mut self, sign: u8) -> bool {
        let is_next = self.peek() == Some(sign);
        self.offset += usize::from(is_next);
        is_next
    }

    #[inline]
    pub(crate) fn expect(&mut self, sign: u8) -> Result<(), ReadError> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{}`", sign as char))) }
    }

    /// Takes `word`, if the text goes on with it.
    #[inline]
    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let is_next = self.rest().starts_with(word);
        self.offset += if is_next { word.len() } else { 0 };
        is_next
    }

    /// Takes the characters that `fit`. There may be none.
    pub(crate) fn take(&mut self, fits: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|character| !fits(character)).unwrap_or(rest.len())];
        self.offset += taken.len();
        taken
    }

    /// Takes an identifier. Version 1.1 allows dots in it.
    pub(super) fn word(&mut self) -> &'t str {
        self.take(|character| character.is_ascii_alphanumeric() || "_-.".contains(character))
    }

    #[inline]
    pub(super) fn has_number(&mut self) -> bool {
        self.peek().is_some_and(|byte| byte.is_ascii_digit())
    }

    /// Takes a number, which errors call `what`.
    #[inline]
    pub(super) fn number(&mut self, what: &str) -> Result<u32, ReadError> {
        if !self.has_number() {
            return Err(self.expected(what));
        }
        let (start, mut number) = (self.offset, 0_u64);
        while let Some(digit @ b'0'..=b'9') = self.text.as_bytes().get(self.offset) {
            (number, self.offset) = (10 * number + u64::from(digit - b'0'), self.offset + 1);
            if number >= 1 << 31 {
                return Err(ReadError::at(start, "numbers must be less than 2^31"));
            }
        }
        Ok(number as u32)
    }

    /// Takes a number that is less than `count`, of things that are each called `noun`.
    #[inline]
    pub(super) fn below(&mut self, count: usize, noun: &str) -> Result<u32, ReadError> {
        let start = self.start();
        if !self.has_number() {
            return Err(self.expected(&format!("the number of some {noun}")));
        }
        let number = self.number(noun)?;
        if number as usize >= count {
            let cause = format!("{noun} {number} is out of range: the header declares {count}");
            return Err(ReadError::at(start, cause));
        }
        Ok(number)
    }

    /// Takes a string, if one is next. A backslash stands for the character after it.
    pub(crate) fn string(&mut self) -> Result<Option<String>, ReadError> {
        let start = self.start();
        if !self.eat(b'"') {
            return Ok(None);
        }
        let (mut characters, mut content) = (self.text[self.offset..].chars(), String::new());
        while let Some(character) = characters.next() {
            match character {
                '"' => {
                    self.offset = self.text.len() - characters.as_str().len();
                    return Ok(Some(content));
                }
                '\\' => content.extend(characters.next()),
                _ => content.push(character),
            }
        }
        Err(ReadError::at(start, "this string is not closed"))
    }

    /// Takes all up to the sign that closes the one which is next, and gives what is between them.
    #[inline]
    pub(super) fn enclosed(&mut self, close: u8) -> Result<Self, ReadError> {
        let start = self.start();
        self.offset += 1;
        let inside = *self;
        while let Some(found) = memchr::memchr2(close, b'/', &self.text.as_bytes()[self.offset..]) {
            self.offset += found;
            match self.peek() {
                Some(sign) if sign == close => {
                    let inside = inside.up_to(*self);
                    self.offset += 1;
                    return Ok(inside);
                }
                Some(b'/') => self.offset += 1,
                _ => {}
            }
        }
        Err(ReadError::at(start, format!("this is not closed by `{}`", close as char)))
    }

    /// Fails unless only blanks and comments are left, where there could also have been `what`.
    pub(crate) fn finish(&mut self, what: &str) -> Result<(), ReadError> {
        self.peek().map_or(Ok(()), |_| Err(self.expected(what)))
    }

    /// The error for finding the next token in the place of `what`.
    #[cold]
    pub(crate) fn expected(&mut self, what: &str) -> ReadError {
        let rest = self.rest();
        let found: String = rest.chars().take_while(|c| !c.is_whitespace()).take(SHOWN).collect();
        let cause = match () {
            _ if rest.starts_with("/*") => "this comment is not closed".into(),
            _ if rest.starts_with("--ABORT--") => "the automaton was aborted by its writer".into(),
            _ if rest.is_empty() => format!("expected {what}, but there is no more"),
            _ => format!("expected {what}, but found `{}`", found.escape_debug()),
        };
        ReadError::at(self.offset, cause)
    }
}
