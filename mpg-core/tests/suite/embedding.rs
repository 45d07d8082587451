//! Games from a caller's models and graphs, and answers in the caller's terms.

use std::time::Duration;

use mpg_core::petgraph::stable_graph::StableDiGraph;
use mpg_core::petgraph::visit::{Bfs, EdgeFiltered, EdgeRef, NodeFiltered, Reversed, Walker};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{
    BuildError, Cancel, Control, Credit, Credits, Game, Int, NodeIndex, ParityGame, PathError,
    Player, Rational, Solution, Stopped, Strategy, Threshold, Values, bellman_ford_in, potential,
};

/// The nodes `a`, `b` and `c` behind a gap, and the edges 1 to 4 behind another.
fn with_gaps() -> (StableDiGraph<Player, i32>, [NodeIndex; 3]) {
    let mut graph = StableDiGraph::new();
    let [gone, a, b, c] =
        [Player::Eve, Player::Adam, Player::Eve, Player::Adam].map(|owner| graph.add_node(owner));
    for (from, to, weight) in [(gone, a, 9), (a, b, 2), (b, c, -4), (c, a, 1), (a, c, 3)] {
        graph.add_edge(from, to, weight);
    }
    graph.remove_node(gone);
    (graph, [a, b, c])
}

#[test]
fn exploring_a_game_finds_the_part_that_can_be_reached() {
    testing::check(500, |small: SmallGame| {
        let game = &small.timed_game();
        let Some(start) = game.vertices().next_back() else { return };
        let steps = |&v: &NodeIndex| game.moves(v).map(|e| (e, game.weight(e), game.target(e)));
        let mut found =
            Game::explore(start, |&v| game.owner(v), steps, &Control::default()).unwrap();
        found.set_times(|&edge| game.time(edge)).unwrap();

        let part = found.game();
        assert_eq!(part.initial().map(|vertex| found[vertex]), Some(start));
        assert_eq!(part.vertex_count(), Bfs::new(game.graph(), start).iter(game.graph()).count());
        for vertex in part.vertices() {
            assert_eq!(found.vertex(&found[vertex]), Some(vertex));
            assert_eq!(part.owner(vertex), game.owner(found[vertex]));
            let here = part.moves(vertex);
            let here = here.map(|e| (found[e], part.weight(e), found[part.target(e)]));
            assert!(here.eq(steps(&found[vertex])));
            assert!(part.moves(vertex).all(|edge| part.time(edge) == game.time(found[edge])));
        }
    });
}

#[test]
fn a_model_without_end_is_stopped() {
    let deep = |control| Game::explore(0_u64, |_| Player::Eve, |n| [((), 1, n + 1)], &control);
    let wide = |control| Game::explore(0, |_| Player::Eve, |_| (0..).map(|w| ((), w, 0)), &control);
    let hurried = || Control::default().with_timeout(Duration::from_millis(1));
    let cramped = || Control::default().with_memory_budget(1 << 16);
    assert_eq!(
        [deep(hurried()).err(), wide(hurried()).err()],
        [const { Some(Stopped::Deadline) }; 2]
    );
    assert!(matches!(deep(cramped()), Err(Stopped::Memory { .. })));
    assert!(matches!(wide(cramped()), Err(Stopped::Memory { .. })));
}

#[test]
fn a_view_becomes_a_game_without_gaps_that_knows_the_callers_ids() {
    let (graph, [a, b, c]) = with_gaps();
    let view = NodeFiltered::from_fn(&graph, |node| node != b);
    let found = Game::from_view(&view, |v| graph[v], |e| *e.weight(), &Control::default()).unwrap();
    assert_eq!([a, b, c].map(|node| found.vertex(&node)), [Some(0.into()), None, Some(1.into())]);

    let mut expected = Game::builder();
    let [first, second] = [Player::Adam; 2].map(|owner| expected.vertex(owner));
    expected.edges([(second, first, 1), (first, second, 3)]);
    assert_eq!(
        found.into_parts(),
        (expected.build().unwrap(), vec![a, c], vec![3.into(), 4.into()])
    );
}

#[test]
fn refused_times_leave_the_game_as_it_was() {
    let steps = |_: &()| [("wait", 1, ()), ("skip", 2, ())];
    let mut model = Game::explore((), |()| Player::Eve, steps, &Control::default()).unwrap();
    model.set_times(|_| 3).unwrap();
    let before = model.game().clone();
    let refusal = model.set_times(|&action| u8::from(action == "wait"));
    assert!(
        matches!(refusal, Err(BuildError::ZeroTimeCycle { edges, .. }) if model[edges[0]] == "skip")
    );
    assert_eq!(model.set_times(|_| -1), Err(BuildError::NegativeTime(0.into())));
    assert_eq!(*model.game(), before);
}

