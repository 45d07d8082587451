//! The grammar of DOT, by recursive descent.

use std::borrow::Cow;

use logos::{Lexer, Logos};

use super::graph::{Attributes, Defaults, Graph, Text};
use super::token::Token;
use crate::error::Flaw;
use crate::escape::quoted;
use crate::read::Context;

const MAX_NESTING: usize = 100;

/// Whether `text` starts as a graph does, up to its `{`.
pub(super) fn opens_graph(text: &str) -> bool {
    Tokens::new(text).and_then(|mut tokens| tokens.opening()).is_ok()
}

pub(super) fn parse<'a, 'c>(text: &'a str, context: &Context<'c>) -> Result<Graph<'a, 'c>, Flaw> {
    let mut tokens = Tokens::new(text)?;
    let start = tokens.offset;
    let Opening { strict, directed } = tokens.opening()?;
    if !directed {
        return Err(Flaw::at(start, "the graph is undirected, and a game needs a digraph"));
    }
    let mut parser = Parser { tokens, graph: Graph::new(strict, context) };
    parser.body(Defaults::default(), 0)?;
    parser.tokens.eat(';')?;
    if parser.tokens.next.is_some() {
        return Err(parser.tokens.expected("the end of the file after the graph"));
    }
    Ok(parser.graph)
}

struct Opening {
    strict: bool,
    directed: bool,
}

/// The lexer with one token of look-ahead.
struct Tokens<'a> {
    lexer: Lexer<'a, Token<'a>>,
    next: Option<Token<'a>>,
    offset: usize,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Result<Self, Flaw> {
        let mut tokens = Self { lexer: Token::lexer(text), next: None, offset: 0 };
        tokens.advance()?;
        Ok(tokens)
    }

    fn advance(&mut self) -> Result<Option<Token<'a>>, Flaw> {
        let following = self.lexer.by_ref().find(|token| *token != Ok(Token::Comment)).transpose();
        self.offset = self.lexer.span().start;
        let following = following.map_err(|()| {
            let cause = match self.lexer.slice() {
                open @ ("\"" | "<" | "/*") => {
                    format!("this {open} never closes; is the file cut short?")
                }
                other => format!("unexpected {}", quoted(other)),
            };
            Flaw::at(self.offset, cause)
        })?;
        Ok(std::mem::replace(&mut self.next, following))
    }

    fn take_if(&mut self, found: bool) -> Result<bool, Flaw> {
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn eat(&mut self, mark: char) -> Result<bool, Flaw> {
        self.take_if(self.next == Some(Token::Mark(mark)))
    }

    fn require(&mut self, mark: char) -> Result<(), Flaw> {
        if self.eat(mark)? { Ok(()) } else { Err(self.expected(&format!("'{mark}'"))) }
    }

    fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self.next, Some(Token::Bare(word)) if word.eq_ignore_ascii_case(keyword))
    }

    fn keyword(&mut self, keyword: &str) -> Result<bool, Flaw> {
        self.take_if(self.is_keyword(keyword))
    }

    fn opens_subgraph(&self) -> bool {
        self.next == Some(Token::Mark('{')) || self.is_keyword("subgraph")
    }

    /// An identifier, with any strings that `+` joins to it.
    fn text(&mut self, what: &str) -> Result<Text<'a>, Flaw> {
        let (mut joined, offset) = (None::<Cow<'a, str>>, self.offset);
        loop {
            let part = match &self.next {
                Some(Token::Bare(word)) => Cow::from(*word),
                Some(Token::Quoted(string)) => string.clone(),
                _ => return Err(self.expected(what)),
            };
            self.advance()?;
            let content = joined.map_or(part.clone(), |start| start + part);
            if !self.eat('+')? {
                return Ok(Text { content, offset });
            }
            joined = Some(content);
        }
    }

    /// `[strict] (graph | digraph) [ID] {`
    fn opening(&mut self) -> Result<Opening, Flaw> {
        let strict = self.keyword("strict")?;
        let directed = self.keyword("digraph")?;
        if !directed && !self.keyword("graph")? {
            return Err(self.expected("\"digraph\""));
        }
        if self.next != Some(Token::Mark('{')) {
            self.text("'{'")?;
        }
        if self.next != Some(Token::Mark('{')) {
            return Err(self.expected("'{'"));
        }
        Ok(Opening { strict, directed })
    }

    /// Any number of `[key=value, ...]`.
    fn attributes(&mut self) -> Result<Attributes<'a>, Flaw> {
        let mut attributes = Attributes::default();
        while self.eat('[')? {
            while !self.eat(']')? {
                let key = self.text("an attribute or ']'")?;
                self.require('=')?;
                attributes.set(&key.content, self.text("a value")?)?;
                let _separated = self.eat(',')? || self.eat(';')?;
            }
        }
        Ok(attributes)
    }

    fn expected(&self, what: &str) -> Flaw {
        let cause = match self.next {
            Some(_) => format!("expected {what}, found {}", quoted(self.lexer.slice())),
            None => format!("expected {what}, but the file ends here; is it cut short?"),
        };
        Flaw::at(self.offset, cause)
    }
}

