//! The components of a game.

use mpg_core::petgraph::unionfind::UnionFind;
use mpg_core::{Components, Game};

pub(super) fn strong_sizes(game: &Game) -> Vec<usize> {
    // The successors of `v` come to be `targets[starts[v]..starts[v + 1]]`.
    let (count, edges) = (game.vertex_count(), game.graph().raw_edges());
    let (mut starts, mut targets, mut sizes) =
        (vec![0_u32; count + 1], vec![0; edges.len()], Vec::new());
    edges.iter().for_each(|edge| starts[edge.source().index()] += 1);
    (0..count).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
    for edge in edges {
        let start = &mut starts[edge.source().index()];
        *start -= 1;
        targets[*start as usize] = edge.target().index() as u32;
    }
    let successors = |v: u32| {
        targets[starts[v as usize] as usize..starts[v as usize + 1] as usize].iter().copied()
    };
    Components::default()
        .each(count, 0..count as u32, successors, |members| sizes.push(members.len()));
    sizes
}

/// It stops once all vertices hang together, which most do long before the last edge.
pub(super) fn weak_count(game: &Game) -> usize {
    let (count, edges) = (game.vertex_count(), game.graph().raw_edges().iter());
    let mut sets = UnionFind::new(count);
    let joins = edges.filter(|edge| sets.union(edge.source(), edge.target()));
    count - joins.take(count.saturating_sub(1)).count()
}

#[cfg(test)]
mod tests {
    use mpg_core::petgraph::algo::{connected_components, kosaraju_scc};
    use mpg_core::testing::{self, SmallGame};

    #[test]
    fn the_components_are_those_that_petgraph_finds() {
        testing::check(1000, |small: SmallGame| {
            let game = small.light_game();
            let mut found = super::strong_sizes(&game);
            let mut expected: Vec<_> = kosaraju_scc(game.graph()).iter().map(Vec::len).collect();
            found.sort_unstable();
            expected.sort_unstable();
            assert_eq!(found, expected);
            assert_eq!(super::weak_count(&game), connected_components(game.graph()));
        });
    }
}
