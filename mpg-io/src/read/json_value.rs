//! JSON values that keep their text and their place, so that numbers stay exact and errors located.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::scanner::Scanner;
use crate::error::Flaw;
use crate::escape::quoted;

/// Whether `text` opens an object, perhaps after comments.
pub(crate) fn starts_object(text: &str) -> bool {
    let mut rest = text;
    loop {
        let mut scanner = Scanner::new(rest);
        scanner.peek();
        rest = &rest[scanner.offset()..];
        match rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            Some((_, after)) => rest = after,
            None => return rest.starts_with('{'),
        }
    }
}

/// `text` with its `#`, `//` and `/* */` comments blanked, and every offset as it was.
pub(crate) fn without_comments(text: &str) -> Cow<'_, str> {
    let (bytes, mut clean, mut at, mut in_string) = (text.as_bytes(), Cow::from(text), 0, false);
    while let Some(&byte) = bytes.get(at) {
        let length = match (byte, bytes.get(at + 1)) {
            _ if in_string => 0,
            (b'#', _) | (b'/', Some(b'/')) => super::lines::length(&text[at..]),
            (b'/', Some(b'*')) => match text[at + 2..].find("*/") {
                Some(end) => end + 4,
                None => break,
            },
            _ => 0,
        };
        if length > 0 {
            clean.to_mut().replace_range(at..at + length, &" ".repeat(length));
        }
        in_string ^= byte == b'"';
        at += if in_string && byte == b'\\' { 2 } else { length.max(1) };
    }
    clean
}

/// A value within `document`.
#[derive(Clone, Copy)]
pub(crate) struct Json<'a> {
    document: &'a str,
    text: &'a str,
}

impl<'a> Json<'a> {
    /// The whole of `document`, whose syntax is checked when it is first taken apart.
    pub(crate) fn root(document: &'a str) -> Self {
        Self { document, text: document }
    }

    pub(crate) fn offset(self) -> usize {
        self.text.as_ptr().addr() - self.document.as_ptr().addr()
    }

    pub(crate) fn flaw(self, cause: impl Into<String>) -> Flaw {
        Flaw::at(self.offset(), cause)
    }

    fn inner(self, raw: &'a RawValue) -> Self {
        Self { text: raw.get(), ..self }
    }

    fn parse<T: Deserialize<'a>>(self) -> Result<T, Flaw> {
        serde_json::from_str(self.text).map_err(|error| {
            let lines = self.text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let message = error.to_string();
            // Python writes these for floats, although JSON has no such words.
            let rest = self.text.get(offset..).unwrap_or_default();
            let is_float_word = rest.starts_with("NaN") || rest.starts_with("Infinity");
            let cause = match message.rsplit_once(" at line ") {
                _ if error.is_eof() => "the JSON ends too soon; is the file cut short?",
                _ if is_float_word => "NaN and Infinity are not finite numbers",
                _ if rest.starts_with(['+', '−', '.']) => {
                    "JSON has no such number; put it in quotes"
                }
                Some((cause, _)) => cause,
                None => &message,
            };
            Flaw::at(self.offset() + offset, crate::escape::clipped(cause, 120))
        })
    }

    pub(crate) fn object(self) -> Result<Object<'a>, Flaw> {
        Ok(Object { whole: self, members: self.parse::<Members<'a>>()?.0 })
    }

    pub(crate) fn array(self) -> Result<impl Iterator<Item = Self>, Flaw> {
        Ok(self.parse::<Vec<&RawValue>>()?.into_iter().map(move |raw| self.inner(raw)))
    }

    /// The content of a string, or the text of a number or a truth value.
    pub(crate) fn scalar(self) -> Result<Cow<'a, str>, Flaw> {
        match self.text.as_bytes() {
            [b'{' | b'[', ..] => Err(self.flaw("expected a number or a string")),
            [b'"', inner @ .., b'"'] if !inner.contains(&b'\\') => {
                Ok(self.text[1..=inner.len()].into())
            }
            [b'"', ..] => self.parse::<String>().map(Cow::from),
            _ => Ok(self.text.into()),
        }
    }
}

pub(crate) struct Object<'a> {
    pub(crate) whole: Json<'a>,
    members: Vec<(&'a RawValue, &'a RawValue)>,
}

impl<'a> Object<'a> {
    /// The value under one of `keys`, in any letter case. A `null` counts as none.
    pub(crate) fn get(&self, keys: &[&str]) -> Result<Option<Json<'a>>, Flaw> {
        let mut found: Option<Json<'a>> = None;
        for &(key, value) in &self.members {
            let (name, value) = (self.whole.inner(key).scalar()?, self.whole.inner(value));
            if value.text != "null" && keys.iter().any(|key| name.eq_ignore_ascii_case(key)) {
                if found.is_some_and(|earlier| earlier.text != value.text) {
                    return Err(value.flaw(format!("a second, different {}", quoted(keys[0]))));
                }
                found = Some(value);
            }
        }
        Ok(found)
    }

    pub(crate) fn require(&self, keys: &[&str]) -> Result<Json<'a>, Flaw> {
        self.get(keys)?
            .ok_or_else(|| self.whole.flaw(format!("this object has no {}", quoted(keys[0]))))
    }
}

/// An object's members in their order, with repeated keys kept.
struct Members<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
