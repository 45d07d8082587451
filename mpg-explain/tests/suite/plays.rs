//! Explanations on small games, against enumeration.

use mpg_core::testing::{self, SmallGame, check};
use mpg_core::{Control, Error, Game, NodeIndex, Player, Rational, Solver, Threshold, Value};
use mpg_explain::{Explain, Explanation};
use mpg_solve::PotentialIteration;

/// The play must be one of the game, within the support, and end only where the loser is stuck.
fn assert_is_a_play(game: &Game, why: &Explanation) {
    let mut vertex = why.start();
    for &edge in why.path().iter().chain(why.cycle()) {
        assert!(game.source(edge) == vertex && why.support().contains(&edge));
        vertex = game.target(edge);
    }
    match why.cycle().first() {
        Some(&first) => assert_eq!(game.source(first), vertex),
        None => assert!(game.is_dead_end(vertex) && game.owner(vertex) != why.winner()),
    }
}

/// `game`, with every edge outside the support made as good for the loser as can be, or removed if it is the winner's.
fn sabotaged(game: &Game, why: &Explanation) -> Game {
    let mut copy = Game::builder();
    game.vertices().for_each(|vertex| _ = copy.vertex(game.owner(vertex)));
    for edge in game.graph().edge_indices() {
        let (from, to) = (game.source(edge), game.target(edge));
        if why.support().contains(&edge) {
            copy.edge(from, to, game.weight(edge));
        } else if game.owner(from) != why.winner() {
            copy.edge(from, to, if why.winner() == Player::Eve { -99 } else { 99 });
        }
    }
    copy.build().unwrap()
}

#[test]
fn the_loser_gets_the_best_that_the_winner_allows() {
    check(600, |(small, kind, level, is_strict): (SmallGame, u8, i8, bool)| {
        let games = [small.game(), small.timed_game(), small.zero_time_game(true)];
        let (game, level) = (&games[usize::from(kind % 3)], Rational::new(level % 3, 2));
        let threshold =
            if is_strict { Threshold::above(level) } else { Threshold::at_least(level) };
        let control = &Control::default();
        let solution = PotentialIteration::new().solve(game, &threshold, control).unwrap();
        let values = mpg_solve::values(game).unwrap();
        for start in game.vertices() {
            let why = solution.explain(game, start, control).unwrap();
            assert_is_a_play(game, &why);
            assert_eq!(threshold.winner(why.mean()), solution.winner(start));
            let mut moves = Vec::from_iter(solution.strategy().iter().map(|(_, edge)| edge));
            let lacking = game.vertices().filter(|&v| solution.strategy().get(v).is_none());
            moves.extend(lacking.filter_map(|vertex| game.moves(vertex).next()));
            let moves = mpg_core::Strategy::from_edges(game, moves);
            assert_eq!(*why.mean(), testing::guarantees(game, why.winner(), &moves)[start.index()]);

            let why = values.explain(game, start, control).unwrap();
            assert_is_a_play(game, &why);
            assert_eq!(why.mean(), values.value(start));
        }
    });
}

#[test]
fn no_edge_outside_the_support_matters() {
    check(400, |small: SmallGame| {
        let (game, control) = (&small.light_game(), &Control::default());
        let solution = mpg_solve::solve(game).unwrap();
        for start in game.vertices() {
            let why = solution.explain(game, start, control).unwrap();
            assert_eq!(
                mpg_solve::solve(&sabotaged(game, &why)).unwrap().winner(start),
                why.winner()
            );
        }
    });
}

#[test]
fn the_play_needs_exactly_the_credit() {
    check(600, |small: SmallGame| {
        let game = &small.game();
        let credits = mpg_solve::credits(game).unwrap();
        for (start, credit) in game.vertices().zip(testing::credits(game)) {
            let why = credits.explain(game, start, &Control::default()).unwrap();
            assert_is_a_play(game, &why);
            assert_eq!(*why.credit(), credit);
            if let (Value::Finite(mean), Player::Adam) = (why.mean(), why.winner()) {
                assert_eq!(
                    mean * Rational::from(why.cycle().len()) + why.deficit().clone(),
                    Rational::ZERO
                );
            }
        }
    });
}

#[test]
fn the_winner_of_a_parity_game_has_the_highest_priority() {
    check(300, |small: SmallGame| {
        let parity = &small.parity_game();
        let (game, solution) = (parity.arena(), mpg_solve::solve_parity(parity).unwrap());
        for (start, winner) in game.vertices().zip(testing::parity_winners(parity)) {
            let why = solution.explain(parity, start, &Control::default()).unwrap();
            assert_is_a_play(game, &why);
            let highest = why.cycle().iter().map(|&edge| parity.priority(game.source(edge))).max();
            assert_eq!(highest.map_or(why.winner(), |highest| highest.favours()), winner);
        }
    });
}

#[test]
fn a_foreign_answer_or_vertex_is_an_error() {
    let mut builder = Game::builder();
    let only = builder.vertex(Player::Eve);
    let (game, control) = (builder.build().unwrap(), &Control::default());
    let solution = mpg_solve::solve(&game).unwrap();
    assert!(matches!(solution.explain(&game, NodeIndex::new(1), control), Err(Error::Input(_))));
    assert!(matches!(solution.explain(&Game::default(), only, control), Err(Error::Refused(_))));
}
