//! GraphML, as networkx, igraph and Gephi write it.

use std::borrow::Cow;
use std::collections::HashMap;

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::draft::Draft;
use super::role::{ByRole, Role};
use super::scanner::Scanner;
use super::sketch::{Sketch, Text};
use super::{Context, Reader, UNDIRECTED};
use crate::error::Flaw;
use crate::escape::{clipped, quoted};
use crate::hint::NOT_THE_WEIGHT;

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    let mut graph = Graph {
        reader: context.reader,
        sketch: Sketch::new(text, context.reader),
        keys: HashMap::new(),
        vertex_defaults: ByRole::default(),
        edge_defaults: ByRole::default(),
        edges: Vec::new(),
        has_graph: false,
        unread_effects: false,
    };
    let mut scanner = Scanner::new(text);
    scanner.peek();
    graph.read(text, scanner.offset())?;
    if !graph.has_graph {
        return Err(Flaw::of_file("there is no <graph> element"));
    }
    if graph.unread_effects {
        context.note(format!("the attribute \"effect\" {NOT_THE_WEIGHT}"));
    }
    for Edge { ends, weight, times, offset } in graph.edges {
        if let Some(&end) = ends.iter().find(|&&end| !graph.sketch.is_declared(end)) {
            let cause = format!("there is no vertex {}", quoted(graph.sketch.id(end)));
            return Err(Flaw::at(offset, cause));
        }
        graph.sketch.set_time(times.map_or([None, None], |times| *times))?;
        graph.sketch.add_edge(ends, weight.as_ref(), offset)?;
    }
    graph.sketch.finish(context)
}

/// An edge, kept until all vertices are known: they may come after it.
struct Edge<'t> {
    ends: [u32; 2],
    weight: Option<Text<'t>>,
    /// Its `time` and its `transit`, if it has either.
    times: Option<Box<[Option<Text<'t>>; 2]>>,
    offset: usize,
}

