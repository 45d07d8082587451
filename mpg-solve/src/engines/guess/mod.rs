//! Where the exact rounds start.
//!
//! Any potential is a valid start, and any choice of successors a valid policy, so nothing here can change an
//! answer. Nor does anything depend on the number of threads.
//!
//! All heuristics improve an estimate of value iteration in floats, by [`sweep`]s, a [`kernel`] or
//! [`strides`]. [`relax`] lines them up, and is where a new one goes.

mod float_game;
mod kernel;
mod lanes;
mod refinement;
mod relax;
mod strides;
mod sweep;
#[cfg(test)]
mod tests;

use mpg_core::{Control, Int, Stage, Stopped};

use crate::graph::{Arena, Level, Vertex};
use crate::machine::{GRAIN, Number, Width, threads};
use crate::tuning::{SCOUTED_RATIOS, SMALL};
use float_game::{BATCHES_PER_JOB, Estimate, FloatGame, Worths};
pub(crate) use refinement::Patience;
use refinement::{Aim, Outlook, Refinement};

/// The most bits that a weight keeps before the point as a float, so that sums stay finite.
const FLOAT_BITS: usize = 40;

/// Two factors of this many bits keep a guess within an `i128`.
const MODEST_BITS: usize = 32;

/// A factor and a power of two that turn the game's integers into those of the rounds.
type Scale<'a> = (&'a Int, isize);

pub(crate) struct Guess {
    /// In the game's integers divided by `2^exponent`. Empty for zero everywhere.
    potential: Vec<f64>,
    exponent: usize,
    /// Weights and potentials are cut off here. Beyond it, a float's last bit would outweigh an
    /// ordinary edge, and the rounds would have to undo that noise.
    limit: f64,
    /// A successor for each vertex, if these moves may well be optimal.
    policy: Option<Vec<Vertex>>,
    looks_decisive: bool,
}

impl Guess {
    /// The potential zero.
    pub(crate) fn zero(arena: &Arena<'_>) -> Self {
        Self::zero_for(arena.game.weight_bits() - arena.penalty_bits())
    }

    /// The same for weights of so many `bits`, penalties aside.
    fn zero_for(bits: usize) -> Self {
        let exponent = bits.saturating_sub(FLOAT_BITS);
        let limit = 2_f64.powi((bits - exponent + FLOAT_BITS) as i32);
        Self { potential: Vec::new(), exponent, limit, policy: None, looks_decisive: false }
    }

    /// A start for deciding `arena` at `level`.
    pub(crate) fn for_level(
        arena: &Arena<'_>,
        level: &Level,
        control: &Control,
    ) -> Result<Self, Stopped> {
        Ok(Self::aimed(arena, level, Aim::Sign, control)?.0)
    }

    /// The highest of the [`SCOUTED_RATIOS`], negated, at which a climb comes to rest, with its start.
    ///
    /// Where Adam can let time stand still, no drift shows the values: a climb rests at every level up to
    /// the least of them, and soon stalls above it. That makes a few sweeps a cheap stand-in for a decision.
    pub(crate) fn scout(
        arena: &Arena<'_>,
        control: &Control,
    ) -> Result<Option<(Level, Self)>, Stopped> {
        for level in SCOUTED_RATIOS.map(|ratio| Level::of(&(-ratio).into(), arena.game)) {
            match Self::aimed(arena, &level, Aim::Rest, control)? {
                (guess, Outlook::Decisive) => return Ok(Some((level, guess))),
                (_, Outlook::Futile) => {}
                _ => break,
            }
        }
        Ok(None)
    }

