//! Deciding whether a set of integers is universal (Definition 2).
//!
//! A graph without negative cycles maps into the linear graph on its distances (Lemma 4), so only
//! those linear graphs need trying. Each set of distances grows from one point, by adding a weight
//! to some member.

use std::collections::BTreeSet;

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Int, NodeIndex, Stage, Stopped};

use crate::{GraphClass, LinearGraph, Weights, homomorphism};

/// A graph of `class` without negative cycles that does not map into `candidate`, with as few
/// vertices as possible; or `None` if the candidate is universal.
///
/// Tries up to `(n − 1)!·kⁿ⁻¹` graphs for `k` weights, so it is for small classes.
///
/// ```
/// use mpg_core::Control;
/// use mpg_universal::{GraphClass, IntegerSet, Weights, counterexample};
///
/// // 0 -- 1 --> 1
/// // ^--- -1 ---+     needs two states exactly 1 apart.
/// let class = GraphClass::new(2, Weights::from_iter([-1, 1]));
/// let even = IntegerSet::from_iter([-2, 0, 2]);
/// assert_eq!(counterexample(&even, &class, &Control::default())?.unwrap().edge_count(), 2);
/// # Ok::<(), mpg_core::Stopped>(())
/// ```
pub fn counterexample(
    candidate: &impl LinearGraph,
    class: &GraphClass,
    control: &Control,
) -> Result<Option<DiGraph<(), Int>>, Stopped> {
    let refutes = |points: &[Int]| {
        Some(tightest_graph(points, class.weights()))
            .filter(|graph| homomorphism(graph, candidate).is_err())
    };
    let mut meter = control.meter(Stage::Solving);
    let mut sets = BTreeSet::from([vec![Int::ZERO]]);
    if let Some(graph) = refutes(&[Int::ZERO]) {
        return Ok(Some(graph));
    }
    for size in 2..=class.vertices() {
        let mut larger = BTreeSet::new();
        for points in sets.iter().flat_map(|points| extensions(points, class.weights())) {
            meter.tick(size * size)?;
            if !larger.contains(&points) {
                control.check()?;
                if let Some(graph) = refutes(&points) {
                    return Ok(Some(graph));
                }
                larger.insert(points);
                control
                    .afford_blowup("the check of universality", larger.len() * (64 + 16 * size))?;
            }
        }
        sets = larger;
        if sets.is_empty() {
            break;
        }
    }
    Ok(None)
}

/// The ascending sets that have one more point, a weight away from one of `points`, and start at 0.
pub(crate) fn extensions<'a>(
    points: &'a [Int],
    weights: &'a Weights,
) -> impl Iterator<Item = Vec<Int>> + 'a {
    let additions =
        weights.iter().flat_map(move |weight| points.iter().map(move |point| point + &weight));
    additions.filter_map(|new| {
        let (before, after) = points.split_at(points.binary_search(&new).err()?);
        let lowest = Int::ZERO.min(new.clone());
        Some(before.iter().chain([&new]).chain(after).map(|point| point - &lowest).collect())
    })
}

/// The linear graph on `points`, with only the lightest edge from each to each other.
pub(crate) fn tightest_graph(points: &[Int], weights: &Weights) -> DiGraph<(), Int> {
    let mut graph = DiGraph::new();
    let vertices: Vec<(NodeIndex, &Int)> =
        points.iter().map(|point| (graph.add_node(()), point)).collect();
    for (&(from, s), &(to, t)) in vertices.iter().flat_map(|a| vertices.iter().map(move |b| (a, b)))
    {
        if let Some(weight) = weights.at_least(&(t - s)).filter(|_| from != to) {
            graph.add_edge(from, to, weight);
        }
    }
    graph
}
