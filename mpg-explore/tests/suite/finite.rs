//! Finite games, against solving them whole.

use std::collections::HashSet;
use std::convert::Infallible;

use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{SmallGame, check};
use mpg_core::{Control, Game, NodeIndex, Rational, Solver, Strategy, Threshold};
use mpg_solve::PotentialIteration;

/// The winner must be right, and their moves must win in the whole game.
fn compare(game: &Game, threshold: &Threshold, starts: usize) {
    let control = &Control::default();
    let whole = PotentialIteration::new().solve(game, threshold, control).unwrap();
    for start in game.vertices().take(starts) {
        let mut asked = HashSet::new();
        let moves = |&vertex: &NodeIndex| {
            assert!(asked.insert(vertex));
            let step = |edge| (edge, game.weight(edge), game.time(edge), game.target(edge));
            Ok::<_, Infallible>(game.moves(vertex).map(step))
        };
        let decision =
            mpg_explore::decide(start, |&v| game.owner(v), moves, threshold, control).unwrap();
        let (model, winner) = (decision.model(), whole.winner(start));
        assert_eq!(decision.winner(), Some(winner));
        assert_eq!(asked.len() + decision.unexplored().len(), model.game().vertex_count());
        assert!(decision.unexplored().iter().all(|&vertex| model.game().owner(vertex) == winner));

        let moves = decision.solution().unwrap().strategy().iter().map(|(_, edge)| model[edge]);
        Strategy::from_edges(game, moves).verify(game, winner, [start], threshold).unwrap();
    }
}

#[test]
fn small_games_have_the_same_winners() {
    check(400, |(small, is_timed, is_strict, level): (SmallGame, bool, bool, i8)| {
        let (game, level) = (if is_timed { small.timed_game() } else { small.game() }, level % 3);
        let level = Rational::new(level, 2);
        let threshold =
            if is_strict { Threshold::above(level) } else { Threshold::at_least(level) };
        compare(&game, &threshold, usize::MAX);
    });
}

#[test]
fn every_family_has_the_same_winners() {
    for &family in Family::ALL {
        let game = Recipe::new(family, 150).generate().unwrap();
        compare(&game, &Threshold::default(), 4);
    }
}
