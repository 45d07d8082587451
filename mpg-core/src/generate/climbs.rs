//! The families on which the paper's graphs beat the interval.
//!
//! Eve wins everywhere, by paying her way to the last vertex. But she can also wait, at a loss of 1
//! each time round, so a solver climbs through nearly every state of its graph to learn that.

use super::dice::Dice;
use super::{Family, Recipe};
use crate::{GameBuilder, Int, NodeIndex, Player};

/// Adds the vertices and edges of `recipe` to an empty `game`.
pub(super) fn fill(game: &mut GameBuilder, recipe: &Recipe) {
    let (count, largest) = (recipe.vertices, recipe.largest_weight());
    let is_lender = |vertex: usize| recipe.family == Family::Loans && vertex % 2 == 1;
    for vertex in 0..count {
        game.vertex(if is_lender(vertex) { Player::Adam } else { Player::Eve });
    }
    let (mut dice, unit) = (Dice::new(recipe.seed), Int::ONE.min(largest.clone()));
    for vertex in 0..count {
        let mut edge = |target: usize, weight: Int| {
            game.edge(NodeIndex::new(vertex), NodeIndex::new(target.min(count - 1)), weight);
        };
        match recipe.family {
            Family::Loans if vertex == count - 1 => edge(vertex, &largest - &unit),
            Family::Loans if is_lender(vertex) => {
                edge(vertex - 1, &largest - &unit);
                edge(count - 1, &largest - &unit);
            }
            Family::Loans => {
                edge(vertex + 1, -&largest);
                edge(vertex + 2, -&largest);
            }
            _ if vertex == count - 1 => edge(vertex, Int::ZERO),
            _ => {
                edge(vertex, -&unit);
                for _ in 1..recipe.degree.max(2) {
                    edge(vertex + 1, dice.weight(&(largest.clone() >> 3)).abs() - &largest);
                }
            }
        }
    }
}
