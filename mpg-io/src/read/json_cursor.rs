//! JSON, read in one pass. Numbers keep their text, and values their place.
//!
//! serde_json gives neither without going over each value twice, and it refuses the comments that
//! people type and the `NaN` and `Infinity` that Python writes.

use std::borrow::Cow;

use super::sketch::Text;
use super::{lines, search};
use crate::error::Flaw;

/// A position in a JSON document.
#[derive(Clone)]
pub(super) struct Cursor<'t> {
    text: &'t str,
    offset: usize,
}

impl<'t> Cursor<'t> {
    pub(super) fn at(text: &'t str, offset: usize) -> Self {
        Self { text, offset }
    }

    pub(super) fn moved_to(&self, offset: usize) -> Self {
        Self { offset, ..*self }
    }

    /// The offset of what comes next.
    #[inline(always)]
    pub(super) fn offset(&mut self) -> usize {
        self.peek();
        self.offset
    }

    /// Moves past blanks and comments, and shows the byte that follows.
    #[inline(always)]
    pub(super) fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.offset)? {
                b' ' | b'\n' | b'\t' | b'\r' => self.offset += 1,
                b'#' | b'/' | 0x1a if self.skip_comment() => {}
                byte => return Some(byte),
            }
        }
    }

    /// Moves past a comment or a Ctrl-Z, and tells whether there was one.
    #[cold]
    fn skip_comment(&mut self) -> bool {
        let rest = &self.text[self.offset..];
        let length = match rest.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => lines::length(rest),
            [b'/', b'*', ..] => rest[2..].find("*/").map_or(0, |end| end + 4),
            [0x1a] => 1,
            _ => 0,
        };
        self.offset += length;
        length > 0
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.offset += usize::from(found);
        found
    }

    #[inline(always)]
    fn require(&mut self, byte: u8, what: &str) -> Result<(), Flaw> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(what)) }
    }

    pub(super) fn require_end(&mut self) -> Result<(), Flaw> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the file after the object")))
    }

    /// Takes an object. `member` gets each key, and must take its value.
    #[inline(always)]
    pub(super) fn object(
        &mut self,
        mut member: impl FnMut(&str, &mut Self) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        self.require(b'{', "an object")?;
        if self.eat(b'}') {
            return Ok(());
        }
        loop {
            member(&self.key()?, self)?;
            if !self.eat(b',') {
                return self.require(b'}', "',' or '}'");
            }
        }
    }

    /// Takes an array. `item` must take each value.
    #[inline(always)]
    pub(super) fn array(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        self.require(b'[', "an array")?;
        if self.eat(b']') {
            return Ok(());
        }
        loop {
            item(self)?;
            if !self.eat(b',') {
                return self.require(b']', "',' or ']'");
            }
        }
    }

    #[inline(always)]
    fn key(&mut self) -> Result<Cow<'t, str>, Flaw> {
        if self.peek() != Some(b'"') {
            return Err(self.expected("a key in quotes"));
        }
        let key = self.string()?.scalar()?.content;
        self.require(b':', "':'").map(|()| key)
    }

    /// Takes any value.
    #[inline(always)]
    pub(super) fn value(&mut self) -> Result<Value<'t>, Flaw> {
        match self.peek() {
            Some(b'"') => self.string(),
            Some(b'{' | b'[') => self.nested(),
            _ => self.word(),
        }
    }

    /// Takes an object or an array. A list stands in for recursion, so any depth will do.
    fn nested(&mut self) -> Result<Value<'t>, Flaw> {
        let (start, mut closers) = (self.offset, Vec::new());
        loop {
            if closers.last() == Some(&b'}') {
                self.key()?;
            }
            if let Some(opener @ (b'{' | b'[')) = self.peek() {
                self.offset += 1;
                let closer = if opener == b'{' { b'}' } else { b']' };
                if !self.eat(closer) {
                    closers.push(closer);
                    continue;
                }
            } else if self.peek() == Some(b'"') {
                self.string()?;
            } else {
                self.word()?;
            }
            loop {
                let Some(&closer) = closers.last() else { return Ok(self.since(start, false)) };
                if self.eat(b',') {
                    break;
                }
                self.require(closer, if closer == b'}' { "',' or '}'" } else { "',' or ']'" })?;
                closers.pop();
            }
        }
    }

    #[inline(always)]
    fn string(&mut self) -> Result<Value<'t>, Flaw> {
        let (start, mut has_escapes) = (self.offset, false);
        self.offset += 1;
        loop {
            self.offset = search::first_of(self.text, self.offset, [b'"', b'\\', b'\n']);
            match self.text.as_bytes()[self.offset..] {
                [b'"', ..] => break,
                [b'\\', _, ..] => self.offset += 2,
                [b'\n', ..] => return Err(Flaw::at(start, "this string has no closing quote")),
                _ => return Err(self.cut_short()),
            }
            has_escapes = true;
        }
        self.offset += 1;
        Ok(self.since(start, has_escapes))
    }

    /// Takes a number or a word. What a number is worth is judged by whoever uses it.
    #[inline(always)]
    fn word(&mut self) -> Result<Value<'t>, Flaw> {
        let (start, bytes) = (self.offset, self.text.as_bytes());
        let belongs = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
        let signed = start + usize::from(bytes.get(start) == Some(&b'-'));
        let (_, digits_end) = super::digits::run(bytes, signed);
        self.offset =
            digits_end + bytes[digits_end..].iter().take_while(|byte| belongs(byte)).count();
        let word = self.since(start, false);
        if digits_end > signed && ends_number(&bytes[digits_end..self.offset])
            || matches!(word.text, "true" | "false" | "null" | "NaN" | "Infinity" | "-Infinity")
        {
            return Ok(word);
        }
        if self.offset == self.text.len() {
            return Err(self.cut_short());
        }
        self.offset = start;
        if digits_end > signed || self.text[start..].starts_with(['+', '−', '.']) {
            return Err(Flaw::at(start, "JSON has no such number; put it in quotes"));
        }
        Err(self.expected("a value"))
    }

    #[inline(always)]
    fn since(&self, start: usize, has_escapes: bool) -> Value<'t> {
        Value { text: &self.text[start..self.offset], offset: start, has_escapes }
    }

    #[cold]
    fn expected(&self, what: &str) -> Flaw {
        match self.text[self.offset..].chars().next() {
            Some(found) => Flaw::at(self.offset, format!("expected {what}, found '{found}'")),
            None => self.cut_short(),
        }
    }

    #[cold]
    fn cut_short(&self) -> Flaw {
        let last = self.text.trim_end().char_indices().next_back().map_or(0, |(at, _)| at);
        Flaw::at(last, "the JSON ends too soon; is the file cut short?")
    }
}

