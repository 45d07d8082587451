//! Shapes that `mpg generate` does not have.

use mpg_core::Player;

use super::Position;

/// A state is the age of a machine, whose upkeep grows with the square of it. Adam runs it, has it
/// repaired or has it rebuilt. Each better cycle is only a little better than the last.
pub(super) fn wear(ages: usize) -> Vec<Position> {
    let position = |age: usize| {
        let run = ((age + 1).min(ages - 1), (age * age / ages) as i64);
        let repair = (age.saturating_sub(3), 3 * ages as i64);
        let rebuild = (age / 4, ages as i64);
        (Player::Adam, vec![run, repair, rebuild])
    };
    (0..ages).map(position).collect()
}
