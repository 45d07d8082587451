//! Universality, tested exhaustively; the equivalence with automata; and the lower bounds.

use std::collections::HashSet;

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Int, potential};
use mpg_universal::families::{hard_weights, rigid_cycle, rigid_path};
use mpg_universal::{
    Construction, DigitSet, EmbedError, GraphClass, IntegerSet, LinearGraph, Weights,
};
use mpg_universal::{SafetyAutomaton, SeparatingAutomaton, TableAutomaton};
use mpg_universal::{bounds, counterexample, from_automaton, homomorphism};

fn is_universal(candidate: &impl LinearGraph, class: &GraphClass) -> bool {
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

/// All words of `length` over `letters`.
fn words<T: Clone>(letters: &[T], length: usize) -> Vec<Vec<T>> {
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
fn all_graphs(weights: &[i64]) -> Vec<DiGraph<(), Int>> {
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

fn subsets(range: std::ops::Range<i64>) -> impl Iterator<Item = IntegerSet> {
    (0..1_u32 << (range.end - range.start))
        .map(move |bits| range.clone().filter(|x| bits >> (x - range.start) & 1 == 1).collect())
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

#[test]
fn the_automaton_of_a_universal_graph_separates() {
    let weights = [-2, 0, 1];
    let class = GraphClass::new(3, weights.into_iter().collect());
    let sums = Construction::WeightSum.build(&class, &Control::default()).unwrap();
    let automaton = SeparatingAutomaton::new(&sums).unwrap();
    for graph in all_graphs(&weights) {
        let mut pending: Vec<_> =
            graph.node_indices().map(|v| (v, automaton.initial().unwrap())).collect();
        let mut seen = HashSet::new();
        while let Some((vertex, state)) = pending.pop() {
            let edges = graph.raw_edges().iter().filter(|edge| edge.source() == vertex);
            let next = edges.map(|edge| {
                (edge.target(), automaton.step(state, &edge.weight).expect("accepted"))
            });
            pending.extend(next.filter(|&pair| seen.insert(pair)));
        }
    }
    for cycle in words(&weights, 5).into_iter().filter(|cycle| cycle.iter().sum::<i64>() < 0) {
        assert!(
            !automaton.accepts(cycle.repeat(automaton.state_count()).into_iter().map(Int::from))
        );
    }
}

#[test]
fn sources_invert_steps() {
    fn check(automaton: &impl SafetyAutomaton) {
        let states = 0..automaton.state_count();
        for label in (-8..8).map(Int::from) {
            for target in states.clone().map(Some).chain([None]) {
                let expected =
                    states.clone().filter(|&state| automaton.step(state, &label) == target);
                assert!(automaton.sources(target, &label).eq(expected));
            }
        }
    }
    check(&SeparatingAutomaton::new(&IntegerSet::from_iter([0, 1, 4, 6])).unwrap());
    check(&TableAutomaton::new(5, 0, &Weights::range(-2, 3), |state, label| {
        Some(state * state + label.bits())
    }));
}

#[test]
fn a_separating_automaton_gives_a_universal_graph_that_is_no_larger() {
    let weights = [-2, 0, 1];
    let alphabet: Weights = weights.into_iter().collect();
    // The energy up to 4, in scrambled states, with a bit of memory that plays no part.
    let step = |state: usize, weight: &Int| {
        let energy = usize::try_from(&(weight + Int::from(state / 2 * 3 % 5))).ok()?.min(4);
        Some(energy * 2 % 5 * 2 + 1 - state % 2)
    };
    let graph = from_automaton(&TableAutomaton::new(10, 6, &alphabet, step), &alphabet).unwrap();
    assert_eq!(graph.size(), Int::from(5));
    assert!(all_graphs(&weights).iter().all(|small| homomorphism(small, &graph).is_ok()));

    let accepts_all = TableAutomaton::new(1, 0, &alphabet, |state, _| Some(state));
    assert!(from_automaton(&accepts_all, &alphabet).is_err());
}

#[test]
fn rigid_paths_are_told_apart_by_their_images() {
    let class = GraphClass::new(3, Weights::range(-19, 19));
    let digits = DigitSet::smallest(&class);
    let gaps: Vec<Int> = (0..20).map(Int::from).collect();
    let images: HashSet<_> = words(&gaps, 2)
        .iter()
        .map(|gaps| homomorphism(&rigid_path(gaps), &digits).unwrap())
        .collect();
    assert_eq!(images.len(), 400);
    assert_eq!(bounds::lower_by_largest_weight(&class), Some(Int::from(8)));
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
