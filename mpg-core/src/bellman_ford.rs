//! Shortest paths on exact weights: Bellman–Ford with Tarjan's subtree disassembly.

use std::collections::{HashMap, VecDeque};
use std::convert::Infallible;
use std::hash::Hash;

use petgraph::Directed;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::{EdgeRef, GraphProp, IntoEdges, NodeIndexable};

use crate::denominators::Denominators;
use crate::{BuildError, Control, Game, Int, Rational, Stage, Stopped};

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

/// Why [`bellman_ford_in`] has no distances for a graph whose edges have ids of the type `E`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PathError<E> {
    /// These edges, in the order of travel, form a simple cycle whose weights sum to less than zero.
    #[error("the graph has a negative cycle of length {}", .0.len())]
    NegativeCycle(Vec<E>),
    /// The run was ended, or the graph is too large.
    #[error(transparent)]
    Stopped(#[from] Stopped),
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
    search_to_the_end(graph, [source], weight)
}

/// A map `p` with `p(t) − p(s) ≤ w` for every edge, or a negative cycle anywhere in the graph.
///
/// `p(t)` is the least weight of a path that ends in `t`, the empty one included. The cost is that
/// of [`bellman_ford`].
pub fn potential<N, E, W: Into<Int>>(
    graph: &DiGraph<N, E>,
    weight: impl FnMut(&E) -> W,
) -> Result<Vec<Int>, NegativeCycle> {
    Ok(search_to_the_end(graph, graph.node_indices(), weight)?.into_iter().flatten().collect())
}

/// The distance to each node that `sources` reach, from the nearest of them, in any directed graph or
/// view of petgraph's and under run control. With all nodes as sources, it is the [`potential`].
///
/// The cost is that of [`bellman_ford`], and `weight` may be called many times for an edge.
///
/// ```
/// use mpg_core::petgraph::{graphmap::DiGraphMap, visit::EdgeRef};
/// use mpg_core::{Control, bellman_ford_in};
///
/// let trades = DiGraphMap::<_, i32>::from_edges([('a', 'b', 4), ('a', 'c', 1), ('c', 'b', -2)]);
/// let costs = bellman_ford_in(&trades, ['a'], |edge| *edge.weight(), &Control::default())?;
/// assert_eq!(costs[&'b'], (-1).into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bellman_ford_in<G, W: Into<Int>>(
    graph: G,
    sources: impl IntoIterator<Item = G::NodeId>,
    weight: impl FnMut(G::EdgeRef) -> W,
    control: &Control,
) -> Result<HashMap<G::NodeId, Int>, PathError<G::EdgeId>>
where
    G: IntoEdges + NodeIndexable + GraphProp<EdgeType = Directed>,
    G::NodeId: Eq + Hash,
{
    control.check()?;
    if graph.node_bound() > Game::MAX_SIZE {
        return Err(Stopped::Unsuited(BuildError::TooLarge.to_string()).into());
    }
    let found = search(graph, sources, weight, pace(graph.node_bound(), control, Stage::Solving))?;
    let distances = found.map_err(PathError::NegativeCycle)?.into_iter().enumerate();
    Ok(distances.filter_map(|(node, far)| far.map(|far| (graph.from_index(node), far))).collect())
}

/// [`bellman_ford_in`] for fractions. The distances, and so a potential, are in the unit of the weights.
///
/// It costs one more pass over the edges, to find their common denominator.
///
/// ```
/// use mpg_core::petgraph::{graphmap::DiGraphMap, visit::EdgeRef};
/// use mpg_core::{Control, Rational, bellman_ford_in_rationals};
///
/// let [tenth, third] = [Rational::try_from(0.1)?, Rational::new(-1, 3)];
/// let trades = DiGraphMap::<_, Rational>::from_edges([('a', 'b', tenth), ('b', 'c', third)]);
/// let costs = bellman_ford_in_rationals(&trades, ['a'], |e| e.weight().clone(), &Control::default())?;
/// assert_eq!(costs[&'c'], Rational::new(-7, 30));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn bellman_ford_in_rationals<G, W: Into<Rational>>(
    graph: G,
    sources: impl IntoIterator<Item = G::NodeId>,
    mut weight: impl FnMut(G::EdgeRef) -> W,
    control: &Control,
) -> Result<HashMap<G::NodeId, Rational>, PathError<G::EdgeId>>
where
    G: IntoEdges + NodeIndexable + GraphProp<EdgeType = Directed>,
    G::NodeId: Eq + Hash,
{
    let (mut denominators, mut meter) = (Denominators::default(), control.meter(Stage::Solving));
    for (index, edge) in graph.edge_references().enumerate() {
        denominators.set(index, weight(edge).into().denominator());
        meter.tick(1)?;
    }
    let common = denominators.common(graph.node_bound());
    let common = common.map_err(|error| Stopped::Unsuited(error.to_string()))?;
    let integer = |edge| {
        let (numerator, denominator) = weight(edge).into().into_terms();
        numerator * common.div_euclid(&denominator)
    };
    let distances = bellman_ford_in(graph, sources, integer, control)?.into_iter();
    Ok(distances.map(|(node, far)| (node, Rational::new(far, &common))).collect())
}