#[test]
fn distances_and_negative_cycles_of_a_view_are_in_the_callers_ids() {
    let ((graph, [a, b, c]), control) = (with_gaps(), Control::default());
    let Err(PathError::NegativeCycle(mut cycle)) =
        bellman_ford_in(&graph, [a], |edge| *edge.weight(), &control)
    else {
        panic!("a -> b -> c -> a weighs -1");
    };
    cycle.sort();
    assert_eq!(cycle, [1.into(), 2.into(), 3.into()]);

    let acyclic = EdgeFiltered::from_fn(&graph, |edge| edge.target() != a);
    let from_b = bellman_ford_in(&acyclic, [b, b], |edge| *edge.weight(), &control);
    assert_eq!(from_b, Ok([(b, Int::ZERO), (c, Int::from(-4))].into()));
    let to_c = bellman_ford_in(Reversed(&acyclic), [c], |edge| *edge.weight(), &control);
    assert_eq!(to_c.unwrap()[&a], Int::from(-2));
}

#[test]
fn the_distances_from_all_nodes_are_the_potential() {
    testing::check(500, |small: SmallGame| {
        let game = small.game();
        let found =
            bellman_ford_in(game.graph(), game.vertices(), |e| e.weight(), &Control::default());
        let expected = potential(game.graph(), Int::clone)
            .map(|heights| game.vertices().zip(heights).collect())
            .map_err(|cycle| PathError::NegativeCycle(cycle.edges().into()));
        assert_eq!(found, expected);
    });
}

#[test]
fn a_search_for_distances_can_be_cancelled_midway() {
    let path = StableDiGraph::<(), ()>::from_edges((0..20_000).map(|node| (node, node + 1)));
    let cancel = Cancel::default();
    let control = Control::default().with_cancel(&cancel).with_progress(move |_| cancel.cancel());
    let found = bellman_ford_in(&path, [0.into()], |_| 1, &control);
    assert_eq!(found, Err(PathError::Stopped(Stopped::Cancelled)));
}

#[test]
fn a_player_can_keep_to_safe_moves_exactly_if_the_energy_covers_the_credit() {
    testing::check(500, |small: SmallGame| {
        let mut game = small.light_game().into_builder();
        game.set_denominator(2);
        let game = game.build().unwrap();
        let least = testing::credits(&game);
        let claims = least.iter().map(|credit| match credit {
            Credit::Finite(energy) => (Player::Eve, (energy.clone() * 2.into()).numerator()),
            Credit::Infinite => (Player::Adam, Int::ZERO),
        });
        let (winners, energies) = claims.unzip();
        let solution = Solution::new(Threshold::default(), winners, Strategy::default());
        let credits = Credits::new(&game, solution, energies);
        assert!(credits.iter().eq(game.vertices().zip(least)));

        for (vertex, credit) in credits.iter() {
            for energy in (0..30).map(|thirds| Rational::new(thirds, 3)) {
                let safe = credits.safe_moves(&game, vertex, energy.clone()).count();
                let survives = match game.owner(vertex) {
                    Player::Eve => safe > 0,
                    Player::Adam => safe == game.moves(vertex).count(),
                };
                assert_eq!(survives, Credit::Finite(energy) >= credit);
            }
            assert_eq!(credits.safe_moves(&game, vertex, -1).next(), None);
        }
    });
}

#[test]
fn answers_and_parity_games_give_back_what_they_were_made_of() {
    testing::check(100, |small: SmallGame| {
        let game = small.light_game();
        let first_moves = || game.vertices().filter_map(|v| Some((v, game.moves(v).next()?)));
        let strategy = Strategy::from_edges(&game, first_moves().map(|(_, edge)| edge));
        assert!(strategy.iter().eq(first_moves()));
        let values = testing::values(&game);
        assert!(Values::new(&values, strategy).iter().eq(game.vertices().zip(&values)));

        let (arena, priorities) = small.parity_game().into_parts();
        assert_eq!(small.parity_game().priorities(), priorities);
        assert_eq!(ParityGame::new(arena, priorities), Ok(small.parity_game()));
    });
}
