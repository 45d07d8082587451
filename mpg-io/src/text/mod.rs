//! From bytes to cells, numbers and JSON values, and back. Nothing here knows of games.

pub(crate) mod cells;
mod containers;
pub(crate) mod cursor;
mod decimal;
pub(crate) mod dictionary;
pub(crate) mod digits;
pub(crate) mod escape;
pub(crate) mod flaw;
pub(crate) mod grid;
pub(crate) mod json;
pub(crate) mod lines;
pub(crate) mod marks;
pub(crate) mod numbers;
pub(crate) mod numeral;
pub(crate) mod numerators;
pub(crate) mod pattern;
pub(crate) mod pieces;
pub(crate) mod scanner;
pub(crate) mod source;
pub(crate) mod streak;
pub(crate) mod table;
pub(crate) mod words;

use std::borrow::Cow;
use std::ops::Deref;

use flaw::Flaw;

/// A value of more bytes is stored once, however often it is used. Its offset tells it.
pub(crate) const LONG_TEXT: usize = 64;

/// A value in a file, without its quotes and escapes.
#[derive(Clone)]
pub(crate) struct Text<'t> {
    pub(crate) content: Cow<'t, str>,
    pub(crate) offset: usize,
}

impl<'t> Text<'t> {
    #[inline(always)]
    pub(crate) fn new(content: impl Into<Cow<'t, str>>, offset: usize) -> Self {
        Self { content: content.into(), offset }
    }

    /// What `part` leaves of it, in the same place and without a copy.
    #[inline(always)]
    pub(crate) fn map<'a>(&'a self, part: impl FnOnce(&'a str) -> &'a str) -> Text<'a> {
        Text::new(part(self), self.offset)
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> Text<'_> {
        self.map(|whole| whole)
    }

    pub(crate) fn flaw(&self, cause: impl Into<String>) -> Flaw {
        Flaw::at(self.offset, cause)
    }
}

impl Deref for Text<'_> {
    type Target = str;

    #[inline(always)]
    fn deref(&self) -> &str {
        &self.content
    }
}
