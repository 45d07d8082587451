//! Counting the components of a game.
//!
//! petgraph can do both jobs, but follows a linked list for each vertex, and on a large game that
//! takes longer than solving it.

use mpg_core::Game;

/// The sizes of the strong components, by Pearce's form of Tarjan's algorithm.
pub(super) fn strong(game: &Game) -> Vec<u32> {
    let mut search = Search::new(game);
    for root in 0..game.vertex_count() as u32 {
        if search.ranks[root as usize] == UNSEEN {
            search.explore(root);
        }
    }
    search.sizes
}

const UNSEEN: u32 = 0;
const FINISHED: u32 = u32::MAX;

struct Search {
    /// The successors of `v` are `targets[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    targets: Vec<u32>,
    /// For a vertex in `open`, one more than its position there.
    ranks: Vec<u32>,
    /// The vertices that were seen and are in no component yet.
    open: Vec<u32>,
    /// The path from the root to the parent of the current vertex.
    path: Vec<Visit>,
    sizes: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Visit {
    rank: u32,
    /// The least rank that is known to be reachable.
    low: u32,
    /// The edges that are left, as a range of `targets`.
    next: u32,
    end: u32,
}

impl Search {
    fn new(game: &Game) -> Self {
        let edges = game.graph().raw_edges();
        let mut starts = vec![0_u32; game.vertex_count() + 1];
        edges.iter().for_each(|edge| starts[edge.source().index()] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut targets = vec![0; edges.len()];
        for edge in edges {
            let start = &mut starts[edge.source().index()];
            *start -= 1;
            targets[*start as usize] = edge.target().index() as u32;
        }
        let ranks = vec![UNSEEN; game.vertex_count()];
        Self { starts, targets, ranks, open: Vec::new(), path: Vec::new(), sizes: Vec::new() }
    }

    fn enter(&mut self, vertex: u32) -> Visit {
        self.open.push(vertex);
        let (vertex, rank) = (vertex as usize, self.open.len() as u32);
        self.ranks[vertex] = rank;
        Visit { rank, low: rank, next: self.starts[vertex], end: self.starts[vertex + 1] }
    }

    fn explore(&mut self, root: u32) {
        let mut visit = self.enter(root);
        loop {
            while visit.next < visit.end {
                let target = self.targets[visit.next as usize];
                visit.next += 1;
                match self.ranks[target as usize] {
                    UNSEEN => {
                        self.path.push(visit);
                        visit = self.enter(target);
                    }
                    rank => visit.low = visit.low.min(rank),
                }
            }
            if visit.low == visit.rank {
                let members = self.open.drain(visit.rank as usize - 1..);
                self.sizes.push(members.len() as u32);
                members.for_each(|member| self.ranks[member as usize] = FINISHED);
            }
            let Some(parent) = self.path.pop() else { return };
            visit = Visit { low: parent.low.min(visit.low), ..parent };
        }
    }
}

/// The number of weak components, by union and find.
pub(super) fn weak(game: &Game) -> usize {
    let mut parents: Vec<u32> = (0..game.vertex_count() as u32).collect();
    let mut count = game.vertex_count();
    for edge in game.graph().raw_edges() {
        if count == 1 {
            break;
        }
        let [one, other] =
            [edge.source(), edge.target()].map(|end| root(&mut parents, end.index()));
        if one != other {
            parents[one.max(other)] = one.min(other) as u32;
            count -= 1;
        }
    }
    count
}

/// Halves the path on its way, which keeps the cost logarithmic on average.
fn root(parents: &mut [u32], mut vertex: usize) -> usize {
    while parents[vertex] as usize != vertex {
        parents[vertex] = parents[parents[vertex] as usize];
        vertex = parents[vertex] as usize;
    }
    vertex
}

#[cfg(test)]
mod tests {
    use mpg_core::petgraph::algo::{connected_components, kosaraju_scc};
    use mpg_core::testing::{self, SmallGame};

    #[test]
    fn the_components_are_those_that_petgraph_finds() {
        testing::check(1000, |small: SmallGame| {
            let game = small.light_game();
            let mut found = super::strong(&game);
            let mut expected: Vec<_> =
                kosaraju_scc(game.graph()).iter().map(|members| members.len() as u32).collect();
            found.sort_unstable();
            expected.sort_unstable();
            assert_eq!(found, expected);
            assert_eq!(super::weak(&game), connected_components(game.graph()));
        });
    }
}
