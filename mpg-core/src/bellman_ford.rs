//! Shortest paths on exact weights: Bellman–Ford with Tarjan's subtree disassembly.

use std::collections::VecDeque;

use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::Int;

/// A simple cycle whose weights sum to less than zero.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the graph has a negative cycle of length {}", .edges.len())]
pub struct NegativeCycle {
    edges: Vec<EdgeIndex>,
}

impl NegativeCycle {
    /// The edges, in the order of travel.
    pub fn edges(&self) -> &[EdgeIndex] {
        &self.edges
    }
}

/// The distance from `source` to each vertex that it reaches, or a negative cycle that it reaches.
///
/// Takes O(nm) time at worst and close to O(m) in practice, with O(n) space and no recursion.
///
/// ```
/// use mpg_core::{Int, bellman_ford, petgraph::Graph};
///
/// // 0 --4--> 1      3
/// //  \       ^
/// //   1     -2
/// //    \-> 2 /
/// let mut graph = Graph::<(), i32>::from_edges([(0, 1, 4), (0, 2, 1), (2, 1, -2)]);
/// graph.add_node(());
/// let distances = bellman_ford(&graph, 0.into(), |&weight| weight)?;
/// assert_eq!(distances, [Some(0), Some(-1), Some(1), None].map(|d| d.map(Int::from)));
/// # Ok::<(), mpg_core::NegativeCycle>(())
/// ```
pub fn bellman_ford<N, E, W: Into<Int>>(
    graph: &DiGraph<N, E>,
    source: NodeIndex,
    weight: impl FnMut(&E) -> W,
) -> Result<Vec<Option<Int>>, NegativeCycle> {
    search(graph, graph.node_weight(source).map(|_| source), weight)
}

/// A map `p` with `p(t) − p(s) ≤ w` for every edge, or a negative cycle anywhere in the graph.
///
/// `p(t)` is the least weight of a path that ends in `t`, the empty one included. The cost is that
/// of [`bellman_ford`].
pub fn potential<N, E, W: Into<Int>>(
    graph: &DiGraph<N, E>,
    weight: impl FnMut(&E) -> W,
) -> Result<Vec<Int>, NegativeCycle> {
    Ok(search(graph, graph.node_indices(), weight)?.into_iter().flatten().collect())
}

fn search<N, E, W: Into<Int>>(
    graph: &DiGraph<N, E>,
    sources: impl IntoIterator<Item = NodeIndex>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<Vec<Option<Int>>, NegativeCycle> {
    let count = graph.node_count();
    let mut distances = vec![None; count];
    let mut reached_by = vec![EdgeIndex::end(); count];
    let mut tree = Tree::new(count);
    let mut queued = vec![false; count];
    let mut queue: VecDeque<usize> = sources.into_iter().map(NodeIndex::index).collect();
    for &source in &queue {
        (distances[source], queued[source]) = (Some(Int::ZERO), true);
        tree.attach(source, tree.root());
    }
    // A vertex is in the tree exactly while its distance is that of its tree path. One that has
    // left will be improved again, so scanning it now would be wasted.
    while let Some(from) = queue.pop_front() {
        queued[from] = false;
        let Some(here) = distances[from].clone().filter(|_| tree.contains(from)) else { continue };
        for edge in graph.edges(NodeIndex::new(from)) {
            let (to, there) = (edge.target().index(), &here + weight(edge.weight()).into());
            if distances[to].as_ref().is_some_and(|known| *known <= there) {
                continue;
            }
            reached_by[to] = edge.id();
            if tree.disassemble(to, from) {
                return Err(cycle_through(graph, &reached_by, to));
            }
            tree.attach(to, from);
            distances[to] = Some(there);
            if !std::mem::replace(&mut queued[to], true) {
                queue.push_back(to);
            }
        }
    }
    Ok(distances)
}

fn cycle_through<N, E>(graph: &DiGraph<N, E>, by: &[EdgeIndex], start: usize) -> NegativeCycle {
    let before = |edge: &EdgeIndex| {
        let source = graph.raw_edges()[edge.index()].source().index();
        (source != start).then(|| by[source])
    };
    let mut edges: Vec<_> = std::iter::successors(Some(by[start]), before).collect();
    edges.reverse();
    NegativeCycle { edges }
}

/// The shortest-path tree as a ring in preorder, under a virtual root. A subtree is the run of
/// deeper vertices that follows its top.
struct Tree {
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    previous: u32,
    next: u32,
    /// Zero for the root and for vertices outside the tree.
    depth: u32,
}

impl Tree {
    fn new(count: usize) -> Self {
        let root = count as u32;
        Self { links: vec![Link { previous: root, next: root, depth: 0 }; count + 1] }
    }

    fn root(&self) -> usize {
        self.links.len() - 1
    }

    fn contains(&self, vertex: usize) -> bool {
        self.links[vertex].depth > 0
    }

    fn attach(&mut self, vertex: usize, parent: usize) {
        let Link { next, depth, .. } = self.links[parent];
        self.links[vertex] = Link { previous: parent as u32, next, depth: depth + 1 };
        self.links[parent].next = vertex as u32;
        self.links[next as usize].previous = vertex as u32;
    }

    /// Removes the subtree of `top`, and tells whether `sought` was in it.
    fn disassemble(&mut self, top: usize, sought: usize) -> bool {
        let Link { previous, depth, .. } = self.links[top];
        if depth == 0 {
            return false;
        }
        let (mut vertex, mut found) = (top, false);
        while vertex == top || self.links[vertex].depth > depth {
            found |= vertex == sought;
            self.links[vertex].depth = 0;
            vertex = self.links[vertex].next as usize;
        }
        self.links[previous as usize].next = vertex as u32;
        self.links[vertex].previous = previous;
        found
    }
}
