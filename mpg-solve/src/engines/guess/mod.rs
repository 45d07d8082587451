//! A start for the exact engines, by value iteration in floats.
//!
//! Any start is valid, so nothing here can change an answer. Nor does anything depend on the number of threads.
//!
//! An *estimate* gives each vertex a payoff, and the *residual* of a vertex is how much its owner's best edge would add
//! to that. [`sweep`]s, the [`kernel`] and [`strides`] are three ways to make the residuals small. [`relax`] says which
//! of them runs, and is where a new one goes.

mod float_game;
mod kernel;
mod lanes;
mod refinement;
mod relax;
mod strides;
mod sweep;

use mpg_core::{Int, Stopped};

use super::start::Start;
use crate::graph::{Arena, Level, Vertex};
use crate::machine::{FloatUnit, GRAIN, Width, threads};
use crate::run::Run;
use float_game::{BATCHES_PER_JOB, Estimate, FloatGame, Worths};
use refinement::{Aim, Refinement};
pub(crate) use refinement::{Outlook, Patience};

/// A start, and how good it looks.
pub(crate) struct Guess {
    pub(crate) start: Start,
    pub(crate) outlook: Outlook,
}

impl Guess {
    /// For deciding `arena` at `level`.
    pub(crate) fn for_level(
        arena: &Arena<'_>,
        level: &Level,
        run: Run<'_>,
    ) -> Result<Self, Stopped> {
        let excess = level.excess();
        let spare = excess.per_weight.bits() + arena.penalty_bits(run.tuning);
        let unit = FloatUnit::for_bits(arena.excess_bits(&excess).saturating_sub(spare));
        let (conversion, narrow) =
            (unit.conversion(&excess.per_weight, 0), excess.narrowed::<i64>(0));
        let weights = match Width::holding(arena.excess_bits(&excess)) {
            Width::Word => {
                arena.by_slot(|slot| conversion.float(arena.excess(&narrow, slot)) as f32)
            }
            _ => arena.by_slot(|slot| conversion.float(arena.excess(&excess, slot)) as f32),
        };
        let game = FloatGame::new(arena, &weights, None, run.tuning);
        Self::improved(game, unit, Aim::Sign, run)
    }

    /// For finding the values of `arena`.
    pub(crate) fn for_values(
        arena: &Arena<'_>,
        patience: Patience,
        run: Run<'_>,
    ) -> Result<Self, Stopped> {
        let unit = Start::cold(arena, run.tuning).unit;
        let conversion = unit.conversion(&Int::ONE, 0);
        let weights = arena.column(|weight| conversion.float(weight.clone()) as f32);
        // The unit of time changes the drift, and nothing else.
        let times = arena.game.times().map(|_| {
            let conversion =
                FloatUnit::for_time_bits(arena.longest_time().bits()).conversion(&Int::ONE, 0);
            arena.by_slot(|slot| conversion.float(arena.time(slot).clone()) as f32)
        });
        let game = FloatGame::new(arena, &weights, times.as_deref(), run.tuning);
        Self::improved(game, unit, Aim::Policy(patience), run)
    }

    fn improved(
        game: FloatGame<'_>,
        unit: FloatUnit,
        aim: Aim,
        run: Run<'_>,
    ) -> Result<Self, Stopped> {
        let mut estimate = Estimate { payoffs: vec![0.0; game.vertex_count()], drift: 0.0 };
        let outlook = relax::improve(Refinement::new(game, &mut estimate, aim, &mut run.meter()))?;
        let payoffs = if outlook == Outlook::Futile { &[] } else { &estimate.payoffs[..] };
        let has_policy = match aim {
            Aim::Sign => false,
            Aim::Policy(patience) => patience == Patience::Long || outlook != Outlook::Futile,
        };
        let start = Start {
            potential: threads::tabulate(payoffs.len(), 16 * GRAIN, |at| -f64::from(payoffs[at])),
            unit,
            replies: Vec::new(),
            strategies: if has_policy { best_moves(game, &estimate) } else { Vec::new() },
        };
        Ok(Self { start, outlook })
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
