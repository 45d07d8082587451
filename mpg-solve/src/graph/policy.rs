//! The cycles of a policy: a choice of at most one successor for each vertex.

use super::{NOWHERE, Vertex};

/// A policy's graph, taken apart into its cycles and the trees that hang from them.
#[derive(Default)]
pub(crate) struct PolicyGraph {
    /// Every vertex but the roots, each after its successor.
    pub(crate) order: Vec<Vertex>,
    /// One vertex of each cycle.
    pub(crate) cycle_roots: Vec<Vertex>,
    /// Whether a walk has yet to come to each vertex.
    is_due: Vec<bool>,
}

impl PolicyGraph {
    /// Takes apart the graph of `next`, in linear time. The roots are the vertices that lead
    /// [`NOWHERE`], and one on each cycle.
    pub(crate) fn analyse(&mut self, next: &[Vertex]) {
        self.analyse_among(next, 0..next.len() as Vertex);
    }

    /// The same for some `vertices`. A move that leaves them ends at no root. It is quickest if most of them come after
    /// their successor.
    pub(crate) fn analyse_among(
        &mut self,
        next: &[Vertex],
        vertices: impl Iterator<Item = Vertex> + Clone,
    ) {
        let Self { order, cycle_roots, is_due } = self;
        order.clear();
        cycle_roots.clear();
        is_due.resize(next.len(), false);
        vertices
            .clone()
            .for_each(|vertex| is_due[vertex as usize] = next[vertex as usize] != NOWHERE);
        for mut vertex in vertices {
            let first = order.len();
            while std::mem::take(&mut is_due[vertex as usize]) {
                order.push(vertex);
                vertex = next[vertex as usize];
            }
            if order[first..].contains(&vertex) {
                cycle_roots.extend(order.pop());
            }
            order[first..].reverse();
        }
    }
}

/// The vertices of the cycle of `next` through `root`, in the order of travel.
pub(crate) fn cycle_from(root: Vertex, next: &[Vertex]) -> impl Iterator<Item = Vertex> + Clone {
    std::iter::successors(Some(root), move |&v| Some(next[v as usize]).filter(|&to| to != root))
}

/// The entries of `members` in a column by vertex, or none if that is empty.
pub(crate) fn pick<T: Clone>(column: &[T], members: &[Vertex]) -> impl Iterator<Item = T> {
    let members = if column.is_empty() { &[] } else { members };
    members.iter().map(|&member| column[member as usize].clone())
}

/// The same for `moves`, whose targets get their new `position`.
pub(crate) fn pick_moves(
    moves: &[Vertex],
    members: &[Vertex],
    position: impl Fn(Vertex) -> Vertex,
) -> Vec<Vertex> {
    pick(moves, members)
        .map(|target| if target == NOWHERE { NOWHERE } else { position(target) })
        .collect()
}
