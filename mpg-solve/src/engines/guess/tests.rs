//! A guess can never be wrong, only useless. These tests count the exact work that it saves.

use mpg_core::generate::{Family, Recipe};
use mpg_core::{Control, Player, Rational, Stage};

use super::Guess;
use crate::engines::potential::{Question, decide};
use crate::graph::Arena;

/// The work of the rounds alone, from `guess`.
fn exact_work(arena: &Arena<'_>, mut guess: Guess) -> u64 {
    let (control, question) = (Control::default(), Question::TiesGoTo(Player::Eve));
    decide(arena, &Rational::ZERO, question, &mut guess, None, &control).unwrap();
    control.done(Stage::Solving)
}

/// Sweeps alone leave such a game far from decided, so this needs the kernel.
#[test]
fn on_random_games_of_one_value_the_guess_saves_most_rounds() {
    let (mut cold, mut guessed) = (0, 0);
    for seed in 0..4 {
        let game = Recipe::new(Family::Bipartite, 20_000).with_seed(seed).generate().unwrap();
        let arena = Arena::new(&game);
        let zero = Guess { potential: vec![0.0; 20_000], exponent: 0, looks_decisive: false };
        cold += exact_work(&arena, zero);
        let guess = Guess::by_sweeps(&arena, Some(&Rational::ZERO), &Control::default());
        guessed += exact_work(&arena, guess.unwrap());
    }
    assert!(4 * guessed < cold, "{guessed} against {cold}");
}
