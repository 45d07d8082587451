//! The two families of graphs behind the paper's lower bounds.
//!
//! Each graph is held rigid by cycles of weight zero: a homomorphism into a linear graph can only
//! shift it (Fact 3). So a few images tell the graphs of a family apart, and there must be many
//! states.

use mpg_core::Int;
use mpg_core::petgraph::graph::DiGraph;

use crate::{Weights, bounds};

/// A path on which vertex `i` and the next are joined by edges of `gaps[i]` and of its negation.
///
/// With `n − 1` gaps from 0 to `N − 1`, these prove Proposition 2:
/// [`bounds::lower_by_largest_weight`].
pub fn rigid_path(gaps: &[Int]) -> DiGraph<(), Int> {
    let mut graph = DiGraph::new();
    let mut last = graph.add_node(());
    for gap in gaps {
        let next = graph.add_node(());
        graph.add_edge(last, next, gap.clone());
        graph.add_edge(next, last, -gap);
        last = next;
    }
    graph
}

/// The `k` weights of Proposition 4: `1, n, ..., nᵏ⁻²` and `−(n − 1)/(k − 1)` times their sum;
/// `None` unless `k − 1` divides `n − 1`.
pub fn hard_weights(n: usize, k: usize) -> Option<Weights> {
    let repeats = bounds::repeats(n, k)?;
    let powers: Vec<Int> = (0..k - 1).map(|exponent| Int::from(n).pow(exponent)).collect();
    let closing = -powers.iter().sum::<Int>() * Int::from(repeats);
    Some(powers.into_iter().chain([closing]).collect())
}

/// A cycle of weight zero on `n` vertices with the [`hard_weights`]. It has `k` stretches, and the
/// weight `nʲ` occurs `counts[j][i]` times in stretch `i`.
///
/// `None` unless there are `k − 1` rows of `k` counts, each with the sum `(n − 1)/(k − 1)`. These
/// prove Proposition 4: [`bounds::lower_by_weight_count`].
pub fn rigid_cycle(n: usize, counts: &[Vec<usize>]) -> Option<DiGraph<(), Int>> {
    let k = counts.len() + 1;
    let repeats = bounds::repeats(n, k)?;
    let sum = |row: &[usize]| row.iter().try_fold(0_usize, |sum, &count| sum.checked_add(count));
    if counts.iter().any(|row| row.len() != k || sum(row) != Some(repeats)) {
        return None;
    }
    let mut graph = DiGraph::new();
    let first = graph.add_node(());
    let (mut last, mut total) = (first, Int::ZERO);
    for (stretch, (exponent, row)) in
        (0..k).flat_map(|i| counts.iter().enumerate().map(move |row| (i, row)))
    {
        for weight in std::iter::repeat_n(Int::from(n).pow(exponent), row[stretch]) {
            let next = graph.add_node(());
            total += &weight;
            graph.add_edge(std::mem::replace(&mut last, next), next, weight);
        }
    }
    graph.add_edge(last, first, -total);
    Some(graph)
}
