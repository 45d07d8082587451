//! The shared property suite: every algorithm with every graph, against enumeration and mpg-solve.

use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Game, Rational};
use mpg_universal::{GraphClass, LinearGraph};

use super::*;

fn every_choice() -> impl Iterator<Item = (Algorithm, Graph)> {
    Algorithm::value_variants().iter().flat_map(|&algorithm| {
        let graphs =
            if algorithm.method().is_some() { Graph::value_variants() } else { &[Graph::Smallest] };
        graphs.iter().map(move |&graph| (algorithm, graph))
    })
}

/// Runs the choices that `suits`, and has each answer judged by the checker and by enumeration.
fn assert_right(model: &Model, threshold: &Threshold, suits: impl Fn(Algorithm, Graph) -> bool) {
    let control = Control::default();
    let game =
        model.parity().map_or(model.arena().clone(), |game| game.to_mean_payoff(&control).unwrap());
    let expected: Vec<_> = match model.parity() {
        Some(game) => testing::parity_winners(game),
        None => testing::values(&game).iter().map(|value| threshold.winner(value)).collect(),
    };
    assert_eq!(
        PotentialIteration::new().solve(&game, threshold, &control).unwrap().winners(),
        expected
    );
    for (algorithm, graph) in every_choice().filter(|&(algorithm, graph)| suits(algorithm, graph)) {
        let solution = algorithm.solve(graph, model, threshold, &control);
        if graph == Graph::Tree && model.parity().is_none() {
            assert!(matches!(solution, Err(Stopped::Unsuited(_))));
            continue;
        }
        let solution = solution.unwrap();
        assert_eq!(solution.winners(), expected, "{algorithm:?} on {graph:?}");
        assert_eq!(solution.verify(&game), Ok(()), "{algorithm:?} on {graph:?}");
        assert_eq!(model.parity().map_or(Ok(()), |game| game.verify(&solution)), Ok(()));
    }
}

#[test]
fn all_are_right_on_small_weights_at_any_threshold() {
    testing::check(400, |(small, level, strict): (SmallGame, i8, bool)| {
        let level = Rational::new(level % 3, 2);
        let threshold = if strict { Threshold::above(level) } else { Threshold::at_least(level) };
        assert_right(&Model::MeanPayoff(small.light_game()), &threshold, |_, _| true);
    });
}

#[test]
fn all_that_do_not_count_through_the_weights_are_right_on_huge_ones() {
    testing::check(150, |small: SmallGame| {
        let suits =
            |algorithm: Algorithm, graph| algorithm.method().is_none() || graph == Graph::WeightSum;
        assert_right(&Model::MeanPayoff(small.game()), &Threshold::default(), suits);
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
            assert_right(&Model::MeanPayoff(game.clone()), &threshold, |_, _| true);
        }
    }
}

#[test]
fn all_are_right_on_parity_games() {
    testing::check(500, |small: SmallGame| {
        for game in [small.parity_game(), small.steep_parity_game()] {
            assert_right(&Model::Parity(game), &Threshold::default(), |_, _| true);
        }
    });
}
