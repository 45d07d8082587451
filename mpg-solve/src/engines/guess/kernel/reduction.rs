//! Making a kernel, and carrying its payoffs back to the game.

use mpg_core::Player;

use super::choices::{Choices, FORK, Path, Peeled, tolerance};
use crate::engines::guess::float_game::{Estimate, FloatGame, sign};
use crate::graph::{Adjacency, NOWHERE, PolicyGraph, Vertex};
use crate::machine::{GRAIN, threads};

/// A kernel, with all that leads from its payoffs back to those of the game.
pub(super) struct Reduction<'a> {
    game: FloatGame<'a>,
    /// The edges left out were at least this far behind, so payoffs that move further are
    /// unfounded.
    pub(super) tolerance: f32,
    choices: Choices,
    peeled: Peeled,
    /// The vertices on cycles or behind them, each with its chain to a vertex of the kernel.
    chains: Vec<(Vertex, Path)>,
    members: Vec<Vertex>,
    owners: Vec<Player>,
    successors: Adjacency,
    weights: Vec<f32>,
    times: Vec<f32>,
}

impl<'a> Reduction<'a> {
    /// The reduction, unless it would save little.
    pub(super) fn of(game: FloatGame<'a>, estimate: &Estimate) -> Option<Self> {
        let tolerance = tolerance(game, estimate);
        let choices = Choices::of(game, estimate, tolerance);
        if choices.forked.len() > game.weights.len() / game.tuning.kernel_saving {
            return None;
        }
        let (peeled, entries) = choices.peel();
        let core: Vec<Vertex> =
            (0..).zip(entries).filter(|&(_, count)| count > 0).map(|(vertex, _)| vertex).collect();
        let mut positions = vec![NOWHERE; game.vertex_count()];
        (0..).zip(&core).for_each(|(position, &vertex)| positions[vertex as usize] = position);
        let local = |path: &Path| Path { target: positions[path.target as usize], ..*path };

        let steps = threads::tabulate(core.len(), GRAIN, |at| {
            let entry = &choices.only[core[at] as usize];
            (entry.target < FORK).then(|| local(entry))
        });
        let (ends, chains) = contract(&steps);
        let members: Vec<Vertex> =
            ends.into_iter().map(|position| core[position as usize]).collect();
        let mut successors = Adjacency { starts: vec![0], neighbours: Vec::new() };
        let (mut weights, mut times) = (Vec::new(), Vec::new());
        for &member in &members {
            for step in choices.behind(&choices.only[member as usize]).iter().map(local) {
                let path = step.then(chains[step.target as usize]);
                successors.neighbours.push(path.target);
                weights.push(path.weight);
                times.push(path.time);
            }
            successors.starts.push(weights.len() as u32);
        }
        let owners = members.iter().map(|&member| game.owners[member as usize]).collect();
        let chains = core.into_iter().zip(chains).collect();
        (members.len() < game.vertex_count() / game.tuning.kernel_saving).then_some(Self {
            game,
            tolerance,
            choices,
            peeled,
            chains,
            members,
            owners,
            successors,
            weights,
            times,
        })
    }

    pub(super) fn kernel(&self) -> FloatGame<'_> {
        FloatGame {
            owners: &self.owners,
            successors: &self.successors,
            weights: &self.weights,
            times: Some(&self.times),
            tuning: self.game.tuning,
        }
    }

    /// The kernel's share of an estimate for the game.
    pub(super) fn restrict(&self, estimate: &Estimate) -> Estimate {
        let payoffs =
            self.members.iter().map(|&member| estimate.payoffs[member as usize]).collect();
        Estimate { payoffs, drift: estimate.drift }
    }

    /// Replaces `estimate` by what follows from `coarse`, the kernel's, along the kept edges.
    pub(super) fn extend(&self, coarse: &Estimate, estimate: &mut Estimate) {
        estimate.drift = coarse.drift;
        for &(vertex, chain) in &self.chains {
            estimate.payoffs[vertex as usize] = chain.worth(coarse);
        }
        for shell in self.peeled.shells.iter().rev() {
            let entries = &self.peeled.entries[shell.clone()];
            let payoff = |(vertex, entry): &(Vertex, Path)| match self.choices.behind(entry) {
                [only] => only.worth(estimate),
                paths => {
                    let sign = sign(self.game.owners[*vertex as usize]);
                    sign * paths
                        .iter()
                        .fold(f32::MIN, |best, path| best.max(sign * path.worth(estimate)))
                }
            };
            let payoffs = threads::tabulate(entries.len(), GRAIN, |at| payoff(&entries[at]));
            for ((vertex, _), &payoff) in entries.iter().zip(&payoffs) {
                estimate.payoffs[*vertex as usize] = payoff;
            }
        }
    }
}

/// The ends of the chains that `steps` form: the forks, which have no step, and one vertex of each
/// cycle without a fork. Also, for each vertex, the path to its end, whose target is that end's
/// number.
fn contract(steps: &[Option<Path>]) -> (Vec<Vertex>, Vec<Path>) {
    let next: Vec<Vertex> =
        steps.iter().map(|step| step.map_or(NOWHERE, |step| step.target)).collect();
    let mut graph = PolicyGraph::default();
    graph.analyse(&next);
    let forks = (0..).zip(steps).filter(|(_, step)| step.is_none()).map(|(vertex, _)| vertex);
    let ends: Vec<Vertex> = forks.chain(graph.cycle_roots).collect();
    let mut chains = vec![Path::default(); steps.len()];
    (0..).zip(&ends).for_each(|(number, &end)| chains[end as usize].target = number);
    for vertex in graph.order.into_iter().map(|vertex| vertex as usize) {
        chains[vertex] = steps[vertex].unwrap_or_default().then(chains[next[vertex] as usize]);
    }
    (ends, chains)
}