struct Parser<'a, 'c> {
    tokens: Tokens<'a>,
    graph: Graph<'a, 'c>,
}

impl<'a> Parser<'a, '_> {
    /// `{ statements }`. Gives the vertices mentioned in it, each once.
    fn body(&mut self, mut defaults: Defaults<'a>, depth: usize) -> Result<Vec<usize>, Flaw> {
        if depth > MAX_NESTING {
            let cause = format!("subgraphs are nested past the limit of {MAX_NESTING}");
            return Err(Flaw::at(self.tokens.offset, cause));
        }
        self.tokens.require('{')?;
        let mut members = Vec::new();
        while !self.tokens.eat('}')? {
            if self.tokens.keyword("node")? {
                defaults.vertex.overlay(&self.tokens.attributes()?);
            } else if self.tokens.keyword("edge")? {
                defaults.edge.overlay(&self.tokens.attributes()?);
            } else if self.tokens.keyword("graph")? {
                self.tokens.attributes()?;
            } else if !self.tokens.eat(';')? {
                members.extend(
                    self.statement(&defaults, depth)?.into_iter().flatten().filter(|_| depth > 0),
                );
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// A graph attribute, vertices, a subgraph, or a chain of edges. Gives the links of the chain.
    fn statement(
        &mut self,
        defaults: &Defaults<'a>,
        depth: usize,
    ) -> Result<Vec<Vec<usize>>, Flaw> {
        let (offset, is_subgraph) = (self.tokens.offset, self.tokens.opens_subgraph());
        let mut chain = vec![self.end(defaults, depth)?];
        while self.tokens.take_if(self.tokens.next == Some(Token::Arrow))? {
            chain.push(self.end(defaults, depth)?);
        }
        if self.tokens.next == Some(Token::Line) {
            return Err(Flaw::at(self.tokens.offset, "this edge is undirected; write ->"));
        }
        let attributes = self.tokens.attributes()?;
        match &chain[..] {
            [_] if is_subgraph => {}
            [vertices] => {
                vertices.iter().try_for_each(|&vertex| self.graph.describe(vertex, &attributes))?
            }
            _ => {
                for pair in chain.windows(2) {
                    self.graph.connect(&pair[0], &pair[1], &defaults.edge, &attributes, offset)?;
                }
            }
        }
        Ok(chain)
    }

    /// What an arrow can join: a subgraph or a list of vertices. `key=value` counts as an empty
    /// one.
    fn end(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Vec<usize>, Flaw> {
        if self.tokens.opens_subgraph() {
            let named =
                self.tokens.keyword("subgraph")? && self.tokens.next != Some(Token::Mark('{'));
            let name = if named { Some(self.tokens.text("'{'")?) } else { None };
            let members = self.body(defaults.clone(), depth + 1)?;
            return Ok(self.graph.subgraph(name, members));
        }
        let mut vertices = Vec::new();
        loop {
            let id = self.tokens.text("a vertex, an edge or '}'")?;
            if vertices.is_empty() && self.tokens.eat('=')? {
                return self.tokens.text("a value").map(|_| vertices);
            }
            vertices.push(self.graph.mention(&id, &defaults.vertex));
            while self.tokens.eat(':')? {
                self.tokens.text("a port")?;
            }
            if !self.tokens.eat(',')? {
                return Ok(vertices);
            }
        }
    }
}
