//! Universality, tested exhaustively.

use std::collections::HashSet;

use mpg_core::Control;
use mpg_universal::{
    Construction, DigitSet, EmbedError, GraphClass, IntegerSet, LinearGraph, Weights,
};
use mpg_universal::{counterexample, homomorphism};

use crate::enumeration::{all_graphs, subsets, words};

pub(crate) fn is_universal(candidate: &impl LinearGraph, class: &GraphClass) -> bool {
    let found = counterexample(candidate, class, &Control::default()).unwrap();
    if let Some(graph) = &found {
        assert!(graph.node_count() <= class.vertices());
        assert!(
            graph.edge_weights().all(|weight| class.weights().iter().any(|known| known == *weight))
        );
        assert_eq!(homomorphism(graph, candidate), Err(EmbedError::NoRoom));
    }
    found.is_none()
}

#[test]
fn every_construction_is_universal_on_small_classes() {
    let lists =
        [vec![-1, 1], vec![-3, 1, 10], vec![-40, 15], vec![-2], vec![0], vec![4, 6], vec![]];
    let ranges =
        [(2, 300), (3, 40), (4, 6), (5, 2)].map(|(n, m)| GraphClass::new(n, Weights::range(-m, m)));
    let listed = (1..=5)
        .flat_map(|n| lists.clone().map(|list| GraphClass::new(n, list.into_iter().collect())));
    for class in listed.chain(ranges) {
        for construction in
            [Construction::Interval, Construction::DigitSet, Construction::WeightSum]
        {
            assert!(is_universal(
                &construction.build(&class, &Control::default()).unwrap(),
                &class
            ));
        }
        assert!(is_universal(&DigitSet::paper(&class, &Control::default()).unwrap(), &class));
    }
}

#[test]
fn the_check_agrees_with_trying_every_graph() {
    for weights in [&[-1, 1][..], &[-2, 0, 1], &[-3, 2]] {
        let (class, graphs) =
            (GraphClass::new(3, weights.iter().copied().collect()), all_graphs(weights));
        let mut verdicts = HashSet::new();
        for set in subsets(0..7) {
            let expected = graphs.iter().all(|graph| homomorphism(graph, &set).is_ok());
            assert_eq!(is_universal(&set, &class), expected, "{set:?} for {weights:?}");
            verdicts.insert(expected);
        }
        assert_eq!(verdicts.len(), 2);
    }
}

#[test]
fn the_ruler_of_four_marks_is_universal_and_no_set_of_three_is() {
    let class = GraphClass::new(2, Weights::range(-6, 6));
    assert!(is_universal(&IntegerSet::from_iter([0, 1, 4, 6]), &class));
    // A gap above 6 is the difference of no pair that matters, so wider sets do no better.
    for gaps in words(&[1, 2, 3, 4, 5, 6, 7], 2) {
        assert!(!is_universal(&IntegerSet::from_iter([0, gaps[0], gaps[0] + gaps[1]]), &class));
    }
}