    fn aimed(
        arena: &Arena<'_>,
        level: &Level,
        aim: Aim,
        control: &Control,
    ) -> Result<(Self, Outlook), Stopped> {
        let excess = level.excess();
        let spare = excess.per_weight.bits() + arena.penalty_bits();
        let zero = Self::zero_for(arena.excess_bits(&excess).saturating_sub(spare));
        let (factor, exponent) = zero.conversion((&excess.per_weight, 0));
        let factor = factor.recip();
        if arena.edge_count() < SMALL {
            return Ok((zero, Outlook::Rough));
        }
        let narrow = excess.narrowed::<i64>(0);
        let weights = match Width::holding(arena.excess_bits(&excess)) {
            Width::Word if exponent == 0 => {
                arena.by_slot(|slot| zero.cut(arena.excess(&narrow, slot) as f64 * factor) as f32)
            }
            _ => arena.by_slot(|slot| {
                zero.cut(approximate(&arena.excess(&excess, slot), exponent) * factor) as f32
            }),
        };
        let game = FloatGame {
            owners: &arena.owners,
            successors: &arena.successors,
            weights: &weights,
            times: None,
        };
        zero.improved(game, aim, control).map(|(guess, _, outlook)| (guess, outlook))
    }

    /// A start for finding the values of `arena`, and the moves that look best, unless it is too small for floats.
    pub(crate) fn for_values(
        arena: &Arena<'_>,
        patience: Patience,
        control: &Control,
    ) -> Result<Option<(Self, Vec<Vertex>)>, Stopped> {
        let zero = Self::zero(arena);
        if arena.edge_count() < SMALL {
            return Ok(None);
        }
        let weights = arena.column(|weight| zero.cut(approximate(weight, zero.exponent)) as f32);
        // The unit of time changes the drift, and nothing else.
        let times = arena.game.times().map(|_| {
            let exponent = arena.longest_time().bits().saturating_sub(FLOAT_BITS / 2);
            arena.by_slot(|slot| approximate(arena.time(slot), exponent) as f32)
        });
        let game = FloatGame {
            owners: &arena.owners,
            successors: &arena.successors,
            weights: &weights,
            times: times.as_deref(),
        };
        let (guess, estimate, _) = zero.improved(game, Aim::Policy(patience), control)?;
        let policy = guess.policy.clone().unwrap_or_else(|| best_moves(game, &estimate));
        // Only floats that have overflowed can miss every edge.
        let is_policy = arena
            .vertices()
            .all(|v| policy[v as usize] != v || arena.successors.of(v).contains(&v));
        Ok(is_policy.then_some((guess, policy)))
    }

    fn improved(
        self,
        game: FloatGame<'_>,
        aim: Aim,
        control: &Control,
    ) -> Result<(Self, Estimate, Outlook), Stopped> {
        let mut estimate = Estimate { payoffs: vec![0.0; game.vertex_count()], drift: 0.0 };
        let outlook = relax::improve(Refinement::new(
            game,
            &mut estimate,
            aim,
            &mut control.meter(Stage::Solving),
        ))?;
        if outlook == Outlook::Futile {
            return Ok((self, estimate, outlook));
        }
        let payoffs = &estimate.payoffs;
        let guess = Self {
            potential: threads::tabulate(payoffs.len(), 16 * GRAIN, |at| -f64::from(payoffs[at])),
            policy: (outlook == Outlook::Settled).then(|| best_moves(game, &estimate)),
            looks_decisive: outlook == Outlook::Decisive,
            ..self
        };
        Ok((guess, estimate, outlook))
    }

    /// Whether, as far as floats can tell, the potential shows that one player wins everywhere, or that
    /// every value is the level of the guess. For values, that level is zero.
    pub(crate) fn looks_decisive(&self) -> bool {
        self.looks_decisive
    }

    /// Whether the potential is zero everywhere.
    pub(crate) fn is_zero(&self) -> bool {
        self.potential.is_empty()
    }

    /// Whether the guess has a policy that may well be optimal.
    pub(crate) fn is_settled(&self) -> bool {
        self.policy.is_some()
    }

    /// Takes `policy` for one that may well be optimal.
    pub(crate) fn trust(&mut self, policy: Vec<Vertex>) {
        self.policy = Some(policy);
    }

