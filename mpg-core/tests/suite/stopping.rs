//! Every kind of check can be stopped at any stage, and then gives no verdict.

use mpg_core::petgraph::graph::EdgeReference;
use mpg_core::{
    BestCycle, Cancel, Control, Credits, Extremum, Game, Int, NodeIndex, ParityGame, PathError,
    Player, Priority, Rational, Refusal, Solution, Stage, Stopped, Strategy, Threshold, Value,
    Values,
};

const LENGTH: usize = 40_000;

/// Asserts that `check` accepts, and that cancelling it early or late ends it soon after.
fn assert_stops(check: impl Fn(&Control) -> Result<Result<(), Refusal>, Stopped>) {
    let free = Control::default();
    assert_eq!(check(&free), Ok(Ok(())));
    assert_eq!(free.done(Stage::Solving), 0);
    for fifths in 0..4 {
        let (cancel, limit) = (Cancel::default(), free.done(Stage::Checking) * fifths / 5);
        let control = Control::default().with_cancel(&cancel).with_progress(move |now| {
            if now.done > limit {
                cancel.cancel();
            }
        });
        assert_eq!(check(&control), Err(Stopped::Cancelled));
        assert!(control.done(Stage::Checking) <= limit + LENGTH as u64);
    }
}

#[test]
fn a_cancelled_check_neither_accepts_nor_refuses() {
    let steps = |&place: &usize| [((), 0, (place + 1) % LENGTH)];
    let (ring, ..) =
        Game::explore(0, |_| Player::Eve, steps, &Control::default()).unwrap().into_parts();
    let edges = || ring.graph().edge_indices();
    let (onwards, zero) = (Strategy::from_edges(&ring, edges()), Value::Finite(Rational::ZERO));
    let solution = Solution::new(Threshold::default(), vec![Player::Eve; LENGTH], onwards.clone());
    let values = Values::new(vec![&zero; LENGTH], onwards.clone());
    let credits = Credits::new(&ring, solution.clone(), vec![Int::ZERO; LENGTH]);
    let cycle = BestCycle::new(Extremum::Least, zero, edges().collect());
    let parity =
        ParityGame::new(ring.clone(), (1..=LENGTH as u64).map(Priority).collect()).unwrap();

    assert_stops(|control| solution.verify_with(&ring, control));
    assert_stops(|control| values.verify_with(&ring, control));
    assert_stops(|control| credits.verify_with(&ring, control));
    assert_stops(|control| cycle.verify_with(&ring, control));
    assert_stops(|control| parity.verify_with(&solution, control));
    assert_stops(|control| {
        onwards.verify_with(&ring, Player::Eve, [NodeIndex::new(0)], solution.threshold(), control)
    });
}

#[test]
fn a_search_for_distances_asks_the_budget_before_one_long_number_spreads() {
    let mut path = Game::builder();
    let vertices = Vec::from_iter((0..1000).map(|_| path.vertex(Player::Adam)));
    path.edge(vertices[0], vertices[1], -(Int::ONE << 80_000));
    vertices[1..].windows(2).for_each(|pair| _ = path.edge(pair[0], pair[1], 0));
    let path = path.build().unwrap();
    let cramped = Control::default().with_memory_budget(1 << 20);

    let weight = |edge: EdgeReference<'_, Int>| edge.weight().clone();
    let found = mpg_core::bellman_ford_in(path.graph(), [vertices[0]], weight, &cramped);
    assert!(matches!(found, Err(PathError::Stopped(Stopped::Memory { .. }))));
    for level in [Rational::ZERO, (-(Int::ONE << 90_000)).into()] {
        let winners = vec![Player::Eve; vertices.len()];
        let claim =
            Solution::new(Threshold::at_least(level), winners, Strategy::from_edges(&path, []));
        assert!(matches!(claim.verify_with(&path, &cramped), Err(Stopped::Memory { .. })));
    }
}