/// An element that is open.
enum Open<'t> {
    Root,
    Key {
        role: Option<Role>,
        for_vertices: bool,
        for_edges: bool,
    },
    Graph {
        is_directed: bool,
    },
    Vertex(u32, Box<ByRole<Text<'t>>>),
    Edge([u32; 2], usize, Box<ByRole<Text<'t>>>),
    /// `<data>` or `<default>`, with the text so far.
    Value(Role, Text<'t>),
    /// Anything else, which is passed over with all that it holds.
    Other,
}

struct Graph<'t> {
    reader: &'t Reader,
    sketch: Sketch<'t>,
    keys: HashMap<String, Option<Role>>,
    vertex_defaults: ByRole<Text<'t>>,
    edge_defaults: ByRole<Text<'t>>,
    edges: Vec<Edge<'t>>,
    has_graph: bool,
    unread_effects: bool,
}

impl<'t> Graph<'t> {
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
        let value = |role: Option<Role>| {
            role.map_or(Open::Other, |role| Open::Value(role, Text { content: "".into(), offset }))
        };
        Ok(match (parent, tag.tag.local_name().as_ref()) {
            (None, b"graphml") => Open::Root,
            (Some(Open::Root), b"key") => self.add_key(tag)?,
            (Some(&Open::Key { role, .. }), b"default") => value(role),
            (Some(Open::Root), b"graph") if self.has_graph => {
                return Err(Flaw::at(offset, "this is a second graph; keep one in each file"));
            }
            (Some(Open::Root | Open::Vertex(..) | Open::Edge(..)), b"graph") => {
                self.has_graph = true;
                Open::Graph {
                    is_directed: tag.get("edgedefault")?.as_deref() != Some("undirected"),
                }
            }
            (Some(Open::Graph { .. }), b"node") => {
                let vertex =
                    self.sketch.declare_once(&Text { content: tag.require("id")?, offset })?;
                Open::Vertex(vertex, Box::new(self.vertex_defaults.clone()))
            }
            (Some(&Open::Graph { is_directed }), b"edge") => {
                let own = tag.get("directed")?.map(|word| !matches!(&*word, "false" | "0"));
                if !own.unwrap_or(is_directed) {
                    return Err(Flaw::at(offset, UNDIRECTED));
                }
                let mut end = |name| self.sketch.mention(&tag.require(name)?, offset);
                Open::Edge(
                    [end("source")?, end("target")?],
                    offset,
                    Box::new(self.edge_defaults.clone()),
                )
            }
            (Some(Open::Graph { .. }), b"hyperedge") => {
                return Err(Flaw::at(offset, "a game has no hyperedges"));
            }
            (Some(Open::Vertex(..) | Open::Edge(..)), b"data") => {
                let key = tag.require("key")?;
                let by_own_name = || Role::of(&key, self.reader.picked());
                value(self.keys.get(&*key).copied().unwrap_or_else(by_own_name))
            }
            _ => Open::Other,
        })
    }

    fn add_key(&mut self, tag: &Tag<'_>) -> Result<Open<'t>, Flaw> {
        let (id, name, domain) = (tag.require("id")?, tag.get("attr.name")?, tag.get("for")?);
        let role = Role::of(name.as_ref().unwrap_or(&id), self.reader.picked());
        self.keys.insert(id.into_owned(), role);
        let is_for =
            |kind| domain.as_deref().is_none_or(|domain| domain == kind || domain == "all");
        let for_edges = is_for("edge");
        // A default weight or time for all elements is meant to count once.
        let counts_on_edges = for_edges
            && matches!(role, Some(Role::Weight | Role::Effect | Role::Time | Role::Transit));
        Ok(Open::Key { role, for_vertices: is_for("node") && !counts_on_edges, for_edges })
    }

    fn close(&mut self, element: Open<'t>, parent: Option<&mut Open<'t>>) -> Result<(), Flaw> {
        match (element, parent) {
            (Open::Value(role, value), Some(Open::Vertex(_, found) | Open::Edge(.., found))) => {
                found[role] = Some(value).filter(|value| role == Role::Name || is_given(value));
            }
            (Open::Value(role, value), Some(&mut Open::Key { for_vertices, for_edges, .. })) => {
                let value = Some(value).filter(is_given);
                if for_vertices {
                    self.vertex_defaults[role].clone_from(&value);
                }
                if for_edges {
                    self.edge_defaults[role] = value;
                }
            }
            (Open::Vertex(vertex, mut found), _) => self.describe(vertex, &mut found)?,
            (Open::Edge(ends, offset, mut found), _) => {
                let times = [found[Role::Time].take(), found[Role::Transit].take()];
                let times = times.iter().any(Option::is_some).then(|| Box::new(times));
                let weight = self.weight(&mut found);
                self.edges.push(Edge { ends, weight, times, offset });
                if self.edges.len() % 1024 == 0 {
                    self.reader.control.check()?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn describe(&mut self, vertex: u32, found: &mut ByRole<Text<'t>>) -> Result<(), Flaw> {
        if let Some(word) = &found[Role::Owner] {
            self.sketch.set_owner(vertex, &word.content, word.offset)?;
        }
        if let Some(name) = found[Role::Name].as_ref().or(found[Role::Label].as_ref()) {
            self.sketch.set_name(vertex, &name.content);
        }
        if let Some(weight) = self.weight(found) {
            self.sketch.set_vertex_weight(vertex, weight);
        }
        if found[Role::Time].is_some() || found[Role::Transit].is_some() {
            self.sketch.pass_over_vertex_time();
        }
        if let Some(priority) = found[Role::Priority].take() {
            self.sketch.set_priority(vertex, priority);
        }
        match &found[Role::Initial] {
            Some(mark) if matches!(mark.content.trim(), "true" | "True" | "1") => {
                self.sketch.set_initial(vertex, mark.offset)
            }
            _ => Ok(()),
        }
    }

    fn weight(&mut self, found: &mut ByRole<Text<'t>>) -> Option<Text<'t>> {
        let (weight, effect) = (found[Role::Weight].take(), found[Role::Effect].take());
        self.unread_effects |=
            weight.as_ref().zip(effect.as_ref()).is_some_and(|(a, b)| a.content != b.content);
        weight.or(effect)
    }
}

fn is_given(value: &Text<'_>) -> bool {
    !value.content.trim().is_empty()
}

/// The tag that opens an element at `offset`.
struct Tag<'a> {
    tag: BytesStart<'a>,
    offset: usize,
}

impl Tag<'_> {
    fn get(&self, name: &str) -> Result<Option<Cow<'_, str>>, Flaw> {
        let found =
            self.tag.try_get_attribute(name).map_err(|error| bad_xml(self.offset, error))?;
        let value = found.map(|attribute| attribute.normalized_value(XmlVersion::Implicit1_0));
        value.transpose().map_err(|error| bad_xml(self.offset, error))
    }

    fn require(&self, name: &str) -> Result<Cow<'_, str>, Flaw> {
        self.get(name)?
            .ok_or_else(|| Flaw::at(self.offset, format!("this element has no \"{name}\"")))
    }
}

/// The text that `event`, which stands at `offset`, adds to an element.
fn content(event: Event<'_>, offset: usize) -> Result<Cow<'_, str>, Flaw> {
    let undecodable = |error| bad_xml(offset, error);
    match event {
        Event::Text(text) => text.xml10_content().map_err(undecodable),
        Event::CData(text) => text.xml10_content().map_err(undecodable),
        Event::GeneralRef(reference) => {
            if let Some(character) = reference.resolve_char_ref().map_err(|e| bad_xml(offset, e))? {
                return Ok(character.to_string().into());
            }
            let name = reference.decode().map_err(undecodable)?;
            let unknown =
                || Flaw::at(offset, format!("the entity {} is not XML's own", quoted(&name)));
            resolve_predefined_entity(&name).map(Cow::from).ok_or_else(unknown)
        }
        _ => Ok("".into()),
    }
}

fn bad_xml(offset: usize, error: impl ToString) -> Flaw {
    Flaw::at(offset, format!("bad XML: {}", clipped(&error.to_string(), 120)))
}
