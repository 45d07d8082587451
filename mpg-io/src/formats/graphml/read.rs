//! What the elements of a GraphML file mean for a game.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::rc::Rc;

use quick_xml::events::Event;

use super::xml::{Tag, bad_xml, content};
use crate::draft::direction::{self, Direction};
use crate::draft::game::Draft;
use crate::draft::role::{ByRole, Role};
use crate::draft::roster::{EDGE_BYTES, make_room};
use crate::draft::settle::Settled;
use crate::draft::unread::{Holder, YED_GRAPHICS};
use crate::note::{NOT_THE_TIME, SECOND_WEIGHT, unread_attribute};
use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::scanner::Scanner;

pub(super) fn read<'r>(text: &str, draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let (vertex_keys, edge_keys, edges) = Default::default();
    let mut graph = Graph { draft, vertex_keys, edge_keys, edges, initial: None, has_graph: false };
    graph.read(text, Scanner::new(text).start())?;
    let Graph { mut draft, edges, initial, has_graph: true, .. } = graph else {
        return Err(Flaw::of_file("there is no <graph> element"));
    };
    for Edge { ends, weight, more, offset } in edges {
        if let Some(&end) = ends.iter().find(|&&end| !draft.roster.is_declared(end)) {
            let cause = format!("there is no vertex {}", quoted(draft.roster.id(end)));
            return Err(Flaw::at(offset, cause));
        }
        let get = |role| more.iter().find(|(own, _)| *own == role).map(|(_, datum)| &**datum);
        draft.add_edge(ends, weight.as_deref(), [get(Role::Time), get(Role::Transit)], offset)?;
        draft.enrol_edge(|role| get(role).map(Text::view))?;
    }
    if let Some(id) = initial {
        draft.offer_initial(&id);
    }
    draft.settle()
}

/// A value of a vertex or an edge.
#[derive(Clone)]
enum Datum<'t> {
    Own(Text<'t>),
    Default(Rc<Text<'t>>),
}

impl<'t> Deref for Datum<'t> {
    type Target = Text<'t>;

    fn deref(&self) -> &Text<'t> {
        match self {
            Self::Own(text) => text,
            Self::Default(text) => text,
        }
    }
}

/// An edge, kept until all vertices are known: they may come after it.
struct Edge<'t> {
    ends: [u32; 2],
    weight: Option<Datum<'t>>,
    /// What it has of times and sets.
    more: Box<[(Role, Datum<'t>)]>,
    offset: usize,
}

/// What the values under a key are, if they matter.
#[derive(Clone, Copy)]
enum Meaning {
    /// With whether it yields to a value that is there already.
    Role(Role, bool),
    Direction(Direction),
}

/// What a `<key>` declares.
#[derive(Clone)]
struct Key {
    name: Rc<str>,
    meaning: Option<Meaning>,
}

/// The keys for vertices, or those for edges. The two may use one id for different things.
#[derive(Default)]
struct Keys<'t> {
    by_id: BTreeMap<String, Key>,
    defaults: ByRole<Datum<'t>>,
}

