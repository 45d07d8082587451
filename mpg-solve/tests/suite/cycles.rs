//! Best cycles: their values and proofs, the work that they take, and graphs of other kinds.

use mpg_core::Extremum::{Greatest, Least};
use mpg_core::generate::{Family, Recipe};
use mpg_core::petgraph::graphmap::DiGraphMap;
use mpg_core::petgraph::stable_graph::StableDiGraph;
use mpg_core::petgraph::visit::{EdgeFiltered, EdgeRef};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{
    Cancel, Control, EdgeIndex, Game, Int, NodeIndex, Player, Rational, Stage, Stopped,
};
use mpg_solve::{CycleError, best_cycle, best_cycle_in, best_cycle_with_critical_edges};

/// A fixed number that looks random.
fn scramble(index: usize) -> u64 {
    (0..3).fold(index as u64, |x, _| {
        (x ^ x >> 29).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }) >> 8
}

fn with_times(game: &Game, time: impl Fn(u64) -> Int) -> Game {
    let mut timed = game.clone().into_builder();
    game.graph().edge_indices().for_each(|edge| timed.set_time(edge, time(scramble(edge.index()))));
    timed.build().unwrap()
}

/// The same graph with its vertices and edges in another order.
fn shuffled(game: &Game) -> Game {
    let mut names: Vec<_> = game.vertices().collect();
    names.sort_by_cached_key(|vertex| scramble(vertex.index()));
    let mut edges: Vec<_> = game.graph().edge_references().collect();
    edges.sort_by_cached_key(|edge| scramble(edge.id().index()));
    let mut copy = Game::builder();
    names.iter().for_each(|_| _ = copy.vertex(Player::Eve));
    let name = |vertex: NodeIndex| names[vertex.index()];
    copy.edges(edges.iter().map(|edge| (name(edge.source()), name(edge.target()), edge.weight())));
    copy.build().unwrap()
}

#[test]
fn values_and_critical_edges_are_those_of_enumeration() {
    testing::check(3000, |(small, sevenths): (SmallGame, bool)| {
        for game in [small.game(), small.timed_game(), small.light_timed_game()] {
            let mut game = game.into_builder();
            game.set_denominator(if sevenths { 7 } else { 1 });
            let game = game.build().unwrap();
            for extremum in [Least, Greatest] {
                let found =
                    best_cycle_with_critical_edges(&game, extremum, &Control::default()).unwrap();
                let (value, critical) = testing::best_cycles(&game, extremum);
                assert_eq!((found.value(), found.critical_edges()), (&value, Some(&critical[..])));
                assert_eq!(found.potential().is_some(), value.finite().is_some());
                assert_eq!(found.verify(&game), Ok(()));
            }
        }
    });
}

#[test]
fn proofs_hold_where_the_numbers_pass_from_one_width_to_the_next() {
    for bits in (10..130).step_by(3) {
        for family in [Family::Ring, Family::Layers, Family::Sparse] {
            let game = Recipe::new(family, 200).with_seed(bits as u64).generate().unwrap();
            let heavy = |weight: &Int| (weight.clone() << bits) + weight;
            let game = Game::from_graph(game.graph(), |&owner| owner, heavy).unwrap();
            let timed = with_times(&game, |dice| (Int::from(dice % 5) << (bits % 40)) + 1);
            for (game, extremum) in [(&game, Least), (&timed, Least), (&timed, Greatest)] {
                assert_eq!(
                    best_cycle(game, extremum, &Control::default()).unwrap().verify(game),
                    Ok(())
                );
            }
        }
    }
}

/// A pass over the edges for each vertex would be thousands of passes.
#[test]
fn no_shape_takes_quadratic_work_however_it_is_numbered() {
    for &family in Family::ALL.iter().filter(|&&family| family != Family::Dense) {
        let game = Recipe::new(family, 8000).generate().unwrap();
        for game in [shuffled(&game), game] {
            for game in [with_times(&game, |dice| Int::from(1 + dice % 100)), game] {
                for extremum in [Least, Greatest] {
                    let control = Control::default();
                    let found = best_cycle(&game, extremum, &control).unwrap();
                    assert_eq!(found.verify(&game), Ok(()));
                    let passes = control.done(Stage::Solving) / game.edge_count() as u64;
                    assert!((1..150).contains(&passes), "{family:?}, {extremum}: {passes}");
                }
            }
        }
    }
}

/// A machine costs more as it ages, and may be serviced or overhauled. Each better cycle that a search
/// meets is only a little better.
#[test]
fn a_long_run_of_small_gains_is_not_followed_one_by_one() {
    let passes = |count: usize, renumber: fn(&Game) -> Game| {
        let mut game = Game::builder();
        (0..count).for_each(|_| _ = game.vertex(Player::Adam));
        for age in 0..count {
            let older = ((age + 1).min(count - 1), age * age / count);
            for (next, cost) in [older, (age.saturating_sub(2), 2 * count), (age / 3, count)] {
                game.edge(NodeIndex::new(age), NodeIndex::new(next), cost);
            }
        }
        let (game, control) = (renumber(&game.build().unwrap()), Control::default());
        assert_eq!(best_cycle(&game, Least, &control).unwrap().verify(&game), Ok(()));
        control.done(Stage::Solving) / game.edge_count() as u64
    };
    for renumber in [Game::clone, shuffled] {
        let [small, large] = [2000, 32_000].map(|count| passes(count, renumber));
        assert!(large < 200 && large <= 3 * small, "{small}, then {large}");
    }
}

