//! Small games that show what random ones seldom do.

use mpg_core::Player::{Adam, Eve};
use mpg_core::{Control, EdgeIndex, NodeIndex, Priority, Rational, Value};
use mpg_goals::{Claim, Controller, Ending, Goal, Guarantee, Phase, Question, Rule, Set};

use crate::games::Case;

fn least_capacity(case: &Case) -> Option<Rational> {
    case.ask(&Question::LeastCapacity(NodeIndex::new(0))).capacity().cloned()
}

fn run_from_first(case: &Case, question: &Question) -> (Vec<String>, Ending) {
    let run =
        mpg_synth::play(case.task(), &case.ask(question), 0.into(), None, &Control::default())
            .unwrap();
    (run.levels().iter().map(Rational::to_string).collect(), run.ending().clone())
}

/// Whether the checker accepts these rules, each a vertex, a level and an edge, at the capacity 10.
fn wins(case: &Case, rules: &[(u32, i32, Option<u32>)]) -> bool {
    let rule = |&(vertex, level, edge): &(u32, i32, Option<u32>)| Rule {
        vertex: vertex.into(),
        phase: Phase::START,
        level: level.into(),
        edge: edge.map(EdgeIndex::from),
    };
    let battery = Guarantee::Battery { capacity: Some(10.into()) };
    let controller = Controller::new(battery, rules.iter().map(rule).collect());
    controller.verify(case.task(), &Control::default()).unwrap().is_ok()
}

#[test]
fn with_a_capacity_adam_needs_memory() {
    let with =
        |edges| Case::of(&[(Adam, 0, edges), (Adam, 0, vec![(0, -2)]), (Adam, 0, vec![(0, 4)])]);
    let both = with(vec![(1, 4), (2, -3)]);
    assert_eq!(
        [None, Some(5), Some(4)].map(|capacity| both.credits(capacity)[0]),
        [Some(3), Some(3), None]
    );
    assert!([(1, 4), (2, -3)].iter().all(|&edge| with(vec![edge]).credits(Some(4))[0].is_some()));
    let (levels, ending) = run_from_first(&both, &Question::Credits { capacity: Some(4.into()) });
    assert_eq!((levels.join(" "), ending), ("4 4 2 -1".into(), Ending::Flat));
}

#[test]
fn an_idle_loop_gives_the_value_zero_and_no_credit() {
    let idle = Case::of(&[(Eve, 1, vec![(0, 0), (1, -1)]), (Eve, 2, vec![(0, 0)])]);
    let values = idle.ask(&Question::Values);
    assert_eq!(values.claim, Claim::Values(vec![Value::Finite(0.into()); 2]));
    assert_eq!((idle.credits(None), least_capacity(&idle)), (vec![None; 2], None));
    assert_eq!(
        run_from_first(&idle, &Question::Credits { capacity: None }).1,
        Ending::OddPriority(Priority(1))
    );

    let within =
        |tolerance| mpg_synth::controller(idle.task(), &values, tolerance, &Control::default());
    assert_eq!(within(None).unwrap().mean(0.into()), Some(&Value::Finite(Rational::new(-1, 100))));
    assert!(within(Some(&Rational::ZERO)).is_err());
}

#[test]
fn a_trip_needs_no_credit_but_a_battery() {
    let trip = Case::of(&[(Eve, 1, vec![(0, 1), (1, -3)]), (Eve, 2, vec![(0, 0)])]);
    assert_eq!((trip.credits(None), least_capacity(&trip)), (vec![Some(0); 2], Some(3.into())));
    let (levels, ending) = run_from_first(&trip, &Question::LeastCapacity(0.into()));
    assert_eq!((levels.join(" "), ending), ("0 1 2 3 0 0".into(), Ending::Repeats(0.into())));

    let away = Set::new("away", &trip.game, |vertex| vertex.index() == 1, |_| false);
    let trip = Case { goal: Goal::Visit(vec![away]), ..trip };
    assert_eq!(
        run_from_first(&trip, &Question::Credits { capacity: Some(2.into()) }).1,
        Ending::Starves(0)
    );
}

#[test]
fn a_cycle_may_pass_a_vertex_below_the_level_that_it_was_won_with() {
    let case =
        Case::of(&[(Eve, 2, vec![(2, -5), (1, 6)]), (Eve, 1, vec![(0, -6)]), (Adam, 3, vec![])]);
    assert_eq!(case.credits(Some(6)), [Some(0), Some(6), Some(0)]);
}

#[test]
fn a_controller_that_spends_what_it_must_save_is_refused() {
    let case = Case::of(&[(Eve, 1, vec![(0, 1), (0, -5), (1, -10)]), (Adam, 1, vec![])]);
    let rules = [(0, 0, Some(0)), (0, 10, Some(2)), (1, 0, None), (0, 5, Some(1))];
    assert_eq!([wins(&case, &rules[..3]), wins(&case, &rules)], [true, false]);
}

#[test]
fn a_controller_needs_a_rule_only_where_its_move_changes() {
    let case = Case::of(&[
        (Eve, 1, vec![(1, 1), (2, -3)]),
        (Eve, 1, vec![(0, 0)]),
        (Eve, 2, vec![(0, 0)]),
    ]);
    assert!(wins(&case, &[(0, 3, Some(1)), (0, 0, Some(0)), (1, 0, Some(2)), (2, 0, Some(3))]));
    assert!(!wins(&case, &[(0, 0, Some(0)), (1, 0, Some(2)), (2, 3, Some(3))]));
}

#[test]
fn the_empty_game_has_answers() {
    let empty = Case::of(&[]);
    for question in [
        Question::Values,
        Question::Winners(Default::default()),
        Question::Credits { capacity: None },
    ] {
        let controller =
            mpg_synth::controller(empty.task(), &empty.ask(&question), None, &Control::default());
        assert_eq!(controller.unwrap().rules(), []);
    }
    assert!(
        mpg_synth::solve(empty.task(), &Question::LeastCapacity(0.into()), &Control::default())
            .is_err()
    );
}
