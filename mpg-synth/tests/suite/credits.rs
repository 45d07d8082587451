//! Credits and capacities.

use mpg_core::{Control, Credit, Int, NodeIndex, Rational};
use mpg_goals::{Goal, Question};
use mpg_universal::IntegerSet;

use crate::games::{Case, credits_in, for_seeds};
use crate::oracle;

#[test]
fn credits_are_those_of_the_game_with_the_level_in_the_state() {
    for_seeds(1500, |dice| {
        let most = dice.pick(&[6, 6, 12, 40]);
        let case = Case::any(dice, most);
        for _ in 0..2 {
            let capacity = dice.between(0, 4 * case.largest_weight());
            assert_eq!(case.credits(Some(capacity)), oracle::credits(&case, capacity));
        }
        let unlimited = case.credits(None);
        if most == 6 && dice.percent(30) {
            assert_eq!(unlimited, oracle::credits(&case, oracle::plenty(&case)));
        }
    });
}

#[test]
fn without_a_goal_a_capacity_is_the_interval_graph_cut_short() {
    for_seeds(500, |dice| {
        let case = Case { goal: Goal::None, ..Case::with_priorities(dice, 100) };
        let capacity = dice.between(0, 30);
        let lowest = mpg_safety::lifting(
            &case.game,
            &IntegerSet::from_iter(0..=capacity),
            &Control::default(),
        );
        let expected = lowest
            .unwrap()
            .into_iter()
            .map(|state| state.map(|state| i64::try_from(&state).unwrap()));
        assert_eq!(case.credits(Some(capacity)), Vec::from_iter(expected));
    });
}

#[test]
fn the_least_capacity_wins_and_one_less_does_not() {
    for_seeds(1000, |dice| {
        let case = Case::any(dice, 20);
        let start = dice.below(case.game.vertex_count());
        let answer = case.ask(&Question::LeastCapacity(NodeIndex::new(start)));
        let Some(least) = answer.capacity().map(|least| i64::try_from(&least.numerator()).unwrap())
        else {
            return assert_eq!(case.credits(None)[start], None);
        };
        let at = oracle::credits(&case, least);
        assert!(at[start].is_some() && at == credits_in(&case.game, &answer));
        assert!(least == 0 || oracle::credits(&case, least - 1)[start].is_none());
    });
}

/// Value iteration cannot end on these in time, so the tuned engine has to.
#[test]
fn larger_games_pass_the_checker_with_weights_of_any_size() {
    for_seeds(150, |dice| {
        let mut case = Case::any(dice, 600);
        let unit = Rational::from(Int::ONE << dice.pick(&[0, 10, 40, 57, 200]));
        for edge in case.game.graph().edge_indices() {
            let noise = Rational::from(if dice.percent(30) { dice.between(-1, 1) } else { 0 });
            case.game.set_weight(edge, &unit * case.game.weight(edge) + noise);
        }
        case.ask(&Question::Credits { capacity: None });
        case.ask(&Question::Credits {
            capacity: Some(&unit * Rational::from(dice.between(0, 40))),
        });
        case.ask(&Question::LeastCapacity(NodeIndex::new(0)));
    });
}

#[test]
fn credits_scale_with_the_weights_and_a_fraction_of_their_unit_adds_nothing_to_a_capacity() {
    for_seeds(300, |dice| {
        let (case, capacity) = (Case::any(dice, 20), dice.between(0, 12));
        let factor: Rational = dice.pick(&["1/3", "0.1", "1e30", "7e-40"]).parse().unwrap();
        let roomy = &factor * (Rational::from(capacity) + Rational::new(9, 10));
        let scaled = case.scaled(&factor).ask(&Question::Credits { capacity: Some(roomy) });
        for (vertex, credit) in case.game.vertices().zip(case.credits(Some(capacity))) {
            let expected = credit.map_or(Credit::Infinite, |credit| {
                Credit::Finite(&factor * Rational::from(credit))
            });
            assert_eq!(scaled.credit(vertex), Some(&expected));
        }
    });
}
