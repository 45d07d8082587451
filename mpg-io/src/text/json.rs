//! JSON, read in one pass. Numbers keep their text, and values their place.
//!
//! serde_json gives neither without going over each value twice, and it refuses the comments that
//! people type and the `NaN` and `Infinity` that Python writes.

use std::borrow::Cow;

use super::cursor::{Cursor, Fixed, Syntax, comment, first_of};
use super::flaw::Flaw;
use super::scanner::Lines;
use super::words::is_called;
use super::{Text, digits};

/// JSON with comments, and perhaps a Ctrl-Z at the end.
#[derive(Clone, Copy)]
pub(crate) struct Commented;

pub(crate) type Json<'t> = Cursor<'t, Commented>;

impl Syntax for Commented {
    fn gap(rest: &str) -> usize {
        comment(rest).unwrap_or(usize::from(rest == "\u{1a}"))
    }
}

/// Whether `text` opens an object, perhaps after the comments of any format.
pub(crate) fn starts_object(mut text: &str) -> bool {
    loop {
        text = &text[Cursor::<Lines>::new(text).start()..];
        let Some(length) = comment(text) else { return text.starts_with('{') };
        text = &text[length..];
    }
}

impl<'t> Json<'t> {
    #[inline(always)]
    pub(crate) fn require(&mut self, byte: u8, what: &str) -> Result<(), Flaw> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(what)) }
    }

    pub(crate) fn require_end(&mut self) -> Result<(), Flaw> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the file after the object")))
    }

    /// Takes an object. `member` gets each key, and must take its value.
    #[inline(always)]
    pub(crate) fn object(
        &mut self,
        mut member: impl FnMut(Cow<'t, str>, &mut Self) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        self.require(b'{', "an object")?;
        self.items(b'}', |json| member(json.key()?, json))
    }

    /// Takes an array. `item` must take each value.
    #[inline(always)]
    pub(crate) fn array(
        &mut self,
        item: impl FnMut(&mut Self) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        self.require(b'[', "an array")?;
        self.items(b']', item)
    }

    #[inline(always)]
    fn items(
        &mut self,
        closer: u8,
        mut item: impl FnMut(&mut Self) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        let mut goes_on = !self.eat(closer);
        while goes_on {
            item(self)?;
            goes_on = self.goes_on(closer)?;
        }
        Ok(())
    }

    /// Takes the comma or the `closer` after an item, and tells whether another item follows.
    #[inline(always)]
    pub(crate) fn goes_on(&mut self, closer: u8) -> Result<bool, Flaw> {
        let what = if closer == b'}' { "',' or '}'" } else { "',' or ']'" };
        if self.eat(b',') { Ok(true) } else { self.require(closer, what).map(|()| false) }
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
    pub(crate) fn value(&mut self) -> Result<Value<'t>, Flaw> {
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
            } else {
                self.value()?;
            }
            loop {
                let Some(&closer) = closers.last() else { return Ok(self.since(start, false)) };
                if self.goes_on(closer)? {
                    break;
                }
                closers.pop();
            }
        }
    }

    #[inline(always)]
    fn string(&mut self) -> Result<Value<'t>, Flaw> {
        let (start, mut has_escapes) = (self.offset, false);
        self.offset += 1;
        loop {
            self.offset = first_of(self.text, self.offset, [b'"', b'\\', b'\n']);
            match self.rest() {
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
        let (_, digits_end) = digits::run(bytes, signed);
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
    pub(crate) fn since(&self, start: usize, has_escapes: bool) -> Value<'t> {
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

/// Reads objects for their values under some keys, in any letter case. `null` is no value, and nor is
/// the `NaN` that pandas makes of it.
pub(crate) struct Records<'t, const N: usize> {
    keys: [&'static str; N],
    /// How the last object spelt each of its keys up to the colon, and which it is. Mostly they come
    /// again, and need not be parsed.
    spellings: Vec<(Fixed<'t>, usize)>,
    values: [Option<Value<'t>>; N],
}

impl<'t, const N: usize> Records<'t, N> {
    pub(crate) fn new(keys: [&'static str; N]) -> Self {
        Self { keys, spellings: Vec::new(), values: [None; N] }
    }

    /// Takes the object that `json` has next.
    #[inline(always)]
    pub(crate) fn next(&mut self, json: &mut Json<'t>) -> Result<&[Option<Value<'t>>; N], Flaw> {
        self.values.iter_mut().for_each(|value| *value = None);
        json.require(b'{', "an object")?;
        let (mut member, mut goes_on) = (0, !json.eat(b'}'));
        while goes_on {
            match self.spellings.get(member).and_then(|(key, _)| key.end(json.text, json.offset)) {
                Some(end) => json.offset = end,
                None => self.learn(member, json)?,
            }
            let (value, index) = (json.value()?, self.spellings[member].1);
            if index < N && value.text != "NaN" {
                value.keep(&mut self.values[index], self.keys[index])?;
            }
            (member, goes_on) = (member + 1, json.goes_on(b'}')?);
        }
        Ok(&self.values)
    }

    #[inline(never)]
    fn learn(&mut self, member: usize, json: &mut Json<'t>) -> Result<(), Flaw> {
        let (start, key) = (json.offset, json.key()?);
        let index = self.keys.iter().position(|name| is_called(&key, name)).unwrap_or(N);
        self.spellings.truncate(member);
        self.spellings.push((Fixed::new(&json.text.as_bytes()[start..json.offset]), index));
        Ok(())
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
pub(crate) struct Value<'t> {
    pub(crate) text: &'t str,
    pub(crate) offset: usize,
    has_escapes: bool,
}

impl<'t> Value<'t> {
    /// Puts it in the `slot` called `name`, unless it is `null`. A second one must be a copy.
    #[inline(always)]
    pub(crate) fn keep(self, slot: &mut Option<Self>, name: &str) -> Result<(), Flaw> {
        if self.text != "null" && slot.replace(self).is_some_and(|other| other.text != self.text) {
            return Err(Flaw::at(self.offset, format!("a second, different \"{name}\"")));
        }
        Ok(())
    }

    /// As it is written, but for the quotes around it.
    #[inline]
    pub(crate) fn bare(self) -> Text<'t> {
        Text::new(self.text.trim_matches('"'), self.offset)
    }

    /// The content of a string, or the text of a number or a truth value.
    #[inline(always)]
    pub(crate) fn scalar(self) -> Result<Text<'t>, Flaw> {
        let content = match self.text.as_bytes() {
            [b'"', ..] if self.has_escapes => {
                self.parse(self.text)?.as_str().unwrap_or_default().to_owned().into()
            }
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
    pub(crate) fn id(self) -> Result<Text<'t>, Flaw> {
        if !self.text.starts_with('[') {
            return self.scalar();
        }
        let (mut json, mut bare) = (Json::new(self.text), String::new());
        while let Some(byte) = json.peek() {
            match byte {
                b'"' => bare += json.string()?.text,
                _ => bare.extend(json.eat(byte).then_some(char::from(byte))),
            }
        }
        Ok(Text::new(self.parse(&bare)?.to_string(), self.offset))
    }

    /// Escapes are left to serde_json.
    #[cold]
    fn parse(self, text: &str) -> Result<serde_json::Value, Flaw> {
        serde_json::from_str(text).map_err(|error| {
            let message = error.to_string();
            Flaw::at(self.offset, message.split(" at line ").next().unwrap_or_default())
        })
    }
}

/// The error for an object at `offset` that has no `key`.
#[cold]
pub(crate) fn lacks(offset: usize, key: &str) -> Flaw {
    Flaw::at(offset, format!("this object has no \"{key}\""))
}
