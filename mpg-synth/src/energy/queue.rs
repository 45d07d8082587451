//! A queue that holds each node at most once.

use std::collections::VecDeque;

use crate::product::Node;

pub(super) struct Queue {
    nodes: VecDeque<Node>,
    is_held: Vec<bool>,
}

impl Queue {
    /// An empty one, for the nodes below `count`.
    pub(super) fn new(count: usize) -> Self {
        Self { nodes: VecDeque::new(), is_held: vec![false; count] }
    }

    /// Tells whether `node` is new.
    #[inline]
    pub(super) fn push(&mut self, node: Node) -> bool {
        let is_new = !std::mem::replace(&mut self.is_held[node as usize], true);
        if is_new {
            self.nodes.push_back(node);
        }
        is_new
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Node> {
        self.nodes.pop_front().inspect(|&node| self.is_held[node as usize] = false)
    }

    pub(super) fn to_vec(&self) -> Vec<Node> {
        self.nodes.iter().copied().collect()
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }
}
