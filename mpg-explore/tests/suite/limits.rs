//! Limits, and models that are at fault.

use std::convert::Infallible;
use std::num::ParseIntError;

use mpg_core::Player::Eve;
use mpg_core::{Cancel, Control, Error, Stopped, Threshold};
use mpg_explore::decide;

#[test]
fn a_limit_leaves_the_explored_game_and_no_verdict() {
    let moves = |&n: &u64| Ok::<_, Infallible>([('a', 1, n + 1), ('b', 1, n + 2)]);
    let control = Control::default().with_max_states(100);
    let decision = decide(0, |_| Eve, moves, &Threshold::default(), &control).unwrap();
    assert_eq!((decision.winner(), decision.solution().err()), (None, Some(Stopped::States(100))));

    let (model, game) = (decision.model(), decision.model().game());
    assert!((98..=100).contains(&game.vertex_count()));
    for vertex in game.vertices() {
        let is_explored = !decision.unexplored().contains(&vertex);
        let steps =
            game.moves(vertex).map(|edge| (model[edge], model[game.target(edge)] - model[vertex]));
        assert!(steps.eq([('a', 1), ('b', 2)].into_iter().filter(|_| is_explored)));
    }
}

#[test]
fn endless_moves_of_one_state_are_stopped_and_dropped() {
    let moves = |_: &u64| Ok::<_, Infallible>((0..).map(|next| ((), 1, next % 7)));
    let control = Control::default().with_memory_budget(1 << 16);
    let decision = decide(0, |_| Eve, moves, &Threshold::default(), &control).unwrap();
    assert!(matches!(decision.solution(), Err(Stopped::Memory { .. })));
    assert_eq!((decision.model().game().vertex_count(), decision.unexplored().len()), (1, 1));
}

#[test]
fn a_cancelled_search_keeps_what_it_has() {
    let cancel = Cancel::default();
    let moves = |&n: &u64| {
        (n == 30).then(|| cancel.cancel());
        Ok::<_, Infallible>([((), 1, n + 1)])
    };
    let control = Control::default().with_cancel(&cancel);
    let decision = decide(0, |_| Eve, moves, &Threshold::default(), &control).unwrap();
    assert_eq!(decision.solution().err(), Some(Stopped::Cancelled));
    assert_eq!(decision.model().game().edge_count(), 31);
}

#[test]
fn errors_name_the_states() {
    let (threshold, control) = (&Threshold::default(), &Control::default());
    let moves = |text: &&str| text.parse().map(|weight: i32| [((), weight, "x")]);
    let error = decide("1", |_| Eve, moves, threshold, control).unwrap_err();
    assert!(error.to_string().starts_with("in the moves of the state \"x\": invalid digit"));
    assert!(matches!(error, Error::Model { cause, .. } if cause.is::<ParseIntError>()));

    let timed = |time: i32| {
        let moves = move |&on: &bool| Ok::<_, Infallible>([((), 1, time, !on)]);
        decide(false, |_| Eve, moves, threshold, control).unwrap_err().to_string()
    };
    assert_eq!(timed(-1), "the edge false -> true has a negative time");
    assert_eq!(timed(0), "the cycle false -> true -> false has the total time zero");
}
