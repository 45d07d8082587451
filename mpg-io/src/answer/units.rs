//! The unit of saved potentials.
//!
//! They count in the least denominators of the weights and the times, which are those that reading a
//! game gives. A game that was built may have multiples of them.

use mpg_core::{Game, Int};

/// Saved `heights` in the units of `game`.
pub(super) fn from_file(game: &Game, heights: Vec<Int>) -> Vec<Int> {
    match surplus(game) {
        Some(factor) => heights.into_iter().map(|height| height * &factor).collect(),
        None => heights,
    }
}

/// The inverse. Rounding down keeps every bound on a difference that is whole.
pub(super) fn to_file(game: &Game, heights: &[Int]) -> Vec<Int> {
    match surplus(game) {
        Some(factor) => heights.iter().map(|height| height.div_euclid(&factor)).collect(),
        None => heights.to_vec(),
    }
}

/// The factor by which the denominators of `game` exceed the least, if they do.
fn surplus(game: &Game) -> Option<Int> {
    let factor = common_factor(game.denominator(), game.graph().edge_weights())
        * common_factor(game.time_denominator(), game.times().unwrap_or_default());
    (factor != Int::ONE).then_some(factor)
}

fn common_factor<'a>(denominator: &Int, numerators: impl IntoIterator<Item = &'a Int>) -> Int {
    let mut factor = denominator.clone();
    for numerator in numerators {
        if factor == Int::ONE {
            break;
        }
        factor = factor.gcd(numerator);
    }
    factor
}
