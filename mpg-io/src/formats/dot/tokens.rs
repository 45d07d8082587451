//! The tokens of DOT.
//!
//! Inlining is not forced in debug builds. There each copy keeps its own room on the stack, and the
//! parser, which recurses into subgraphs, would overflow it.

use std::borrow::Cow;

use crate::text::cursor::{Cursor, Syntax, comment, first_of};
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::{Text, digits};

#[derive(Clone, Copy)]
pub(super) struct Dot;

pub(super) type Tokens<'t> = Cursor<'t, Dot>;

impl Syntax for Dot {
    fn gap(rest: &str) -> usize {
        let blank = rest.chars().next().filter(|&c| "\u{c}\u{1a}\u{a0}\u{feff}".contains(c));
        comment(rest).or(blank.map(char::len_utf8)).unwrap_or(0)
    }
}

impl<'t> Tokens<'t> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn require(&mut self, mark: u8) -> Result<(), Flaw> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("'{}'", char::from(mark)))) }
    }

    /// Takes `->`, if it comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn arrow(&mut self) -> Result<bool, Flaw> {
        self.peek();
        match self.rest() {
            [b'-', b'>', ..] => self.offset += 2,
            [b'-', b'-', ..] => {
                return Err(Flaw::at(self.offset, "this edge is undirected; write ->"));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Takes `keyword`, which is in lower case, if it comes next in any letter case.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn keyword(&mut self, keyword: &str) -> bool {
        let found = self.peek().map(|byte| byte.to_ascii_lowercase()) == keyword.bytes().next()
            && self.bare().is_some_and(|word| word.eq_ignore_ascii_case(keyword));
        self.offset += if found { keyword.len() } else { 0 };
        found
    }

    /// Takes an identifier, with any strings that `+` joins to it. `what` names it in the error.
    #[inline]
    pub(super) fn id(&mut self, what: &str) -> Result<Text<'t>, Flaw> {
        let offset = self.start();
        let mut content = self.part(what)?;
        while self.peek() == Some(b'+') && self.bare().is_none() {
            self.offset += 1;
            self.peek();
            content += self.part(what)?;
        }
        Ok(Text { content, offset })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn part(&mut self, what: &str) -> Result<Cow<'t, str>, Flaw> {
        match self.rest().first() {
            Some(b'"') => {
                let start = self.offset + 1;
                let end = first_of(self.text, start, [b'"', b'\\']);
                if self.text.as_bytes().get(end) != Some(&b'"') {
                    return self.string_with_escapes();
                }
                self.offset = end + 1;
                Ok(self.text[start..end].into())
            }
            Some(b'<') => self.html(),
            _ => {
                let word = self.bare().ok_or_else(|| self.expected(what))?;
                self.offset += word.len();
                Ok(word.into())
            }
        }
    }

    /// The keyword, name or number that starts here. Numbers are wider than DOT's, so that `1e-3`
    /// and `1/3` need no quotes.
    #[inline]
    fn bare(&self) -> Option<&'t str> {
        let (rest, bytes) = (&self.text[self.offset..], self.rest());
        let (is_number, mut end) = match bytes {
            [b'0'..=b'9' | b'.', ..] | [b'+' | b'-', b'0'..=b'9' | b'.', ..] => {
                (true, digits::run(bytes, 1).1)
            }
            [b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] => (false, 1),
            _ => {
                let first = rest.chars().next().filter(|&first| first > '\u{a0}')?;
                (!first.is_alphabetic(), first.len_utf8())
            }
        };
        loop {
            let digit_follows = || bytes.get(end + 1).is_some_and(u8::is_ascii_digit);
            end += match bytes.get(end) {
                Some(b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_') => 1,
                Some(b'.') if is_number => 1,
                Some(b'/') if is_number && digit_follows() => 1,
                Some(b'-' | b'+')
                    if is_number && b"eE".contains(&bytes[end - 1]) && digit_follows() =>
                {
                    1
                }
                Some(0x80..) => match rest[end..].chars().next().filter(|c| !c.is_whitespace()) {
                    Some(letter) => letter.len_utf8(),
                    None => break,
                },
                _ => break,
            };
        }
        Some(&rest[..end])
    }

    fn string_with_escapes(&mut self) -> Result<Cow<'t, str>, Flaw> {
        let (mut content, mut plain) = (String::new(), self.offset + 1);
        loop {
            let at = first_of(self.text, plain, [b'"', b'\\']);
            content.push_str(&self.text[plain..at]);
            let (meant, length) = match self.text.as_bytes()[at..] {
                [] => return Err(self.unclosed("\"")),
                [b'"', ..] => {
                    self.offset = at + 1;
                    return Ok(content.into());
                }
                [_, b'"', ..] => ("\"", 2),
                [_, b'\\', ..] => ("\\", 2),
                [_, b'\r', b'\n', ..] => ("", 3),
                [_, b'\n', ..] => ("", 2),
                _ => ("\\", 1),
            };
            content.push_str(meant);
            plain = at + length;
        }
    }

    fn html(&mut self) -> Result<Cow<'t, str>, Flaw> {
        let (rest, mut depth) = (&self.text[self.offset + 1..], 1_usize);
        let end = rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.unclosed("<"))?;
        self.offset += end + 2;
        Ok(rest[..end].into())
    }

    fn unclosed(&self, opening: &str) -> Flaw {
        Flaw::at(self.offset, format!("this {opening} never closes; is the file cut short?"))
    }

    /// The error for finding something other than `what` here.
    #[cold]
    pub(super) fn expected(&self, what: &str) -> Flaw {
        let rest = &self.text[self.offset..];
        let cause = match rest.chars().next() {
            None => format!("expected {what}, but the file ends here; is it cut short?"),
            _ if rest.starts_with("/*") => return self.unclosed("/*"),
            Some(first) => {
                let found = self.bare().unwrap_or(&rest[..first.len_utf8()]);
                format!("expected {what}, found {}", quoted(found))
            }
        };
        Flaw::at(self.offset, cause)
    }
}
