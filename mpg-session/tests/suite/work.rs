//! The work that edits cause, as the meters count it.

use mpg_core::Player::{Adam, Eve};
use mpg_core::{Control, EdgeIndex, Game, NodeIndex, Stage, Threshold};
use mpg_session::Session;

/// A row of so many rings of four vertices, each of which Eve may leave for the next.
fn rings(count: usize) -> Session {
    let mut builder = Game::builder();
    let vertices = Vec::from_iter((0..4 * count).map(|i| builder.vertex([Eve, Adam][i % 2])));
    for (i, &vertex) in vertices.iter().enumerate() {
        builder.edge(vertex, vertices[i / 4 * 4 + (i + 1) % 4], [-5, 1, 2, 3][i % 4]);
    }
    for pair in vertices.iter().step_by(4).collect::<Vec<_>>().windows(2) {
        builder.edge(*pair[0], *pair[1], -1_000_000);
    }
    Session::new(builder.build().unwrap(), Threshold::default())
}

/// What `solve` tells, and its work of both kinds.
fn solve(session: &mut Session) -> (Vec<NodeIndex>, u64) {
    let control = Control::default();
    let changed = session.solve(&control).unwrap();
    (changed, control.done(Stage::Solving) + control.done(Stage::Checking))
}

#[test]
fn the_work_of_an_edit_does_not_depend_on_the_size_of_the_game() {
    let [small, large] = [500, 5000].map(|count| {
        let mut session = rings(count);
        solve(&mut session);
        // The first ring now loses 1 in each lap, which single lifts would take a million laps to get round.
        session.set_weight(session.edge_id(EdgeIndex::new(0)).unwrap(), -7).unwrap();
        solve(&mut session)
    });
    assert_eq!(small, large);
    assert!(small.0.is_empty() && small.1 > 0);
}

#[test]
fn an_edit_that_turns_the_whole_game_costs_little_more_than_a_fresh_solve() {
    let mut session = rings(2000);
    for ring in 0..1999 {
        session.set_weight(session.edge_id(EdgeIndex::new(4 * ring)).unwrap(), -7).unwrap();
    }
    solve(&mut session);
    session.set_weight(session.edge_id(EdgeIndex::new(4 * 1999)).unwrap(), -7).unwrap();
    let (_, fresh) = solve(&mut Session::new(session.game().clone(), Threshold::default()));
    let (changed, work) = solve(&mut session);
    assert_eq!(changed.len(), 8000);
    assert!(2 * work < 3 * fresh, "{work} against {fresh}");
}
