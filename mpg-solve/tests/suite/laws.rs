//! On games too large to enumerate, answers pass the checker and obey the laws of values.

use std::num::NonZeroUsize;
use std::time::Duration;

use mpg_core::generate::{Family, Recipe};
use mpg_core::{Cancel, Control, EdgeIndex, Game, Int, NodeIndex, ParityGame, Player, Priority};
use mpg_core::{Rational, Solver, Stopped, Threshold, Value};
use mpg_solve::PotentialIteration;

fn games() -> impl Iterator<Item = Game> {
    let recipes = |&family: &Family| {
        [(23, 1), (60, 2), (150, 3), (400, 4)].map(|(size, seed)| {
            let recipe = Recipe::new(family, size).with_seed(seed);
            let huge = family == Family::HugeWeights;
            if huge { recipe.with_largest_weight(Int::ONE << (50 * seed as usize)) } else { recipe }
        })
    };
    Family::ALL.iter().flat_map(recipes).map(|recipe| recipe.generate().unwrap())
}

fn checked_values(game: &Game) -> Vec<Rational> {
    let values = mpg_solve::values(game).unwrap();
    assert_eq!(values.verify(game), Ok(()));
    game.vertices().map(|vertex| values.value(vertex).finite().unwrap().clone()).collect()
}

fn rebuilt(
    game: &Game,
    owner: fn(Player) -> Player,
    weight: impl Fn(EdgeIndex, &Int) -> Int,
) -> Game {
    let graph = game.graph().map(|_, &player| owner(player), weight);
    Game::from_graph(&graph, Clone::clone, Clone::clone).unwrap()
}

fn assert_law(change: impl Fn(&Game) -> Game, effect: impl Fn(Rational) -> Rational) {
    for game in games() {
        let expected: Vec<_> = checked_values(&game).into_iter().map(&effect).collect();
        assert_eq!(checked_values(&change(&game)), expected);
    }
}

#[test]
fn adding_to_all_weights_adds_to_the_values() {
    for term in [Int::from(-7), Int::ONE << 140] {
        let change = |game: &Game| rebuilt(game, |owner| owner, |_, weight| weight + &term);
        assert_law(change, |value| value + Rational::from(&term));
    }
}

#[test]
fn scaling_the_weights_scales_the_values() {
    // In two words, in four, from four to the heap, and on the heap.
    for factor in [61, 150, 215, 300].map(|bits| (Int::ONE << bits) + 1) {
        let change = |game: &Game| rebuilt(game, |owner| owner, |_, weight| weight * &factor);
        assert_law(change, |value| value * Rational::from(&factor));
    }
}

#[test]
fn swapping_the_owners_and_negating_the_weights_negates_the_values() {
    assert_law(|game| rebuilt(game, Player::opponent, |_, weight| -weight), |value| -value);
}

#[test]
fn a_change_of_potential_keeps_the_values() {
    let level =
        |vertex: NodeIndex| Int::from(vertex.index() * 7919 % 1009) << (vertex.index() % 40);
    let change = |game: &Game| {
        rebuilt(
            game,
            |owner| owner,
            |e, weight| weight + level(game.source(e)) - level(game.target(e)),
        )
    };
    assert_law(change, |value| value);
}

#[test]
fn the_order_of_vertices_and_edges_does_not_matter() {
    for game in games() {
        let mirror = |vertex: NodeIndex| NodeIndex::new(game.vertex_count() - 1 - vertex.index());
        let mut shuffled = Game::builder();
        for vertex in game.vertices().rev() {
            shuffled.vertex(game.owner(vertex));
        }
        let mut edges: Vec<_> = game.graph().edge_indices().collect();
        edges.sort_by_key(|edge| edge.index() * 7919 % 1009);
        for edge in edges {
            shuffled.edge(
                mirror(game.source(edge)),
                mirror(game.target(edge)),
                &game.graph()[edge],
            );
        }
        let mut values = checked_values(&shuffled.build().unwrap());
        values.reverse();
        assert_eq!(values, checked_values(&game));
    }
}

#[test]
fn thresholds_agree_with_the_values_strict_or_not() {
    for game in games() {
        let values = checked_values(&game);
        for threshold in
            [Threshold::at_least(values[0].clone()), Threshold::above(values[0].clone())]
        {
            let solution = PotentialIteration::new().solve(&game, &threshold, &Control::default());
            let solution = solution.unwrap();
            let expected =
                values.iter().map(|value| threshold.winner(&Value::Finite(value.clone())));
            assert_eq!(solution.winners(), expected.collect::<Vec<_>>());
            assert_eq!(solution.verify(&game), Ok(()));
        }
    }
}

#[test]
fn credits_pass_the_checker() {
    for game in games() {
        assert_eq!(mpg_solve::credits(&game).unwrap().verify(&game), Ok(()));
    }
}

#[test]
fn the_least_cycle_mean_is_the_least_value_of_adam_alone() {
    for game in games() {
        let values = checked_values(&rebuilt(&game, |_| Player::Adam, |_, weight| weight.clone()));
        let cycle = mpg_solve::min_cycle_mean(game.graph(), Clone::clone).unwrap();
        assert_eq!(Some(cycle.mean()), values.iter().min());
    }
}

#[test]
fn parity_solutions_agree_with_the_reduction_and_pass_both_checkers() {
    for (arena, spread) in games().zip([3, 8, 1000].into_iter().cycle()) {
        let priorities =
            arena.vertices().map(|v| Priority(v.index() as u64 * 7919 % 1009 % spread));
        let game = ParityGame::new(arena.clone(), priorities.collect()).unwrap();
        let reduced = game.to_mean_payoff(&Control::default()).unwrap();
        for solution in [mpg_solve::solve_parity(&game), mpg_solve::solve(&reduced)] {
            let solution = solution.unwrap().with_potential(None);
            assert_eq!(game.verify(&solution), Ok(()));
            assert_eq!(solution.verify(&reduced), Ok(()));
        }
    }
}

#[test]
fn no_answer_depends_on_the_number_of_threads() {
    for family in [Family::Bipartite, Family::Torus] {
        let game = Recipe::new(family, 40_000).generate().unwrap();
        let [one, three] = [1, 3].map(|threads| {
            let control = Control::default().with_threads(NonZeroUsize::new(threads).unwrap());
            (mpg_solve::values_with(&game, &control), mpg_solve::credits_with(&game, &control))
        });
        assert!(one == three);
        assert_eq!(one.0.unwrap().verify(&game), Ok(()));
        assert_eq!(one.1.unwrap().verify(&game), Ok(()));
    }
}

#[test]
fn run_control_ends_every_question() {
    let game = Recipe::new(Family::Sparse, 20_000).generate().unwrap();
    let stops = |control: &dyn Fn() -> Control| {
        let winners = PotentialIteration::new().solve(&game, &Threshold::default(), &control());
        let values = mpg_solve::values_with(&game, &control());
        let credits = mpg_solve::credits_with(&game, &control());
        [winners.unwrap_err(), values.unwrap_err(), credits.unwrap_err()]
    };
    let cancelled_midway = || {
        let cancel = Cancel::default();
        Control::default().with_cancel(&cancel).with_progress(move |_| cancel.cancel())
    };
    assert!(stops(&cancelled_midway).iter().all(|stop| *stop == Stopped::Cancelled));
    let late = stops(&|| Control::default().with_timeout(Duration::ZERO));
    assert!(late.iter().all(|stop| *stop == Stopped::Deadline));
    let cramped = stops(&|| Control::default().with_memory_budget(1000));
    assert!(cramped.iter().all(|stop| matches!(stop, Stopped::Memory { .. })));
}
