//! Discounted sums along all paths of a policy at once.
//!
//! Joining each path to the one that follows it doubles their length. Paths merge, so only the
//! vertices at which some path ends need to go on, and they get fewer each time. The work is thus
//! a few passes, however far the sums reach.

use crate::graph::Vertex;
use crate::machine::{GRAIN, threads};

/// Some steps of the policy: where they end, and their discounted sum.
#[derive(Clone, Copy, Default)]
pub(super) struct Path {
    pub(super) end: Vertex,
    pub(super) sum: f32,
}

/// The working memory, one tier for each doubling.
#[derive(Default)]
pub(super) struct Doubling {
    tiers: Vec<Tier>,
}

#[derive(Default)]
struct Tier {
    ends: Ends,
    /// From each end, a path of twice the length.
    paths: Vec<Path>,
}

impl Doubling {
    /// Extends the sum of each path by those that follow, each counting `discount` times the one
    /// before, until that factor is `negligible`. Gives the factor of the first path that is left out. The ends
    /// are overwritten.
    pub(super) fn extend(&mut self, paths: &mut [Path], discount: f64, negligible: f64) -> f64 {
        let discounts = std::iter::successors(Some(discount), |discount| Some(discount * discount));
        let depth = discounts.take_while(|&discount| discount > negligible).count();
        self.tiers.resize_with(depth, Tier::default);
        extend(paths, discount, &mut self.tiers)
    }
}

fn extend(paths: &mut [Path], discount: f64, tiers: &mut [Tier]) -> f64 {
    let Some((Tier { ends, paths: longer }, deeper)) = tiers.split_first_mut() else {
        return discount;
    };
    ends.collect(paths);
    longer.resize(ends.members.len(), Path::default());
    let jobs = longer.chunks_mut(GRAIN).zip(ends.members.chunks(GRAIN));
    threads::each(jobs, |(longer, starts)| {
        // Loops of their own, so that their cache misses overlap.
        longer.iter_mut().zip(starts).for_each(|(path, &start)| *path = paths[start as usize]);
        for path in &mut *longer {
            let second = paths[path.end as usize];
            *path = Path { end: second.end, sum: path.sum + discount as f32 * second.sum };
        }
        longer.iter_mut().for_each(|path| path.end = ends.rank(path.end));
    });
    let cut_off = extend(longer, discount * discount, deeper);
    threads::each(paths.chunks_mut(GRAIN), |paths| {
        paths.iter_mut().for_each(|path| path.end = ends.rank(path.end));
        paths
            .iter_mut()
            .for_each(|path| path.sum += discount as f32 * longer[path.end as usize].sum);
    });
    cut_off
}

/// A set of vertices that numbers its members, and is small enough for the cache.
#[derive(Default)]
struct Ends {
    blocks: Vec<Block>,
    members: Vec<Vertex>,
}

/// 32 vertices in a row.
#[derive(Clone, Copy, Default)]
struct Block {
    /// How many members come before them.
    before: u32,
    present: u32,
}

impl Ends {
    fn collect(&mut self, paths: &[Path]) {
        self.blocks.clear();
        self.blocks.resize(paths.len().div_ceil(32), Block::default());
        paths
            .iter()
            .for_each(|path| self.blocks[path.end as usize / 32].present |= 1 << (path.end % 32));
        self.members.clear();
        for (first, block) in (0..).step_by(32).zip(&mut self.blocks) {
            block.before = self.members.len() as u32;
            let mut left = block.present;
            self.members.extend((0..left.count_ones()).map(|_| {
                let member = first + left.trailing_zeros();
                left &= left - 1;
                member
            }));
        }
    }

    #[inline]
    fn rank(&self, member: Vertex) -> u32 {
        let block = self.blocks[member as usize / 32];
        block.before + (block.present & ((1 << (member % 32)) - 1)).count_ones()
    }
}
