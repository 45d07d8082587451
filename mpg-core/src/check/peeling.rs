//! Peeling vertices off a set of edges, from their targets backwards, in linear time.

use petgraph::graph::{EdgeIndex, NodeIndex};

use super::edge::Edge;
use crate::{Game, Strategy};

/// Peels off each vertex once as many of its `edges` as it `awaits` lead to peeled ones. Those
/// that stay are left awaiting more than 0.
pub(super) fn peel(game: &Game, edges: &[Edge], awaits: &mut [u32]) {
    let sources = ByTarget::new(game, edges, |edge| edge.source);
    let mut peeled: Vec<_> = game.vertices().filter(|v| awaits[v.index()] == 0).collect();
    let mut next = 0;
    while let Some(&vertex) = peeled.get(next) {
        next += 1;
        for &source in sources.of(vertex) {
            let awaited = &mut awaits[source.index()];
            if *awaited == 1 {
                peeled.push(source);
            }
            *awaited = awaited.saturating_sub(1);
        }
    }
}

/// A simple cycle made of `edges`, if they hold one.
pub(super) fn any_cycle(game: &Game, edges: &[Edge]) -> Option<Vec<EdgeIndex>> {
    if edges.is_empty() {
        return None;
    }
    let mut exits = vec![0_u32; game.vertex_count()];
    for edge in edges {
        exits[edge.source.index()] += 1;
    }
    // With the vertices that have no way on gone, each one that stays has an edge to one that stays.
    peel(game, edges, &mut exits);
    let start = game.vertices().find(|vertex| exits[vertex.index()] > 0)?;
    let staying = edges.iter().filter(|edge| exits[edge.target.index()] > 0);
    let walk = Strategy::from_edges(game, staying.map(|edge| edge.id));
    Some(walk.play(game, start).cycle().to_vec())
}

/// An item for each of some edges, grouped by their targets.
pub(super) struct ByTarget<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Clone + Default> ByTarget<T> {
    pub(super) fn new(game: &Game, edges: &[Edge], item: impl Fn(Edge) -> T) -> Self {
        let mut starts = vec![0_u32; game.vertex_count() + 1];
        for edge in edges {
            starts[edge.target.index()] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut items = vec![T::default(); edges.len()];
        for &edge in edges {
            let start = &mut starts[edge.target.index()];
            *start -= 1;
            items[*start as usize] = item(edge);
        }
        Self { starts, items }
    }

    /// The items of the edges into `target`.
    pub(super) fn of(&self, target: NodeIndex) -> &[T] {
        let target = target.index();
        &self.items[self.starts[target] as usize..self.starts[target + 1] as usize]
    }
}
