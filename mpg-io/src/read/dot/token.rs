//! The tokens of DOT.

use std::borrow::Cow;

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\f\x1a\u{a0}\u{feff}]+")]
#[logos(skip r"(#|//)[^\n]*")]
pub(super) enum Token<'a> {
    #[token("->")]
    Arrow,
    #[token("--")]
    Line,
    #[regex(r"[\[\]{};,=:+]", |lexer| char::from(lexer.slice().as_bytes()[0]))]
    Mark(char),
    /// A keyword, a name or a number.
    #[regex(r"[A-Za-z_\u{a1}-\u{fefe}\u{ff00}-\u{10ffff}]", bare)]
    #[regex(r"[-+]?[0-9.]", bare)]
    Bare(&'a str),
    /// A string or an HTML string, without its quotes.
    #[token("\"", string)]
    #[token("<", html)]
    Quoted(Cow<'a, str>),
    #[token("/*", comment)]
    Comment,
}

/// Wider than DOT's names and numerals, so that `1e-3` and `1/3` need no quotes.
fn bare<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> &'a str {
    let is_number = lexer.slice().starts_with(|c: char| !c.is_alphabetic() && c != '_');
    let rest = lexer.remainder();
    let belongs = |&(at, c): &(usize, char)| {
        let digit_follows = || rest[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        match c {
            '.' => is_number,
            '/' => is_number && digit_follows(),
            '-' | '+' => is_number && rest[..at].ends_with(['e', 'E']) && digit_follows(),
            _ => c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && !c.is_whitespace(),
        }
    };
    lexer.bump(rest.char_indices().find(|item| !belongs(item)).map_or(rest.len(), |(at, _)| at));
    lexer.slice()
}

fn string<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<Cow<'a, str>> {
    let (rest, mut content) = (lexer.remainder(), String::new());
    let mut plain = 0;
    loop {
        let at = plain + rest[plain..].find(['"', '\\'])?;
        let (run, after) = (&rest[plain..at], &rest.as_bytes()[at..]);
        let (meant, length) = match after {
            [b'"', ..] => {
                lexer.bump(at + 1);
                return Some(if plain == 0 { run.into() } else { (content + run).into() });
            }
            [_, b'"', ..] => ("\"", 2),
            [_, b'\\', ..] => ("\\", 2),
            [_, b'\n', ..] => ("", 2),
            [_, b'\r', b'\n', ..] => ("", 3),
            _ => ("\\", 1),
        };
        content.extend([run, meant]);
        plain = at + length;
    }
}

fn html<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<Cow<'a, str>> {
    let (rest, mut depth) = (lexer.remainder(), 1_usize);
    let end = rest.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
        depth == 0
    })?;
    lexer.bump(end + 1);
    Some(rest[..end].into())
}

fn comment<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> bool {
    lexer.remainder().find("*/").map(|end| lexer.bump(end + 2)).is_some()
}
