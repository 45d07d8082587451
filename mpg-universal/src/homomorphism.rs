//! Maps from graphs into linear graphs.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Int, NegativeCycle, potential};

use crate::{IntegerSet, LinearGraph};

/// Why a graph does not map into a linear graph.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EmbedError {
    /// It maps into no linear graph at all.
    #[error(transparent)]
    NegativeCycle(#[from] NegativeCycle),
    /// It is not in the class that the linear graph is universal for.
    #[error("the graph does not fit into the linear graph")]
    NoRoom,
}

/// A linear graph that `graph` maps into, with no more states than it has vertices, and the map by
/// vertex index. The states are its distances, found by Bellman–Ford.
///
/// This is Lemma 4. On a universal graph it is Corollary 1: a linear one is no larger.
///
/// ```
/// use mpg_core::{Int, petgraph::Graph};
/// use mpg_universal::{IntegerSet, linearise};
///
/// // 0 -- -2 --> 1 -- 5 --> 2
/// let graph = Graph::<(), Int>::from_edges([(0, 1, Int::from(-2)), (1, 2, Int::from(5))]);
/// let (linear, map) = linearise(&graph)?;
/// assert_eq!(linear, IntegerSet::from_iter([0, 2]));
/// assert_eq!(map, [2, 0, 2].map(Int::from));
/// # Ok::<(), mpg_core::NegativeCycle>(())
/// ```
pub fn linearise<N>(graph: &DiGraph<N, Int>) -> Result<(IntegerSet, Vec<Int>), NegativeCycle> {
    let distances = distances_from_zero(graph)?;
    Ok((distances.iter().collect(), distances))
}

/// The least homomorphism from `graph` into any linear graph `target`, by vertex index.
///
/// Raises each vertex until its edges fit, in O(n·m·|target|) steps at worst. The constructions
/// have an `embed` of their own that takes no longer than Bellman–Ford.
pub fn homomorphism<N>(
    graph: &DiGraph<N, Int>,
    target: &impl LinearGraph,
) -> Result<Vec<Int>, EmbedError> {
    potential(graph, Int::clone)?;
    let lowest = graph.node_indices().map(|_| target.iter().next().ok_or(EmbedError::NoRoom));
    let mut map: Vec<Int> = lowest.collect::<Result<_, _>>()?;
    let mut raised = true;
    while std::mem::take(&mut raised) {
        for edge in graph.raw_edges() {
            let needed = &map[edge.target().index()] - &edge.weight;
            if map[edge.source().index()] < needed {
                map[edge.source().index()] = target.successor(&needed).ok_or(EmbedError::NoRoom)?;
                raised = true;
            }
        }
    }
    Ok(map)
}

pub(crate) fn distances_from_zero<N>(graph: &DiGraph<N, Int>) -> Result<Vec<Int>, NegativeCycle> {
    let distances = potential(graph, Int::clone)?;
    let lowest = distances.iter().min().cloned().unwrap_or_default();
    Ok(distances.into_iter().map(|distance| distance - &lowest).collect())
}

/// `map`, if all its images are states of `target`.
pub(crate) fn within(target: &impl LinearGraph, map: Vec<Int>) -> Result<Vec<Int>, EmbedError> {
    let fits = map.iter().all(|image| target.successor(image).as_ref() == Some(image));
    if fits { Ok(map) } else { Err(EmbedError::NoRoom) }
}