    /// The potential on `members`, in that order.
    pub(crate) fn part(&self, members: &[Vertex]) -> Self {
        let known = members.iter().filter_map(|&member| self.potential.get(member as usize));
        Self { potential: known.copied().collect(), policy: None, looks_decisive: false, ..*self }
    }

    /// The potential, confined, for weights that were multiplied by `scale`.
    pub(crate) fn potential<N: Number>(&self, arena: &Arena<'_>, scale: Scale<'_>) -> Vec<N> {
        if self.potential.is_empty() {
            return vec![N::default(); arena.vertex_count()];
        }
        let (factor, exponent) = self.conversion(scale);
        let exact = |guessed: &f64| {
            let rounded = (guessed * factor + 0.5_f64.copysign(*guessed)).clamp(-1e37, 1e37);
            if rounded.abs() < 1e18 && exponent == 0 {
                return N::from(rounded as i64);
            }
            N::nearest(&(Int::from(rounded as i128) << exponent)).confined()
        };
        threads::tabulate(self.potential.len(), 4 * GRAIN, |at| exact(&self.potential[at]))
    }

    /// Gives up the [`potential`](Self::potential) and the policy, and with them its memory.
    pub(crate) fn hand_over<N: Number>(
        &mut self,
        arena: &Arena<'_>,
        scale: Scale<'_>,
    ) -> (Vec<N>, Option<Vec<Vertex>>) {
        let potential = self.potential(arena, scale);
        (self.potential, self.looks_decisive) = (Vec::new(), false);
        (potential, self.policy.take())
    }

    /// Takes over a potential for weights that were multiplied by `scale`.
    pub(crate) fn learn<N: Number>(&mut self, potential: Vec<N>, scale: Scale<'_>) {
        let (factor, exponent) = self.conversion(scale);
        // Collected in place where the sizes allow.
        self.potential = potential
            .into_iter()
            .map(|exact| self.cut(approximate(&exact.into(), exponent) / factor))
            .collect();
    }

    #[inline(always)]
    fn cut(&self, number: f64) -> f64 {
        number.max(-self.limit).min(self.limit)
    }

    /// A modest float and a power of two whose product turns the guess into integers.
    fn conversion(&self, (factor, shift): Scale<'_>) -> (f64, usize) {
        let dropped = factor.bits().saturating_sub(MODEST_BITS);
        let exponent = (self.exponent + dropped) as isize + shift;
        let folded = exponent.clamp(f64::MIN_EXP as isize / 2, MODEST_BITS as isize);
        (
            approximate(factor, dropped) * 2_f64.powi(folded as i32),
            (exponent - folded).max(0) as usize,
        )
    }
}

fn best_moves(game: FloatGame<'_>, estimate: &Estimate) -> Vec<Vertex> {
    let (batch, mut moves) = (game.batch(), vec![0; game.vertex_count()]);
    let batches = moves.chunks_mut(batch).enumerate();
    threads::each_with(batches, BATCHES_PER_JOB, |worths: &mut Worths, (index, moves)| {
        let vertices = index * batch..index * batch + moves.len();
        game.weigh(estimate, vertices.clone(), worths);
        moves.iter_mut().zip(game.best_moves(vertices, worths)).for_each(|(to, best)| *to = best);
    });
    moves
}

/// About `value / 2^exponent`.
#[inline(always)]
fn approximate(value: &Int, exponent: usize) -> f64 {
    if exponent == 0 { value.to_f64() } else { scaled_down(value, exponent) }
}

fn scaled_down(value: &Int, exponent: usize) -> f64 {
    // The top bits alone, which convert quickly.
    let dropped = value.bits().saturating_sub(Width::WORD_BITS);
    (value.clone() >> dropped).to_f64() * 2_f64.powi(dropped as i32 - exponent as i32)
}
