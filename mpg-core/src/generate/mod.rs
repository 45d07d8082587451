//! Seeded families of games. One recipe gives one game, on every machine.
//!
//! ```
//! use mpg_core::generate::{Family, Recipe};
//!
//! let game = Recipe::new(Family::Sparse, 1000).with_degree(3).with_seed(7).generate()?;
//! assert_eq!(game.edge_count(), 3000);
//! # Ok::<(), mpg_core::BuildError>(())
//! ```

mod board;
mod climbs;
mod dice;
mod family;
mod graphs;
mod models;
pub mod worst_case;

pub use family::Family;

use crate::{BuildError, Game, GameBuilder, Int};
use models::Model;

/// A family with its parameters.
#[derive(Clone, Debug)]
pub struct Recipe {
    family: Family,
    vertices: usize,
    degree: usize,
    /// `None` leaves it to the family.
    largest: Option<Int>,
    seed: u64,
}

impl Recipe {
    /// The family's defaults at this size, with the seed 0.
    pub fn new(family: Family, vertices: usize) -> Self {
        let degree = match family {
            Family::Dense => vertices.div_ceil(5),
            Family::Solo => 4,
            Family::Ring | Family::Layers => 3,
            _ => 2,
        };
        Self { family, vertices, degree, largest: None, seed: 0 }
    }

    /// Sets the number of edges that leave each vertex, in the families that have a choice.
    #[must_use]
    pub fn with_degree(self, degree: usize) -> Self {
        Self { degree, ..self }
    }

    /// Sets the largest absolute weight.
    #[must_use]
    pub fn with_largest_weight(self, largest: impl Into<Int>) -> Self {
        Self { largest: Some(largest.into().abs()), ..self }
    }

    /// Sets the seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// About how many bytes the game takes.
    pub fn bytes(&self) -> Int {
        Int::from(self.vertices)
            * Int::from(self.out_degree())
            * Int::from(32 + self.largest_weight().bits() / 8)
    }

    /// The game.
    pub fn generate(&self) -> Result<Game, BuildError> {
        let edges = self.vertices.saturating_mul(self.out_degree());
        if edges.max(self.vertices) > Game::MAX_SIZE {
            return Err(BuildError::TooLarge);
        }
        let mut game = GameBuilder::with_capacity(self.vertices, edges);
        match Model::of(self) {
            Some(model) => model.fill(&mut game, self),
            None if matches!(self.family, Family::Tolls | Family::Loans) => {
                climbs::fill(&mut game, self)
            }
            None => graphs::fill(&mut game, self),
        }
        game.build()
    }

    /// The mean number of edges from a vertex, or a little more.
    fn out_degree(&self) -> usize {
        match self.family {
            Family::Chain | Family::Slow | Family::History | Family::Tandem | Family::Rise => 2,
            Family::Torus | Family::Queue | Family::Slope => 3,
            Family::Grid | Family::Stock | Family::Pursuit => 4,
            Family::Loans => 2,
            Family::Tolls => self.degree.max(2),
            Family::Waiting => self.degree.saturating_add(1),
            Family::Hubs => self.degree.saturating_mul(4),
            _ => self.degree,
        }
    }

    fn largest_weight(&self) -> Int {
        self.largest.clone().unwrap_or_else(|| match self.family {
            Family::HugeWeights => Int::ONE << 10_000,
            Family::Ties => Int::ONE,
            Family::Hubs | Family::Grid | Family::Ring => Int::from(1000),
            Family::Solo => Int::from(5000),
            Family::Layers | Family::Loans => Int::from(1_000_000),
            Family::Tolls => Int::from(10_000_000),
            Family::Slow => Int::from(1_000_000_000),
            _ => Int::from(self.vertices),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_has_the_size_asked_for_and_no_dead_end() {
        for (&family, size) in Family::ALL.iter().flat_map(|f| (0..110).map(move |n| (f, n))) {
            let game = Recipe::new(family, size).with_largest_weight(9).generate().unwrap();
            assert_eq!(game.vertex_count(), size);
            assert!(!game.vertices().any(|vertex| game.is_dead_end(vertex)), "{family:?}");
        }
    }

    #[test]
    fn every_family_keeps_to_the_largest_weight_and_to_its_estimate_of_edges() {
        for &family in Family::ALL {
            for largest in [Int::from(7), Int::ONE << 70] {
                let recipe = Recipe::new(family, 300).with_largest_weight(&largest);
                let game = recipe.generate().unwrap();
                let reached = game.graph().edge_weights().map(Int::abs).max().unwrap();
                assert!(reached <= largest && reached * 2 > largest, "{family:?}");
                let estimate = 300 * recipe.out_degree();
                assert!((estimate / 2..=estimate).contains(&game.edge_count()), "{family:?}");
            }
        }
    }

    #[test]
    fn a_recipe_gives_the_same_game_in_every_release() {
        let digest = |&family: &Family| {
            let game = Recipe::new(family, 101).with_seed(3).generate().unwrap();
            let numbers = game.graph().raw_edges().iter().flat_map(|edge| {
                let is_adams = usize::from(game.owner(edge.source()) == crate::Player::Adam);
                let ends = [edge.source().index(), is_adams, edge.target().index()];
                ends.map(Int::from).into_iter().chain([edge.weight.clone()])
            });
            numbers.fold(Int::ZERO, |sum, next| (sum * 31 + next).rem_euclid(&Int::from(999_983)))
        };
        let expected = [
            417890, 596276, 296196, 735550, 964100, 981227, 832870, 6283, 827627, 452074, 451871,
            635845, 528251, 914196, 66597, 128054, 385330, 979789, 67290, 757813, 860040, 160491,
            300744, 721567, 189523,
        ];
        assert_eq!(Vec::from_iter(Family::ALL.iter().map(digest)), expected.map(Int::from));
    }

    #[test]
    fn the_seed_decides_the_game() {
        let game = |seed| Recipe::new(Family::Sparse, 50).with_seed(seed).generate().unwrap();
        assert_eq!(game(1), game(1));
        assert_ne!(game(1), game(2));
    }

    #[test]
    fn a_size_past_the_limit_allocates_nothing() {
        let recipe = Recipe::new(Family::Dense, usize::MAX);
        assert_eq!(recipe.generate(), Err(BuildError::TooLarge));
    }
}
