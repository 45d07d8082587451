//! A game, or a part of one, as flat arrays.

use std::ops::Range;

use mpg_core::{EdgeIndex, Game, GameBuilder, Int, NodeIndex, Player};
use rayon::prelude::*;

use super::adjacency::{Adjacency, NOWHERE, Vertex};
use crate::machine::GRAIN;

/// Some vertices of a game with the edges among them. Weights stay in the game until a solver asks
/// for a column in the type that it needs.
pub(crate) struct Arena<'g> {
    pub(crate) game: &'g Game,
    pub(crate) owners: Vec<Player>,
    pub(crate) successors: Adjacency,
    /// The game's vertex at each position, unless they are the same.
    vertices: Option<Vec<NodeIndex>>,
    /// The game's edge in each slot, unless they are the same.
    edges: Option<Vec<EdgeIndex>>,
}

impl<'g> Arena<'g> {
    pub(crate) fn new(game: &'g Game) -> Self {
        let owners = game.graph().node_weights().copied().collect();
        let (successors, edges) = Self::in_file_order(game).map_or_else(
            || {
                let ends = game.graph().raw_edges().iter();
                let pairs =
                    ends.map(|e| (e.source().index() as Vertex, e.target().index() as Vertex));
                let mut edges = vec![EdgeIndex::end(); game.edge_count()];
                let place = |edge, slot: usize| edges[slot] = EdgeIndex::new(edge);
                (Adjacency::group(game.vertex_count(), pairs, place), Some(edges))
            },
            |successors| (successors, None),
        );
        Self { game, owners, successors, vertices: None, edges }
    }

    /// The successors in one pass, if the edges come grouped by source as they do in most files.
    fn in_file_order(game: &Game) -> Option<Adjacency> {
        let mut starts = Vec::with_capacity(game.vertex_count() + 1);
        let mut neighbours = Vec::with_capacity(game.edge_count());
        for edge in game.graph().raw_edges() {
            let groups = edge.source().index() + 1;
            if groups < starts.len() {
                return None;
            }
            while starts.len() < groups {
                starts.push(neighbours.len() as u32);
            }
            neighbours.push(edge.target().index() as Vertex);
        }
        starts.resize(game.vertex_count() + 1, neighbours.len() as u32);
        Some(Adjacency { starts, neighbours })
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.owners.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.successors.neighbours.len()
    }

    pub(crate) fn vertices(&self) -> Range<Vertex> {
        self.successors.vertices()
    }

    #[inline]
    pub(crate) fn owner(&self, vertex: Vertex) -> Player {
        self.owners[vertex as usize]
    }

    /// Whether `player` must move at `vertex`, and cannot.
    pub(crate) fn is_stuck(&self, vertex: Vertex, player: Player) -> bool {
        self.successors.slots(vertex).is_empty() && self.owner(vertex) == player
    }

    pub(crate) fn game_vertex(&self, vertex: Vertex) -> NodeIndex {
        self.vertices.as_ref().map_or(vertex.into(), |vertices| vertices[vertex as usize])
    }

    #[inline]
    pub(crate) fn game_edge(&self, slot: usize) -> EdgeIndex {
        self.edges.as_ref().map_or(EdgeIndex::new(slot), |edges| edges[slot])
    }

    #[inline]
    pub(crate) fn weight(&self, slot: usize) -> &'g Int {
        &self.game.graph()[self.game_edge(slot)]
    }

    /// The weights, converted, by slot.
    pub(crate) fn column<T: Send>(&self, convert: impl Fn(&Int) -> T + Sync) -> Vec<T> {
        let slots = (0..self.edge_count()).into_par_iter().with_min_len(4 * GRAIN);
        slots.map(|slot| convert(self.weight(slot))).collect()
    }

    /// The slot of the edge from `vertex` to `target` that is best for the owner, if there is one.
    pub(crate) fn best_slot(&self, vertex: Vertex, target: Vertex) -> Option<usize> {
        if target == NOWHERE {
            return None;
        }
        let slots = self.successors.slots(vertex);
        let parallel = slots.filter(|&slot| self.successors.neighbours[slot] == target);
        parallel.reduce(|best, slot| {
            let better = match self.owner(vertex) {
                Player::Eve => self.weight(slot) > self.weight(best),
                Player::Adam => self.weight(slot) < self.weight(best),
            };
            if better { slot } else { best }
        })
    }

    /// The game's edge for a move from `vertex` to `target`.
    pub(crate) fn best_edge(&self, vertex: Vertex, target: Vertex) -> Option<EdgeIndex> {
        self.best_slot(vertex, target).map(|slot| self.game_edge(slot))
    }

    /// The part on `members`, numbered in that order. `position` must give that number for each
    /// member, and `None` for their other successors.
    pub(crate) fn part(
        &self,
        members: &[Vertex],
        position: impl Fn(Vertex) -> Option<Vertex>,
    ) -> Self {
        let room = members.iter().map(|&member| self.successors.slots(member).len()).sum();
        let (mut neighbours, mut edges) = (Vec::with_capacity(room), Vec::with_capacity(room));
        let mut starts = Vec::with_capacity(members.len() + 1);
        starts.push(0);
        for &member in members {
            for slot in self.successors.slots(member) {
                if let Some(target) = position(self.successors.neighbours[slot]) {
                    neighbours.push(target);
                    edges.push(self.game_edge(slot));
                }
            }
            starts.push(neighbours.len() as u32);
        }
        Self {
            game: self.game,
            owners: members.iter().map(|&member| self.owner(member)).collect(),
            successors: Adjacency { starts, neighbours },
            vertices: Some(members.iter().map(|&member| self.game_vertex(member)).collect()),
            edges: Some(edges),
        }
    }

    /// This arena as a game of its own, with its weights converted.
    pub(crate) fn to_game(&self, convert: impl Fn(&Int) -> Int) -> Game {
        let mut game = GameBuilder::with_capacity(self.vertex_count(), self.edge_count());
        self.owners.iter().for_each(|&owner| _ = game.vertex(owner));
        for vertex in self.vertices() {
            for slot in self.successors.slots(vertex) {
                game.edge(
                    vertex.into(),
                    self.successors.neighbours[slot].into(),
                    convert(self.weight(slot)),
                );
            }
        }
        game.build().expect("a part of a game is a game")
    }

    /// The part on the vertices that `keep` accepts, in their order.
    pub(crate) fn restricted(&self, keep: impl Fn(Vertex) -> bool) -> Self {
        let members: Vec<Vertex> = self.vertices().filter(|&vertex| keep(vertex)).collect();
        let mut positions = vec![None; self.vertex_count()];
        for (position, &member) in (0..).zip(&members) {
            positions[member as usize] = Some(position);
        }
        self.part(&members, |vertex| positions[vertex as usize])
    }
}
