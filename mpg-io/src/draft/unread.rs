//! The columns and attributes that a file has, and that its game does not.
//!
//! Any of them may hold what the file's author meant to count, such as a discount or a probability.
//! So each gets a note, unless its name shows that it only describes or draws the graph.

use std::collections::BTreeMap;

use super::role::Role;
use crate::note::{Note, plain};
use crate::text::escape::{SHOWN_NAMES, printable, quoted};
use crate::text::words::is_among;

/// What yEd keeps under a key without a name: the shapes, the lines and their labels.
pub(crate) const YED_GRAPHICS: &str = "yEd graphics";

/// Names that only describe an element, number it, or say that it is directed.
const DESCRIPTIONS: &str = "comment desc description dir directed direction edge_id id idx index key name \
                            row url";

/// Those of Graphviz's attributes that say how to draw an element.
const STYLES: &str = "arrowhead arrowsize arrowtail color colorscheme constraint fillcolor fixedsize \
                      fontcolor fontname fontsize head_lp headport href image labelloc \
                      lhead lp ltail margin minlen penwidth peripheries pos regular shape style tail_lp \
                      tailport tooltip xlp";

/// These name a vertex or place it in a picture. On an edge they could be anything.
const OF_VERTICES: &[&str] = &["height", "label", "size", "width", "x", "xlabel", "y"];

/// The styles by which pictures tell the players apart.
const MARKS_OF_OWNERS: &[&str] = &["shape", "color", "fillcolor", "yed graphics"];

/// What has an attribute. A column is the table's, since it may speak of edges or of their sources.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holder {
    Table,
    Edge,
    Vertex,
    Graph,
}

impl Holder {
    const ALL: [Self; 4] = [Self::Table, Self::Edge, Self::Vertex, Self::Graph];

    /// Whether a game takes an attribute in this `role` from here.
    #[inline(always)]
    pub(super) fn gives(self, role: Role) -> bool {
        match role {
            Role::Weight | Role::Effect | Role::Set(_) => self != Self::Graph,
            Role::Time | Role::Transit | Role::Arrow => self == Self::Edge,
            Role::Owner | Role::Priority | Role::Name | Role::Label => self == Self::Vertex,
            Role::Initial => self == Self::Vertex || self == Self::Graph,
        }
    }

    fn could_count(self, name: &str) -> bool {
        let is_in = |list: &str| list.split(' ').any(|known| known.eq_ignore_ascii_case(name));
        let is_idle = is_in(DESCRIPTIONS)
            || is_in(STYLES)
            || name == YED_GRAPHICS
            || self == Self::Vertex && is_among(name, OF_VERTICES);
        self != Self::Graph && !is_idle
    }

    /// As in `the columns "a", "b" are`, with at most so many of the `names`.
    fn subject(self, names: &[&str], limit: usize) -> Option<String> {
        let (kind, place) = match self {
            Self::Table => ("column", ""),
            Self::Edge => ("attribute", " of the edges"),
            Self::Vertex => ("attribute", " of the vertices"),
            Self::Graph => ("attribute", " of the graph"),
        };
        let (shown, rest) = names.split_at(names.len().min(limit));
        let list = Vec::from_iter(shown.iter().map(|name| quoted(&printable(name)))).join(", ");
        Some(match (shown.len(), rest.len()) {
            (0, _) => return None,
            (1, 0) => format!("the {kind} {list}{place} is"),
            (_, 0) => format!("the {kind}s {list}{place} are"),
            (_, more) => format!("the {kind}s {list} and {more} more{place} are"),
        })
    }
}

/// For each holder the names, and whether the user has yet to hear of each.
#[derive(Default)]
pub(crate) struct Unread([BTreeMap<Box<str>, bool>; Holder::ALL.len()]);

impl Unread {
    pub(crate) fn add(&mut self, holder: Holder, name: &str) {
        let names = &mut self.0[holder as usize];
        if !names.contains_key(name) {
            names.insert(name.into(), holder.could_count(name));
        }
    }

    /// Adds one that needs no note from here: it has its own, or the user has set it aside.
    pub(crate) fn add_known(&mut self, holder: Holder, name: &str) {
        let names = &mut self.0[holder as usize];
        match names.get_mut(name) {
            Some(is_news) => *is_news = false,
            None => _ = names.insert(name.into(), false),
        }
    }

    pub(crate) fn has(&self, holder: Holder, name: &str) -> bool {
        self.0[holder as usize].contains_key(name)
    }

    /// A style that may tell the owners, where nothing else does.
    pub(super) fn mark_of_owners(&self) -> Option<&str> {
        let names = || {
            [Holder::Vertex, Holder::Table]
                .into_iter()
                .flat_map(|holder| self.0[holder as usize].keys())
        };
        let find = |&mark| names().find(|name| is_among(name, &[mark]));
        MARKS_OF_OWNERS.iter().find_map(find).map(|name| &**name)
    }

    /// The notes on those that could change an answer.
    pub(super) fn doubts(&self) -> impl Iterator<Item = Note> {
        self.notes(|is_news| is_news, SHOWN_NAMES, "not read")
    }

    /// The notes on all, for whoever writes the game again.
    pub(crate) fn losses(&self) -> impl Iterator<Item = Note> {
        self.notes(|_| true, usize::MAX, "lost")
    }

    fn notes(
        &self,
        counts: fn(bool) -> bool,
        limit: usize,
        fate: &str,
    ) -> impl Iterator<Item = Note> {
        Holder::ALL.into_iter().zip(&self.0).filter_map(move |(holder, names)| {
            let names = names.iter().filter(|&(_, &is_news)| counts(is_news));
            let subject = holder.subject(&Vec::from_iter(names.map(|(name, _)| &**name)), limit)?;
            Some(plain(format!("{subject} {fate}")))
        })
    }
}
