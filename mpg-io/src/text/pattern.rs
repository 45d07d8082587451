//! Reading long runs of records that differ only in their values, as programs write them.
//!
//! A format's own parser reads one record, and says where its values stand. All else in that record is
//! the pattern. The records that follow are compared with it, which is several times faster than
//! parsing them, and can be done in pieces side by side. The first that differs, or is at fault, goes
//! back to the parser. So a pattern decides nothing, and no error comes from here.

use std::ops::Range;

use mpg_core::Control;

use super::cells::{BLANKS, trimmed};
use super::cursor::{Fixed, first_of};
use super::flaw::Flaw;
use super::pieces::{self, PIECE};
use super::{Text, digits};

/// A parser offers one in so many of its records as a pattern, so that an irregular file loses little.
const INTERVAL: usize = 64;
/// The most pieces that are read before they are handed over.
const MAX_WAVE: usize = 64;

/// Tells a parser when to offer a pattern.
#[derive(Default)]
pub(crate) struct Turns(usize);

impl Turns {
    #[inline]
    pub(crate) fn is_due(&mut self) -> bool {
        self.0 += 1;
        self.0 % INTERVAL == 1
    }
}

/// The most values that a record keeps.
const SLOTS: usize = 6;

/// What a value may look like. It is never empty, and it means just what it spells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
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
            (Self::Quoted, _) => first_of(text, start, [b'"', b'\\', b'\n']),
            (Self::Cell(_), b'"' | b'#' | b'%' | b'/' | b'{') => return None,
            (Self::Cell(separator), _) => {
                let other = if separator == BLANKS { b'\t' } else { separator };
                let end = first_of(text, start, [separator, other, b'\n', b'\r']);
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
pub(crate) struct Blank<'a> {
    /// Where a [`Record`] keeps it, if at all. Two values in one slot must be equal.
    pub(crate) slot: Option<usize>,
    /// The form that it has if it is not in quotes.
    pub(crate) form: Form,
    pub(crate) text: Text<'a>,
}

/// A value, with the text before it.
struct Hole<'t> {
    lead: Fixed<'t>,
    slot: usize,
    form: Form,
}

/// The values of a record that fits a pattern, with their offsets.
pub(crate) struct Record<'t>([Option<(&'t str, usize)>; SLOTS]);

impl<'t> Record<'t> {
    #[inline(always)]
    pub(crate) fn get(&self, slot: impl Into<usize>) -> Option<Text<'t>> {
        self.map(slot, |whole| whole)
    }

    /// What `part` leaves of that value.
    #[inline(always)]
    pub(crate) fn map(&self, slot: impl Into<usize>, part: fn(&str) -> &str) -> Option<Text<'t>> {
        self.0[slot.into()].map(|(content, offset)| Text::new(part(content), offset))
    }
}

pub(crate) struct Pattern<'t> {
    text: &'t str,
    holes: Vec<Hole<'t>>,
    tail: Fixed<'t>,
    /// About how many records a piece has.
    room: usize,
    /// How many pieces are read next, or 0 once a record has not been taken.
    wave: usize,
    /// The start of the first record that is not taken.
    pub(crate) offset: usize,
}

impl<'t> Pattern<'t> {
    /// The pattern of the record in `range`, which goes up to the start of the next, if its `blanks`,
    /// in the order of the text, have the forms that they should.
    pub(crate) fn of(text: &'t str, range: Range<usize>, blanks: &[Blank<'_>]) -> Option<Self> {
        let (bytes, mut holes, mut end) = (text.as_bytes(), Vec::new(), range.start);
        for Blank { slot, form, text: value } in blanks {
            let is_quoted = bytes[value.offset] == b'"';
            let start = value.offset + usize::from(is_quoted);
            let form = if is_quoted { Form::Quoted } else { *form };
            let lead = Fixed::new(bytes.get(end..start)?);
            end = form.end(text, start).filter(|&end| text[start..end] == **value)?;
            (!is_quoted || bytes.get(end) == Some(&b'"')).then_some(())?;
            holes.push(Hole { lead, slot: slot.unwrap_or(SLOTS), form });
        }
        let tail =
            bytes.get(end..range.end).filter(|tail| !tail.is_empty() && !holes.is_empty())?;
        let (tail, room) = (Fixed::new(tail), PIECE / range.len());
        Some(Self { text, holes, tail, room, wave: 1, offset: range.end })
    }

    /// The next pieces of the run, until it has ended. `new` makes one with room for so many
    /// records, and `take` adds a record to it, or leaves that to the parser.
    ///
    /// Waves start small, so that what is read in vain stays in proportion to what is not.
    pub(crate) fn next_wave<P: Send>(
        &mut self,
        control: &Control,
        new: impl Fn(usize) -> P + Sync,
        take: impl Fn(&mut P, &Record<'t>) -> Option<()> + Sync,
    ) -> Result<Option<Vec<P>>, Flaw> {
        if self.wave == 0 {
            return Ok(None);
        }
        control.check()?;
        let read = |range: Range<usize>| {
            let (mut piece, mut offset) =
                (new(if self.wave > 1 { self.room } else { 0 }), range.start);
            while offset < range.end {
                let mut record = Record([None; SLOTS]);
                let end = self.fit(offset, &mut record);
                let Some(end) = end.filter(|_| take(&mut piece, &record).is_some()) else { break };
                offset = end;
            }
            (range, piece, offset)
        };
        let seam = [self.tail.bytes, self.holes[0].lead.bytes].concat();
        let seam = |start: usize| {
            let window = self.text.as_bytes().get(start..self.text.len().min(start + PIECE))?;
            Some(start + memchr::memmem::find(window, &seam)? + self.tail.bytes.len())
        };
        let ranges = pieces::cut(self.offset..self.offset + self.wave * PIECE, seam);
        let (read, mut taken) = (pieces::side_by_side(ranges, control, read), Vec::new());
        self.wave = MAX_WAVE.min(2 * self.wave);
        for (range, piece, end) in read {
            // A cut is a guess, until the piece before ends just there.
            if range.start != self.offset {
                break;
            }
            taken.extend((end > self.offset).then_some(piece));
            self.offset = end;
            if end < range.end {
                self.wave = 0;
                break;
            }
        }
        Ok(Some(taken))
    }

    /// The end of the record at `offset`, if it fits, and if another seems to follow. Other text
    /// could still belong to it.
    #[inline(always)]
    fn fit(&self, mut offset: usize, record: &mut Record<'t>) -> Option<usize> {
        for Hole { lead, slot, form } in &self.holes {
            let start = lead.end(self.text, offset)?;
            offset = form.end(self.text, start)?;
            let value = &self.text[start..offset];
            match record.0.get_mut(*slot) {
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
