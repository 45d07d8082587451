//! Reading answers that are laid out as reports are: quickly, in pieces, and with every id exactly
//! as it stands. Anything else, an error too, gives `None` and is left to the general readers.
//!
//! Where the pieces are cut is a guess. A piece that starts at an entry and is read to its very end
//! proves that the next one starts at an entry too.

use std::borrow::Cow;
use std::ops::Range;

use mpg_core::Game;
use rayon::prelude::*;

use super::columns::{Columns, Context};
use super::entry::{Entry, Field};
use super::preamble::Preamble;
use crate::escape::from_cell;
use crate::read::fixed::Fixed;
use crate::read::json_value::Json;
use crate::read::search;

const LEAST_PIECE: usize = 1 << 18;

/// Reads the entries in `body` with `read`, in one piece for each thread. `next_entry` guesses how
/// far into a text the next entry starts.
fn in_pieces(
    text: &str,
    body: Range<usize>,
    next_entry: impl Fn(&[u8]) -> Option<usize>,
    read: impl Fn(Cursor<'_>) -> Option<Columns> + Sync,
) -> Option<Columns> {
    let piece = |range: &[usize]| read(Cursor { text: &text[..range[1]], offset: range[0] });
    if body.len() < 2 * LEAST_PIECE {
        return piece(&[body.start, body.end]);
    }
    let length = body.len().div_ceil(rayon::current_num_threads()).max(LEAST_PIECE);
    let cut = |from: usize| Some(from + next_entry(&text.as_bytes()[from..body.end])?);
    let inner = body.clone().step_by(length).skip(1).map_while(cut);
    let cuts: Vec<usize> = [body.start].into_iter().chain(inner).chain([body.end]).collect();
    let pieces: Option<Vec<_>> = cuts.par_windows(2).map(piece).collect();
    pieces?.into_iter().reduce(Columns::joined)
}

/// If the last array of `text` is `vertices`: the range of its items, and the text without them.
pub(super) fn split(text: &str) -> Option<(Range<usize>, String)> {
    const KEY: &str = "\"vertices\"";
    let mut cursor = Cursor { text, offset: text.find(KEY)? + KEY.len() };
    (cursor.token(b':') && cursor.token(b'[')).then_some(())?;
    let body = cursor.offset..text.rfind(']').filter(|&end| end >= cursor.offset)?;
    let rest = [&text[..body.start], &text[body.end..]].concat();
    Some((body, rest))
}

/// An object whose last array is `vertices`, and holds objects with plain members.
pub(super) fn json(text: &str, game: &Game) -> Option<(Preamble, Columns)> {
    let (body, rest) = split(text)?;
    let root = Json::root(&rest).object().ok()?;
    (root.require(&["vertices"]).ok()?.offset() + 1 == body.start).then_some(())?;

    let context = Context::new(game, None).in_json(&root).ok()?;
    let preamble = Preamble::read(&root, &context).ok()?;
    let next_entry = |bytes: &[u8]| bytes.iter().position(|&byte| byte == b'{');
    let columns = in_pieces(text, body.clone(), next_entry, |mut cursor| {
        let (mut columns, mut entry, mut keys) =
            (Columns::without_places(), Entry::default(), Vec::new());
        let is_last = cursor.text.len() == body.end;
        let mut goes_on = true;
        while goes_on && cursor.token(b'{') {
            let offset = cursor.offset;
            cursor.members(&mut entry, &mut keys)?;
            columns.add(&context, &entry, offset).ok()?;
            goes_on = cursor.token(b',');
        }
        (cursor.skip_blanks().is_none() && goes_on != is_last).then_some(columns)
    })?;
    columns.are_complete(game).then_some((preamble, columns))
}

/// A header of known titles on the first line, and full rows, all with commas.
pub(super) fn csv(text: &str, game: &Game) -> Option<Columns> {
    let (header, body) = text.split_once('\n')?;
    let fields: Vec<usize> =
        header.trim_end().split(',').map(Field::position).collect::<Option<_>>()?;
    let count = |field: usize| fields.iter().filter(|&&other| other == field).count();
    let answers =
        [Field::Winner, Field::Value, Field::Credit].iter().any(|&f| count(f as usize) > 0);
    (answers && count(Field::Id as usize) > 0 && fields.iter().all(|&f| count(f) == 1))
        .then_some(())?;

    // Within quotes, a line can end before its row does.
    let (context, has_quotes) = (Context::new(game, None).in_table(), body.contains('"'));
    let next_entry =
        |bytes: &[u8]| Some(bytes.iter().position(|&b| b == b'\n').filter(|_| !has_quotes)? + 1);
    in_pieces(text, header.len() + 1..text.len(), next_entry, |mut cursor| {
        let (mut columns, mut entry) = (Columns::without_places(), Entry::default());
        while let Some(first) = cursor.peek() {
            let offset = cursor.offset;
            for (position, &field) in fields.iter().enumerate() {
                (position == 0 || cursor.eat(b',')).then_some(())?;
                entry[field] = Some((cursor.cell()?, offset)).filter(|(cell, _)| !cell.is_empty());
            }
            cursor.eat(b'\r');
            (first != b'#' && cursor.eat(b'\n')).then_some(())?;
            columns.add(&context, &entry, offset).ok()?;
        }
        Some(columns)
    })
    .filter(|columns| columns.are_complete(game))
}

/// A place in a text that ends with the piece.
struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

/// A member's key with its quotes and colon, and the position of its field if it has one.
type Key<'a> = (Fixed<'a>, Option<usize>);

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.offset += usize::from(found);
        found
    }

    /// Moves past blanks, and shows the byte that follows.
    #[inline(always)]
    fn skip_blanks(&mut self) -> Option<u8> {
        while let b' ' | b'\n' | b'\r' | b'\t' = self.peek()? {
            self.offset += 1;
        }
        self.peek()
    }

    /// Takes `byte` if it comes next, after any blanks.
    #[inline(always)]
    fn token(&mut self, byte: u8) -> bool {
        self.eat(byte) || self.skip_blanks().is_some() && self.eat(byte)
    }

    /// Takes all up to a byte for which `ends` holds, which it does only for ASCII.
    #[inline(always)]
    fn until(&mut self, ends: impl Fn(u8) -> bool) -> &'a str {
        let rest = &self.text[self.offset..];
        let length = rest.bytes().position(ends).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// Takes the members of an object and its closing brace. `keys` are those of the object before,
    /// which mostly come again.
    #[inline]
    fn members(&mut self, entry: &mut Entry<'a>, keys: &mut Vec<Key<'a>>) -> Option<()> {
        keys.iter().filter_map(|&(_, field)| field).for_each(|field| entry[field] = None);
        for index in 0.. {
            match keys.get(index).and_then(|(key, _)| key.end(self.text, self.offset)) {
                Some(end) => self.offset = end,
                None => {
                    keys.truncate(index);
                    keys.push(self.key()?);
                }
            }
            let (offset, value) = (self.offset, self.scalar()?);
            if let Some((field, value)) = keys[index].1.zip(value) {
                entry[field].replace((value, offset)).is_none().then_some(())?;
            }
            if !self.token(b',') {
                break;
            }
        }
        self.token(b'}').then_some(())
    }

    fn key(&mut self) -> Option<Key<'a>> {
        let start = self.offset;
        let name = self.token(b'"').then(|| self.string())??;
        let is_plain = self.token(b':') && !name.contains(|c: char| c.is_ascii_uppercase());
        is_plain.then(|| {
            (Fixed::new(&self.text.as_bytes()[start..self.offset]), Field::position(&name))
        })
    }

    /// Takes a string, a whole number, or `null` for no value.
    #[inline(always)]
    fn scalar(&mut self) -> Option<Option<Cow<'a, str>>> {
        if self.token(b'"') {
            return self.string().map(Some);
        }
        if self.text.as_bytes()[self.offset..].starts_with(b"null") {
            self.offset += 4;
            return Some(None);
        }
        let word = self.until(|byte| byte <= b' ' || byte == b',' || byte == b'}');
        let digits = word.strip_prefix('-').unwrap_or(word).as_bytes();
        match digits {
            [b'0'] | [b'1'..=b'9', ..] if digits.iter().all(u8::is_ascii_digit) => {
                Some(Some(word.into()))
            }
            _ => None,
        }
    }

    /// Takes the rest of a string, whose opening quote is taken.
    #[inline(always)]
    fn string(&mut self) -> Option<Cow<'a, str>> {
        let quote = self.offset - 1;
        self.offset = search::first_of(self.text, self.offset, [b'"', b'\\', b'\n']);
        let plain = &self.text[quote + 1..self.offset];
        if self.eat(b'"') { Some(plain.into()) } else { self.escaped_string(quote) }
    }

    #[cold]
    fn escaped_string(&mut self, quote: usize) -> Option<Cow<'a, str>> {
        let mut strings =
            serde_json::Deserializer::from_str(&self.text[quote..]).into_iter::<String>();
        let string = strings.next()?.ok()?;
        self.offset = quote + strings.byte_offset();
        Some(string.into())
    }

    /// Takes a cell of a table, and gives it without its quotes and its guard.
    #[inline(always)]
    fn cell(&mut self) -> Option<Cow<'a, str>> {
        if self.peek() == Some(b'"') {
            return self.quoted_cell();
        }
        Some(from_cell(self.until(|byte| matches!(byte, b',' | b'\n' | b'\r' | b'"'))).into())
    }

    fn quoted_cell(&mut self) -> Option<Cow<'a, str>> {
        let mut parts = Vec::new();
        while self.eat(b'"') {
            parts.push(self.until(|byte| byte == b'"'));
            self.eat(b'"').then_some(())?;
        }
        Some(from_cell(&parts.join("\"")).to_owned().into())
    }
}
