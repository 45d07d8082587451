//! On small games, every answer is the one that enumeration of all strategies gives.

use crate::enumerated::{assert_values, assert_winners};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Game, Player, Value};

fn in_sevenths(game: Game) -> Game {
    let mut game = game.into_builder();
    game.set_denominator(7);
    game.build().unwrap()
}

#[test]
fn winners_are_right_at_every_threshold() {
    testing::check(3000, |(small, fractional): (SmallGame, bool)| {
        let game = if fractional { in_sevenths(small.game()) } else { small.game() };
        assert_winners(&game);
    });
}

#[test]
fn values_are_right_and_both_strategies_attain_them_everywhere() {
    testing::check(4000, |(small, fractional): (SmallGame, bool)| {
        let game = if fractional { in_sevenths(small.game()) } else { small.game() };
        assert_values(&game);
    });
}

#[test]
fn ratio_games_have_the_right_values_and_winners() {
    testing::check(3000, |small: SmallGame| {
        let game = small.timed_game();
        assert_values(&game);
        assert_winners(&game);
        if game.times().is_some() {
            assert!(matches!(mpg_solve::credits(&game), Err(mpg_core::Stopped::Unsuited(_))));
        }
    });
}

#[test]
fn a_certificate_holds_for_an_equal_game_with_another_denominator() {
    testing::check(500, |small: SmallGame| {
        let game = small.game();
        let mut equal = Game::from_graph(game.graph(), Clone::clone, |weight| weight * 6)
            .unwrap()
            .into_builder();
        equal.set_denominator(6);
        let equal = equal.build().unwrap();
        for (solved, checked) in [(&game, &equal), (&equal, &game)] {
            assert_eq!(mpg_solve::solve(solved).unwrap().verify(checked), Ok(()));
            assert_eq!(mpg_solve::values(solved).unwrap().verify(checked), Ok(()));
            assert_eq!(mpg_solve::credits(solved).unwrap().verify(checked), Ok(()));
        }
    });
}

#[test]
fn credits_are_the_least() {
    testing::check(4000, |(small, fractional): (SmallGame, bool)| {
        let game = if fractional { in_sevenths(small.game()) } else { small.game() };
        let found = mpg_solve::credits(&game).unwrap();
        let credits: Vec<_> = game.vertices().map(|vertex| found.credit(vertex)).collect();
        assert_eq!(credits, testing::credits(&game));
        assert_eq!(found.verify(&game), Ok(()));
        assert_eq!(found.solution().verify(&game), Ok(()));
    });
}

#[test]
fn zwick_and_paterson_agree() {
    testing::check(500, |small: SmallGame| {
        let game = in_sevenths(small.light_game());
        let found = mpg_solve::zwick_paterson(&game, &Control::default()).unwrap();
        assert_eq!(found, testing::values(&game));
    });
}

#[test]
fn the_best_cycles_are_the_extreme_values_of_one_player() {
    testing::check(3000, |small: SmallGame| {
        for player in Player::BOTH {
            let mut alone = small.game().into_builder();
            small.game().vertices().for_each(|vertex| alone.set_owner(vertex, player));
            let game = alone.build().unwrap();
            let values = testing::values(&game);
            let means = values.iter().filter_map(Value::finite);
            let (found, expected) = match player {
                Player::Eve => (mpg_solve::max_cycle_mean(game.graph(), Clone::clone), means.max()),
                Player::Adam => {
                    (mpg_solve::min_cycle_mean(game.graph(), Clone::clone), means.min())
                }
            };
            assert_eq!(found.as_ref().map(|cycle| cycle.mean()), expected);
            let edges = found.as_ref().map_or(&[][..], |cycle| cycle.edges());
            let next = edges.iter().cycle().skip(1);
            assert!(edges.iter().zip(next).all(|(&a, &b)| game.target(a) == game.source(b)));
            assert_eq!(game.mean(edges).as_ref(), expected);
        }
    });
}

#[test]
fn parity_games_and_their_reduction_have_the_winners_of_enumeration() {
    testing::check(3000, |small: SmallGame| {
        let game = small.steep_parity_game();
        let reduced = game.to_mean_payoff(&Control::default()).unwrap();
        for solution in [mpg_solve::solve_parity(&game), mpg_solve::solve(&reduced)] {
            let solution = solution.unwrap();
            assert_eq!(solution.winners(), testing::parity_winners(&game));
            assert_eq!(game.verify(&solution), Ok(()));
        }
    });
}