/// Whether `rest` can follow the first digits of a number: more of them, decimals and an exponent.
#[inline(always)]
fn ends_number(rest: &[u8]) -> bool {
    fn after_digits(bytes: &[u8]) -> &[u8] {
        &bytes[bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()..]
    }
    let rest = after_digits(rest);
    match rest.strip_prefix(b".").map_or(rest, after_digits) {
        [] => true,
        [b'e' | b'E', b'+' | b'-', exponent @ ..] | [b'e' | b'E', exponent @ ..] => {
            !exponent.is_empty() && after_digits(exponent).is_empty()
        }
        _ => false,
    }
}

/// A value as it is written.
#[derive(Clone, Copy)]
pub(super) struct Value<'t> {
    pub(super) text: &'t str,
    pub(super) offset: usize,
    has_escapes: bool,
}

impl<'t> Value<'t> {
    /// The content of a string, or the text of a number or a truth value.
    #[inline(always)]
    pub(super) fn scalar(self) -> Result<Text<'t>, Flaw> {
        let content = match self.text.as_bytes() {
            [b'"', ..] if self.has_escapes => self.parse::<String>()?.into(),
            [b'"', ..] => self.text[1..self.text.len() - 1].into(),
            [b'{' | b'[', ..] => {
                return Err(Flaw::at(self.offset, "expected a number or a string"));
            }
            _ => self.text.into(),
        };
        Ok(Text { content, offset: self.offset })
    }

    /// A scalar, or the text of an array without blanks: networkx writes a tuple as one.
    #[inline(always)]
    pub(super) fn id(self) -> Result<Text<'t>, Flaw> {
        if !self.text.starts_with('[') {
            return self.scalar();
        }
        let text = super::json_value::without_comments(self.text);
        let tuple: serde_json::Value = Value { text: &text, ..self }.parse()?;
        Ok(Text { content: tuple.to_string().into(), offset: self.offset })
    }

    fn parse<T: serde::de::DeserializeOwned>(self) -> Result<T, Flaw> {
        serde_json::from_str(self.text).map_err(|error| {
            let message = error.to_string();
            Flaw::at(self.offset, message.split(" at line ").next().unwrap_or_default())
        })
    }
}
