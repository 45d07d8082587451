//! Strongly connected components of a set of vertices, without recursion.

use std::ops::Range;

use super::{Adjacency, Vertex};

/// The number of a vertex that is in no search: outside the set, or already in a component.
const DONE: u32 = u32::MAX;
const UNSEEN: u32 = 0;

/// Tarjan's algorithm. It keeps its array between calls, so a call costs only the size of its set.
#[derive(Default)]
pub(crate) struct Components {
    /// The least search number that each vertex is known to reach.
    lowest: Vec<u32>,
}

struct Frame {
    vertex: Vertex,
    number: u32,
    slots: Range<usize>,
}

impl Components {
    /// Calls `found` with each component of the subgraph on `members`, after all that it reaches.
    /// Only the edges count that `follows` accepts.
    pub(crate) fn each(
        &mut self,
        graph: &Adjacency,
        members: &[Vertex],
        follows: impl Fn(Vertex, Vertex) -> bool,
        mut found: impl FnMut(&[Vertex]),
    ) {
        self.lowest.resize(graph.vertex_count(), DONE);
        let lowest = &mut self.lowest[..];
        members.iter().for_each(|&member| lowest[member as usize] = UNSEEN);
        let (mut path, mut open) = (Vec::<Frame>::new(), Vec::new());
        for &root in members {
            let mut entering = Some(root).filter(|&root| lowest[root as usize] == UNSEEN);
            loop {
                if let Some(vertex) = entering.take() {
                    open.push(vertex);
                    let number = open.len() as u32;
                    lowest[vertex as usize] = number;
                    path.push(Frame { vertex, number, slots: graph.slots(vertex) });
                }
                let Some(frame) = path.last_mut() else { break };
                entering = advance(frame, graph, &follows, lowest);
                if entering.is_some() {
                    continue;
                }
                if lowest[frame.vertex as usize] == frame.number {
                    let first = frame.number as usize - 1;
                    found(&open[first..]);
                    open.drain(first..).for_each(|member| lowest[member as usize] = DONE);
                }
                path.pop();
            }
        }
    }
}

/// Takes in successors up to the first unseen one, whose slot stays to be taken in afterwards.
fn advance(
    frame: &mut Frame,
    graph: &Adjacency,
    follows: impl Fn(Vertex, Vertex) -> bool,
    lowest: &mut [u32],
) -> Option<Vertex> {
    for &next in &graph.neighbours[frame.slots.clone()] {
        let reached = if follows(frame.vertex, next) { lowest[next as usize] } else { DONE };
        if reached == UNSEEN {
            return Some(next);
        }
        let own = &mut lowest[frame.vertex as usize];
        *own = reached.min(*own);
        frame.slots.start += 1;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_come_after_those_that_they_reach_and_ignore_outsiders() {
        let edges = [(0, 1), (1, 0), (1, 2), (2, 3), (3, 2), (3, 4), (4, 0), (5, 0)];
        let graph = Adjacency::group(6, edges.into_iter(), |_, _| ());
        let mut found = Vec::new();
        Components::default().each(
            &graph,
            &[5, 0, 1, 2, 3],
            |_, _| true,
            |members| found.push(members.to_vec()),
        );
        assert_eq!(found, [vec![2, 3], vec![0, 1], vec![5]]);
    }
}
