//! The shared property suite: every algorithm with every graph, against enumeration and the checker.

use mpg_algorithms::{Algorithm, Graph};
use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Game, Rational, Solver, Stopped, Threshold};
use mpg_universal::{Construction, GraphClass, LinearGraph};

/// Each algorithm, and each that has a graph with each.
fn every_choice() -> impl Iterator<Item = (Algorithm, Option<Graph>)> {
    Algorithm::ALL.iter().flat_map(|&algorithm| match algorithm.has_graph() {
        true => {
            Graph::ALL.iter().map(|&graph| (algorithm.over(graph).unwrap(), Some(graph))).collect()
        }
        false => vec![(algorithm, None)],
    })
}

/// Runs the algorithms without a graph, and the others over each construction that `suits`.
fn assert_right(game: &Game, threshold: &Threshold, suits: impl Fn(Construction) -> bool) {
    let expected: Vec<_> =
        testing::values(game).iter().map(|value| threshold.winner(value)).collect();
    for (algorithm, graph) in every_choice() {
        let (solve, name) =
            (|| algorithm.solve(game, threshold, &Control::default()), algorithm.name());
        match graph.map(Graph::construction) {
            Some(None) => assert!(matches!(solve(), Err(Stopped::Unsuited(_)))),
            Some(Some(construction)) if !suits(construction) => {}
            _ => {
                let solution = solve().unwrap();
                assert_eq!(solution.winners(), expected, "{name} on {graph:?}");
                assert_eq!(solution.verify(game), Ok(()), "{name} on {graph:?}");
            }
        }
    }
}

#[test]
fn no_name_comes_twice() {
    let names: std::collections::HashSet<_> = Algorithm::ALL.iter().map(|a| a.name()).collect();
    assert_eq!(names.len(), Algorithm::ALL.len());
}

#[test]
fn all_are_right_on_small_weights_at_any_threshold() {
    testing::check(400, |(small, level, strict): (SmallGame, i8, bool)| {
        let level = Rational::new(level % 3, 2);
        let threshold = if strict { Threshold::above(level) } else { Threshold::at_least(level) };
        assert_right(&small.light_game(), &threshold, |_| true);
    });
}

#[test]
fn all_that_do_not_count_through_the_weights_are_right_on_huge_ones() {
    testing::check(150, |small: SmallGame| {
        let suits = |construction| construction == Construction::WeightSum;
        assert_right(&small.game(), &Threshold::default(), suits);
    });
}

#[test]
fn all_are_right_where_the_digit_set_is_smaller_than_the_interval() {
    let size = |construction: Construction, game: &Game| {
        construction.build(&GraphClass::of(game.graph()), &Control::default()).unwrap().size()
    };
    for (vertices, seed) in (2..=4).flat_map(|vertices| (0..25).map(move |seed| (vertices, seed))) {
        let recipe =
            Recipe::new(Family::Sparse, vertices).with_largest_weight(3000).with_seed(seed);
        let game = recipe.generate().unwrap();
        assert!(size(Construction::DigitSet, &game) < size(Construction::Interval, &game));
        // On the value itself, only a cycle of weight exactly zero wins.
        let tie = Threshold::at_least(testing::values(&game)[0].finite().unwrap().clone());
        for threshold in [Threshold::default(), tie] {
            assert_right(&game, &threshold, |_| true);
        }
    }
}

#[test]
fn all_are_right_on_parity_games() {
    testing::check(500, |small: SmallGame| {
        for game in [small.parity_game(), small.steep_parity_game()] {
            let (control, expected) = (Control::default(), testing::parity_winners(&game));
            let reduced = game.to_mean_payoff(&control).unwrap();
            for (algorithm, graph) in every_choice() {
                let (solution, name) =
                    (algorithm.solve_parity(&game, &control).unwrap(), algorithm.name());
                assert_eq!(solution.winners(), expected, "{name} on {graph:?}");
                assert_eq!(game.verify(&solution), Ok(()), "{name} on {graph:?}");
                assert_eq!(solution.verify(&reduced), Ok(()), "{name} on {graph:?}");
            }
        }
    });
}
