//! The kernel of a game: what is left to decide once the clear choices are taken as made.
//!
//! Sweeps soon settle most choices, but carry news only a step or two each, and optimal paths are
//! long. So keep only the best edges and their closest rivals, peel off the vertices that nothing then
//! leads to, and contract the chains. That leaves about one vertex in twenty, with edges five steps long.

use mpg_core::Player;
use rayon::prelude::*;

use super::sweep::{BATCHES_PER_JOB, Estimate, FloatGame, Worths, sign};
use crate::arena::{Adjacency, NOWHERE, Vertex};

/// About how many edges are looked at to find how close a rival must be.
const SAMPLE: usize = 8000;

/// An edge, or a chain of them.
#[derive(Clone, Copy, Default)]
struct Path {
    target: Vertex,
    weight: f32,
    length: f32,
}

impl Path {
    #[inline]
    fn in_slot(game: FloatGame<'_>, slot: usize) -> Self {
        let length = game.lengths.map_or(1.0, |lengths| lengths[slot]);
        Self { target: game.successors.neighbours[slot], weight: game.weights[slot], length }
    }

    fn then(self, rest: Self) -> Self {
        Self {
            target: rest.target,
            weight: self.weight + rest.weight,
            length: self.length + rest.length,
        }
    }

    fn worth(self, estimate: &Estimate) -> f32 {
        self.weight - estimate.drift * self.length + estimate.payoffs[self.target as usize]
    }
}

/// The edges that are kept.
struct Choices {
    /// The one edge of each vertex. Where it has several, the target is [`FORK`] plus a number.
    only: Vec<Path>,
    /// The edges of each fork, by its number.
    forks: Vec<std::ops::Range<u32>>,
    forked: Vec<Path>,
}

const FORK: Vertex = 1 << 31;

impl Choices {
    fn of(game: FloatGame<'_>, estimate: &Estimate, tolerance: f32) -> Self {
        let batch = game.batch();
        let mut only = vec![Path::default(); game.vertex_count()];
        let choose = |worths: &mut Worths, (index, only): (usize, &mut [Path])| {
            let vertices = index * batch..index * batch + only.len();
            game.weigh(estimate, vertices.clone(), worths);
            let first = game.successors.starts[vertices.start] as usize;
            let (mut forked, mut forks, mut kept) =
                (Vec::new(), Vec::new(), vec![0; worths.edges.len() + 1]);
            for ((vertex, only), best) in vertices.zip(only).zip(&worths.best) {
                let mut count = 0;
                for slot in game.successors.slots(vertex as Vertex) {
                    kept[count] = slot;
                    count += usize::from((worths.edges[slot - first] - best).abs() <= tolerance);
                }
                match kept[..count] {
                    [] => only.target = vertex as Vertex,
                    [slot] => *only = Path::in_slot(game, slot),
                    _ => {
                        forks.push((vertex, forked.len() as u32..(forked.len() + count) as u32));
                        forked.extend(kept[..count].iter().map(|&slot| Path::in_slot(game, slot)));
                    }
                }
            }
            (forks, forked)
        };
        let batches = only.par_chunks_mut(batch).enumerate().with_min_len(BATCHES_PER_JOB);
        let batches: Vec<_> = batches.map_init(Worths::default, choose).collect();
        let mut choices = Self { only, forks: Vec::new(), forked: Vec::new() };
        for (forks, forked) in batches {
            let before = choices.forked.len() as u32;
            for (vertex, paths) in forks {
                choices.only[vertex].target = FORK + choices.forks.len() as Vertex;
                choices.forks.push(before + paths.start..before + paths.end);
            }
            choices.forked.extend(forked);
        }
        choices
    }

    /// The edges of the vertex whose entry in `only` this is.
    #[inline]
    fn behind<'a>(&'a self, entry: &'a Path) -> &'a [Path] {
        match entry.target.checked_sub(FORK) {
            Some(fork) => {
                let paths = &self.forks[fork as usize];
                &self.forked[paths.start as usize..paths.end as usize]
            }
            None => std::slice::from_ref(entry),
        }
    }

    /// The vertices that no cycle leads to, each before its successors; and for each of the others, a
    /// count above zero.
    fn peel(&self) -> (Vec<(Vertex, Path)>, Vec<u8>) {
        // A count that has saturated stays so, and keeps its vertex.
        let mut entries = vec![0_u8; self.only.len() + 1];
        let spare = self.only.len();
        for path in self.only.iter().chain(&self.forked) {
            let count = &mut entries[spare.min(path.target as usize)];
            *count = count.saturating_add(1);
        }
        entries.pop();
        let (mut queue, mut end) = (vec![0; spare + 1], 0);
        for (vertex, &count) in (0..).zip(&entries) {
            queue[end] = vertex;
            end += usize::from(count == 0);
        }
        let mut peeled = Vec::with_capacity(spare);
        while peeled.len() < end {
            let wave = peeled.len()..end.min(peeled.len() + 1024);
            peeled.extend(
                queue[wave.clone()].iter().map(|&vertex| (vertex, self.only[vertex as usize])),
            );
            for path in peeled[wave].iter().flat_map(|(_, entry)| self.behind(entry)) {
                let count = &mut entries[path.target as usize];
                *count -= u8::from(*count != u8::MAX);
                queue[end] = path.target;
                end += usize::from(*count == 0);
            }
        }
        (peeled, entries)
    }
}

