//! The cycles of a policy: a choice of at most one successor for each vertex.

use super::{NOWHERE, Vertex};
use crate::machine::Number;

/// A policy's graph, taken apart into its cycles and the trees that hang from them.
#[derive(Default)]
pub(crate) struct PolicyGraph {
    /// Every vertex but the roots, each after its successor.
    pub(crate) order: Vec<Vertex>,
    /// One vertex of each cycle.
    pub(crate) cycle_roots: Vec<Vertex>,
    /// For each vertex, one more than the start of the walk that first came to it.
    walks: Vec<u32>,
}

impl PolicyGraph {
    /// Takes apart the graph of `next`, in linear time. The roots are the vertices that lead
    /// [`NOWHERE`], and one on each cycle.
    pub(crate) fn analyse(&mut self, next: &[Vertex]) {
        self.order.clear();
        self.cycle_roots.clear();
        self.walks.clear();
        self.walks.resize(next.len(), 0);
        for start in 0..next.len() as Vertex {
            let (first, mut vertex) = (self.order.len(), start);
            while self.walks[vertex as usize] == 0 && next[vertex as usize] != NOWHERE {
                self.walks[vertex as usize] = start + 1;
                self.order.push(vertex);
                vertex = next[vertex as usize];
            }
            if self.walks[vertex as usize] == start + 1 {
                self.cycle_roots.extend(self.order.pop());
            }
            self.order[first..].reverse();
        }
    }

    /// Gives each vertex the class of its root, and the potential that makes its move in `next`
    /// tight. `step` is the weight of that move within a class; without one, the potential stays.
    pub(crate) fn tighten<C: Copy, N: Number>(
        &self,
        next: &[Vertex],
        classes: &mut [C],
        potential: &mut [N],
        step: impl Fn(usize, C) -> Option<N>,
    ) {
        for vertex in self.order.iter().map(|&vertex| vertex as usize) {
            let next = next[vertex] as usize;
            classes[vertex] = classes[next];
            if let Some(step) = step(vertex, classes[vertex]) {
                potential[vertex] = (potential[next].clone() - &step).confined();
            }
        }
    }
}

/// The vertices of the cycle of `next` through `root`, in the order of travel.
pub(crate) fn cycle_from(root: Vertex, next: &[Vertex]) -> impl Iterator<Item = Vertex> + Clone {
    std::iter::successors(Some(root), move |&v| Some(next[v as usize]).filter(|&to| to != root))
}
