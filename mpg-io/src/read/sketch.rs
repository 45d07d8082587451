//! A game whose vertices are known by text, as DOT, JSON and CSV describe it piece by piece.

use std::collections::HashMap;
use std::rc::Rc;

use mpg_core::{Control, Game, GameBuilder, NodeIndex, Player};

use super::weights::{Growth, Weights, unify};
use super::{Context, DeadEnds};
use crate::error::Flaw;
use crate::escape::quoted;

pub(super) struct Vertex {
    pub(super) id: Rc<str>,
    /// Where it is first mentioned.
    offset: usize,
    pub(super) owner: Option<Player>,
    pub(super) name: Option<String>,
}

pub(super) struct Sketch<'a> {
    pub(super) vertices: Vec<Vertex>,
    pub(super) initial: Option<usize>,
    positions: HashMap<Rc<str>, usize>,
    ends: Vec<[usize; 2]>,
    weights: Weights,
    growth: Growth,
    control: &'a Control,
}

impl<'a> Sketch<'a> {
    pub(super) fn new(context: &Context<'a>) -> Self {
        Self {
            vertices: Vec::new(),
            initial: None,
            positions: HashMap::new(),
            ends: Vec::new(),
            weights: Weights::default(),
            growth: Growth::default(),
            control: &context.reader.control,
        }
    }

    pub(super) fn find(&self, id: &str) -> Option<usize> {
        self.positions.get(id).copied()
    }

    /// The position of the vertex `id`, which is added if it is new.
    pub(super) fn mention(&mut self, id: &str, offset: usize) -> usize {
        self.find(id).unwrap_or_else(|| {
            let id: Rc<str> = id.into();
            self.positions.insert(Rc::clone(&id), self.vertices.len());
            self.vertices.push(Vertex { id, offset, owner: None, name: None });
            self.vertices.len() - 1
        })
    }

    /// Gives `vertex` to the player that `word` names, unless it is already the other's.
    pub(super) fn set_owner(
        &mut self,
        vertex: usize,
        word: &str,
        offset: usize,
    ) -> Result<(), Flaw> {
        let (owner, vertex) = (super::player(word, offset)?, &mut self.vertices[vertex]);
        if *vertex.owner.get_or_insert(owner) != owner {
            let (id, other) = (quoted(&vertex.id), owner.opponent());
            return Err(Flaw::at(
                offset,
                format!("vertex {id} has two owners: {owner} here, {other} before"),
            ));
        }
        Ok(())
    }

    pub(super) fn add_edge(
        &mut self,
        ends: [usize; 2],
        weight: &str,
        offset: usize,
    ) -> Result<(), Flaw> {
        if self.ends.len() % 1024 == 0 {
            self.control.check()?;
        }
        self.ends.push(ends);
        self.weights.push(weight, offset, &self.growth)
    }

    /// The error for an edge at `offset` that has no weight.
    pub(super) fn weightless(&self, ends: [usize; 2], offset: usize) -> Flaw {
        let [from, to] = ends.map(|end| quoted(&self.vertices[end].id));
        Flaw::at(offset, format!("the edge {from} -> {to} has no weight"))
    }

    pub(super) fn build(mut self, context: &mut Context<'_>) -> Result<Game, Flaw> {
        context
            .reader
            .control
            .afford("the game", 128 * self.vertices.len() + 64 * self.ends.len())?;
        let owned =
            self.vertices.is_empty() || self.vertices.iter().any(|vertex| vertex.owner.is_some());
        let sole_owner = (!owned).then(|| context.sole_owner());
        let mut stuck = vec![true; self.vertices.len()];
        self.ends.iter().for_each(|&[source, _]| stuck[source] = false);

        let mut game = GameBuilder::with_capacity(self.vertices.len(), self.ends.len());
        for (vertex, stuck) in self.vertices.iter().zip(stuck) {
            let by_rule =
                (stuck && context.reader.dead_ends == DeadEnds::EveLoses).then_some(Player::Eve);
            let owner = vertex.owner.or(sole_owner).or(by_rule).ok_or_else(|| {
                let detail =
                    if stuck { " and no edges; is it mistyped? Others" } else { ", but others" };
                Flaw::at(
                    vertex.offset,
                    format!("vertex {} has no owner{detail} have one", quoted(&vertex.id)),
                )
            })?;
            let index = game.vertex(owner);
            game.set_id(index, &vertex.id);
            if let Some(name) = vertex.name.as_deref().filter(|&name| name != &*vertex.id) {
                game.set_name(index, name);
            }
        }
        game.set_denominator(unify([&mut self.weights], &self.growth)?);
        for ([source, target], weight) in self.ends.into_iter().zip(self.weights.numerators) {
            game.edge(NodeIndex::new(source), NodeIndex::new(target), weight);
        }
        if let Some(initial) = self.initial {
            game.set_initial(NodeIndex::new(initial));
        }
        Ok(game.build()?)
    }
}
