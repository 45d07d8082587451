//! Support for property tests: arbitrary small games, and their answers by brute force.
//!
//! ```
//! use mpg_core::testing::{self, SmallGame};
//!
//! testing::check(50, |small: SmallGame| {
//!     let game = small.game();
//!     assert_eq!(testing::values(&game).len(), game.vertex_count());
//! });
//! ```

mod enumeration;
mod parity;
mod small_game;

pub use quickcheck;

pub use enumeration::{best_cycles, credits, guarantees, values};
pub use parity::{parity_winners, parity_wins};
pub use small_game::SmallGame;

use quickcheck::{Arbitrary, Gen, QuickCheck};

/// Runs `property` on `cases` arbitrary inputs, the same ones on every run.
///
/// # Panics
/// If the property does, with the input shrunk as far as it goes.
pub fn check<A: Arbitrary + std::fmt::Debug>(cases: u64, property: fn(A)) {
    let source = Gen::from_size_and_seed(16, 1);
    QuickCheck::new().rng(source).tests(cases).max_tests(cases).quickcheck(property);
}