/// How far behind the best an edge may be, so that about one vertex in five keeps a rival.
fn tolerance(game: FloatGame<'_>, estimate: &Estimate) -> f32 {
    let stride = game.vertex_count().div_ceil(SAMPLE.div_ceil(game.degree()));
    let (mut gaps, mut worths) = (Vec::new(), Worths::default());
    let sample = (0..game.vertex_count()).step_by(stride);
    for vertex in sample.clone() {
        game.weigh(estimate, vertex..vertex + 1, &mut worths);
        let options = &worths.edges[..game.successors.slots(vertex as Vertex).len()];
        gaps.extend(options.iter().map(|worth| (worth - worths.best[0]).abs()));
    }
    let kept = (sample.len() as f32 * (1.0 + 0.15 * (game.degree() as f32).powf(0.25))) as usize;
    if kept < gaps.len() { *gaps.select_nth_unstable_by(kept, f32::total_cmp).1 } else { f32::MAX }
}

/// A kernel, with all that leads from its payoffs back to those of the game.
pub(super) struct Reduction<'a> {
    game: FloatGame<'a>,
    /// The edges left out were at least this far behind, so payoffs that move further are unfounded.
    pub(super) tolerance: f32,
    choices: Choices,
    peeled: Vec<(Vertex, Path)>,
    /// The vertices on cycles or behind them, each with its chain to a vertex of the kernel.
    chains: Vec<(Vertex, Path)>,
    members: Vec<Vertex>,
    owners: Vec<Player>,
    successors: Adjacency,
    weights: Vec<f32>,
    lengths: Vec<f32>,
}

impl<'a> Reduction<'a> {
    /// The reduction, unless it would save little.
    pub(super) fn of(game: FloatGame<'a>, estimate: &Estimate) -> Option<Self> {
        let tolerance = tolerance(game, estimate);
        let choices = Choices::of(game, estimate, tolerance);
        if choices.forked.len() > game.weights.len() / 2 {
            return None;
        }
        let (peeled, entries) = choices.peel();
        let core: Vec<Vertex> =
            (0..).zip(entries).filter(|&(_, count)| count > 0).map(|(vertex, _)| vertex).collect();
        let mut positions = vec![NOWHERE; game.vertex_count()];
        (0..).zip(&core).for_each(|(position, &vertex)| positions[vertex as usize] = position);
        let local = |path: &Path| Path { target: positions[path.target as usize], ..*path };

        let steps: Vec<Option<Path>> = core
            .iter()
            .map(|&vertex| &choices.only[vertex as usize])
            .map(|entry| (entry.target < FORK).then(|| local(entry)))
            .collect();
        let (ends, chains) = contract(&steps);
        let members: Vec<Vertex> =
            ends.into_iter().map(|position| core[position as usize]).collect();
        let mut successors = Adjacency { starts: vec![0], neighbours: Vec::new() };
        let (mut weights, mut lengths) = (Vec::new(), Vec::new());
        for &member in &members {
            for step in choices.behind(&choices.only[member as usize]).iter().map(local) {
                let path = step.then(chains[step.target as usize]);
                successors.neighbours.push(path.target);
                weights.push(path.weight);
                lengths.push(path.length);
            }
            successors.starts.push(weights.len() as u32);
        }
        let owners = members.iter().map(|&member| game.owners[member as usize]).collect();
        let chains = core.into_iter().zip(chains).collect();
        (members.len() < game.vertex_count() / 3).then_some(Self {
            game,
            tolerance,
            choices,
            peeled,
            chains,
            members,
            owners,
            successors,
            weights,
            lengths,
        })
    }

    pub(super) fn kernel(&self) -> FloatGame<'_> {
        FloatGame {
            owners: &self.owners,
            successors: &self.successors,
            weights: &self.weights,
            lengths: Some(&self.lengths),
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
        for (vertex, entry) in self.peeled.iter().rev() {
            estimate.payoffs[*vertex as usize] = match self.choices.behind(entry) {
                [only] => only.worth(estimate),
                paths => {
                    let sign = sign(self.game.owners[*vertex as usize]);
                    sign * paths
                        .iter()
                        .fold(f32::MIN, |best, path| best.max(sign * path.worth(estimate)))
                }
            };
        }
    }
}

/// The ends of the chains that `steps` form: the forks, which have no step, and one vertex of each
/// cycle without a fork. Also, for each vertex, the path to its end, whose target is that end's number.
fn contract(steps: &[Option<Path>]) -> (Vec<Vertex>, Vec<Path>) {
    let next: Vec<Vertex> =
        steps.iter().map(|step| step.map_or(NOWHERE, |step| step.target)).collect();
    let mut graph = crate::policy::PolicyGraph::default();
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
