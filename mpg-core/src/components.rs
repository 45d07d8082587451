//! Strong components, for all crates of the workspace. The checker has a search of its own.
//!
//! petgraph's searches either recurse or need both directions, and follow a linked list for each
//! vertex. On a large game that takes longer than solving it.

/// The rank of a vertex that is in no search: outside the set, or already in a component.
const DONE: u32 = u32::MAX;
const UNSEEN: u32 = 0;

/// Pearce's form of Tarjan's algorithm, without recursion. It keeps its array between calls, so a
/// call costs only the size of its set.
#[derive(Debug, Default)]
pub struct Components {
    /// For a vertex that is in no component yet, one more than its position among those.
    ranks: Vec<u32>,
}

struct Visit<I> {
    rank: u32,
    /// The least rank that is known to be reachable.
    low: u32,
    successors: I,
}

impl Components {
    /// Calls `found` with each component of the subgraph on `members`, after all that it reaches.
    /// Vertices are the numbers below `count`.
    pub fn each<I: Iterator<Item = u32>>(
        &mut self,
        count: usize,
        members: impl Iterator<Item = u32> + Clone,
        successors: impl Fn(u32) -> I,
        mut found: impl FnMut(&[u32]),
    ) {
        self.ranks.resize(count, DONE);
        let (ranks, mut path, mut open) = (&mut self.ranks[..], Vec::new(), Vec::new());
        members.clone().for_each(|member| ranks[member as usize] = UNSEEN);
        let enter = |vertex: u32, ranks: &mut [u32], open: &mut Vec<u32>| {
            open.push(vertex);
            let rank = open.len() as u32;
            ranks[vertex as usize] = rank;
            Visit { rank, low: rank, successors: successors(vertex) }
        };
        for root in members {
            let mut next = (ranks[root as usize] == UNSEEN).then(|| enter(root, ranks, &mut open));
            while let Some(mut visit) = next {
                while let Some(target) = visit.successors.next() {
                    match ranks[target as usize] {
                        UNSEEN => path
                            .push(std::mem::replace(&mut visit, enter(target, ranks, &mut open))),
                        rank => visit.low = visit.low.min(rank),
                    }
                }
                if visit.low == visit.rank {
                    let first = visit.rank as usize - 1;
                    found(&open[first..]);
                    open.drain(first..).for_each(|member| ranks[member as usize] = DONE);
                }
                next = path.pop().map(|parent| Visit { low: parent.low.min(visit.low), ..parent });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_come_after_those_that_they_reach_and_ignore_outsiders() {
        let graph: [&[u32]; 6] = [&[1], &[0, 2], &[3], &[2, 4], &[0], &[0]];
        let (successors, mut found) = (|v: u32| graph[v as usize].iter().copied(), Vec::new());
        let members = [5, 0, 1, 2, 3].into_iter();
        Components::default().each(6, members, successors, |members| found.push(members.to_vec()));
        assert_eq!(found, [vec![2, 3], vec![0, 1], vec![5]]);
    }
}
