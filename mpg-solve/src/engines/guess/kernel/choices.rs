//! The best edges under an estimate, with their runners-up.

use std::ops::Range;

use crate::engines::guess::float_game::{BATCHES_PER_JOB, Estimate, FloatGame, Worths};
use crate::graph::{Vertex, sample};
use crate::machine::{GRAIN, threads};

/// An edge, or a chain of them.
#[derive(Clone, Copy, Default)]
pub(super) struct Path {
    pub(super) target: Vertex,
    pub(super) weight: f32,
    pub(super) time: f32,
}

impl Path {
    #[inline]
    fn in_slot(game: FloatGame<'_>, slot: usize) -> Self {
        let time = game.times.map_or(1.0, |times| times[slot]);
        Self { target: game.successors.neighbours[slot], weight: game.weights[slot], time }
    }

    pub(super) fn then(self, rest: Self) -> Self {
        Self { target: rest.target, weight: self.weight + rest.weight, time: self.time + rest.time }
    }

    pub(super) fn worth(self, estimate: &Estimate) -> f32 {
        self.weight - estimate.drift * self.time + estimate.payoffs[self.target as usize]
    }
}

/// The edges that are kept.
pub(super) struct Choices {
    /// The one edge of each vertex. Where it has several, the target is [`FORK`] plus a number.
    pub(super) only: Vec<Path>,
    /// The edges of each fork, by its number.
    forks: Vec<Range<u32>>,
    pub(super) forked: Vec<Path>,
}

pub(super) struct Peeled {
    /// Each vertex with its entry in [`Choices::only`].
    pub(super) entries: Vec<(Vertex, Path)>,
    pub(super) shells: Vec<Range<usize>>,
}

/// No vertex has this bit.
pub(super) const FORK: Vertex = 1 << 31;

impl Choices {
    pub(super) fn of(game: FloatGame<'_>, estimate: &Estimate, tolerance: f32) -> Self {
        let batch = game.batch();
        let mut only = threads::tabulate(game.vertex_count(), 16 * GRAIN, |_| Path::default());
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
        let batches =
            threads::each_with(only.chunks_mut(batch).enumerate(), BATCHES_PER_JOB, choose);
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
    pub(super) fn behind<'a>(&'a self, entry: &'a Path) -> &'a [Path] {
        match entry.target.checked_sub(FORK) {
            Some(fork) => {
                let paths = &self.forks[fork as usize];
                &self.forked[paths.start as usize..paths.end as usize]
            }
            None => std::slice::from_ref(entry),
        }
    }

    /// The vertices that no cycle leads to, in shells that have edges only to later ones; and for
    /// each of the other vertices, a count above zero.
    pub(super) fn peel(&self) -> (Peeled, Vec<u8>) {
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
        let mut peeled = Peeled { entries: Vec::with_capacity(spare), shells: Vec::new() };
        while peeled.entries.len() < end {
            let shell = peeled.entries.len()..end;
            let members = &queue[shell.clone()];
            let entry = |at: usize| (members[at], self.only[members[at] as usize]);
            peeled.entries.extend(threads::tabulate(members.len(), GRAIN, entry));
            peeled.shells.push(shell.clone());
            for path in peeled.entries[shell].iter().flat_map(|(_, entry)| self.behind(entry)) {
                let count = &mut entries[path.target as usize];
                *count -= u8::from(*count != u8::MAX);
                queue[end] = path.target;
                end += usize::from(*count == 0);
            }
        }
        (peeled, entries)
    }
}

/// How far behind the best an edge may be, so that about one vertex in five keeps a runner-up.
pub(super) fn tolerance(game: FloatGame<'_>, estimate: &Estimate) -> f32 {
    let size = (2 * game.tuning.sample).div_ceil(game.successors.degree());
    let (mut gaps, mut worths) = (Vec::new(), Worths::default());
    let vertices = sample(game.vertex_count(), size);
    let kept = (vertices.len() as f32 * (1.0 + game.tuning.runners_up)) as usize;
    for vertex in vertices {
        game.weigh(estimate, vertex..vertex + 1, &mut worths);
        let options = &worths.edges[..game.successors.slots(vertex as Vertex).len()];
        gaps.extend(options.iter().map(|worth| (worth - worths.best[0]).abs()));
    }
    if kept < gaps.len() { *gaps.select_nth_unstable_by(kept, f32::total_cmp).1 } else { f32::MAX }
}
