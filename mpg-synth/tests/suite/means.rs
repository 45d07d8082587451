//! Thresholds and values.

use mpg_core::{Rational, Threshold, Value};
use mpg_goals::{Claim, Question};

use crate::games::{Case, Dice, for_seeds};
use crate::oracle;

/// Solves at a value and at a random level, both ways.
fn assert_winners_follow_the_values(case: &Case, values: &[Value], dice: &mut Dice) {
    let levels = [
        dice.pick(values).finite().cloned(),
        Some(Rational::new(dice.between(-6, 6), dice.between(1, 7))),
    ];
    for threshold in levels
        .into_iter()
        .flatten()
        .flat_map(|l| [Threshold::at_least(l.clone()), Threshold::above(l)])
    {
        let winners = values.iter().map(|value| threshold.winner(value)).collect();
        assert_eq!(
            case.ask(&Question::Winners(threshold.clone())).claim,
            Claim::Winners { threshold, winners }
        );
    }
}

#[test]
fn values_and_winners_are_those_of_enumeration() {
    for_seeds(1500, |dice| {
        let factor = dice.pick(&["1", "1", "1", "2/3", "1e25"]).parse().unwrap();
        let case = Case::with_priorities(dice, 6).scaled(&factor);
        let values = oracle::values(&case.game, &case.goal);
        assert_eq!(case.ask(&Question::Values).claim, Claim::Values(values.clone()));
        assert_winners_follow_the_values(&case, &values, dice);
    });
}

#[test]
fn on_larger_games_and_with_sets_the_winners_follow_the_values() {
    for_seeds(300, |dice| {
        let most = dice.pick(&[10, 40, 300]);
        let case = Case::any(dice, most);
        let Claim::Values(values) = case.ask(&Question::Values).claim else {
            panic!("values were asked for")
        };
        assert_winners_follow_the_values(&case, &values, dice);
    });
}
