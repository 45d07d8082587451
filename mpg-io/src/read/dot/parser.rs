//! The grammar of DOT, by recursive descent.

use std::borrow::Cow;
use std::ops::Range;

use super::attributes::{self, Attributes, Defaults, Key, Place};
use super::graph::{Graph, Link};
use super::subgraphs::{Named, Scope, Subgraphs};
use super::tokens::Tokens;
use crate::error::Flaw;
use crate::formats::direction;
use crate::read::Reader;
use crate::read::pattern::Turns;
use crate::read::role::{Picked, Role};

const MAX_NESTING: usize = 100;

/// Whether `text` starts as a graph does, up to its `{`.
pub(super) fn opens_graph(text: &str) -> bool {
    Opening::read(&mut Tokens::at(text, 0)).is_ok()
}

/// If it `takes_runs`, edges that follow a pattern are read by that.
pub(super) fn parse<'t>(
    text: &'t str,
    reader: &'t Reader,
    takes_runs: bool,
) -> Result<Graph<'t>, Flaw> {
    let mut tokens = Tokens::at(text, 0);
    let start = tokens.offset();
    let Opening { strict, directed } = Opening::read(&mut tokens)?;
    if !directed {
        return Err(Flaw::at(start, "the graph is undirected, and a game needs a digraph"));
    }
    let mut parser = Parser {
        text,
        tokens,
        picked: reader.picked(),
        graph: Graph::new(text, strict, reader),
        // In a strict graph, a statement may speak of an edge that is there already.
        turns: (takes_runs && !strict).then(Turns::default),
        subgraphs: Subgraphs::default(),
        mentioned: Vec::new(),
        chain: Vec::new(),
        list: Attributes::default(),
        undirected: Ok(()),
    };
    parser.body(Body { scope: start, named: None, defaults: Defaults::default(), depth: 0 })?;
    parser.tokens.eat(b';');
    if parser.tokens.peek().is_some() {
        return Err(parser.tokens.expected("the end of the file after the graph"));
    }
    Ok(parser.graph)
}

struct Opening {
    strict: bool,
    directed: bool,
}

impl Opening {
    /// `[strict] (graph | digraph) [ID]`, before a `{`.
    fn read(tokens: &mut Tokens<'_>) -> Result<Self, Flaw> {
        let strict = tokens.keyword("strict");
        let directed = tokens.keyword("digraph");
        if !directed && !tokens.keyword("graph") {
            return Err(tokens.expected("\"digraph\""));
        }
        if tokens.peek() != Some(b'{') {
            tokens.text("'{'")?;
        }
        tokens.clone().require(b'{')?;
        Ok(Self { strict, directed })
    }
}

/// The graph or a subgraph, while it is open.
struct Body {
    scope: Scope,
    named: Option<Named>,
    defaults: Defaults,
    depth: usize,
}

/// What an arrow can join.
#[derive(Clone)]
enum End {
    /// A range of the parser's `mentioned`.
    Vertices(Range<usize>),
    /// All that this subgraph holds when the statement ends.
    Subgraph(Named),
}

struct Parser<'t> {
    text: &'t str,
    tokens: Tokens<'t>,
    picked: Picked<'t>,
    graph: Graph<'t>,
    turns: Option<Turns>,
    subgraphs: Subgraphs<'t>,
    /// The vertices that the graph's current statement has mentioned so far, at any depth.
    mentioned: Vec<u32>,
    /// The ends in the statements that are open, outermost first.
    chain: Vec<End>,
    /// The attributes last read.
    list: Attributes,
    /// Whether they would do for an edge of a game.
    undirected: Result<(), Flaw>,
}

impl<'t> Parser<'t> {
    /// `{ statements }`
    fn body(&mut self, mut body: Body) -> Result<(), Flaw> {
        if body.depth > MAX_NESTING {
            let cause = format!("subgraphs are nested past the limit of {MAX_NESTING}");
            return Err(Flaw::at(self.tokens.offset(), cause));
        }
        self.tokens.require(b'{')?;
        while !self.tokens.eat(b'}') {
            if self.tokens.keyword("node") {
                self.set_defaults(&mut body, |defaults| &mut defaults.vertex)?;
            } else if self.tokens.keyword("edge") {
                self.set_defaults(&mut body, |defaults| &mut defaults.edge)?;
                self.undirected.clone()?;
            } else if self.tokens.keyword("graph") {
                self.attributes()?;
                self.undirected.clone()?;
            } else if !self.tokens.eat(b';') {
                let start = self.tokens.offset();
                self.statement(&body)?;
                self.tokens.eat(b';');
                let is_plain =
                    body.depth == 0 && self.mentioned.len() == 2 && body.defaults.edge.is_empty();
                if is_plain && self.turns.as_mut().is_some_and(Turns::is_due) {
                    let end =
                        self.graph.add_run(start..self.tokens.offset(), &body.defaults.vertex)?;
                    self.tokens = Tokens::at(self.text, end);
                }
            }
            if body.depth == 0 {
                self.mentioned.clear();
            }
        }
        Ok(())
    }

    fn set_defaults(
        &mut self,
        body: &mut Body,
        kind: fn(&mut Defaults) -> &mut Attributes,
    ) -> Result<(), Flaw> {
        self.attributes()?;
        kind(&mut body.defaults).overlay(&self.list);
        if let Some(named) = body.named {
            kind(&mut self.subgraphs.all[named].own_defaults).overlay(&self.list);
        }
        Ok(())
    }

