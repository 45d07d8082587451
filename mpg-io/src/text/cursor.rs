//! A position in a text. Each syntax adds its own tokens to it.

use std::marker::PhantomData;
use std::ops::Range;

use super::lines;

/// What a syntax passes over between its tokens, beside blanks, tabs and line ends.
pub(crate) trait Syntax: Copy {
    /// The length of the comment or the uncommon blank that `rest` starts with, or 0. It is asked
    /// only at `#`, `%`, `/` and what is not printable ASCII.
    fn gap(rest: &str) -> usize;
}

/// Offsets count from the start of the whole text.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'t, S> {
    /// The text up to where the cursor has to stop.
    pub(crate) text: &'t str,
    pub(crate) offset: usize,
    syntax: PhantomData<S>,
}

impl<'t, S: Syntax> Cursor<'t, S> {
    pub(crate) fn new(text: &'t str) -> Self {
        Self::at(text, 0)
    }

    pub(crate) fn at(text: &'t str, offset: usize) -> Self {
        Self { text, offset, syntax: PhantomData }
    }

    pub(crate) fn over(text: &'t str, range: Range<usize>) -> Self {
        Self::at(&text[..range.end], range.start)
    }

    /// The bytes from here on, with any blanks.
    #[inline(always)]
    pub(crate) fn rest(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    /// Moves past blanks and comments, and shows the byte that follows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.offset)? {
                byte @ (b'"' | b'0'..=b'~') => return Some(byte),
                b' ' | b'\n' | b'\t' | b'\r' => self.offset += 1,
                b'#' | b'%' | b'/' | ..b' ' | 0x80.. if self.skip_gap() => {}
                byte => return Some(byte),
            }
        }
    }

    #[cold]
    fn skip_gap(&mut self) -> bool {
        let length = S::gap(&self.text[self.offset..]);
        self.offset += length;
        length > 0
    }

    /// Moves to the next token, and gives its offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn start(&mut self) -> usize {
        self.peek();
        self.offset
    }

    /// Moves to the next token, and takes it if it is `mark`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat(&mut self, mark: u8) -> bool {
        let found =
            self.text.as_bytes().get(self.offset) == Some(&mark) || self.peek() == Some(mark);
        self.offset += usize::from(found);
        found
    }
}

/// The length of the `#`, `//` or `/* */` comment that `rest` starts with, if it does.
pub(crate) fn comment(rest: &str) -> Option<usize> {
    match rest.as_bytes() {
        [b'#', ..] | [b'/', b'/', ..] => Some(lines::length(rest)),
        [b'/', b'*', ..] => Some(rest[2..].find("*/")? + 4),
        _ => None,
    }
}

/// The offset of the first of `sought` in `text` from `start` on, or else the length of `text`.
/// For short tokens, where `memchr` would spend more on its call than on the search.
#[inline(always)]
pub(crate) fn first_of<const N: usize>(text: &str, start: usize, sought: [u8; N]) -> usize {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let (bytes, mut at) = (text.as_bytes(), start);
    while let Some(&block) = bytes[at..].first_chunk() {
        // A byte that is 0 sets its top bit. A borrow can spoil only bytes after the first that is.
        let zeros = |word: u64| word.wrapping_sub(EACH) & !word & (EACH * 0x80);
        let block = u64::from_le_bytes(block);
        let found =
            sought.iter().fold(0, |all, &byte| all | zeros(block ^ (EACH * u64::from(byte))));
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    bytes[at..].iter().position(|byte| sought.contains(byte)).map_or(bytes.len(), |rest| at + rest)
}

/// Text that every record has, with its first bytes ready to be compared at once: `memcmp` would
/// spend more on its call.
pub(super) struct Fixed<'t> {
    pub(super) bytes: &'t [u8],
    head: u128,
    mask: u128,
}

impl<'t> Fixed<'t> {
    pub(super) fn new(bytes: &'t [u8]) -> Self {
        let (mut head, mut mask) = ([0; 16], [0; 16]);
        for (index, &byte) in bytes.iter().take(16).enumerate() {
            (head[index], mask[index]) = (byte, u8::MAX);
        }
        Self { bytes, head: u128::from_ne_bytes(head), mask: u128::from_ne_bytes(mask) }
    }

    /// Where it ends, if it stands at `start`.
    #[inline(always)]
    pub(super) fn end(&self, text: &str, start: usize) -> Option<usize> {
        let rest = &text.as_bytes()[start..];
        let is_there = match rest.first_chunk() {
            Some(&head) if self.bytes.len() <= 16 => {
                u128::from_ne_bytes(head) & self.mask == self.head
            }
            _ => rest.starts_with(self.bytes),
        };
        is_there.then_some(start + self.bytes.len())
    }
}