#[test]
fn a_search_obeys_its_control() {
    let game = Recipe::new(Family::Ring, 20_000).generate().unwrap();
    let (cancel, late) = (Cancel::default(), 5 * game.edge_count() as u64);
    let control = Control::default().with_cancel(&cancel).with_progress(move |progress| {
        if progress.done > late {
            cancel.cancel();
        }
    });
    assert_eq!(best_cycle(&game, Least, &control), Err(Stopped::Cancelled));
    let poor = Control::default().with_memory_budget(1 << 16);
    assert!(matches!(best_cycle(&game, Least, &poor), Err(Stopped::Memory { .. })));
}

#[test]
fn a_stable_graph_with_holes_is_answered_in_its_own_ids() {
    let edges = [
        (0, 1, (0, 1)),
        (1, 0, (0, 1)),
        (1, 2, (5, 0)),
        (2, 1, (2, 2)),
        (3, 3, (7, 2)),
        (2, 3, (-9, 1)),
    ];
    let mut graph = StableDiGraph::<(), (i64, i64)>::from_edges(edges);
    graph.remove_node(0.into());
    let found =
        best_cycle_in(&graph, Least, |e| e.weight().0, |e| e.weight().1, &Control::default());
    let found = found.unwrap().unwrap();
    assert_eq!(found.ratio(), &Rational::new(7, 2));
    assert_eq!(found.critical_edges(), [2, 3, 4].map(Into::into));
    assert!(
        !found.edges().is_empty()
            && found.edges().iter().all(|e| found.critical_edges().contains(e))
    );
    for (from, to, (weight, time)) in edges.into_iter().skip(2) {
        let rise = &found.potential()[to as usize] - &found.potential()[from as usize];
        assert!(rise <= Int::from(2 * weight - 7 * time));
    }
}

#[test]
fn a_graph_map_and_its_views_have_cycles_and_faults_in_their_own_ids() {
    let graph = DiGraphMap::<char, i32>::from_edges([('a', 'b', 1), ('b', 'a', 2), ('b', 'b', 5)]);
    let control = Control::default();
    let greatest_below = |limit| {
        let view = EdgeFiltered::from_fn(&graph, |edge| *edge.weight() < limit);
        let found = best_cycle_in(&view, Greatest, |edge| *edge.weight(), |_| 1, &control);
        found.unwrap().map(|cycle| cycle.critical_edges().to_vec())
    };
    assert_eq!(greatest_below(6), Some(vec![('b', 'b')]));
    assert_eq!(greatest_below(5), Some(vec![('a', 'b'), ('b', 'a')]));
    assert_eq!(greatest_below(2), None);

    let timed =
        |time: fn(i32) -> i32| best_cycle_in(&graph, Least, |_| 1, |e| time(*e.weight()), &control);
    assert_eq!(timed(|weight| 4 - weight), Err(CycleError::NegativeTime(('b', 'b'))));
    assert_eq!(timed(|weight| 5 - weight), Err(CycleError::ZeroTimeCycle(vec![('b', 'b')])));
}

#[test]
fn zwick_and_paterson_find_the_values_of_ratio_games() {
    testing::check(150, |small: SmallGame| {
        let game = small.light_timed_game();
        assert_eq!(
            mpg_solve::zwick_paterson(&game, &Control::default()),
            Ok(testing::values(&game))
        );
    });
    let slow = with_times(&Recipe::new(Family::Ring, 8).generate().unwrap(), |_| Int::ONE << 80);
    assert!(matches!(
        mpg_solve::zwick_paterson(&slow, &Control::default()),
        Err(Stopped::Memory { .. })
    ));
}

#[test]
fn fractions_have_potentials_in_the_unit_of_their_weights() {
    testing::check(300, |small: SmallGame| {
        let (game, control) = (small.light_timed_game(), Control::default());
        let weight = |edge: EdgeIndex| game.weight(edge) / (1 + edge.index() % 3).into();
        let found = mpg_solve::best_cycle_in_rationals(
            game.graph(),
            Least,
            |e| weight(e.id()),
            |e| game.time(e.id()),
            &control,
        );
        let Some(found) = found.unwrap() else { return };
        let excess = |edge| weight(edge) - found.ratio() * game.time(edge);
        let nodes = game.vertices();
        let distances =
            mpg_core::bellman_ford_in_rationals(game.graph(), nodes, |e| excess(e.id()), &control)
                .unwrap();
        let distances = Vec::from_iter(game.vertices().map(|vertex| distances[&vertex].clone()));
        for heights in [found.potential(), &distances] {
            for edge in game.graph().edge_indices() {
                let rise =
                    &heights[game.target(edge).index()] - &heights[game.source(edge).index()];
                assert!(
                    rise == excess(edge) || rise < excess(edge) && !found.edges().contains(&edge)
                );
            }
        }
    });
}
