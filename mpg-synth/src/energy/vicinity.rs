//! Following a cascade where it is, and not by a pass over the whole region for each of its steps.
//!
//! In a long game each repetition of a level may decide only the next few nodes, which takes
//! quadratic time. So a level that keeps repeating is also run on a *window*: the nodes nearest to
//! those that it has just decided. All others keep their credits, which can only hinder what that level
//! decides, so the window's results hold in the region.

use super::number::Energy;
use super::solver::Solver;
use crate::product::Node;

/// Most levels end within so many inner calls, and need no windows.
pub(super) const PLAIN_CALLS: usize = 2;

/// A window holds less than one in so many nodes of the region, so that those in vain cost less
/// than a repetition.
const SHARE: usize = 8;

pub(super) struct Vicinity {
    /// The nodes that were decided last.
    front: Vec<Node>,
    /// The last window, and the size of the next.
    pub(super) window: Vec<Node>,
    size: usize,
}

impl Vicinity {
    pub(super) fn new(front: Vec<Node>) -> Self {
        Self { size: front.len(), front, window: Vec::new() }
    }

    /// Takes note of the nodes that the last window has `decided`. If there are none, the next is
    /// larger.
    pub(super) fn advance(&mut self, decided: Vec<Node>) {
        if decided.is_empty() {
            self.size *= 2;
        } else {
            (self.size, self.front) = ((self.size / 2).max(decided.len()), decided);
        }
    }

    /// The next window in a region of so many nodes: those that are `open` and lead to the front in
    /// the fewest steps. `None` once a window is no longer worth it.
    pub(super) fn next<N: Energy>(
        &mut self,
        solver: &mut Solver<'_, N>,
        region: usize,
        open: impl Fn(&Solver<'_, N>, Node) -> bool,
    ) -> Option<Vec<Node>> {
        if self.size * SHARE >= region {
            return None;
        }
        let (mut reached, limit, mut next) = (self.front.clone(), self.front.len() + self.size, 0);
        reached.iter().for_each(|&node| solver.marks[node as usize] = 1);
        while let Some(&node) = reached.get(next).filter(|_| reached.len() < limit) {
            next += 1;
            for source in solver.board.entries(node).iter().map(|entry| entry.source) {
                let is_new = solver.marks[source as usize] == 0 && reached.len() < limit;
                if is_new && solver.is_inside(source) && open(solver, source) {
                    solver.marks[source as usize] = 1;
                    reached.push(source);
                }
            }
        }
        reached.iter().for_each(|&node| solver.marks[node as usize] = 0);
        reached.retain(|&node| open(solver, node));
        self.window = reached;
        (!self.window.is_empty()).then(|| self.window.clone())
    }
}
