//! Thresholds and excesses, against plain arithmetic. The other tests take them on trust.

use std::cmp::Ordering;

use mpg_core::testing::{self, SmallGame};
use mpg_core::{Excess, Int, Player, Rational, Threshold, Value};

#[test]
fn a_tie_is_adams_exactly_if_the_threshold_is_strict_at_any_level() {
    for (level, value) in (-4..=4).flat_map(|level| (-4..=4).map(move |value| (level, value))) {
        let half = |number: i32| Rational::new(number, 2);
        let winners = [Threshold::at_least(half(level)), Threshold::above(half(level))]
            .map(|threshold| threshold.winner(&Value::Finite(half(value))));
        let expected = match value.cmp(&level) {
            Ordering::Less => [Player::Adam, Player::Adam],
            Ordering::Equal => [Player::Eve, Player::Adam],
            Ordering::Greater => [Player::Eve, Player::Eve],
        };
        assert_eq!(winners, expected, "{value}/2 at {level}/2");
    }
    assert_eq!(Threshold::above(-3).to_string(), "> -3");
    assert_eq!(Threshold::above(-3).tie_winner(), Player::Adam);
}

/// The bound picks the width of numbers. Too low, they overflow, and too high, they are slow.
#[test]
fn the_bits_of_an_excess_are_bounded_closely() {
    testing::check(1000, |(small, is_timed, above, below): (SmallGame, bool, i16, u8)| {
        let game = if is_timed { small.timed_game() } else { small.game() };
        let level = Rational::new(Int::from(above) << usize::from(below % 3 * 40), below.max(1));
        let excess = Excess::over(&level, &game);
        let times = game.times().unwrap_or_default().iter().chain([game.time_denominator()]);
        let longest = times.max().unwrap();
        let taken_off = level.numerator().abs() * game.denominator() * longest;
        for weight_bits in [0, 1, 2, 3, 62, game.weight_bits()] {
            let largest = ((Int::ONE << weight_bits) - 1) * excess.scale() + &taken_off;
            // Each factor's length is rounded up, and so is that of the sum.
            let closest =
                [&largest, excess.scale(), longest].map(Int::bits).into_iter().max().unwrap();
            let bound = excess.bits(weight_bits);
            assert!(largest.bits() <= bound, "{bound} for {largest}");
            assert!(bound <= closest + 3, "{bound} for {largest}");
        }
        let bound = excess.bits(game.weight_bits());
        assert!(
            game.graph().edge_indices().all(|edge| excess.of_edge(&game, edge).bits() <= bound)
        );
    });
}
