//! All words, graphs and sets of a small size.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Int, potential};
use mpg_universal::IntegerSet;

/// All words of `length` over `letters`.
pub(crate) fn words<T: Clone>(letters: &[T], length: usize) -> Vec<Vec<T>> {
    (0..length).fold(vec![Vec::new()], |words, _| {
        let longer = |word: &Vec<T>| {
            letters
                .iter()
                .map(|l| [&word[..], std::slice::from_ref(l)].concat())
                .collect::<Vec<_>>()
        };
        words.iter().flat_map(longer).collect()
    })
}

/// Every graph on three vertices without negative cycles, self-loops and parallel edges apart.
pub(crate) fn all_graphs(weights: &[i64]) -> Vec<DiGraph<(), Int>> {
    let choices: Vec<_> = weights.iter().copied().map(Some).chain([None]).collect();
    let graph = |word: Vec<Option<i64>>| {
        let pairs = [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)].into_iter().zip(word);
        DiGraph::from_edges(pairs.filter_map(|((s, t), weight)| Some((s, t, Int::from(weight?)))))
    };
    words(&choices, 6)
        .into_iter()
        .map(graph)
        .filter(|graph| potential(graph, Int::clone).is_ok())
        .collect()
}

/// Every set of integers within `range`.
pub(crate) fn subsets(range: std::ops::Range<i64>) -> impl Iterator<Item = IntegerSet> {
    (0..1_u32 << (range.end - range.start))
        .map(move |bits| range.clone().filter(|x| bits >> (x - range.start) & 1 == 1).collect())
}
