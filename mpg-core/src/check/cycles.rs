//! Whether every cycle that a promise allows is good for its player.

use std::cmp::Ordering;

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use super::Refusal;
use super::promise::{Edge, Promise};
use crate::{Game, Int};

/// Whether a cycle of total excess zero is good enough.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ties {
    Win,
    Lose,
}

impl Promise<'_> {
    /// Checks the sign of every playable cycle, by `potential` if there is one.
    ///
    /// `excess` refuses a playable edge, leaves it out with `None`, or weighs it.
    pub(super) fn check_cycles(
        &self,
        potential: Option<&[Int]>,
        ties: Ties,
        excess: impl Fn(Edge<'_>) -> Result<Option<Int>, Refusal>,
    ) -> Result<(), Refusal> {
        let found;
        let potential = match potential {
            Some(given) => given,
            None => {
                found = self.find_potential(&excess)?;
                &found
            }
        };
        Refusal::unless_sized(self.game, potential.len(), "potentials")?;
        let worse =
            if self.player == crate::Player::Eve { Ordering::Less } else { Ordering::Greater };
        // Round a cycle the potentials cancel. So if no edge is worse than tight, no cycle is
        // worse than zero, and those of weight zero are the cycles of tight edges.
        let (mut tight, mut heights) = (Vec::new(), Vec::new());
        for block in self.in_blocks() {
            // A loop of its own, so that its cache misses overlap.
            heights.clear();
            heights.extend(block.clone().map(|edge| potential[edge.target().index()].clone()));
            for (edge, height) in block.zip(&heights) {
                let Some(excess) = excess(edge)? else { continue };
                let order = (excess + &potential[edge.source().index()]).cmp(height);
                if order == worse {
                    return Err(Refusal::edge(
                        self.game,
                        edge.id(),
                        &format!("breaks {}'s certificate", self.player),
                    ));
                }
                if ties == Ties::Lose && order.is_eq() {
                    tight.push(edge);
                }
            }
        }
        any_cycle(self.game, &tight).map_or(Ok(()), |cycle| Err(self.refuse_mean(cycle)))
    }

    fn find_potential(
        &self,
        excess: impl Fn(Edge<'_>) -> Result<Option<Int>, Refusal>,
    ) -> Result<Vec<Int>, Refusal> {
        let mut graph = DiGraph::<(), (Int, EdgeIndex)>::new();
        for _ in self.game.vertices() {
            graph.add_node(());
        }
        for edge in self.playable() {
            if let Some(excess) = excess(edge)? {
                graph.add_edge(edge.source(), edge.target(), (self.player.gain(excess), edge.id()));
            }
        }
        match crate::potential(&graph, |(gain, _)| gain.clone()) {
            Ok(levels) => Ok(levels.into_iter().map(|level| self.player.gain(level)).collect()),
            Err(cycle) => {
                Err(self.refuse_mean(cycle.edges().iter().map(|&e| graph[e].1).collect()))
            }
        }
    }

    fn refuse_mean(&self, cycle: Vec<EdgeIndex>) -> Refusal {
        let cause = format!("whose mean is {}", self.game.mean(&cycle).unwrap_or_default());
        Refusal::cycle(self.game, self.player, cycle, &cause)
    }
}

/// A simple cycle made of `edges`, if they hold one. Takes linear time.
pub(super) fn any_cycle(game: &Game, edges: &[Edge<'_>]) -> Option<Vec<EdgeIndex>> {
    if edges.is_empty() {
        return None;
    }
    let into = EdgesInto::new(game, edges);
    let mut exits = vec![0_u32; game.vertex_count()];
    for edge in edges {
        exits[edge.source().index()] += 1;
    }
    // Peel off the vertices with no way on. Each one that stays has an edge to one that stays.
    let mut peeled: Vec<_> = game.vertices().filter(|v| exits[v.index()] == 0).collect();
    let mut next = 0;
    while let Some(&vertex) = peeled.get(next) {
        next += 1;
        for &(source, _) in into.of(vertex) {
            exits[source.index()] -= 1;
            if exits[source.index()] == 0 {
                peeled.push(source);
            }
        }
    }
    let start = game.vertices().find(|vertex| exits[vertex.index()] > 0)?;
    let staying = edges.iter().filter(|edge| exits[edge.target().index()] > 0);
    let walk = crate::Strategy::from_edges(game, staying.map(Edge::id));
    Some(walk.play(game, start).cycle().to_vec())
}

/// Some edges of a game, grouped by target.
pub(super) struct EdgesInto {
    starts: Vec<u32>,
    edges: Vec<(NodeIndex, EdgeIndex)>,
}

impl EdgesInto {
    pub(super) fn new(game: &Game, edges: &[Edge<'_>]) -> Self {
        let mut starts = vec![0_u32; game.vertex_count() + 1];
        for edge in edges {
            starts[edge.target().index()] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut grouped = vec![(NodeIndex::end(), EdgeIndex::end()); edges.len()];
        for edge in edges {
            let start = &mut starts[edge.target().index()];
            *start -= 1;
            grouped[*start as usize] = (edge.source(), edge.id());
        }
        Self { starts, edges: grouped }
    }

    /// The edges into `target`, each with its source.
    pub(super) fn of(&self, target: NodeIndex) -> &[(NodeIndex, EdgeIndex)] {
        let target = target.index();
        &self.edges[self.starts[target] as usize..self.starts[target + 1] as usize]
    }
}
