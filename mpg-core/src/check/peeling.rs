//! Peeling vertices off a set of edges, from their targets backwards, in linear time.

use petgraph::graph::{EdgeIndex, NodeIndex};

use super::edge::Edge;
use crate::{Game, Strategy};

/// Peels off each vertex once as many of its `edges` as it `awaits` lead to peeled ones. Those
/// that stay are left awaiting more than 0, and the others are given in the order in which they went.
pub(super) fn peel(game: &Game, edges: &[Edge], awaits: &mut [u32]) -> Vec<NodeIndex> {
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
    peeled
}

/// A simple cycle made of `edges`, if they hold one.
pub(super) fn any_cycle(game: &Game, edges: &[Edge]) -> Option<Vec<EdgeIndex>> {
    targets_first(game, edges).err()
}

/// The vertices in an order in which all `edges` lead backwards, or else a simple cycle of them. Without edges, any
/// order does, and none is given.
pub(super) fn targets_first(game: &Game, edges: &[Edge]) -> Result<Vec<NodeIndex>, Vec<EdgeIndex>> {
    if edges.is_empty() {
        return Ok(Vec::new());
    }
    let mut exits = vec![0_u32; game.vertex_count()];
    for edge in edges {
        exits[edge.source.index()] += 1;
    }
    // With the vertices that have no way on gone, each one that stays has an edge to one that stays.
    let order = peel(game, edges, &mut exits);
    let Some(start) = game.vertices().find(|vertex| exits[vertex.index()] > 0) else {
        return Ok(order);
    };
    let staying = edges.iter().filter(|edge| exits[edge.target.index()] > 0);
    let walk = Strategy::from_edges(game, staying.map(|edge| edge.id));
    Err(walk.play(game, start).cycle().to_vec())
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
