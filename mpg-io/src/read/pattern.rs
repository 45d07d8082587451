//! Reading long runs of records that differ only in their values, as programs write them.
//!
//! A format's own parser reads one edge, and says where its values stand. All else in that record is
//! the pattern. The records that follow are compared with it, which is several times faster than
//! parsing them, and can be done in pieces side by side. The first that differs, or is at fault, goes
//! back to the parser. So a pattern decides nothing, and no error comes from here.

use std::ops::Range;

use mpg_core::Control;

use super::cells::{BLANKS, trimmed};
use super::fixed::Fixed;
use super::pieces::{PIECE, side_by_side};
use super::{digits, search};
use crate::error::Flaw;

/// A parser offers one in so many of its edges as a pattern, so that an irregular file loses little.
const INTERVAL: usize = 64;
/// The most pieces that are read before they are handed over.
const MAX_WAVE: usize = 64;

/// Tells a parser when to offer a pattern.
#[derive(Default)]
pub(super) struct Turns(usize);

impl Turns {
    #[inline]
    pub(super) fn is_due(&mut self) -> bool {
        self.0 += 1;
        self.0 % INTERVAL == 1
    }
}

/// What a value means. If two in a record have the same slot, they must be equal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slot {
    Source,
    Target,
    Weight,
    Time,
    Owner,
    Label,
    /// Any number of values that mean nothing.
    Unused,
}

/// What a value may look like. It is never empty, and it means just what it spells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// Between quotes, on one line and without escapes.
    Quoted,
    Number,
    /// A number, or an ASCII name that is no keyword of DOT.
    Word,
    /// A cell before this separator, which starts neither a comment nor a dictionary.
    Cell(u8),
}

impl Form {
    /// The end of the value at `start`.
    #[inline(always)]
    fn end(self, text: &str, start: usize) -> Option<usize> {
        let bytes = text.as_bytes();
        let end = match (self, *bytes.get(start)?) {
            (Self::Quoted, _) => search::first_of(text, start, [b'"', b'\\', b'\n']),
            (Self::Cell(_), b'"' | b'#' | b'%' | b'/' | b'{') => return None,
            (Self::Cell(separator), _) => {
                let other = if separator == BLANKS { b'\t' } else { separator };
                let end = search::first_of(text, start, [separator, other, b'\n', b'\r']);
                (start + trimmed(&text[start..end]).len() == end).then_some(end)?
            }
            (Self::Word, b'A'..=b'Z' | b'a'..=b'z' | b'_') => name_end(bytes, start)?,
            (Self::Number | Self::Word, _) => number_end(bytes, start)?,
        };
        (end > start).then_some(end)
    }
}

#[inline(always)]
fn number_end(bytes: &[u8], start: usize) -> Option<usize> {
    let digits_end = |start| Some(digits::run(bytes, start).1).filter(|&end| end > start);
    let mut end = digits_end(start + usize::from(bytes[start] == b'-'))?;
    if bytes.get(end) == Some(&b'.') {
        end = digits_end(end + 1)?;
    }
    if let [b'e' | b'E', sign, ..] = bytes[end..] {
        end = digits_end(end + 1 + usize::from(matches!(sign, b'+' | b'-')))?;
    }
    ends_word(bytes, end)
}

#[inline]
fn name_end(bytes: &[u8], start: usize) -> Option<usize> {
    let belongs = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let end = start + bytes[start..].iter().take_while(belongs).count();
    let is_name = |keyword: &str| bytes[start..end].eq_ignore_ascii_case(keyword.as_bytes());
    ends_word(bytes, end)
        .filter(|_| !["node", "edge", "graph", "subgraph"].into_iter().any(is_name))
}

/// `end`, if what stands there surely is no part of a word.
#[inline(always)]
fn ends_word(bytes: &[u8], end: usize) -> Option<usize> {
    let is_apart = matches!(
        bytes[end..],
        [b' ' | b'\t' | b'\n' | b'\r' | b',' | b';' | b']' | b'}', ..] | [b'-', b'>', ..]
    );
    is_apart.then_some(end)
}

/// A value in the record that serves as the pattern.
pub(super) struct Value<'a> {
    pub(super) slot: Slot,
    /// The form that it has if it is not in quotes.
    pub(super) form: Form,
    pub(super) content: &'a str,
    /// Of its quote, if it has one.
    pub(super) offset: usize,
}

/// A value, with the text before it.
struct Hole<'t> {
    lead: Fixed<'t>,
    slot: Slot,
    form: Form,
}

/// The values of a record that fits a pattern, with their offsets.
pub(super) struct Record<'t>([Option<(&'t str, usize)>; Slot::Unused as usize]);

impl<'t> Record<'t> {
    #[inline(always)]
    pub(super) fn get(&self, slot: Slot) -> Option<(&'t str, usize)> {
        self.0[slot as usize]
    }
}

