//! A right answer is corrupted. The checker must refuse it exactly when it is no longer right.

use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Credits, EdgeIndex, Game, Int, NodeIndex, Player, Rational};
use mpg_core::{Solution, Strategy, Threshold, Value, Values};

/// Every way to change or drop one move.
fn with_one_move_changed(game: &Game, strategy: &Strategy) -> Vec<Strategy> {
    let change = |at: NodeIndex, to: Option<EdgeIndex>| {
        game.vertices().map(|vertex| if vertex == at { to } else { strategy.get(vertex) }).collect()
    };
    let changes = |at| game.moves(at).map(Some).chain([None]).map(move |to| change(at, to));
    game.vertices().flat_map(changes).collect()
}

/// Whether each player's moves win their region without leaving it, by enumeration.
fn wins(game: &Game, winners: &[Player], strategy: &Strategy) -> bool {
    Player::BOTH.into_iter().all(|player| {
        let mut worst = testing::guarantees(game, player, strategy).into_iter().zip(winners);
        worst.all(|(value, &winner)| {
            winner != player || Threshold::default().winner(&value) == player
        })
    })
}

#[test]
fn a_changed_winner_is_refused() {
    testing::check(1000, |small: SmallGame| {
        let game = small.game();
        let right = mpg_solve::solve(&game).unwrap();
        // With a move at every vertex, a missing one cannot be what gives the change away.
        let full = mpg_solve::values(&game).unwrap().strategy().clone();
        for vertex in game.vertices() {
            let mut winners = right.winners().to_vec();
            winners[vertex.index()] = right.winner(vertex).opponent();
            let wrong = Solution::new(Threshold::default(), winners, full.clone());
            assert!(wrong.verify(&game).is_err());
            assert!(
                wrong.with_potential(right.potential().map(<[_]>::to_vec)).verify(&game).is_err()
            );
        }
    });
}

#[test]
fn a_changed_move_is_refused_unless_it_still_wins() {
    testing::check(700, |small: SmallGame| {
        let game = small.game();
        let right = mpg_solve::solve(&game).unwrap();
        for strategy in with_one_move_changed(&game, right.strategy()) {
            let still_wins = wins(&game, right.winners(), &strategy);
            let changed = Solution::new(Threshold::default(), right.winners().to_vec(), strategy);
            assert_eq!(changed.verify(&game).is_ok(), still_wins);
            let certified = changed.with_potential(right.potential().map(<[_]>::to_vec));
            assert!(still_wins || certified.verify(&game).is_err());
        }
    });
}

#[test]
fn a_changed_potential_is_refused_unless_every_edge_still_fits() {
    testing::check(1000, |small: SmallGame| {
        let game = small.game();
        let right = mpg_solve::solve(&game).unwrap();
        for (vertex, change) in
            game.vertices().flat_map(|v| [-9, -1, 1, 9].map(|change| (v, change)))
        {
            let mut potential = right.potential().unwrap().to_vec();
            potential[vertex.index()] += &Int::from(change);
            let fits = game.graph().edge_indices().all(|edge| {
                let (from, to) = (game.source(edge), game.target(edge));
                let winner = right.winner(from);
                let slack = &game.graph()[edge] + &potential[from.index()] - &potential[to.index()];
                let avoided =
                    game.owner(from) == winner && right.strategy().get(from) != Some(edge);
                avoided || !winner.gain(slack).is_negative()
            });
            assert_eq!(right.clone().with_potential(Some(potential)).verify(&game).is_ok(), fits);
        }
    });
}

#[test]
fn a_changed_value_is_refused() {
    testing::check(1000, |small: SmallGame| {
        let game = small.game();
        let right = mpg_solve::values(&game).unwrap();
        let values: Vec<Value> =
            game.vertices().map(|vertex| right.value(vertex).clone()).collect();
        for old in right.distinct() {
            let near = |step| old.finite().cloned().unwrap_or_default() + Rational::new(step, 1000);
            let news = [
                Value::NegInfinity,
                Value::Finite(near(-1)),
                Value::Finite(near(1)),
                Value::Infinity,
            ];
            for new in news.iter().filter(|new| *new != old) {
                let changed = values.iter().map(|value| if value == old { new } else { value });
                assert!(Values::new(changed, right.strategy().clone()).verify(&game).is_err());
            }
        }
    });
}

#[test]
fn a_changed_optimal_move_is_refused_unless_it_is_optimal_too() {
    testing::check(500, |small: SmallGame| {
        let game = small.game();
        let right = mpg_solve::values(&game).unwrap();
        let values = testing::values(&game);
        for strategy in with_one_move_changed(&game, right.strategy()) {
            let optimal = Player::BOTH.map(|player| testing::guarantees(&game, player, &strategy));
            let accepted = Values::new(&values, strategy).verify(&game).is_ok();
            assert_eq!(accepted, optimal.iter().all(|guaranteed| *guaranteed == values));
        }
    });
}

#[test]
fn credits_changed_on_any_set_of_vertices_are_refused() {
    testing::check(700, |small: SmallGame| {
        let game = small.game();
        let right = mpg_solve::credits(&game).unwrap();
        let finite: Vec<_> = right.solution().region(Player::Eve).collect();
        for (subset, change) in (1..1 << finite.len()).flat_map(|s: u32| [(s, -1), (s, 1)]) {
            let mut energies = right.solution().potential().unwrap().to_vec();
            for (_, vertex) in finite.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1) {
                energies[vertex.index()] += &Int::from(change);
            }
            assert!(Credits::new(&game, right.solution().clone(), energies).verify(&game).is_err());
        }
    });
}

#[test]
fn a_changed_parity_move_is_refused_unless_it_still_wins() {
    testing::check(700, |small: SmallGame| {
        let game = small.parity_game();
        let reduced = game.to_mean_payoff(&Control::default()).unwrap();
        let right = mpg_solve::solve_parity(&game).unwrap();
        for strategy in with_one_move_changed(&reduced, right.strategy()) {
            let still_wins = wins(&reduced, right.winners(), &strategy);
            let changed = Solution::new(Threshold::default(), right.winners().to_vec(), strategy);
            assert_eq!(game.verify(&changed).is_ok(), still_wins);
        }
    });
}
