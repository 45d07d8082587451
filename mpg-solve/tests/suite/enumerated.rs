//! Holds the answers for a small game against the enumeration of all its strategies.

use mpg_core::{Control, Game, Player, Rational, Solver, Threshold, Value, testing};
use mpg_solve::PotentialIteration;

/// Zero, a fraction, a high level, and every value that occurs, so that ties are met.
pub(crate) fn thresholds(values: &[Value]) -> impl Iterator<Item = Threshold> {
    let levels = values.iter().filter_map(Value::finite).cloned();
    let levels = levels.chain([Rational::ZERO, Rational::new(-1, 3), 1000.into()]);
    levels.flat_map(|level| [Threshold::at_least(level.clone()), Threshold::above(level)])
}

/// The winners are right at every threshold, and proven with and without their potential.
pub(crate) fn assert_winners(game: &Game) {
    let values = testing::values(game);
    for threshold in thresholds(&values) {
        let found = PotentialIteration::new().solve(game, &threshold, &Control::default()).unwrap();
        let expected: Vec<_> = values.iter().map(|value| threshold.winner(value)).collect();
        assert_eq!(found.winners(), expected, "{threshold}");
        assert!(found.potential().is_some());
        assert_eq!(found.verify(game), Ok(()), "{threshold}");
        assert_eq!(found.with_potential(None).verify(game), Ok(()), "{threshold}");
    }
}

/// The values are right, both strategies attain them, and they are proven with and without potentials.
pub(crate) fn assert_values(game: &Game) {
    let (found, expected) = (mpg_solve::values(game).unwrap(), testing::values(game));
    assert!(game.vertices().map(|vertex| found.value(vertex)).eq(&expected));
    for player in Player::BOTH {
        assert_eq!(testing::guarantees(game, player, found.strategy()), expected);
    }
    assert_eq!(found.verify(game), Ok(()));
    assert_eq!(found.with_potentials(None).verify(game), Ok(()));
}
