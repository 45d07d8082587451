//! The grammar of DOT, by recursive descent.

use std::borrow::Cow;
use std::ops::Range;

use super::attributes::{self, Attributes, Defaults, Place};
use super::graph::{Graph, Link};
use super::subgraphs::{Named, Scope, Subgraphs};
use super::tokens::Tokens;
use crate::draft::direction::{self, Direction};
use crate::draft::game::Draft;
use crate::draft::role::{Picked, Role};
use crate::draft::roster::{EDGE_BYTES, make_room};
use crate::draft::runs::{Slot, blank};
use crate::draft::settle::Settled;
use crate::draft::unread::Holder;
use crate::note::SECOND_WEIGHT;
use crate::text::flaw::Flaw;
use crate::text::pattern::{Form, Pattern, Turns};
use crate::text::words::is_called;

const MAX_NESTING: usize = 100;

/// Whether `text` starts as a graph does, up to its `{`.
pub(super) fn opens_graph(text: &str) -> bool {
    Opening::read(&mut Tokens::new(text)).is_ok()
}

pub(super) fn read<'r>(text: &str, draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let (spare, graph) = (draft.afresh(text), parse(text, draft, true)?);
    if !graph.must_forget_runs() {
        return graph.settle();
    }
    drop(graph);
    parse(text, spare, false)?.settle()
}