/// The [`potential`], or the edges of a negative cycle, with the work counted by `meter`.
pub(crate) fn potential_with<N, E>(
    graph: &DiGraph<N, E>,
    weight: impl Fn(&E) -> Int,
    control: &Control,
) -> Result<Result<Vec<Int>, Vec<EdgeIndex>>, Stopped> {
    let tick = pace(graph.node_count(), control, Stage::Checking);
    let found = search(graph, graph.node_indices(), |edge| weight(edge.weight()), tick)?;
    Ok(found.map(|distances| distances.into_iter().flatten().collect()))
}

/// Holds a search of `count` vertices to `control`. It is shown the length of each path that is tried.
/// One long number can spread to all vertices, so the budget is asked for that as soon as it comes up.
fn pace(count: usize, control: &Control, stage: Stage) -> impl FnMut(&Int) -> Result<(), Stopped> {
    let (mut meter, mut afforded) = (control.meter(stage), 0);
    move |length| {
        let digits = length.bits() / 8;
        if digits > afforded {
            control.afford("the search for distances", Int::from(count) * Int::from(digits))?;
            afforded = digits;
        }
        meter.tick(1)
    }
}

fn search_to_the_end<N, E, W: Into<Int>>(
    graph: &DiGraph<N, E>,
    sources: impl IntoIterator<Item = NodeIndex>,
    mut weight: impl FnMut(&E) -> W,
) -> Result<Vec<Option<Int>>, NegativeCycle> {
    let Ok(found) =
        search(graph, sources, |edge| weight(edge.weight()), |_| Ok::<_, Infallible>(()));
    found.map_err(|edges| NegativeCycle { edges })
}

/// The distances by index, or the edges of a negative cycle.
type Found<E> = Result<Vec<Option<Int>>, Vec<E>>;

/// Calls `tick` for each visit to an edge, and gives up with its error.
fn search<G: IntoEdges + NodeIndexable, W: Into<Int>, Stop>(
    graph: G,
    sources: impl IntoIterator<Item = G::NodeId>,
    mut weight: impl FnMut(G::EdgeRef) -> W,
    mut tick: impl FnMut(&Int) -> Result<(), Stop>,
) -> Result<Found<G::EdgeId>, Stop> {
    let count = graph.node_bound();
    let mut distances = vec![None; count];
    let mut reached_by = vec![None; count];
    let mut tree = Tree::new(count);
    let mut queued = vec![false; count];
    let mut queue = VecDeque::new();
    for source in sources.into_iter().map(|source| graph.to_index(source)) {
        if queued.get(source) == Some(&false) {
            (distances[source], queued[source]) = (Some(Int::ZERO), true);
            tree.attach(source, tree.root());
            queue.push_back(source);
        }
    }
    // A vertex is in the tree exactly while its distance is that of its tree path. One that has
    // left will be improved again, so scanning it now would be wasted.
    while let Some(from) = queue.pop_front() {
        queued[from] = false;
        let Some(here) = distances[from].clone().filter(|_| tree.contains(from)) else { continue };
        for edge in graph.edges(graph.from_index(from)) {
            let (to, there) = (graph.to_index(edge.target()), &here + weight(edge).into());
            tick(&there)?;
            if distances[to].as_ref().is_some_and(|known| *known <= there) {
                continue;
            }
            reached_by[to] = Some((from as u32, edge.id()));
            if tree.disassemble(to, from) {
                return Ok(Err(cycle_through(&reached_by, to)));
            }
            tree.attach(to, from);
            distances[to] = Some(there);
            if !std::mem::replace(&mut queued[to], true) {
                queue.push_back(to);
            }
        }
    }
    Ok(Ok(distances))
}

/// Walks back from `start`, given the source and the id of the edge into each vertex.
fn cycle_through<E: Copy>(reached_by: &[Option<(u32, E)>], start: usize) -> Vec<E> {
    let before =
        |&(from, _): &(u32, E)| reached_by[from as usize].filter(|_| from as usize != start);
    let steps = std::iter::successors(reached_by[start], before);
    let mut edges: Vec<_> = steps.map(|(_, edge)| edge).collect();
    edges.reverse();
    edges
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