/// A reader that takes records by their pattern.
pub(super) trait Follower<'t>: Sync {
    /// What is made of the records in one piece of the text.
    type Piece: Send;

    fn new_piece(&self, room: usize) -> Self::Piece;

    /// Adds `record` to `piece`, or leaves it to the parser.
    fn take(&self, piece: &mut Self::Piece, record: &Record<'t>) -> Option<()>;

    /// Receives the pieces in their order.
    fn append(&mut self, piece: Self::Piece) -> Result<(), Flaw>;
}

pub(super) struct Pattern<'t> {
    text: &'t str,
    /// Of the record that it is made of, up to the start of the next.
    range: Range<usize>,
    holes: Vec<Hole<'t>>,
    tail: Fixed<'t>,
}

impl<'t> Pattern<'t> {
    /// The pattern of the record in `range`, if its `values`, in the order of the text, have the
    /// forms that they should.
    pub(super) fn of<'a>(
        text: &'t str,
        range: Range<usize>,
        values: impl IntoIterator<Item = Value<'a>>,
    ) -> Option<Self> {
        let (bytes, mut holes, mut end) = (text.as_bytes(), Vec::new(), range.start);
        for Value { slot, form, content, offset } in values {
            let is_quoted = bytes[offset] == b'"';
            let (start, form) = if is_quoted { (offset + 1, Form::Quoted) } else { (offset, form) };
            let lead = Fixed::new(bytes.get(end..start)?);
            end = form.end(text, start).filter(|&end| text[start..end] == *content)?;
            (!is_quoted || bytes.get(end) == Some(&b'"')).then_some(())?;
            holes.push(Hole { lead, slot, form });
        }
        let tail =
            bytes.get(end..range.end).filter(|tail| !tail.is_empty() && !holes.is_empty())?;
        Some(Self { text, range, holes, tail: Fixed::new(tail) })
    }

    /// Gives `follower` the records after the first, and tells where the parser is to go on.
    pub(super) fn follow(
        &self,
        follower: &mut impl Follower<'t>,
        control: &Control,
    ) -> Result<usize, Flaw> {
        let (mut offset, mut wave) = (self.range.end, 1);
        loop {
            control.check()?;
            // Waves start small, so that what is read in vain stays in proportion to what is not.
            let room = if wave == 1 { 0 } else { PIECE / self.range.len() };
            let read = |range: Range<usize>| (range.clone(), self.read(range, room, &*follower));
            for (range, (piece, end)) in side_by_side(self.cut(offset, wave), control, read) {
                // A cut is a guess, until the piece before ends just there.
                if range.start != offset {
                    break;
                }
                if end > offset {
                    follower.append(piece)?;
                }
                offset = end;
                if end < range.end {
                    return Ok(end);
                }
            }
            wave = MAX_WAVE.min(2 * wave);
        }
    }

    /// Up to `count` ranges from `start` on, which seem to start with records.
    fn cut(&self, start: usize, count: usize) -> Vec<Range<usize>> {
        let seam = [self.tail.bytes, self.holes[0].lead.bytes].concat();
        let next = |&start: &usize| {
            let window = self.text.as_bytes().get(start + PIECE..start + 2 * PIECE)?;
            Some(start + PIECE + memchr::memmem::find(window, &seam)? + self.tail.bytes.len())
        };
        let mut starts = vec![start];
        while starts.len() < count {
            let Some(later) = starts.last().and_then(next) else { break };
            starts.push(later);
        }
        let ends = starts[1..].iter().copied().chain(starts.last().map(|last| last + PIECE));
        starts.iter().zip(ends).map(|(&start, end)| start..end).collect()
    }

    /// The piece of the records that start in `range`, as far as they are taken, and its end.
    fn read<F: Follower<'t>>(
        &self,
        range: Range<usize>,
        room: usize,
        follower: &F,
    ) -> (F::Piece, usize) {
        let (mut piece, mut offset) = (follower.new_piece(room), range.start);
        while offset < range.end {
            let mut record = Record([None; Slot::Unused as usize]);
            let Some(end) = self.fit(offset, &mut record) else { break };
            if follower.take(&mut piece, &record).is_none() {
                break;
            }
            offset = end;
        }
        (piece, offset)
    }

    /// The end of the record at `offset`, if it fits, and if another seems to follow. Other text
    /// could still belong to it.
    #[inline(always)]
    fn fit(&self, mut offset: usize, record: &mut Record<'t>) -> Option<usize> {
        for Hole { lead, slot, form } in &self.holes {
            let start = lead.end(self.text, offset)?;
            offset = form.end(self.text, start)?;
            let value = &self.text[start..offset];
            match record.0.get_mut(*slot as usize) {
                Some(Some((earlier, _))) if !earlier.bytes().eq(value.bytes()) => return None,
                Some(free @ None) => {
                    *free = Some((value, start - usize::from(*form == Form::Quoted)))
                }
                _ => {}
            }
        }
        let (end, Hole { lead, form, .. }) = (self.tail.end(self.text, offset)?, &self.holes[0]);
        let next = lead.end(self.text, end)?;
        (next > end || form.end(self.text, next).is_some()).then_some(end)
    }
}
