//! Every question reaches its solver, under the control, and through the checker.

use mpg::Player::{Adam, Eve};
use mpg::goals::{Ending, Goal, Question, Task};
use mpg::{
    Cancel, Control, Credit, Error, Extremum, Game, NodeIndex, ParityGame, Priority, Rational,
    Solution, Solver, Stopped, Strategy, Threshold, Value, mpg_core,
};

/// Eve may stay for 0, or go out for −2 and come back with 3 or 5.
pub(crate) fn boat() -> (Game, NodeIndex) {
    let mut game = Game::builder();
    let (dock, sea) = (game.vertex(Eve), game.vertex(Adam));
    game.edges([(dock, dock, 0), (dock, sea, -2), (sea, dock, 5), (sea, dock, 3)]);
    (game.build().unwrap(), dock)
}

#[test]
fn each_question_has_its_answer() -> Result<(), Error> {
    let ((game, dock), solver, half) = (boat(), Solver::new(), Rational::new(1, 2));
    assert_eq!(solver.winners(&game, &Threshold::at_least(half.clone()))?.winner(dock), Eve);
    assert_eq!(solver.winners(&game, &Threshold::above(half.clone()))?.winner(dock), Adam);
    assert_eq!(solver.biases(&game)?.values().value(dock), &Value::Finite(half));
    assert_eq!(solver.credits(&game)?.credit(dock), Credit::Finite(0.into()));
    let best = solver.best_cycle(&game, Extremum::Greatest)?;
    assert_eq!(best.value(), &Value::Finite(Rational::new(3, 2)));

    let goal = Goal::parity([1, 2]);
    let task = Task::new(&game, &goal)?;
    let answer = solver.goal(task, &Question::Credits { capacity: Some(1.into()) })?;
    assert_eq!(answer.winner(dock), Adam);
    assert!(!matches!(solver.run(task, &answer, dock, None)?.ending(), Ending::Repeats(_)));

    let parity = ParityGame::new(game, vec![Priority(1), Priority(2)])?;
    let why = solver.explain(&parity, &solver.parity(&parity)?, dock)?;
    assert!(why.describe(&parity).contains("The highest priority on the cycle is 2."));
    Ok(())
}

#[test]
fn each_question_obeys_the_control() {
    let cancel = Cancel::default();
    cancel.cancel();
    let solver = Solver::new().with_control(Control::default().with_cancel(&cancel));
    let ((game, dock), goal) = (boat(), Goal::parity([1, 2]));
    let parity = ParityGame::new(game.clone(), vec![Priority(1), Priority(2)]).unwrap();
    let errors = [
        solver.winners(&game, &Threshold::default()).err(),
        solver.values(&game).err(),
        solver.biases(&game).err(),
        solver.credits(&game).err(),
        solver.best_cycle(&game, Extremum::Least).err(),
        solver.parity(&parity).err(),
        solver.goal(Task::new(&game, &goal).unwrap(), &Question::Values).err(),
        solver.explain(&game, &Solver::new().values(&game).unwrap(), dock).err(),
        solver.explore(0, |_| Eve, |_| [((), 0, 0)]).err(),
    ];
    for (index, error) in errors.iter().enumerate() {
        assert!(matches!(error, Some(Error::Stopped(Stopped::Cancelled))), "{index}: {error:?}");
    }
}

#[test]
fn a_wrong_algorithm_is_refused_in_the_states_of_the_model() {
    struct Optimist;
    impl mpg_core::Solver for Optimist {
        fn solve(
            &self,
            game: &Game,
            threshold: &Threshold,
            _: &Control,
        ) -> Result<Solution, Stopped> {
            let moves = Strategy::from_edges(game, game.graph().edge_indices());
            Ok(Solution::new(threshold.clone(), vec![Eve; game.vertex_count()], moves))
        }
    }
    let solver = Solver::new();
    let model = solver.explore(("a", "b"), |_| Eve, |&(a, b)| [((), -1, (b, a))]).unwrap();
    let error = solver.winners_by(&Optimist, model.game(), &Threshold::default()).unwrap_err();
    assert!(matches!(error, Error::Refused(_)));
    assert!(error.to_string().contains(r#"("a", "b") -> ("b", "a")"#), "{error}");
}

#[test]
fn states_that_print_alike_get_ids_that_differ() {
    let control = Control::default();
    let model = Game::explore(0, |_| Eve, |n| [((), 0, 1 - n)], &control).unwrap();
    let model = model.with_ids(|_| "same".into());
    assert!(model.game().vertices().map(|v| model.game().id(v)).eq(["0: same", "1: same"]));
}

#[test]
fn exploring_keeps_to_the_most_states() {
    let solver = Solver::new().with_control(Control::default().with_max_states(5));
    let ring = |size: u8| solver.explore(0, |_| Eve, |n| [((), 0, (n + 1) % size)]).err();
    assert!(ring(5).is_none());
    assert!(matches!(ring(6), Some(Error::Stopped(Stopped::States(5)))));
}