/// An element that is open.
enum Open<'t> {
    Root,
    Key {
        key: Key,
        for_vertices: bool,
        for_edges: bool,
    },
    /// With its `edgedefault`.
    Graph(String),
    Vertex(u32, Box<ByRole<Datum<'t>>>),
    Edge([u32; 2], usize, Box<ByRole<Datum<'t>>>),
    /// `<data>` or `<default>`, with the text so far.
    Value(Meaning, Text<'t>),
    /// Anything else, which is passed over with all that it holds.
    Other,
}

struct Graph<'t, 'r> {
    draft: Draft<'r>,
    vertex_keys: Keys<'t>,
    edge_keys: Keys<'t>,
    edges: Vec<Edge<'t>>,
    /// The graph's own attribute of that name.
    initial: Option<Text<'t>>,
    has_graph: bool,
}

impl<'t> Graph<'t, '_> {
    fn read(&mut self, text: &'t str, start: usize) -> Result<(), Flaw> {
        let mut xml = quick_xml::Reader::from_str(&text[start..]);
        xml.config_mut().expand_empty_elements = true;
        let mut open = Vec::new();
        loop {
            let offset = start + xml.buffer_position() as usize;
            let event = xml.read_event();
            let event =
                event.map_err(|error| bad_xml(start + xml.error_position() as usize, error))?;
            match (event, open.last_mut()) {
                (Event::Start(tag), parent) => {
                    let element = self.open(&Tag { tag, offset }, parent.map(|parent| &*parent))?;
                    open.push(element);
                }
                (Event::End(_), _) => {
                    let closed = open.pop().unwrap_or(Open::Other);
                    self.close(closed, open.last_mut())?;
                }
                (Event::Eof, None) => return Ok(()),
                (Event::Eof, Some(_)) => {
                    return Err(Flaw::at(offset, "the XML ends too soon; is the file cut short?"));
                }
                (event, Some(Open::Value(_, value))) => value.content += content(event, offset)?,
                _ => {}
            }
        }
    }

    fn open(&mut self, tag: &Tag<'_>, parent: Option<&Open<'t>>) -> Result<Open<'t>, Flaw> {
        let offset = tag.offset;
        let value = |key: &Key| {
            key.meaning.map_or(Open::Other, |meaning| Open::Value(meaning, Text::new("", offset)))
        };
        Ok(match (parent, tag.tag.local_name().as_ref()) {
            (None, b"graphml") => Open::Root,
            (Some(Open::Root), b"key") => self.add_key(tag)?,
            (Some(Open::Key { key, for_vertices, for_edges }), b"default") => {
                let holders = [(Holder::Vertex, for_vertices), (Holder::Edge, for_edges)];
                for (holder, _) in holders.into_iter().filter(|&(_, &is_meant)| is_meant) {
                    self.survey(holder, key);
                }
                value(key)
            }
            (Some(Open::Root), b"graph") if self.has_graph => {
                return Err(Flaw::at(offset, "this is a second graph; keep one in each file"));
            }
            (Some(Open::Root | Open::Vertex(..) | Open::Edge(..)), b"graph") => {
                self.has_graph = true;
                let [ways] = tag.get(["edgedefault"])?;
                Open::Graph(ways.as_deref().unwrap_or_default().into())
            }
            (Some(Open::Graph(_)), b"node") => {
                let [id] = tag.get_among(["id"], |name, _| {
                    self.draft.survey(Holder::Vertex, name, None);
                    Ok(())
                })?;
                let vertex = self.draft.roster.declare_once(&id.ok_or_else(|| tag.lacks("id"))?)?;
                Open::Vertex(vertex, self.vertex_keys.defaults.boxed())
            }
            (Some(Open::Graph(default)), b"edge") => {
                let names = ["source", "target", "directed"];
                let [source, target, directed] = tag.get_among(names, |name, value| {
                    self.draft.survey(Holder::Edge, name, None);
                    direction::check(name, value, offset)
                })?;
                match directed {
                    Some(word) => Direction::Flag(false).check(&word, offset)?,
                    None => Direction::Ways.check(default, offset)?,
                }
                let mut end = |id: Option<_>, name| {
                    self.draft.roster.mention(&id.ok_or_else(|| tag.lacks(name))?)
                };
                let ends = [end(source, "source")?, end(target, "target")?];
                Open::Edge(ends, offset, self.edge_keys.defaults.boxed())
            }
            (Some(Open::Graph(_)), b"hyperedge") => {
                return Err(Flaw::at(offset, "a game has no hyperedges"));
            }
            (Some(element @ (Open::Vertex(..) | Open::Edge(..) | Open::Graph(_))), b"data") => {
                let id = tag.require("key")?;
                let (holder, keys) = match element {
                    Open::Vertex(..) => (Holder::Vertex, [&self.vertex_keys, &self.edge_keys]),
                    Open::Edge(..) => (Holder::Edge, [&self.edge_keys, &self.vertex_keys]),
                    _ => (Holder::Graph, [&self.edge_keys, &self.vertex_keys]),
                };
                let declared = keys.iter().find_map(|keys| keys.by_id.get(&*id).cloned());
                let key = declared.unwrap_or_else(|| self.key(&id));
                self.survey(holder, &key);
                value(&key)
            }
            (Some(element @ (Open::Vertex(..) | Open::Edge(..))), b"desc") => {
                let is_edge = matches!(element, Open::Edge(..));
                self.draft.survey(
                    if is_edge { Holder::Edge } else { Holder::Vertex },
                    "desc",
                    None,
                );
                Open::Other
            }
            _ => Open::Other,
        })
    }

    fn key(&self, name: &str) -> Key {
        let picked = self.draft.reader.picked();
        let role =
            Role::of(name, picked).map(|role| Meaning::Role(role, picked.is_second_spelling(name)));
        let meaning = role.or_else(|| Direction::of(name).map(Meaning::Direction));
        Key { name: name.into(), meaning }
    }

    fn survey(&mut self, holder: Holder, key: &Key) {
        let role = if let Some(Meaning::Role(role, _)) = key.meaning { Some(role) } else { None };
        self.draft.survey(holder, &key.name, role);
    }

    fn add_key(&mut self, tag: &Tag<'_>) -> Result<Open<'t>, Flaw> {
        let (id, [name, domain, drawing]) =
            (tag.require("id")?, tag.get(["attr.name", "for", "yfiles.type"])?);
        let key = self.key(name.as_deref().or(drawing.map(|_| YED_GRAPHICS)).unwrap_or(&id));
        let is_for =
            |kind| domain.as_deref().is_none_or(|domain| domain == kind || domain == "all");
        let (for_vertices, for_edges) = (is_for("node"), is_for("edge"));
        // A key for something else, such as the graph, counts where no other has its id.
        for (keys, is_meant) in
            [(&mut self.vertex_keys, for_vertices), (&mut self.edge_keys, for_edges)]
        {
            if is_meant {
                keys.by_id.insert(id.to_string(), key.clone());
            } else if !for_vertices && !for_edges {
                keys.by_id.entry(id.to_string()).or_insert(key.clone());
            }
        }
        // A default weight or time for all elements is meant to count once.
        let counts_on_edges = for_edges
            && matches!(
                key.meaning,
                Some(Meaning::Role(Role::Weight | Role::Effect | Role::Time | Role::Transit, _))
            );
        Ok(Open::Key { key, for_vertices: for_vertices && !counts_on_edges, for_edges })
    }

    fn close(&mut self, element: Open<'t>, parent: Option<&mut Open<'t>>) -> Result<(), Flaw> {
        match (element, parent) {
            (
                Open::Value(Meaning::Direction(direction), value),
                Some(Open::Graph(_) | Open::Edge(..) | Open::Key { for_edges: true, .. }),
            ) => direction.check(&value.content, value.offset)?,
            (
                Open::Value(Meaning::Role(role, yields), value),
                Some(Open::Vertex(_, found) | Open::Edge(.., found)),
            ) => {
                if let Some(Datum::Own(earlier)) = &found[role] {
                    self.compare(role, earlier, &value)?;
                    if yields {
                        return Ok(());
                    }
                }
                // An empty value takes the default away, but not another value.
                if role == Role::Name || is_given(&value) {
                    found[role] = Some(Datum::Own(value));
                } else {
                    found[role].take_if(|datum| matches!(datum, Datum::Default(_)));
                }
            }
            (
                Open::Value(Meaning::Role(role, _), value),
                Some(&mut Open::Key { for_vertices, for_edges, .. }),
            ) if is_given(&value) => {
                let value = Datum::Default(Rc::new(value));
                let earlier = [
                    for_vertices.then(|| self.vertex_keys.defaults[role].replace(value.clone())),
                    for_edges.then(|| self.edge_keys.defaults[role].replace(value.clone())),
                ];
                let mut earlier = earlier.iter().flatten().flatten();
                earlier.try_for_each(|earlier| self.compare(role, earlier, &value))?;
            }
            (Open::Value(Meaning::Role(Role::Initial, _), id), Some(Open::Graph(_))) => {
                self.initial = Some(id)
            }
            (Open::Vertex(vertex, mut found), _) => self.describe(vertex, &mut found)?,
            (Open::Edge(ends, offset, mut found), _) => {
                let sets = (0..self.draft.reader.sets.len() as u32).map(Role::Set);
                let roles = [Role::Time, Role::Transit].into_iter().chain(sets);
                let more = roles.filter_map(|role| Some((role, found[role].take()?))).collect();
                let weight = self.weight(&mut found);
                make_room(self.edges.len(), EDGE_BYTES, &self.draft.reader.control)?;
                self.edges.push(Edge { ends, weight, more, offset });
            }
            _ => {}
        }
        Ok(())
    }

    /// Notes that two values in one `role` differ. Two owners must not.
    fn compare(&mut self, role: Role, earlier: &Text<'_>, later: &Text<'_>) -> Result<(), Flaw> {
        let Draft { reader, notes, .. } = &mut self.draft;
        match role {
            _ if earlier.trim() == later.trim() || !is_given(later) => {}
            Role::Owner => reader.refuse_two_owners(earlier, later)?,
            Role::Weight => notes.add(SECOND_WEIGHT),
            Role::Effect => notes.add(unread_attribute("effect")),
            Role::Time if reader.reads_times => {
                notes.add(NOT_THE_TIME.after("of two times in one element, the first"));
            }
            _ => {}
        }
        Ok(())
    }

    fn describe(&mut self, vertex: u32, found: &mut ByRole<Datum<'t>>) -> Result<(), Flaw> {
        found[Role::Weight] = self.weight(found);
        found[Role::Initial].take_if(|mark| !matches!(mark.trim(), "true" | "True" | "1"));
        self.draft.describe(vertex, |role| found[role].as_deref().map(Text::view))
    }

    fn weight(&mut self, found: &mut ByRole<Datum<'t>>) -> Option<Datum<'t>> {
        let (weight, effect) = (found[Role::Weight].take(), found[Role::Effect].take());
        if weight.as_ref().zip(effect.as_ref()).is_some_and(|(a, b)| a.content != b.content) {
            self.draft.notes.add(unread_attribute("effect"));
        }
        weight.or(effect)
    }
}

fn is_given(value: &Text<'_>) -> bool {
    !value.content.trim().is_empty()
}
