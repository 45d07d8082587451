//! Seeded families of games. One recipe gives one game, on every machine.
//!
//! ```
//! use mpg_core::generate::{Family, Recipe};
//!
//! let game = Recipe::new(Family::Sparse, 1000).with_degree(3).with_seed(7).generate()?;
//! assert_eq!(game.edge_count(), 3000);
//! # Ok::<(), mpg_core::BuildError>(())
//! ```

use oorandom::Rand64;

use crate::{BuildError, Game, GameBuilder, Int, NodeIndex, Player};

/// A shape of game. Unless it says otherwise, owners, targets and edge weights are uniformly
/// random, the degree is 2, and the weights lie within ± the number of vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// The plain random game.
    Sparse,
    /// The degree is a fifth of the number of vertices.
    Dense,
    /// The players take turns, and all edges from one vertex weigh the same.
    Bipartite,
    /// A grid that wraps round, with steps left, right and down. It is as square as the number of
    /// vertices allows, and has no choice of degree.
    Torus,
    /// Only three weights occur: the largest, one less than its negation, and −1.
    FewWeights,
    /// The weights lie within ±2^10000.
    HugeWeights,
    /// Every weight is −1, 0 or 1, so that ties abound.
    Ties,
    /// A row of vertices, each with a self-loop and an edge to the one before.
    Chain,
    /// Separate random games of four vertices each.
    Islands,
    /// Eve can leave each of many cycles of weight −1, at a cost of the largest weight, 10^9. Plain
    /// value iteration goes round each cycle that many times.
    Slow,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Sparse,
        Self::Dense,
        Self::Bipartite,
        Self::Torus,
        Self::FewWeights,
        Self::HugeWeights,
        Self::Ties,
        Self::Chain,
        Self::Islands,
        Self::Slow,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sparse => "sparse",
            Self::Dense => "dense",
            Self::Bipartite => "bipartite",
            Self::Torus => "torus",
            Self::FewWeights => "few-weights",
            Self::HugeWeights => "huge-weights",
            Self::Ties => "ties",
            Self::Chain => "chain",
            Self::Islands => "islands",
            Self::Slow => "slow",
        }
    }
}

/// A family with its parameters.
#[derive(Clone, Debug)]
pub struct Recipe {
    family: Family,
    vertices: usize,
    degree: usize,
    largest: Int,
    seed: u64,
}

impl Recipe {
    /// The family's defaults at this size, with the seed 0.
    pub fn new(family: Family, vertices: usize) -> Self {
        let degree = if family == Family::Dense { vertices.div_ceil(5) } else { 2 };
        let largest = match family {
            Family::HugeWeights => Int::ONE << 10_000,
            Family::Ties => Int::ONE,
            Family::Slow => Int::from(1_000_000_000),
            _ => Int::from(vertices),
        };
        Self { family, vertices, degree, largest, seed: 0 }
    }

    /// Sets the number of edges that leave each vertex, in the families that have a choice.
    #[must_use]
    pub fn with_degree(self, degree: usize) -> Self {
        Self { degree, ..self }
    }

    /// Sets the largest absolute weight.
    #[must_use]
    pub fn with_largest_weight(self, largest: impl Into<Int>) -> Self {
        Self { largest: largest.into().abs(), ..self }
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
            * Int::from(32 + self.largest.bits() / 8)
    }

    /// The game.
    pub fn generate(&self) -> Result<Game, BuildError> {
        let edges = self.vertices.saturating_mul(self.out_degree());
        if edges.max(self.vertices) > Game::MAX_SIZE {
            return Err(BuildError::TooLarge);
        }
        let mut dice = Dice(Rand64::new(self.seed.into()));
        let mut game = GameBuilder::with_capacity(self.vertices, edges);
        for vertex in 0..self.vertices {
            let takes_turns = matches!(self.family, Family::Bipartite | Family::Slow);
            game.vertex(Player::BOTH[if takes_turns { vertex % 2 } else { dice.below(2) }]);
        }
        let width = self.vertices.isqrt();
        for vertex in 0..self.vertices {
            for (target, weight) in self.edges_from(vertex, width, &mut dice) {
                game.edge(NodeIndex::new(vertex), NodeIndex::new(target), weight);
            }
        }
        game.build()
    }

    fn out_degree(&self) -> usize {
        match self.family {
            Family::Torus => 3,
            Family::Chain | Family::Slow => 2,
            _ => self.degree,
        }
    }

    fn edges_from(&self, vertex: usize, width: usize, dice: &mut Dice) -> Vec<(usize, Int)> {
        let (count, largest) = (self.vertices, &self.largest);
        let degree = 0..self.degree;
        let targets: Vec<usize> = match self.family {
            Family::Slow => return self.slow_edges_from(vertex),
            Family::Bipartite if count > 1 => {
                let side = 1 - vertex % 2;
                let weight = dice.weight(largest);
                let size = (count + 1 - side) / 2;
                return degree.map(|_| (2 * dice.below(size) + side, weight.clone())).collect();
            }
            Family::Torus => [1, count - 1, width].map(|step| (vertex + step) % count).into(),
            Family::Chain => vec![vertex, vertex.saturating_sub(1)],
            Family::Islands => {
                let first = vertex / 4 * 4;
                degree.map(|_| first + dice.below((count - first).min(4))).collect()
            }
            _ => degree.map(|_| dice.below(count)).collect(),
        };
        let mut weight = || match self.family {
            Family::FewWeights => {
                [largest.clone(), Int::ONE - largest, -Int::ONE][dice.below(3)].clone()
            }
            _ => dice.weight(largest),
        };
        targets.into_iter().map(|target| (target, weight())).collect()
    }

    /// Eve's vertex and Adam's next one form a cycle. The last vertex is her way out.
    fn slow_edges_from(&self, vertex: usize) -> Vec<(usize, Int)> {
        let exit = self.vertices - 1;
        match vertex % 2 {
            _ if vertex == exit => vec![(exit, Int::ZERO)],
            0 => vec![(vertex + 1, -Int::ONE), (exit, -&self.largest)],
            _ => vec![(vertex - 1, Int::ZERO), (vertex + 1, Int::ONE)],
        }
    }
}

struct Dice(Rand64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.rand_range(0..bound as u64) as usize
    }

    /// A number from `-largest` to `largest`. Spare random bits make the remainder as good as
    /// uniform.
    fn weight(&mut self, largest: &Int) -> Int {
        let choices = largest + largest + 1;
        let draw = match u64::try_from(&choices) {
            Ok(choices) => Int::from(self.0.rand_range(0..choices)),
            Err(_) => self.words(choices.bits() / 64 + 2).rem_euclid(&choices),
        };
        draw - largest
    }

    fn words(&mut self, count: usize) -> Int {
        if count == 1 {
            return self.0.rand_u64().into();
        }
        (self.words(count - count / 2) << (64 * (count / 2))) + self.words(count / 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_has_the_size_asked_for_and_no_dead_end() {
        for (&family, size) in Family::ALL.iter().flat_map(|f| (0..12).map(move |n| (f, n))) {
            let game = Recipe::new(family, size).generate().unwrap();
            assert_eq!(game.vertex_count(), size);
            assert!(!game.vertices().any(|vertex| game.is_dead_end(vertex)), "{family:?}");
        }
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
