//! Games solved through universal graphs: the answers, and the work that they take (Theorem 2).

use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Cancel, Control, Game, Int, Rational, Solver, Stage, Stopped, Threshold};
use mpg_safety::{Method, UniversalSolver};
use mpg_universal::{Construction, GraphClass, IntegerSet, LinearGraph};

const METHODS: [Method; 2] = [Method::Product, Method::Lifting];
const CONSTRUCTIONS: [Construction; 3] =
    [Construction::Interval, Construction::DigitSet, Construction::WeightSum];

#[test]
fn both_methods_find_the_winners_over_every_construction() {
    testing::check(300, |(small, halves, strict): (SmallGame, i8, bool)| {
        let (game, mean) = (small.light_game(), Rational::new(halves % 3, 2));
        let threshold = if strict { Threshold::above(mean) } else { Threshold::at_least(mean) };
        let expected: Vec<_> = testing::values(&game).iter().map(|v| threshold.winner(v)).collect();
        for construction in CONSTRUCTIONS {
            let [product, lifting] = METHODS.map(|method| {
                let solver = UniversalSolver::new(method, construction);
                solver.solve(&game, &threshold, &Control::default()).unwrap()
            });
            assert_eq!(product.winners(), expected);
            assert_eq!(product.verify(&game), Ok(()));
            assert_eq!(lifting, product);
        }
    });
}

#[test]
fn both_methods_find_the_winners_of_ratio_games() {
    testing::check(200, |(small, halves, strict): (SmallGame, i8, bool)| {
        let (game, level) = (small.light_timed_game(), Rational::new(halves % 4, 2));
        let threshold = if strict { Threshold::above(level) } else { Threshold::at_least(level) };
        let expected: Vec<_> = testing::values(&game).iter().map(|v| threshold.winner(v)).collect();
        for (method, construction) in METHODS.iter().flat_map(|&m| CONSTRUCTIONS.map(|c| (m, c))) {
            let solver = UniversalSolver::new(method, construction);
            let solution = solver.solve(&game, &threshold, &Control::default()).unwrap();
            assert_eq!(solution.winners(), expected);
            assert_eq!(solution.verify(&game), Ok(()));
        }
    });
}

#[test]
fn a_certificate_also_proves_an_equal_game_with_another_denominator() {
    testing::check(200, |small: SmallGame| {
        let game = small.light_game();
        let tenfold = Game::from_graph(game.graph(), |&owner| owner, |weight| weight * 10);
        let mut equal = tenfold.unwrap().into_builder();
        equal.set_denominator(10);
        let solver = UniversalSolver::new(Method::Lifting, Construction::Interval);
        let solution = solver.solve(&game, &Threshold::default(), &Control::default()).unwrap();
        assert_eq!(solution.verify(&equal.build().unwrap()), Ok(()));
    });
}

#[test]
fn both_methods_solve_parity_games_over_the_tree() {
    testing::check(500, |small: SmallGame| {
        let game = small.parity_game();
        for method in METHODS {
            let solution = method.solve_parity(&game, &Control::default()).unwrap();
            assert_eq!(game.verify(&solution), Ok(()));
        }
    });
}

#[test]
fn the_work_is_linear_in_the_edges_times_the_states() {
    for (vertices, largest) in [(3, 10_000), (9, 1000), (41, 50)] {
        // Eve wins everywhere, so there is one graph, and she climbs far up in it.
        let game = Recipe::new(Family::Slow, vertices).with_largest_weight(largest);
        let game = game.generate().unwrap();
        for (method, construction) in METHODS.iter().flat_map(|&m| CONSTRUCTIONS.map(|c| (m, c))) {
            let control = Control::default();
            let graph = construction.build(&GraphClass::of(game.graph()), &control).unwrap();
            let bound = graph.size() * Int::from(game.vertex_count() + game.edge_count());
            let (solver, control) =
                (UniversalSolver::new(method, |_: &GraphClass| graph.clone()), Control::default());
            solver.solve(&game, &Threshold::default(), &control).unwrap();
            let work = Int::from(control.done(Stage::Solving));
            assert!(work.is_positive() && work <= bound, "{method:?} over {construction:?}");
        }
    }
}

#[test]
fn a_graph_that_is_not_universal_gives_no_wrong_answer() {
    testing::check(2000, |small: SmallGame| {
        let game = small.light_game();
        let solver = UniversalSolver::new(Method::Lifting, |_: &GraphClass| {
            IntegerSet::from_iter([0, 2, 9])
        });
        match solver.solve(&game, &Threshold::default(), &Control::default()) {
            Ok(solution) => assert_eq!(solution.verify(&game), Ok(())),
            Err(stopped) => assert!(matches!(stopped, Stopped::Unsuited(_))),
        }
    });
}

#[test]
fn a_product_past_the_budget_is_refused_with_its_size_and_advice() {
    let game =
        Recipe::new(Family::Sparse, 100).with_largest_weight(Int::ONE << 100).generate().unwrap();
    let solver = UniversalSolver::new(Method::Product, Construction::Interval);
    let refusal = solver.solve(&game, &Threshold::default(), &Control::default()).unwrap_err();
    assert!(matches!(refusal, Stopped::Memory { .. }));
    assert!(
        refusal
            .to_string()
            .starts_with("the product of 100 vertices and over 2^106 states (try lifting")
    );
}

#[test]
fn both_methods_can_be_cancelled_midway() {
    let game = Recipe::new(Family::Slow, 3).with_largest_weight(10_000_000).generate().unwrap();
    for method in METHODS {
        let cancel = Cancel::default();
        let control =
            Control::default().with_cancel(&cancel).with_progress(move |_| cancel.cancel());
        let solver = UniversalSolver::new(method, Construction::Interval);
        assert_eq!(solver.solve(&game, &Threshold::default(), &control), Err(Stopped::Cancelled));
    }
}
