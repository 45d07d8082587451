//! The connected pieces of a coloured graph.

use mpg_core::petgraph::unionfind::UnionFind;

use super::{Adjacency, NOWHERE, Vertex};

/// The largest sets of one colour that hang together by edges in either direction.
pub(crate) struct Pieces {
    /// The members of each piece, ascending.
    members: Adjacency,
    positions: Vec<Vertex>,
}

impl Pieces {
    /// A vertex without a colour is in no piece.
    pub(crate) fn of<C: PartialEq + Sync>(graph: &Adjacency, colours: &[Option<C>]) -> Self {
        let coloured = graph.vertices().filter(|&vertex| colours[vertex as usize].is_some());
        let mut sets = UnionFind::<Vertex>::new(colours.len());
        for vertex in coloured.clone() {
            for &target in graph.of(vertex) {
                if colours[target as usize] == colours[vertex as usize] {
                    sets.union(vertex, target);
                }
            }
        }
        let (roots, mut numbers, mut count) =
            (sets.into_labeling(), vec![NOWHERE; colours.len()], 0);
        for vertex in coloured.clone().filter(|&vertex| roots[vertex as usize] == vertex) {
            (numbers[vertex as usize], count) = (count, count + 1);
        }
        let pairs = coloured.map(|vertex| (numbers[roots[vertex as usize] as usize], vertex));
        let members = Adjacency::of_pairs(count as usize, pairs);
        let mut positions = numbers;
        for piece in members.vertices() {
            (0..)
                .zip(members.of(piece))
                .for_each(|(position, &member)| positions[member as usize] = position);
        }
        Self { members, positions }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[Vertex]> {
        self.members.vertices().map(|piece| self.members.of(piece))
    }

    /// Where `vertex` stands in its piece.
    pub(crate) fn position(&self, vertex: Vertex) -> Vertex {
        self.positions[vertex as usize]
    }
}
