//! The families that are a graph with weights up to a given size, most of them drawn at random.
//!
//! The order of the draws is part of each family: all owners first, and then for each vertex its
//! targets before its weights.

use super::board::Board;
use super::dice::Dice;
use super::{Family, Recipe};
use crate::{GameBuilder, Int, NodeIndex, Player};

/// The vertices in an island.
const ISLAND: usize = 4;
/// The vertices in a layer, and how many of the next layer it has edges to.
const LAYER: usize = 48;
const LAYER_ENTRANCE: usize = 5;
/// The longest step round a ring is twice this, less one.
const RING_STEPS: usize = 5;
/// Among hubs, one vertex in so many has so many times the least degree.
const HUB_SPREAD: usize = 24;

/// Adds the vertices and edges of `recipe` to an empty `game`.
pub(super) fn fill(game: &mut GameBuilder, recipe: &Recipe) {
    let mut graph = Graph {
        family: recipe.family,
        count: recipe.vertices,
        degree: recipe.degree,
        largest: recipe.largest_weight(),
        dice: Dice::new(recipe.seed),
    };
    let owners: Vec<Player> = (0..graph.count).map(|vertex| graph.owner(vertex)).collect();
    owners.iter().for_each(|&owner| _ = game.vertex(owner));
    for (vertex, owner) in owners.into_iter().enumerate() {
        for (target, weight) in graph.edges_from(vertex, owner) {
            game.edge(NodeIndex::new(vertex), NodeIndex::new(target), weight);
        }
    }
}

struct Graph {
    family: Family,
    count: usize,
    degree: usize,
    largest: Int,
    dice: Dice,
}

impl Graph {
    fn owner(&mut self, vertex: usize) -> Player {
        match self.family {
            Family::Solo => Player::Adam,
            Family::Bipartite | Family::Slow | Family::Ring => Player::BOTH[vertex % 2],
            Family::Grid => Player::BOTH[Board::new(self.count).distance(0, vertex) % 2],
            _ => Player::BOTH[self.dice.below(2)],
        }
    }

    fn edges_from(&mut self, vertex: usize, owner: Player) -> Vec<(usize, Int)> {
        match self.family {
            Family::Slow => self.slow_edges_from(vertex),
            Family::Bipartite if self.count > 1 => {
                let (side, weight) = (1 - vertex % 2, self.weight());
                let size = (self.count + 1 - side) / 2;
                let edge = |_| (2 * self.dice.below(size) + side, weight.clone());
                (0..self.degree).map(edge).collect()
            }
            _ => {
                let targets = self.targets(vertex).into_iter();
                let mut edges: Vec<_> = targets.map(|target| (target, self.weight())).collect();
                if self.family == Family::Waiting {
                    edges.push((vertex, owner.gain(-self.weight().abs())));
                }
                edges
            }
        }
    }

    fn targets(&mut self, vertex: usize) -> Vec<usize> {
        let Self { count, degree, ref mut dice, .. } = *self;
        let mut within = |first: usize, length: usize| {
            (0..degree).map(|_| first + dice.below(length.min(count - first))).collect()
        };
        match self.family {
            Family::Torus => {
                [1, count - 1, count.isqrt()].map(|step| (vertex + step) % count).into()
            }
            Family::Grid => Board::new(count).neighbours(vertex),
            Family::Chain => vec![vertex, vertex.saturating_sub(1)],
            Family::Islands => within(vertex - vertex % ISLAND, ISLAND),
            Family::Layers => within(vertex - vertex % LAYER, LAYER + LAYER_ENTRANCE),
            Family::Ring => {
                // The first edge keeps the ring whole. Odd steps make the players take turns.
                let step = |edge| if edge == 0 { 1 } else { 1 + 2 * dice.below(RING_STEPS) };
                (0..degree).map(step).map(|step| (vertex + step) % count).collect()
            }
            Family::Hubs => {
                let degree = degree * (HUB_SPREAD / (1 + dice.below(HUB_SPREAD)));
                (0..degree).map(|_| dice.mostly_small(count)).collect()
            }
            _ => within(0, count),
        }
    }

    fn weight(&mut self) -> Int {
        let largest = &self.largest;
        match self.family {
            Family::FewWeights => {
                [largest.clone(), Int::ONE - largest, -Int::ONE][self.dice.below(3)].clone()
            }
            Family::Solo => self.dice.weight(largest).abs(),
            _ => self.dice.weight(largest),
        }
    }

    /// Eve's vertex and Adam's next one form a cycle. The last vertex is her way out.
    fn slow_edges_from(&self, vertex: usize) -> Vec<(usize, Int)> {
        let exit = self.count - 1;
        match vertex % 2 {
            _ if vertex == exit => vec![(exit, Int::ZERO)],
            0 => vec![(vertex + 1, -Int::ONE), (exit, -&self.largest)],
            _ => vec![(vertex - 1, Int::ZERO), (vertex + 1, Int::ONE)],
        }
    }
}
