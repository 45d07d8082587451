//! What ids mean, and which edits are refused.

use mpg_core::Player::{Adam, Eve};
use mpg_core::{Control, EditError, Error, Game, NodeIndex, Rational, Threshold};
use mpg_session::{EdgeId, Session};

/// Two vertices with an edge each way, of the weights −1 and 1.
fn pair(times: Option<[i64; 2]>) -> (Session, [NodeIndex; 2], [EdgeId; 2]) {
    let mut builder = Game::builder();
    let [a, b] = [Eve, Adam].map(|owner| builder.vertex(owner));
    let edges = [builder.edge(a, b, -1), builder.edge(b, a, 1)];
    edges.iter().zip(times.into_iter().flatten()).for_each(|(&e, time)| builder.set_time(e, time));
    let mut session = Session::new(builder.build().unwrap(), Threshold::default());
    session.solve(&Control::default()).unwrap();
    let edges = edges.map(|edge| session.edge_id(edge).unwrap());
    (session, [a, b], edges)
}

fn cause<T: std::fmt::Debug>(result: Result<T, Error>) -> EditError {
    let Err(Error::Input(error)) = result else { panic!("not refused: {result:?}") };
    *error.downcast().unwrap()
}

#[test]
fn a_refused_edit_changes_nothing() {
    let (mut session, [a, _], [there, _]) = pair(None);
    let stranger = NodeIndex::new(2);
    let third = Rational::from(1) / Rational::from(3);
    assert_eq!(cause(session.set_owner(stranger, Eve)), EditError::UnknownVertex(stranger));
    assert_eq!(cause(session.add_edge(a, stranger, third)), EditError::UnknownVertex(stranger));
    assert_eq!(cause(session.set_time(there, 2)), EditError::Untimed);
    assert_eq!((session.game().edge_count(), session.game().denominator()), (2, &1.into()));
    assert_eq!((session.winner(a), session.winner(stranger)), (Some(Eve), None));
}

#[test]
fn a_cycle_of_no_time_needs_leave() {
    let (mut session, [a, _], [there, _]) = pair(Some([1, 0]));
    assert_eq!(cause(session.set_time(there, -1)), EditError::NegativeTime);
    assert_eq!(cause(session.set_time(there, 0)), EditError::ZeroTimeCycle);
    assert_eq!(session.winner(a), Some(Eve));
    session.allow_zero_time();
    session.set_time(there, 0).unwrap();
    assert!(session.game().has_zero_time_cycle());
}

#[test]
fn the_id_of_a_removed_edge_stays_dead() {
    let (mut session, [a, b], [there, back]) = pair(None);
    session.remove_edge(there).unwrap();
    let again = session.add_edge(a, b, 5).unwrap();
    assert_ne!(again, there);
    assert_eq!(cause(session.set_weight(there, 0)), EditError::UnknownEdge);
    assert_eq!(cause(session.remove_edge(there)), EditError::UnknownEdge);
    assert_eq!(session.game().source(session.edge_index(back).unwrap()), b);
}

#[test]
fn a_change_is_told_once_and_only_if_it_lasts() {
    let (mut session, [a, b], [there, _]) = pair(None);
    let control = &Control::default();
    session.set_weight(there, -2).unwrap();
    assert_eq!(session.solution(control).unwrap().winner(a), Adam);
    session.set_weight(there, 0).unwrap();
    assert_eq!(session.solve(control).unwrap(), []);
    session.set_weight(there, -2).unwrap();
    session.solution(control).unwrap();
    assert_eq!(session.solve(control).unwrap(), [a, b]);
    assert_eq!(session.solve(control).unwrap(), []);
}

#[test]
fn a_new_vertex_gets_an_id_of_its_own() {
    let mut builder = Game::builder();
    for id in ["start", "2", "7"] {
        let vertex = builder.vertex(Eve);
        builder.set_id(vertex, id);
    }
    let mut session = Session::new(builder.build().unwrap(), Threshold::default());
    let added = [Eve, Adam].map(|owner| session.add_vertex(owner).unwrap());
    assert_eq!(added.map(|vertex| session.game().id(vertex)), ["8", "9"]);
}

#[test]
fn fractions_that_come_and_go_leave_the_numbers_short() {
    let (mut session, _, [there, _]) = pair(None);
    for denominator in 1000..3000 {
        session.set_weight(there, Rational::from(-1) / Rational::from(denominator)).unwrap();
        session.solve(&Control::default()).unwrap();
        assert!(session.game().denominator().bits() < 128);
    }
}
