//! The bounds on size, and the rigid graphs behind the lower ones (Theorems 5 and 6).

use std::collections::HashSet;

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Int};
use mpg_universal::families::{hard_weights, rigid_cycle, rigid_path};
use mpg_universal::{
    Construction, DigitSet, GraphClass, LinearGraph, Weights, bounds, homomorphism,
};

use crate::enumeration::{subsets, words};

fn size(construction: Construction, class: &GraphClass) -> Int {
    construction.build(class, &Control::default()).unwrap().size()
}

/// Every homomorphism from `graph` into the integers below `end`, by trying every map.
fn homomorphisms(graph: &DiGraph<(), Int>, end: i64) -> Vec<Vec<i64>> {
    let mut maps = words(&Vec::from_iter(0..end), graph.node_count());
    maps.retain(|map| {
        let mut edges = graph.raw_edges().iter();
        edges.all(|e| Int::from(map[e.target().index()] - map[e.source().index()]) <= e.weight)
    });
    maps
}

#[test]
fn sizes_lie_between_the_bounds_by_largest_weight() {
    for n in 1..=7 {
        for largest in (0..12).chain([49, 71, 999, 1_000_000, 1_000_000_000_000_i64]) {
            let class = GraphClass::new(n, Weights::range(-largest, largest));
            let ascending = [
                bounds::lower_by_largest_weight(&class).unwrap(),
                size(Construction::DigitSet, &class),
                bounds::upper_by_largest_weight(&class).unwrap(),
            ];
            assert!(ascending.is_sorted(), "{ascending:?} for {class:?}");
            assert!(ascending[1] <= size(Construction::Interval, &class));
            assert_eq!(DigitSet::paper(&class, &Control::default()).unwrap().size(), ascending[2]);
        }
    }
}

#[test]
fn sizes_lie_between_the_bounds_by_weight_count() {
    for (k, repeats) in (2..=4).flat_map(|k| (1..=12).map(move |repeats| (k, repeats))) {
        let n = (k - 1) * repeats + 1;
        let class = GraphClass::new(n, hard_weights(n, k).unwrap());
        let ascending = [
            bounds::lower_by_weight_count(&class).unwrap(),
            size(Construction::Smallest, &class),
            size(Construction::WeightSum, &class),
            bounds::weight_sums(&class).unwrap(),
            bounds::upper_by_weight_count(&class).unwrap(),
        ];
        assert!(ascending.is_sorted(), "{ascending:?} for {class:?}");
    }
}

#[test]
fn unrelated_weights_attain_the_bound_on_weight_sums() {
    for n in 1..10 {
        let class = GraphClass::new(n, Weights::from_iter([1, -100, 10_000]));
        assert_eq!(Some(size(Construction::WeightSum, &class)), bounds::weight_sums(&class));
    }
}

#[test]
fn a_rigid_path_can_only_be_shifted() {
    for gaps in words(&[0, 1, 2, 3], 2) {
        let path = rigid_path(&[gaps[0].into(), gaps[1].into()]);
        let length = gaps[0] + gaps[1];
        let shifts = (0..9 - length).map(|start| vec![start, start + gaps[0], start + length]);
        assert_eq!(homomorphisms(&path, 9), Vec::from_iter(shifts));
    }
}

#[test]
fn every_set_below_the_lower_bound_misses_a_rigid_path() {
    for (n, largest, bound) in [(2, 4, 3), (2, 9, 4), (3, 5, 4)] {
        let class = GraphClass::new(n, Weights::range(-largest, largest));
        assert_eq!(bounds::lower_by_largest_weight(&class), Some(Int::from(bound)));
        let gaps = words(&Vec::from_iter((0..=largest).map(Int::from)), n - 1);
        let paths: Vec<_> = gaps.iter().map(|gaps| rigid_path(gaps)).collect();
        for set in subsets(0..12).filter(|set| set.size() < Int::from(bound)) {
            assert!(paths.iter().any(|path| homomorphism(path, &set).is_err()), "{set:?}");
        }
        let universal = DigitSet::smallest(&class);
        assert!(paths.iter().all(|path| homomorphism(path, &universal).is_ok()));
    }
}

#[test]
fn a_rigid_cycle_can_only_be_shifted() {
    // The weights 1, 3 and -4 in two orders.
    for (counts, middle) in [([[1, 0, 0], [0, 1, 0]], 1), ([[0, 0, 1], [0, 1, 0]], 3)] {
        let cycle = rigid_cycle(3, &counts.map(Vec::from)).unwrap();
        let shifts = (0..5).map(|start| vec![start, start + middle, start + 4]);
        assert_eq!(homomorphisms(&cycle, 9), Vec::from_iter(shifts));
    }
}

#[test]
fn rigid_cycles_are_told_apart_by_the_ends_of_their_stretches() {
    let class = GraphClass::new(7, hard_weights(7, 3).unwrap());
    assert!(class.weights().iter().eq([-24, 1, 7].map(Int::from)));
    let sums = Construction::WeightSum.build(&class, &Control::default()).unwrap();
    let rows: Vec<_> =
        words(&[0, 1, 2, 3], 3).into_iter().filter(|row| row.iter().sum::<usize>() == 3).collect();
    let marks = |counts: &Vec<Vec<usize>>| {
        let map = sums.embed(&rigid_cycle(7, counts).unwrap()).unwrap();
        let end = |stretches: usize| counts.iter().flat_map(|row| &row[..stretches]).sum::<usize>();
        [0, 1, 2].map(|stretches| map[end(stretches)].clone())
    };
    assert_eq!(words(&rows, 2).iter().map(marks).collect::<HashSet<_>>().len(), 100);
    assert!(rigid_cycle(7, &[vec![3, 0, 0], vec![1, 1, 0]]).is_none());
}

#[test]
fn bounds_have_the_values_of_their_formulas() {
    let class = GraphClass::new(101, hard_weights(101, 3).unwrap());
    assert_eq!(bounds::lower_by_weight_count(&class), Some(Int::from(74)));
    assert_eq!(bounds::upper_by_weight_count(&class), Some(Int::from(1_030_301)));
    assert_eq!(bounds::weight_sums(&class), Some(Int::from(176_851)));
    assert_eq!(bounds::lower_by_weight_count(&GraphClass::new(100, class.weights().clone())), None);
    let vast = GraphClass::new(usize::MAX, Weights::range(-9, 9));
    assert_eq!(bounds::upper_by_largest_weight(&vast), None);
}
