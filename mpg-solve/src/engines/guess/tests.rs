//! A guess can never be wrong, only useless. These tests count the exact work that it saves.

use mpg_core::generate::{Family, Recipe};
use mpg_core::{Control, Game, NodeIndex, Player, Stage};

use super::{Guess, Patience};
use crate::engines::potential::{Ties, compare};
use crate::graph::{Arena, Level};

/// The work of the rounds alone over a few games of `family`, from zero and from the guess.
fn exact_work(family: Family, vertices: usize) -> [u64; 2] {
    let (controls, level) = ([Control::default(), Control::default()], Level::default());
    for seed in 0..4 {
        let game = Recipe::new(family, vertices).with_seed(seed).generate().unwrap();
        let arena = Arena::new(&game);
        let guess = Guess::for_level(&arena, &level, &Control::default()).unwrap();
        for (mut start, control) in [Guess::zero(&arena), guess].into_iter().zip(&controls) {
            let ties = Ties { go_to: Player::Eve, apart_above: vertices };
            compare(&arena, &level, ties, &mut start, control).unwrap();
        }
    }
    controls.map(|control| control.done(Stage::Solving))
}

#[test]
fn on_random_games_of_one_value_the_guess_saves_most_rounds() {
    let [cold, guessed] = exact_work(Family::Bipartite, 20_000);
    assert!(4 * guessed < cold, "{guessed} against {cold}");
}

#[test]
fn the_kernel_settles_a_random_game_of_one_value_in_the_work_of_a_hundred_sweeps() {
    let game = Recipe::new(Family::Bipartite, 20_000).generate().unwrap();
    let control = Control::default();
    let (guess, _) =
        Guess::for_values(&Arena::new(&game), Patience::Short, &control).unwrap().unwrap();
    assert!(guess.is_settled());
    assert!(control.done(Stage::Solving) < 100 * game.edge_count() as u64);
}

#[test]
fn on_long_cycles_strides_save_most_rounds() {
    let [cold, guessed] = exact_work(Family::Ring, 20_000);
    assert!(4 * guessed < cold, "{guessed} against {cold}");
}

#[test]
fn on_random_games_of_many_values_the_guess_saves_a_third_of_the_rounds() {
    let [cold, guessed] = exact_work(Family::Sparse, 20_000);
    assert!(3 * guessed < 2 * cold, "{guessed} against {cold}");
}

#[test]
fn floats_give_up_after_two_sweeps_where_they_gain_nothing() {
    for family in [Family::Stock, Family::Pursuit, Family::Tandem] {
        let (game, control) = (Recipe::new(family, 20_000).generate().unwrap(), Control::default());
        let guess = Guess::for_level(&Arena::new(&game), &Level::default(), &control).unwrap();
        assert!(guess.potential.is_empty(), "{family:?}");
        assert!(control.done(Stage::Solving) <= 2 * game.edge_count() as u64, "{family:?}");
    }
}

/// Each vertex pays its way down to one that waits for free, so every value is zero.
#[test]
fn a_tie_among_small_integers_is_climbed_to_exactly() {
    let mut game = Game::builder();
    (0..4000).for_each(|vertex| _ = game.vertex(Player::BOTH[vertex % 2]));
    for vertex in 0..4000 {
        for (target, toll) in [(vertex / 20, 1 + vertex % 3), (vertex / 50, 2)] {
            game.edge(NodeIndex::new(vertex), NodeIndex::new(target), -(toll.min(vertex) as i64));
        }
    }
    let (game, control) = (game.build().unwrap(), Control::default());
    let (arena, level) = (Arena::new(&game), Level::default());
    let mut guess = Guess::for_level(&arena, &level, &control).unwrap();
    let ties = Ties { go_to: Player::Eve, apart_above: 0 };
    let found = compare(&arena, &level, ties, &mut guess, &control).unwrap();
    assert!(found.winners.iter().all(Option::is_none));
    assert_eq!(found.effort, 0);
}
