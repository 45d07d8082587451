//! The least universal sets, against known sizes and against trying every set.

use mpg_core::{Cancel, Control, Int, Stopped};
use mpg_universal::{GraphClass, IntegerSet, LinearGraph, Weights, least};

use crate::enumeration::words;
use crate::universality::is_universal;

fn least_size(vertices: usize, weights: Weights) -> usize {
    let class = GraphClass::new(vertices, weights);
    let set = least(&class, &Control::default()).unwrap();
    assert!(is_universal(&set, &class), "{set:?} for {class:?}");
    assert_eq!(set.iter().next(), Some(Int::ZERO));
    set.iter().count()
}

#[test]
fn for_two_vertices_the_least_sets_are_the_difference_bases() {
    for (size, reach) in [(1, 0), (2, 1), (3, 3), (4, 6), (5, 9), (6, 13), (7, 18), (8, 24)] {
        assert_eq!(least_size(2, Weights::range(-reach, reach)), size);
        assert_eq!(least_size(2, Weights::range(-reach - 1, reach + 1)), size + 1);
    }
}

#[test]
fn for_three_vertices_the_least_sizes_are_the_known_ones() {
    assert_eq!([1, 2, 3, 4, 5].map(|m| least_size(3, Weights::range(-m, m))), [3, 5, 6, 7, 8]);
}

#[test]
fn no_set_with_one_state_less_is_universal() {
    let lists = (0..128).map(|bits| (-3..=3).filter(move |w| bits >> (w + 3) & 1 == 1));
    for (vertices, list) in lists.flat_map(|list| [1, 2, 3].map(|n| (n, list.clone()))) {
        let class = GraphClass::new(vertices, list.collect());
        let Some(gaps) = least_size(vertices, class.weights().clone()).checked_sub(2) else {
            continue;
        };
        for gaps in words(&[1, 2, 3, 4], gaps) {
            let set: IntegerSet = (0..=gaps.len()).map(|i| gaps[..i].iter().sum::<i64>()).collect();
            assert!(!is_universal(&set, &class), "{set:?} for {class:?}");
        }
    }
}

#[test]
fn the_least_size_does_not_depend_on_the_scale_of_the_weights() {
    let weights = |unit: Int| Weights::from_iter([-&unit - 1, &unit + 1, -&unit, unit]);
    assert_eq!(least_size(3, weights(Int::ONE << 200)), least_size(3, weights(Int::from(20))));
    assert_eq!(least_size(3, (-3..=3).map(|weight| Int::from(weight) << 70).collect()), 6);
}

#[test]
fn a_search_that_is_stopped_tells_a_universal_set_and_a_lower_bound() {
    let cancel = Cancel::default();
    let control = Control::default().with_cancel(&cancel).with_progress(move |progress| {
        if progress.done > 1_000_000 {
            cancel.cancel();
        }
    });
    let class = GraphClass::new(3, Weights::range(-20, 20));
    let unfinished = least(&class, &control).unwrap_err();
    let best = unfinished.best.unwrap();
    assert_eq!(unfinished.reason, Stopped::Cancelled);
    assert!(is_universal(&best, &class));
    assert!((Int::from(8)..best.size()).contains(&unfinished.lower_bound));
}

#[test]
fn a_class_that_is_too_large_is_refused_with_the_papers_bound() {
    let class = GraphClass::new(2, Weights::range(-Int::ONE << 100, Int::ONE << 100));
    let unfinished = least(&class, &Control::default()).unwrap_err();
    assert!(matches!(unfinished.reason, Stopped::Unsuited(_)));
    assert_eq!((unfinished.best, unfinished.lower_bound), (None, (Int::ONE << 50) + 1));
}
