//! Formats that people bring and that are not read. Each is refused by name, with a way forward.

use super::edges::titles::is_weight;
use super::matrix::octave;
use crate::text::escape::quoted;
use crate::text::lines;
use crate::text::scanner::Scanner;

/// So many bytes show what a file is.
const HEAD: usize = 1 << 16;

const BINARY: &str = "not a text file";

/// What `text` is, if it is in a known format that is not read.
pub(super) fn describe(text: &str) -> Option<&'static str> {
    let mut scanner = Scanner::new(text);
    let first = scanner.word().to_ascii_lowercase();
    Some(match (&*first, scanner.peek()) {
        ("unrealizable", None) => "a verdict of ltlsynt's, with no automaton after it",
        ("graph[", _) | ("graph", Some(b'[')) | ("creator", Some(b'"')) => {
            "in the GML format, which is not read; save it as GraphML, as networkx and igraph can"
        }
        ("*vertices" | "*network", _) => {
            "in Pajek's format, which is not read; save it as GraphML, as networkx and igraph can"
        }
        ("paritysol", _) => "a solution, not a game",
        ("timedeventgraph", _) => {
            "a timed event graph, whose format is not read; write a row for each place, under the \
             header source,target,weight,time, with its delay as the weight and its tokens as the time"
        }
        _ if has_element(text, "sdf3") => {
            "a dataflow graph in SDF3's format, which is not read; expand it to single rates, and \
             write a row for each channel, with its delay as the weight and its tokens as the time"
        }
        _ if has_element(text, "gexf") => {
            "in the GEXF format, which is not read; save it as GraphML, as Gephi and networkx can"
        }
        _ if is_prisms(text) => {
            "one of PRISM's explicit files, which are not read: their columns are choices and \
             probabilities; write a row for each move, under the header source,target,weight"
        }
        // A single NUL could be part of an id.
        _ if memchr::memmem::find(head(text), &[0; 2]).is_some() => BINARY,
        _ => return octave::unreadable(text),
    })
}

/// Whether the first line is one of the comments with which PRISM starts what it exports.
fn is_prisms(text: &str) -> bool {
    let line = text[..lines::length(text)].trim_end();
    let model = line.strip_prefix("# Transitions (").and_then(|rest| rest.strip_suffix(')'));
    model.is_some_and(|model| model.bytes().all(|byte| byte.is_ascii_uppercase()))
        || line
            .strip_prefix("# Reward structure")
            .is_some_and(|name| name.is_empty() || name.ends_with('"'))
}

/// What `text` seems to be, by signs that a list with odd ids could have too. So this is asked only
/// once reading has failed.
pub(super) fn resemblance(text: &str) -> Option<String> {
    let code = text[Scanner::new(text).start()..].trim_end();
    if head(text).contains(&0) {
        return Some(BINARY.into());
    }
    if code.starts_with("<?xml") || code.starts_with('<') && code.ends_with('>') {
        let root = elements(text).find(|name| name.first().is_some_and(u8::is_ascii_alphabetic))?;
        let root = quoted(&String::from_utf8_lossy(root));
        return (!has_element(text, "graphml"))
            .then(|| format!("XML with the root {root}; of XML, only GraphML is read"));
    }
    let printed = "a table in brackets, as programs print one; save it without them, as numpy.savetxt \
                   and write.csv do";
    if code.starts_with("[,1]") {
        return Some(printed.into());
    }
    let before = &code[..code[..lines::length(code)].find('[')?];
    let opens = before.is_empty() || before.trim_end().ends_with(['(', '=']);
    let is_closed = code.rsplit(['\n', '\r']).next()?.contains(']')
        && !code.ends_with(|c: char| c.is_ascii_digit());
    let rest = code[before.len()..].trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let first = rest.split([' ', '\t', ',', ';', ']']).next()?;
    let what = if rest.starts_with('{') {
        "a JSON array; a game is an object with nodes and edges"
    } else if is_weight(first) || first.starts_with(['+', '-', '"', '\'', '(']) {
        printed
    } else {
        return None;
    };
    (opens && is_closed).then(|| what.into())
}

/// Whether `text` is XML with an element `name` near its start, under any prefix.
pub(super) fn has_element(text: &str, name: &str) -> bool {
    Scanner::new(text).peek() == Some(b'<') && elements(text).any(|own| own == name.as_bytes())
}

/// The names of the tags near the start of `text`, without their prefixes.
fn elements(text: &str) -> impl Iterator<Item = &[u8]> {
    let tags = head(text).split(|&byte| byte == b'<').skip(1);
    tags.filter_map(|tag| {
        let mut words = tag.split(|byte| byte.is_ascii_whitespace() || b"/>".contains(byte));
        words.next()?.rsplit(|&byte| byte == b':').next()
    })
}

fn head(text: &str) -> &[u8] {
    &text.as_bytes()[..text.len().min(HEAD)]
}
