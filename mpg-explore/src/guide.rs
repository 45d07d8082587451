//! A walk of the game from its start, with the vertex first whose path a taste likes best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mpg_core::NodeIndex;

use crate::chart::Chart;
use crate::taste::{Taste, Trail};

#[derive(Clone, Debug)]
pub(crate) struct Guide {
    taste: Taste,
    queue: BinaryHeap<Reverse<(Trail, NodeIndex)>>,
    /// By vertex, whether it has walked on from there.
    passed: Vec<bool>,
    /// The vertices and edges that it has looked at.
    pub(crate) work: usize,
}

impl Guide {
    pub(crate) fn new(taste: Taste, start: NodeIndex) -> Self {
        Self {
            taste,
            queue: [Reverse((Trail::default(), start))].into(),
            passed: Vec::new(),
            work: 0,
        }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.queue.is_empty()
    }

    /// Takes a step at its first vertex, or else gives that vertex to be expanded.
    pub(crate) fn advance(&mut self, chart: &Chart) -> Option<NodeIndex> {
        let Reverse((trail, vertex)) = *self.queue.peek()?;
        self.passed.resize(chart.vertex_count(), false);
        let (is_due, moves) =
            (chart.is_relevant(vertex) && !self.passed[vertex.index()], chart.moves(vertex));
        if is_due && moves.is_none() {
            return Some(vertex);
        }
        self.queue.pop();
        self.work += 1;
        if let Some((owner, arrows)) = moves.filter(|_| is_due) {
            self.passed[vertex.index()] = true;
            self.work += arrows.len();
            self.taste.extend(trail, (owner, arrows), |arrow, trail| {
                if !self.passed[arrow.target.index()] {
                    self.queue.push(Reverse((trail, arrow.target)));
                }
            });
        }
        None
    }
}
