//! Separating automata are universal graphs, and the other way round (Theorem 3).

use std::collections::HashSet;

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Int, potential};
use mpg_universal::{Construction, GraphClass, IntegerSet, LinearGraph, Weights};
use mpg_universal::{SafetyAutomaton, SeparatingAutomaton, TableAutomaton};
use mpg_universal::{from_automaton, homomorphism};

use crate::enumeration::{all_graphs, subsets};
use crate::universality::is_universal;

/// Whether no path of `graph`, however long, is rejected.
fn accepts_all_paths(automaton: &impl SafetyAutomaton, graph: &DiGraph<(), Int>) -> bool {
    let mut pending: Vec<_> = graph.node_indices().map(|v| (v, automaton.initial())).collect();
    let mut seen = HashSet::new();
    while let Some((vertex, state)) = pending.pop() {
        let Some(state) = state else { return false };
        let edges = graph.raw_edges().iter().filter(|edge| edge.source() == vertex);
        let next = edges.map(|edge| (edge.target(), automaton.step(state, &edge.weight)));
        pending.extend(next.filter(|&pair| seen.insert(pair)));
    }
    true
}

/// Whether no cycle of transitions is negative, so that no accepted word has a negative mean.
fn rejects_all_losses(automaton: &impl SafetyAutomaton, weights: &[i64]) -> bool {
    let pairs = (0..automaton.state_count()).flat_map(|q| weights.iter().map(move |&w| (q, w)));
    let transitions = pairs.filter_map(|(state, weight)| {
        Some((state as u32, automaton.step(state, &weight.into())? as u32, Int::from(weight)))
    });
    potential(&DiGraph::<(), Int>::from_edges(transitions), Int::clone).is_ok()
}

/// Definition 1, where `graphs` are those of the class without negative cycles.
fn separates(
    automaton: &impl SafetyAutomaton,
    weights: &[i64],
    graphs: &[DiGraph<(), Int>],
) -> bool {
    rejects_all_losses(automaton, weights)
        && graphs.iter().all(|graph| accepts_all_paths(automaton, graph))
}

#[test]
fn the_automaton_of_every_construction_separates() {
    for weights in [&[-2, 0, 1][..], &[-6, 4], &[-90, 7, 83]] {
        let (class, graphs) =
            (GraphClass::new(3, weights.iter().copied().collect()), all_graphs(weights));
        for construction in
            [Construction::Interval, Construction::DigitSet, Construction::WeightSum]
        {
            let graph = construction.build(&class, &Control::default()).unwrap();
            let automaton = SeparatingAutomaton::new(&graph).unwrap();
            assert!(separates(&automaton, weights, &graphs), "{construction:?} for {weights:?}");
        }
    }
}

#[test]
fn the_automaton_of_a_set_separates_exactly_if_the_set_is_universal() {
    let weights = [-3, 2];
    let (class, graphs) = (GraphClass::new(3, weights.into_iter().collect()), all_graphs(&weights));
    let mut verdicts = HashSet::new();
    for set in subsets(0..8) {
        let verdict = separates(&SeparatingAutomaton::new(&set).unwrap(), &weights, &graphs);
        assert_eq!(verdict, is_universal(&set, &class), "{set:?}");
        verdicts.insert(verdict);
    }
    assert_eq!(verdicts.len(), 2);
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
    let (automaton, graphs) = (TableAutomaton::new(10, 6, &alphabet, step), all_graphs(&weights));
    assert!(separates(&automaton, &weights, &graphs));
    let graph = from_automaton(&automaton, &alphabet).unwrap();
    assert_eq!(graph.size(), Int::from(5));
    assert!(graphs.iter().all(|small| homomorphism(small, &graph).is_ok()));

    let accepts_all = TableAutomaton::new(1, 0, &alphabet, |state, _| Some(state));
    assert!(!separates(&accepts_all, &weights, &graphs));
    assert!(from_automaton(&accepts_all, &alphabet).is_err());
}
