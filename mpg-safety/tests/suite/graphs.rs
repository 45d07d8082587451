//! What the choice of a graph changes, and graphs of a user's own.

use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Int, Player, Solver, Stage, Threshold};
use mpg_safety::{Method, UniversalSolver, lifting, product};
use mpg_universal::{Construction, IntegerSet, LinearGraph, MonotoneGraph, SeparatingAutomaton};

/// A balance that doubles before each payment, so that it is no linear graph.
struct Interest(IntegerSet);

impl MonotoneGraph for Interest {
    type States = IntegerSet;

    fn states(&self) -> &IntegerSet {
        &self.0
    }

    fn source_bound(&self, payment: &Int, target: &Int) -> Int {
        (target - payment + 1) >> 1
    }
}

#[test]
fn lifting_over_a_graph_of_ones_own_finds_the_lowest_safe_states_of_the_product() {
    testing::check(500, |(small, states): (SmallGame, Vec<i8>)| {
        let (game, control) = (small.light_game(), Control::default());
        let graph = Interest(states.iter().map(|state| state % 9).collect());
        let safe = product(&game, &SeparatingAutomaton::new(&graph).unwrap(), &control).unwrap();
        for (vertex, lowest) in game.vertices().zip(lifting(&game, &graph, &control).unwrap()) {
            let is_safe = |state: Int| lowest.as_ref().is_some_and(|lowest| *lowest <= state);
            assert!(safe.at(vertex).iter().by_vals().eq(graph.0.iter().map(is_safe)));
        }
    });
}

fn work(recipe: &Recipe, method: Method, construction: Construction) -> u64 {
    let (game, control) = (recipe.generate().unwrap(), Control::default());
    let solver = UniversalSolver::new(method, construction);
    let solution = solver.solve(&game, &Threshold::default(), &control).unwrap();
    assert!(solution.winners().iter().all(|&winner| winner == Player::Eve));
    control.done(Stage::Solving)
}

#[test]
fn on_tolls_eight_times_the_weight_takes_the_interval_eight_times_the_work_and_the_digit_set_four()
{
    let recipes = [20_000, 160_000].map(|m| Recipe::new(Family::Tolls, 3).with_largest_weight(m));
    for method in [Method::Product, Method::Lifting] {
        let [interval, digits] = [Construction::Interval, Construction::DigitSet]
            .map(|construction| recipes.each_ref().map(|r| work(r, method, construction)));
        assert!(interval[1] > 7 * interval[0], "{method:?}: {interval:?}");
        assert!((3 * digits[0]..5 * digits[0]).contains(&digits[1]), "{method:?}: {digits:?}");
        assert!(interval[1] > 8 * digits[1], "{method:?}: {interval:?} and {digits:?}");
    }
}

#[test]
fn on_loans_the_work_of_the_interval_grows_with_the_weights_and_that_of_the_sums_does_not() {
    let recipes = [500, 5000].map(|m| Recipe::new(Family::Loans, 12).with_largest_weight(m));
    for method in [Method::Product, Method::Lifting] {
        let [interval, sums] = [Construction::Interval, Construction::WeightSum]
            .map(|construction| recipes.each_ref().map(|r| work(r, method, construction)));
        assert!(interval[1] > 9 * interval[0], "{method:?}: {interval:?}");
        assert_eq!(sums[0], sums[1], "{method:?}");
        assert!(interval[1] > 100 * sums[1], "{method:?}: {interval:?} and {sums:?}");
    }
}
