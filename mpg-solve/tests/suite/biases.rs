//! Biases solve their equation, and the checker accepts exactly the solutions.

use mpg_core::testing::{self, SmallGame};
use mpg_core::{Biases, Game, NodeIndex, Player, Rational, Value};

/// The definition, word for word.
fn solves_the_equation(game: &Game, claim: &Biases) -> bool {
    let value = |vertex| claim.values().value(vertex);
    let best = |vertex: NodeIndex| {
        let (level, owner) = (value(vertex).finite()?, game.owner(vertex));
        let keeping = game.moves(vertex).filter(|&edge| value(game.target(edge)) == value(vertex));
        let worth = |edge| {
            Some(claim.bias(game.target(edge))? + game.weight(edge) - level * game.time(edge))
        };
        keeping.filter_map(worth).max_by_key(|worth| owner.gain(worth.clone()))
    };
    game.vertices().all(|vertex| claim.bias(vertex) == best(vertex).as_ref())
}

fn assert_right(game: &Game) {
    let found = mpg_solve::biases(game).unwrap();
    assert!(solves_the_equation(game, &found));
    assert_eq!(found.verify(game), Ok(()));
    let values = found.values();
    let mut least = vec![None; values.distinct().len()];
    for vertex in game.vertices() {
        let least = &mut least[values.rank(vertex)];
        *least = least.take().into_iter().chain(found.bias(vertex)).min();
    }
    let zero = Rational::ZERO;
    assert!(values.distinct().iter().map(|value| value.finite().map(|_| &zero)).eq(least));
}

fn owned_by(game: &Game, player: Player) -> Game {
    let mut alone = game.clone().into_builder();
    game.vertices().for_each(|vertex| alone.set_owner(vertex, player));
    alone.build().unwrap()
}

#[test]
fn small_games_of_every_kind_have_biases_with_the_least_zero() {
    testing::check(2000, |small: SmallGame| {
        for game in [
            small.game(),
            small.timed_game(),
            small.zero_time_game(true),
            small.zero_time_game(false),
        ] {
            assert_right(&game);
            Player::BOTH.into_iter().for_each(|player| assert_right(&owned_by(&game, player)));
        }
    });
}

#[test]
fn potentials_may_outgrow_the_word_that_holds_each_weight() {
    // Half of a long ring climbs and half falls. Eve may also wait anywhere, so that the two players'
    // potentials differ, and the biases have to be found between them.
    for (bits, length) in (54..=57).flat_map(|bits| [(bits, 200), (bits, 600)]) {
        let mut game = Game::builder();
        let ring = Vec::from_iter((0..length).map(|_| game.vertex(Player::Eve)));
        for (at, &vertex) in ring.iter().enumerate() {
            let weight = if 2 * at < length { 1_i64 << bits } else { -1 << bits };
            game.edge(vertex, ring[(at + 1) % length], weight);
            game.edge(vertex, vertex, 0);
        }
        assert_right(&game.build().unwrap());
    }
}

#[test]
fn the_checker_accepts_any_solution_and_nothing_else() {
    testing::check(3000, |(small, chosen): (SmallGame, u8)| {
        for game in [small.light_game(), small.zero_time_game(true)] {
            let found = mpg_solve::biases(&game).unwrap();
            for shift in [Rational::new(1, 7), Rational::new(-22, 7), 1.into(), (-1).into()] {
                let shifted = |vertex: NodeIndex| match found.bias(vertex) {
                    Some(bias) if chosen >> vertex.index() & 1 == 1 => Some(bias + &shift),
                    bias => bias.cloned(),
                };
                let claim =
                    Biases::new(found.values().clone(), game.vertices().map(shifted).collect());
                assert_eq!(claim.verify(&game).is_ok(), solves_the_equation(&game, &claim));
            }
            let values = found.values();
            for (bias, fits) in [(None, false), (Some(Rational::ZERO), true)] {
                let claim = Biases::new(values.clone(), vec![bias; game.vertex_count()]);
                if values.distinct().iter().any(|value| matches!(value, Value::Finite(_)) != fits) {
                    assert!(claim.verify(&game).is_err());
                }
            }
        }
    });
}