    /// A graph attribute, vertices, a subgraph, or a chain of edges.
    #[inline]
    fn statement(&mut self, body: &Body) -> Result<(), Flaw> {
        let (offset, first) = (self.tokens.offset(), self.chain.len());
        let is_subgraph = self.end(body)?;
        while self.tokens.arrow()? {
            self.end(body)?;
        }
        let key = self.attributes()?;
        if let (End::Vertices(range), false) = (&self.chain[first], is_subgraph) {
            for &vertex in
                self.mentioned[range.clone()].iter().filter(|_| self.chain.len() == first + 1)
            {
                self.graph.describe(vertex, &self.list)?;
            }
        }
        let link = Link { defaults: &body.defaults.edge, own: &self.list, key, offset };
        for pair in self.chain[first..].windows(2) {
            self.undirected.clone()?;
            let is_empty = |end: &End| match end {
                End::Vertices(range) => range.is_empty(),
                End::Subgraph(named) => self.subgraphs.all[*named].is_empty(),
            };
            if pair.iter().any(is_empty) {
                continue;
            }
            for end in pair {
                if let End::Subgraph(named) = end {
                    self.subgraphs.all[*named].tidy_up();
                }
            }
            let members = |end: &End| match end {
                End::Vertices(range) => &self.mentioned[range.clone()],
                End::Subgraph(named) => self.subgraphs.all[*named].members(),
            };
            self.graph.connect(members(&pair[0]), members(&pair[1]), &link)?;
        }
        self.chain.truncate(first);
        Ok(())
    }

    /// Adds a subgraph or a list of vertices to the chain, and tells whether it is a subgraph.
    /// `key=value` counts as an empty list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(&mut self, body: &Body) -> Result<bool, Flaw> {
        if self.tokens.peek() == Some(b'{') || self.tokens.keyword("subgraph") {
            return self.subgraph(body).map(|()| true);
        }
        let first = self.mentioned.len();
        loop {
            let id = self.tokens.text("a vertex, an edge or '}'")?;
            if self.mentioned.len() == first && self.tokens.eat(b'=') {
                direction::check(&id.content, &self.tokens.text("a value")?.content, id.offset)?;
                break;
            }
            self.mentioned.push(self.graph.mention(&id, &body.defaults.vertex)?);
            while self.tokens.eat(b':') {
                self.tokens.text("a port")?;
            }
            if !self.tokens.eat(b',') {
                break;
            }
        }
        self.chain.push(End::Vertices(first..self.mentioned.len()));
        Ok(false)
    }

    /// `[ID] { statements }`, within `parent`.
    #[inline(never)]
    fn subgraph(&mut self, parent: &Body) -> Result<(), Flaw> {
        let (scope, first) = (self.tokens.offset(), self.mentioned.len());
        let defaults = parent.defaults.clone();
        let mut body = Body { scope, named: None, defaults, depth: parent.depth + 1 };
        if self.tokens.peek() != Some(b'{') {
            let named = self.subgraphs.open(parent.scope, self.tokens.text("'{'")?.content, scope);
            body.defaults.overlay(&self.subgraphs.all[named].own_defaults);
            (body.scope, body.named) = (self.subgraphs.all[named].scope, Some(named));
        }
        let named = body.named;
        self.body(body)?;
        let mut members = self.mentioned.split_off(first);
        members.sort_unstable();
        members.dedup();
        self.mentioned.extend(&members);
        if let Some(named) = named {
            self.subgraphs.all[named].add(&members);
        }
        self.chain.push(named.map_or(End::Vertices(first..self.mentioned.len()), End::Subgraph));
        Ok(())
    }

    /// Reads any number of `[key=value, ...]` into `list`, and gives the `key` that names an edge.
    #[inline]
    fn attributes(&mut self) -> Result<Option<Cow<'t, str>>, Flaw> {
        let mut edge_key = None;
        self.list.clear();
        self.undirected = Ok(());
        while self.tokens.eat(b'[') {
            while !self.tokens.eat(b']') {
                let name = self.tokens.text("an attribute or ']'")?.content;
                self.tokens.require(b'=')?;
                let value = self.tokens.text("a value")?;
                if let Some((key, place)) =
                    Key::of(&name, self.picked).zip(Place::new(value.offset))
                {
                    if key == Role::Owner.into() {
                        self.refuse_two_owners(place)?;
                    }
                    let is_second =
                        key == Role::Weight.into() && self.spot_second_weight(&value.content)?;
                    if !is_second || !self.picked.is_second_spelling(&name) {
                        self.list.set(key, place);
                    }
                } else if name == "key" {
                    edge_key = Some(value.content);
                } else if self.undirected.is_ok() {
                    self.undirected = direction::check(&name, &value.content, value.offset);
                }
                let _separated = self.tokens.eat(b',') || self.tokens.eat(b';');
            }
        }
        Ok(edge_key)
    }

    /// Whether the list has a weight before the `later` one.
    fn spot_second_weight(&mut self, later: &str) -> Result<bool, Flaw> {
        let Some(earlier) = self.list.get(Role::Weight.into()) else { return Ok(false) };
        self.graph.has_second_weight |= attributes::value(self.text, earlier)?.content != later;
        Ok(true)
    }

    /// `player` and `owner` may stand in one list, but must agree.
    fn refuse_two_owners(&mut self, later: Place) -> Result<(), Flaw> {
        let Some(earlier) = self.list.get(Role::Owner.into()) else { return Ok(()) };
        let word = |place| attributes::value(self.text, place).map(|word| word.content);
        self.graph.reader.refuse_two_owners(&word(earlier)?, &word(later)?, later.get())
    }
}
