//! The ways in which a file says that its graph, or one edge, is undirected.

use crate::note::{Notes, plain};
use crate::text::flaw::Flaw;
use crate::text::words::{is_among, is_called, truth};

const UNDIRECTED: &str = "the graph is undirected, and a game needs directed edges";

/// A column or an attribute that may speak of direction.
#[derive(Clone, Copy)]
pub(crate) enum Direction {
    /// A truth value, which is this for an undirected edge.
    Flag(bool),
    /// The ways in which an edge leads.
    Ways,
    /// The kind of an edge, which is mostly about other things.
    Kind,
}

const KEYS: [(&str, Direction); 15] = [
    ("directed", Direction::Flag(false)),
    ("is_directed", Direction::Flag(false)),
    ("isdirected", Direction::Flag(false)),
    ("undirected", Direction::Flag(true)),
    ("is_undirected", Direction::Flag(true)),
    ("bidirectional", Direction::Flag(true)),
    ("dir", Direction::Ways),
    ("direction", Direction::Ways),
    ("edgedefault", Direction::Ways),
    ("type", Direction::Kind),
    ("edge_type", Direction::Kind),
    ("edge type", Direction::Kind),
    ("edgetype", Direction::Kind),
    ("kind", Direction::Kind),
    ("graph", Direction::Kind),
];

impl Direction {
    /// What `key` would say, in any letter case.
    #[inline]
    pub(crate) fn of(key: &str) -> Option<Self> {
        let key = key.trim_ascii();
        KEYS.iter().find(|(name, _)| is_called(key, name)).map(|&(_, direction)| direction)
    }

    /// Refuses the `value` at `offset` if it means undirected.
    pub(crate) fn check(self, value: &str, offset: usize) -> Result<(), Flaw> {
        let is_undirected = is_among(value, &["undirected", "mutual"])
            || match self {
                Self::Flag(undirected) => truth(value) == Some(undirected),
                Self::Ways => is_among(value, &["both", "bidirectional"]),
                Self::Kind => false,
            };
        if is_undirected { Err(Flaw::at(offset, UNDIRECTED)) } else { Ok(()) }
    }
}

/// Refuses `key` with the `value` at `offset`, if together they mean undirected.
#[inline]
pub(crate) fn check(key: &str, value: &str, offset: usize) -> Result<(), Flaw> {
    Direction::of(key).map_or(Ok(()), |direction| direction.check(value, offset))
}

/// Judges a `line` above the rows of a table, which stands at `offset`. SNAP starts a comment with
/// "Undirected graph", and KONECT with "sym" or "bip". Other prose may mean anything.
pub(crate) fn check_remark(line: &str, offset: usize, notes: &mut Notes) -> Result<(), Flaw> {
    let (words, is_konect) = (words(line), line.starts_with('%'));
    match Vec::from_iter(words.iter().map(String::as_str))[..] {
        ["undirected", flag] if truth(flag) == Some(false) => return Ok(()),
        ["undirected", ..] => return Err(Flaw::at(offset, UNDIRECTED)),
        ["sym", ..] if is_konect => return Err(Flaw::at(offset, UNDIRECTED)),
        ["bip", ..] if is_konect => {
            let cause = "the graph is bipartite and undirected, and its two columns number different \
                         vertices; a game needs directed edges";
            return Err(Flaw::at(offset, cause));
        }
        [key, value] => check(key, value, offset)?,
        _ => {}
    }
    note_prose(line, notes);
    Ok(())
}

/// Gives a note if `comments` speak of an undirected graph.
pub(crate) fn note_prose(comments: &str, notes: &mut Notes) {
    let words = words(comments);
    let denies = |pair: &[String]| {
        is_among(&pair[0], &["not", "non", "un"]) && pair[1] == "directed"
            || pair[0] == "directed" && is_among(&pair[1], &["false", "no"])
    };
    if words.iter().any(|word| word == "undirected") || words.windows(2).any(denies) {
        notes.add(plain("a comment speaks of an undirected graph, but each edge is read one way"));
    }
}

fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