/// If it `takes_runs`, edges that follow a pattern are read by that.
fn parse<'t, 'r>(text: &'t str, draft: Draft<'r>, takes_runs: bool) -> Result<Graph<'t, 'r>, Flaw> {
    let mut tokens = Tokens::new(text);
    let start = tokens.start();
    let Opening { strict, directed } = Opening::read(&mut tokens)?;
    if !directed {
        return Err(Flaw::at(start, "the graph is undirected, and a game needs a digraph"));
    }
    // In a strict graph, a statement may speak of an edge that is there already. Patterns know no sets.
    let takes_runs = takes_runs && !strict && draft.reader.sets.is_empty();
    let mut parser = Parser {
        tokens,
        picked: draft.reader.picked(),
        graph: Graph::new(text, strict, draft),
        turns: takes_runs.then(Turns::default),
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
            tokens.id("'{'")?;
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

struct Parser<'t, 'r> {
    tokens: Tokens<'t>,
    picked: Picked<'r>,
    graph: Graph<'t, 'r>,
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

impl<'t> Parser<'t, '_> {
    /// `{ statements }`
    fn body(&mut self, mut body: Body) -> Result<(), Flaw> {
        if body.depth > MAX_NESTING {
            let cause = format!("subgraphs are nested past the limit of {MAX_NESTING}");
            return Err(Flaw::at(self.tokens.start(), cause));
        }
        self.tokens.require(b'{')?;
        while !self.tokens.eat(b'}') {
            if self.tokens.keyword("node") {
                self.set_defaults(&mut body, Holder::Vertex, |defaults| &mut defaults.vertex)?;
            } else if self.tokens.keyword("edge") {
                self.set_defaults(&mut body, Holder::Edge, |defaults| &mut defaults.edge)?;
                self.undirected.clone()?;
            } else if self.tokens.keyword("graph") {
                self.attributes(Holder::Graph)?;
                self.undirected.clone()?;
            } else if !self.tokens.eat(b';') {
                let start = self.tokens.start();
                self.statement(&body)?;
                self.tokens.eat(b';');
                let is_plain =
                    body.depth == 0 && self.mentioned.len() == 2 && body.defaults.edge.is_empty();
                let is_due = is_plain && self.turns.as_mut().is_some_and(Turns::is_due);
                if let Some(mut pattern) = is_due.then(|| self.pattern(start)).flatten() {
                    self.graph.follow(&mut pattern, &body.defaults.vertex)?;
                    self.tokens.offset = pattern.offset;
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
        holder: Holder,
        kind: fn(&mut Defaults) -> &mut Attributes,
    ) -> Result<(), Flaw> {
        self.attributes(holder)?;
        kind(&mut body.defaults).overlay(&self.list);
        if let Some(named) = body.named {
            kind(&mut self.subgraphs.all[named].own_defaults).overlay(&self.list);
        }
        Ok(())
    }

    /// A graph attribute, vertices, a subgraph, or a chain of edges.
    #[inline]
    fn statement(&mut self, body: &Body) -> Result<(), Flaw> {
        let (offset, first) = (self.tokens.start(), self.chain.len());
        let is_subgraph = self.end(body)?;
        while self.tokens.arrow()? {
            make_room(self.chain.len(), EDGE_BYTES, &self.graph.draft.reader.control)?;
            self.end(body)?;
        }
        let holder = if self.chain.len() > first + 1 { Holder::Edge } else { Holder::Vertex };
        let key = self.attributes(holder)?;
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
            let id = self.tokens.id("a vertex, an edge or '}'")?;
            if self.mentioned.len() == first && self.tokens.eat(b'=') {
                direction::check(&id, &self.tokens.id("a value")?, id.offset)?;
                self.graph.draft.survey(Holder::Graph, &id, None);
                break;
            }
            self.mentioned.push(self.graph.mention(&id, &body.defaults.vertex)?);
            while self.tokens.eat(b':') {
                self.tokens.id("a port")?;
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
        let (scope, first) = (self.tokens.start(), self.mentioned.len());
        let defaults = parent.defaults.clone();
        let mut body = Body { scope, named: None, defaults, depth: parent.depth + 1 };
        if self.tokens.peek() != Some(b'{') {
            let named = self.subgraphs.open(parent.scope, self.tokens.id("'{'")?.content, scope);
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
    fn attributes(&mut self, holder: Holder) -> Result<Option<Cow<'t, str>>, Flaw> {
        let mut edge_key = None;
        self.list.clear();
        self.undirected = Ok(());
        while self.tokens.eat(b'[') {
            while !self.tokens.eat(b']') {
                let name = self.tokens.id("an attribute or ']'")?.content;
                self.tokens.require(b'=')?;
                let value = self.tokens.id("a value")?;
                let role = self
                    .role(&name)
                    .filter(|&role| (holder, role) != (Holder::Graph, Role::Initial));
                // Only the whole file tells whether the labels of edges are read.
                if !value.is_empty() && (holder, role) != (Holder::Edge, Some(Role::Label)) {
                    self.graph.draft.survey(holder, &name, role);
                }
                if let Some((role, place)) = role.zip(Place::new(value.offset)) {
                    let earlier =
                        self.list.get(role).map(|place| attributes::value(self.tokens.text, place));
                    let draft = &mut self.graph.draft;
                    match (role, &earlier) {
                        // `player` and `owner` may stand in one list, but must agree.
                        (Role::Owner, Some(word)) => {
                            draft.reader.refuse_two_owners(word, &value)?
                        }
                        (Role::Weight, Some(first)) => {
                            draft.notes.add_if(**first != *value, SECOND_WEIGHT)
                        }
                        _ => {}
                    }
                    if earlier.is_none() || !self.picked.is_second_spelling(&name) {
                        self.list.set(role, place);
                    }
                } else if name == "key" {
                    edge_key = Some(value.content);
                } else if self.undirected.is_ok() {
                    self.undirected = direction::check(&name, &value, value.offset);
                }
                let _separated = self.tokens.eat(b',') || self.tokens.eat(b';');
            }
        }
        Ok(edge_key)
    }

    #[inline]
    fn role(&self, name: &str) -> Option<Role> {
        Role::of(name, self.picked).or_else(|| is_called(name, "dir").then_some(Role::Arrow))
    }

    /// The pattern of the statement that was just read from `start` on, if it is
    /// `SOURCE -> TARGET [NAME=VALUE, ...]` without a key or a direction. Nor may it have both an effect
    /// and a label: only the whole file tells which is the weight.
    fn pattern(&self, start: usize) -> Option<Pattern<'t>> {
        let (text, end) = (self.tokens.text, self.tokens.clone().start());
        let (mut tokens, has) = (Tokens::at(text, start), |role| self.list.get(role).is_some());
        let may_choose = self.picked.weight.is_none();
        let mut blanks = vec![blank(Some(Slot::Source), Form::Word, tokens.id("").ok()?)];
        tokens.arrow().ok()?.then_some(())?;
        blanks.push(blank(Some(Slot::Target), Form::Word, tokens.id("").ok()?));
        tokens.eat(b'[').then_some(())?;
        while !tokens.eat(b']') {
            let name = tokens.id("").ok().filter(|name| **name != *"key")?;
            let (role, value) =
                (self.role(&name), tokens.require(b'=').and_then(|()| tokens.id("")).ok()?);
            let label = (role == Some(Role::Label) && may_choose).then_some(Slot::Label);
            // What speaks of direction is part of the pattern, so that the parser sees any change.
            if role.is_some() || Direction::of(&name).is_none() {
                blanks.push(blank(role.and_then(Slot::of).or(label), Form::Word, value));
            }
            let _separated = tokens.eat(b',') || tokens.eat(b';');
        }
        tokens.eat(b';');
        let is_odd = has(Role::Arrow) || has(Role::Owner) || has(Role::Effect) && has(Role::Label);
        Pattern::of(text, start..end, &blanks).filter(|_| tokens.start() == end && !is_odd)
    }
}
