//! Bellman–Ford, on the faults that other libraries have shipped and against a textbook version.

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Int, NegativeCycle, bellman_ford, potential};

fn from_zero(edges: &[(u32, u32, i64)]) -> Result<Vec<Option<Int>>, NegativeCycle> {
    bellman_ford(&DiGraph::<(), i64>::from_edges(edges), 0.into(), |&weight| weight)
}

fn sorted_edges(cycle: &NegativeCycle) -> Vec<usize> {
    let mut edges: Vec<_> = cycle.edges().iter().map(|edge| edge.index()).collect();
    edges.sort_unstable();
    edges
}

#[test]
fn tails_are_no_part_of_the_cycle() {
    let edges = [(0, 1, 0), (1, 2, -2), (2, 1, 1), (2, 3, -9), (3, 4, -9)];
    assert_eq!(sorted_edges(&from_zero(&edges).unwrap_err()), [1, 2]);
}

#[test]
fn a_cycle_of_weight_zero_is_not_negative() {
    let distances = from_zero(&[(0, 1, -5), (1, 2, 2), (2, 0, 3)]).unwrap();
    assert_eq!(distances, [0, -5, -3].map(|distance| Some(Int::from(distance))));
}

#[test]
fn a_shortest_path_through_a_million_vertices_is_no_cycle() {
    let last = 999_999;
    let forwards: Vec<_> = (0..last).map(|vertex| (vertex, vertex + 1, -1)).collect();
    assert_eq!(from_zero(&forwards).unwrap()[last as usize], Some(-Int::from(last)));
    let backwards = DiGraph::<(), i64>::from_edges(forwards.iter().map(|&(s, t, w)| (t, s, w)));
    assert_eq!(potential(&backwards, |&weight| weight).unwrap()[0], -Int::from(last));
}

#[test]
fn a_lone_negative_self_loop_is_a_cycle() {
    assert_eq!(sorted_edges(&from_zero(&[(0, 0, -1)]).unwrap_err()), [0]);
}

#[test]
fn a_cycle_that_the_source_does_not_reach_counts_only_for_the_potential() {
    let edges = [(0, 1, 1), (2, 3, -1), (3, 2, 0), (3, 0, 0)];
    assert_eq!(from_zero(&edges).unwrap(), [Some(Int::ZERO), Some(Int::ONE), None, None]);
    let graph = DiGraph::<(), i64>::from_edges(edges);
    assert_eq!(sorted_edges(&potential(&graph, |&weight| weight).unwrap_err()), [1, 2]);
}

#[test]
fn sums_past_the_word_do_not_wrap() {
    let distances = from_zero(&[(0, 1, i64::MIN), (1, 2, i64::MIN)]).unwrap();
    assert_eq!(distances[2], Some(-(Int::ONE << 64)));
}

#[test]
fn the_answer_is_the_textbook_potential_or_a_real_negative_cycle() {
    testing::check(3000, |small: SmallGame| {
        let game = small.game();
        match potential(game.graph(), Int::clone) {
            Ok(found) => {
                let mut expected = vec![Int::ZERO; game.vertex_count()];
                for edge in (0..=game.vertex_count()).flat_map(|_| game.graph().raw_edges()) {
                    let reach = &expected[edge.source().index()] + &edge.weight;
                    let known = &mut expected[edge.target().index()];
                    *known = reach.min(known.clone());
                }
                assert_eq!(found, expected);
            }
            Err(cycle) => {
                let edges = cycle.edges();
                let next = edges.iter().cycle().skip(1);
                assert!(edges.iter().zip(next).all(|(&a, &b)| game.target(a) == game.source(b)));
                assert!(game.mean(edges).unwrap().numerator().is_negative());
            }
        }
    });
}
