//! The classic algorithms give the winners of enumeration, with strategies that the checker accepts.

use std::time::Duration;

use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Cancel, Control, Game, Player, Rational, Solver, Stopped, Threshold, Value};
use mpg_solve::{Gkk, PotentialIteration, StrategyImprovement};

fn rivals() -> [Box<dyn Solver>; 2] {
    [Box::new(Gkk::new()), Box::new(StrategyImprovement::new())]
}

fn assert_right(game: &Game, threshold: &Threshold, expected: &[Player]) {
    for rival in rivals() {
        let solution = rival.solve(game, threshold, &Control::default()).unwrap();
        assert_eq!(solution.winners(), expected, "{threshold}");
        assert_eq!(solution.verify(game), Ok(()), "{threshold}");
    }
}

#[test]
fn rivals_are_right_on_and_off_every_tie_with_and_without_times() {
    testing::check(1000, |small: SmallGame| {
        for game in [small.game(), small.light_game(), small.timed_game()] {
            let values = testing::values(&game);
            let ties = values.iter().filter_map(Value::finite).cloned();
            for level in ties.chain([Rational::ZERO, Rational::new(-1, 3)]) {
                for threshold in [Threshold::at_least(level.clone()), Threshold::above(level)] {
                    let expected = Vec::from_iter(values.iter().map(|v| threshold.winner(v)));
                    assert_right(&game, &threshold, &expected);
                }
            }
        }
    });
}

#[test]
fn rivals_agree_with_potential_iteration_on_every_family() {
    for (&family, seed) in Family::ALL.iter().flat_map(|f| (0..3).map(move |seed| (f, seed))) {
        let game = Recipe::new(family, 40).with_seed(seed).generate().unwrap();
        for threshold in [Threshold::at_least(0), Threshold::above(0)] {
            let tuned = PotentialIteration::new().solve(&game, &threshold, &Control::default());
            assert_right(&game, &threshold, tuned.unwrap().winners());
        }
    }
}

#[test]
fn rivals_obey_run_control() {
    let game = Recipe::new(Family::Sparse, 2000).generate().unwrap();
    for rival in rivals() {
        let run = |control: Control| rival.solve(&game, &Threshold::default(), &control);
        assert_eq!(run(Control::default().with_timeout(Duration::ZERO)), Err(Stopped::Deadline));
        let cramped = run(Control::default().with_memory_budget(1000));
        assert!(matches!(cramped, Err(Stopped::Memory { .. })));

        let cancel = Cancel::default();
        let control = Control::default().with_cancel(&cancel);
        let midway = control.with_progress(move |progress| {
            if progress.done > 20_000 {
                cancel.cancel();
            }
        });
        assert_eq!(run(midway), Err(Stopped::Cancelled));
    }
}
