//! What has been explored, as far as it bears on where to go next.

use std::collections::VecDeque;
use std::ops::Range;

use mpg_core::{NodeIndex, Player};

/// A move, roughly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrow {
    pub(crate) target: NodeIndex,
    /// By how much it exceeds the threshold.
    pub(crate) excess: f64,
}

/// Whether the start's winner can depend on a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Standing {
    /// No path of undecided vertices leads to it from the start, so far.
    Aside,
    /// One does.
    Relevant,
    /// Its winner is known, whatever the unexplored holds.
    Decided,
}

/// The vertices that have been met, and the moves of those that have been expanded.
#[derive(Clone, Debug, Default)]
pub(crate) struct Chart {
    /// By vertex, its owner and its arrows once it has been expanded.
    expansions: Vec<Option<(Player, Range<u32>)>>,
    standings: Vec<Standing>,
    pub(crate) arrows: Vec<Arrow>,
}

impl Chart {
    pub(crate) fn add_vertex(&mut self) {
        self.expansions.push(None);
        self.standings.push(Standing::Aside);
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.standings.len()
    }

    pub(crate) fn size(&self) -> usize {
        self.vertex_count() + self.arrows.len()
    }

    pub(crate) fn vertices(&self) -> impl Iterator<Item = NodeIndex> + use<> {
        (0..self.vertex_count()).map(NodeIndex::new)
    }

    pub(crate) fn is_relevant(&self, vertex: NodeIndex) -> bool {
        self.standings[vertex.index()] == Standing::Relevant
    }

    /// The owner and the moves of `vertex`, if it has been expanded.
    pub(crate) fn moves(&self, vertex: NodeIndex) -> Option<(Player, &[Arrow])> {
        let (owner, _) = self.expansions[vertex.index()].as_ref()?;
        Some((*owner, &self.arrows[self.span(vertex)]))
    }

    /// The indices of the arrows of `vertex`, which are those of its edges.
    pub(crate) fn span(&self, vertex: NodeIndex) -> Range<usize> {
        let expansion = self.expansions[vertex.index()].as_ref();
        expansion.map_or(0..0, |(_, span)| span.start as usize..span.end as usize)
    }

    /// Gives `vertex` the arrows from the `first` on.
    pub(crate) fn expand(&mut self, vertex: NodeIndex, owner: Player, first: usize) {
        self.expansions[vertex.index()] = Some((owner, first as u32..self.arrows.len() as u32));
    }

    pub(crate) fn source(&self, arrow: usize) -> Option<NodeIndex> {
        self.vertices().find(|&vertex| self.span(vertex).contains(&arrow))
    }

    pub(crate) fn unexplored(&self) -> impl Iterator<Item = NodeIndex> {
        self.vertices().filter(|&vertex| self.moves(vertex).is_none())
    }

    /// Takes note that the winner of `vertex` is known.
    pub(crate) fn settle(&mut self, vertex: NodeIndex) {
        self.standings[vertex.index()] = Standing::Decided;
    }

    /// Sets aside what `start` reaches only through decided vertices. The unexplored among the rest are `found`.
    pub(crate) fn narrow(&mut self, start: NodeIndex, found: &mut impl Extend<NodeIndex>) {
        let relevant =
            self.standings.iter_mut().filter(|standing| **standing == Standing::Relevant);
        relevant.for_each(|standing| *standing = Standing::Aside);
        self.reach(start, found);
    }

    /// Makes `vertex` relevant if it stood aside, and so on along its moves. Those of them that are unexplored are `found`,
    /// the nearest first.
    pub(crate) fn reach(&mut self, vertex: NodeIndex, found: &mut impl Extend<NodeIndex>) {
        let (mut next, mut pending) = (Some(vertex), VecDeque::new());
        while let Some(vertex) = next {
            let standing = &mut self.standings[vertex.index()];
            if *standing == Standing::Aside {
                *standing = Standing::Relevant;
                match self.moves(vertex) {
                    Some((_, arrows)) => pending.extend(arrows.iter().map(|arrow| arrow.target)),
                    None => found.extend([vertex]),
                }
            }
            next = pending.pop_front();
        }
    }
}
