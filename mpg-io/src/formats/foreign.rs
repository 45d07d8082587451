//! Formats that people bring and that are not read. Each is refused by name, with a way forward.

use crate::text::scanner::Scanner;

/// What `text` is, if it is in a known format that is not read.
pub(super) fn describe(text: &str) -> Option<&'static str> {
    let mut scanner = Scanner::new(text);
    let first = scanner.word().to_ascii_lowercase();
    Some(match (&*first, scanner.peek()) {
        ("hoa", Some(b':')) if text[scanner.offset + 1..].trim_start().starts_with("v1") => {
            "an automaton in the HOA format, which is not read; export its game in PGSolver's format"
        }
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
        _ => return None,
    })
}

/// Whether `text` is XML with an element `name` near its start, under any prefix.
pub(super) fn has_element(text: &str, name: &str) -> bool {
    let head = &text.as_bytes()[..text.len().min(1 << 16)];
    let is_it = |tag: &[u8]| {
        let mut words = tag.split(|byte| byte.is_ascii_whitespace() || b"/>".contains(byte));
        words.next().and_then(|word| word.rsplit(|&byte| byte == b':').next())
            == Some(name.as_bytes())
    };
    Scanner::new(text).peek() == Some(b'<') && head.split(|&byte| byte == b'<').skip(1).any(is_it)
}
