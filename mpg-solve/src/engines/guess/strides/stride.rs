//! One stride: choosing a policy, and moving the payoffs along it.

use super::doubling::{Doubling, Path};
use crate::engines::guess::float_game::{BATCHES_PER_JOB, Estimate, FloatGame, Worths};
use crate::graph::{NOWHERE, Vertex, sample};
use crate::machine::{GRAIN, threads};
use crate::tuning::Tuning;

pub(super) struct Strider<'a> {
    tuning: &'a Tuning,
    policy: Vec<Vertex>,
    paths: Vec<Path>,
    doubling: Doubling,
}

impl<'a> Strider<'a> {
    pub(super) fn new(count: usize, tuning: &'a Tuning) -> Self {
        let paths = threads::tabulate(count, 16 * GRAIN, |_| Path::default());
        Self { tuning, policy: vec![NOWHERE; count], paths, doubling: Doubling::default() }
    }

    /// Lets each vertex choose its best edge, and counts those that switch.
    pub(super) fn choose(&mut self, game: FloatGame<'_>, estimate: &Estimate) -> usize {
        let batch = game.batch();
        let choose =
            |worths: &mut Worths,
             (index, (paths, policy)): (usize, (&mut [Path], &mut [Vertex]))| {
                let vertices = index * batch..index * batch + paths.len();
                game.weigh(estimate, vertices.clone(), worths);
                let choices = game
                    .best_moves(vertices.clone(), worths)
                    .zip(&worths.best)
                    .zip(&estimate.payoffs[vertices]);
                let mut switches = 0;
                for ((((end, best), payoff), vertex), (path, chosen)) in
                    choices.zip(index * batch..).zip(paths.iter_mut().zip(policy))
                {
                    // A dead end stays where it is.
                    let end = if end == NOWHERE { vertex as Vertex } else { end };
                    switches += usize::from(std::mem::replace(chosen, end) != end);
                    *path = Path { end, sum: best - payoff };
                }
                switches
            };
        let batches = self.paths.chunks_mut(batch).zip(self.policy.chunks_mut(batch));
        threads::each_with(batches.enumerate(), BATCHES_PER_JOB, choose).into_iter().sum()
    }

    /// Moves `estimate` along the chosen edges, and tells how far apart the residuals of most
    /// vertices now are. That *spread* shrinks as the estimate improves, down to that of the values.
    pub(super) fn stride(&mut self, estimate: &mut Estimate, horizon: f32, mean_time: f32) -> f32 {
        let discount = 1.0 - 1.0 / f64::from(horizon);
        let cut_off = self.doubling.extend(&mut self.paths, discount, self.tuning.negligible);
        // The tail that was left out of each sum is estimated from its head, as in a geometric series.
        let completion = (1.0 / (1.0 - cut_off)) as f32;
        let sums = sample(self.paths.len(), self.tuning.sample).map(|at| self.paths[at].sum);
        let mut sums = Vec::from_iter(sums);
        sums.sort_unstable_by(f32::total_cmp);
        let [low, median, high] = [1, 5, 9].map(|tenths| sums[sums.len() * tenths / 10]);
        let factor = completion * discount as f32;
        let shares = estimate.payoffs.chunks_mut(8 * GRAIN).zip(self.paths.chunks(8 * GRAIN));
        threads::each(shares, |(payoffs, paths)| {
            payoffs
                .iter_mut()
                .zip(paths)
                .for_each(|(payoff, path)| *payoff += factor * (path.sum - median));
        });
        estimate.drift += completion * median / (horizon * mean_time);
        completion * (high - low) / horizon
    }
}
