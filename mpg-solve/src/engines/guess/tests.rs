//! A guess can never be wrong, only useless. These tests count the exact work that it saves.

use mpg_core::generate::{Family, Recipe};
use mpg_core::{Control, Stage, Threshold};

use super::float_game::{Estimate, FloatGame};
use super::refinement::{Aim, End, Outlook, Refinement};
use super::{Guess, kernel};
use crate::engines::potential::decide;
use crate::graph::{Arena, Level};

/// The work of the rounds alone over a few games of `family`, from zero and from the guess.
fn exact_work(family: Family, vertices: usize) -> [u64; 2] {
    let controls = [Control::default(), Control::default()];
    for seed in 0..4 {
        let game = Recipe::new(family, vertices).with_seed(seed).generate().unwrap();
        let arena = Arena::new(&game);
        let guess = Guess::for_level(&arena, &Level::default(), &Control::default()).unwrap();
        for (start, control) in [Guess::zero(&arena), guess].into_iter().zip(&controls) {
            decide(&arena, &Threshold::default(), start, control).unwrap();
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
    let (arena, control) = (Arena::new(&game), Control::default());
    let weights = arena.column(|weight| weight.to_f64() as f32);
    let floats = FloatGame {
        owners: &arena.owners,
        successors: &arena.successors,
        weights: &weights,
        times: None,
    };
    let mut estimate = Estimate { payoffs: vec![0.0; arena.vertex_count()], drift: 0.0 };
    let end = kernel::improve(&mut Refinement::new(
        floats,
        &mut estimate,
        Aim::Policy,
        &mut control.meter(Stage::Solving),
    ));
    assert!(matches!(end, Err(End::Reached(Outlook::Settled))));
    assert!(control.done(Stage::Solving) < 100 * weights.len() as u64);
}

#[test]
fn on_long_cycles_strides_save_most_rounds() {
    let [cold, guessed] = exact_work(Family::Ring, 20_000);
    assert!(4 * guessed < cold, "{guessed} against {cold}");
}

#[test]
fn on_random_games_of_many_values_strides_save_a_third_of_the_rounds() {
    let [cold, guessed] = exact_work(Family::Sparse, 20_000);
    assert!(3 * guessed < 2 * cold, "{guessed} against {cold}");
}

#[test]
fn regular_models_are_spared_the_floats() {
    for family in [Family::Stock, Family::Pursuit, Family::Queue, Family::Tandem, Family::Grid] {
        let (game, control) =
            (Recipe::new(family, 200_000).generate().unwrap(), Control::default());
        Guess::for_level(&Arena::new(&game), &Level::default(), &control).unwrap();
        assert_eq!(control.done(Stage::Solving), 0, "{family:?}");
    }
}
