//! A first potential, by value iteration in floats.
//!
//! Any potential is a valid start for the exact rounds, so nothing here can change an answer.

mod choices;
mod float_game;
mod kernel;
mod lanes;
mod relax;
mod sweep;
#[cfg(test)]
mod tests;

use mpg_core::{Control, Int, Rational, Stage, Stopped};
use rayon::prelude::*;

use crate::graph::{Arena, NOWHERE, Vertex};
use crate::machine::{GRAIN, Number};
use float_game::{Estimate, FloatGame};

/// An approximate potential, in the game's integers divided by `2^exponent`.
pub(crate) struct Guess {
    potential: Vec<f64>,
    exponent: usize,
    /// Whether, as far as floats can tell, one player wins everywhere at the level that was aimed
    /// at.
    pub(crate) looks_decisive: bool,
}

impl Guess {
    /// Sweeps until the potential looks good enough to decide the game at `level`, or stops getting
    /// better. It does not depend on the number of threads.
    pub(crate) fn by_sweeps(
        arena: &Arena<'_>,
        level: Option<&Rational>,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let exponent = arena.game.weight_bits().saturating_sub(40);
        let weights = arena.column(|weight| approximate(weight, exponent) as f32);
        let level = level.map(|level| {
            let integer = level.numerator() * arena.game.denominator();
            (approximate(&integer, exponent) / level.denominator().to_f64()) as f32
        });
        let game = FloatGame {
            owners: &arena.owners,
            successors: &arena.successors,
            weights: &weights,
            lengths: None,
        };
        let mut estimate = Estimate { payoffs: vec![0.0; arena.vertex_count()], drift: 0.0 };
        let looks_decisive =
            relax::from_scratch(game, &mut estimate, level, &mut control.meter(Stage::Solving))?;
        let potential = estimate.payoffs.iter().map(|&payoff| -f64::from(payoff)).collect();
        Ok(Self { potential, exponent, looks_decisive })
    }

    /// The guess on `members`, in that order.
    pub(crate) fn part(&self, members: &[Vertex]) -> Self {
        let potential = members.iter().map(|&member| self.potential[member as usize]).collect();
        Self { potential, exponent: self.exponent, looks_decisive: false }
    }

    /// The potential for weights that were multiplied by `scale · 2^shift`.
    pub(crate) fn potential<N: Number>(&self, scale: &Int, shift: isize) -> Vec<N> {
        let (factor, exponent) = self.conversion(scale, shift);
        let exact = |guessed: &f64| {
            let rounded = (guessed * factor + 0.5_f64.copysign(*guessed)).clamp(-1e37, 1e37);
            let small = rounded.abs() < 1e18;
            let integer =
                if small { Int::from(rounded as i64) } else { Int::from(rounded as i128) };
            N::nearest(&if exponent == 0 { integer } else { integer << exponent }).confined()
        };
        self.potential.par_iter().with_min_len(4 * GRAIN).map(exact).collect()
    }

    /// Takes over a potential for weights that were multiplied by `scale · 2^shift`.
    pub(crate) fn learn<N: Number>(&mut self, potential: Vec<N>, scale: &Int, shift: isize) {
        let (factor, exponent) = self.conversion(scale, shift);
        for (guessed, exact) in self.potential.iter_mut().zip(potential) {
            *guessed = approximate(&exact.into(), exponent) / factor;
        }
    }

    /// A modest float and a power of two whose product turns the guess into integers.
    fn conversion(&self, scale: &Int, shift: isize) -> (f64, usize) {
        let dropped = scale.bits().saturating_sub(20);
        let exponent = (self.exponent + dropped) as isize + shift;
        let folded = exponent.clamp(-500, 20);
        (
            approximate(scale, dropped) * 2_f64.powi(folded as i32),
            (exponent - folded).max(0) as usize,
        )
    }

    /// The successor of `vertex` that looks best to its owner.
    pub(crate) fn best_move(&self, arena: &Arena<'_>, vertex: Vertex) -> Vertex {
        let options = arena.successors.slots(vertex).map(|slot| {
            let target = arena.successors.neighbours[slot];
            let worth =
                approximate(arena.weight(slot), self.exponent) - self.potential[target as usize];
            (arena.owner(vertex).gain(worth), target)
        });
        options
            .reduce(|best, next| if next.0 > best.0 { next } else { best })
            .map_or(NOWHERE, |best| best.1)
    }
}

/// About `value / 2^exponent`.
#[inline(always)]
fn approximate(value: &Int, exponent: usize) -> f64 {
    if exponent == 0 { value.to_f64() } else { scaled_down(value, exponent) }
}

fn scaled_down(value: &Int, exponent: usize) -> f64 {
    let dropped = exponent.saturating_sub(64);
    (value.clone() >> dropped).to_f64() / 2_f64.powi((exponent - dropped) as i32)
}
