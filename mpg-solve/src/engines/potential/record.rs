//! What a round keeps for one vertex, and how reports change it.

use super::board::Board;
use super::rules::Rules;
use crate::graph::{NOWHERE, Vertex};
use crate::machine::Number;

/// All that the pass needs of a vertex, in half a cache line.
#[derive(Clone, Default)]
#[repr(align(32))]
pub(super) struct Record<N> {
    pub(super) potential: N,
    /// The best sum so far, and the lift once the vertex is settled.
    pub(super) lift: N,
    /// At a spoiler's vertex, the worth of the second cheapest edge.
    runner_up: N,
    /// How many edges have yet to report: as is for the collector, negated for the spoiler.
    pub(super) awaited: i32,
    /// At a spoiler's vertex, the target of the edge that gave `lift`.
    pub(super) via: Vertex,
}

/// What a settled vertex tells its predecessors.
pub(super) struct Report<N> {
    pub(super) target: Vertex,
    pub(super) potential: N,
    pub(super) lift: N,
}

/// What one report did for a vertex.
pub(super) enum Heard {
    Nothing,
    /// The spoiler has a new best sum, which a later report may still undercut.
    Offer,
    /// The lift is final.
    Everything,
}

impl<N: Number> Record<N> {
    #[inline(always)]
    pub(super) fn open(
        board: &Board<'_, N>,
        vertex: Vertex,
        rules: Rules,
        in_play: impl Fn(Vertex) -> bool,
    ) -> Self {
        let zero = N::default();
        let edges = board.edges(vertex).filter(|&(target, _)| in_play(target));
        let mut worths = edges.map(|(target, weight)| {
            (board.reduced(rules.collector, vertex, weight, target), target)
        });
        let potential = board.potential[vertex as usize].clone();
        let mut record = Self { potential, via: NOWHERE, ..Self::default() };
        let Some((mut cheapest, mut via)) = worths.next() else { return record };
        let (mut edges, mut good, mut runner_up) = (1, i32::from(cheapest >= zero), None::<N>);
        for (worth, target) in worths {
            edges += 1;
            good += i32::from(worth >= zero);
            via = if worth < cheapest { target } else { via };
            let dearer = worth.clone().max(cheapest.clone());
            cheapest = cheapest.min(worth);
            runner_up = Some(runner_up.map_or(dearer.clone(), |runner_up| runner_up.min(dearer)));
        }
        let spoiled = good < edges;
        let awaited = [if spoiled { 0 } else { -edges }, good];
        record.awaited = awaited[usize::from(board.arena.owner(vertex) == rules.collector)];
        record.via = if spoiled { via } else { NOWHERE };
        record.runner_up = runner_up.unwrap_or(zero);
        if rules.floored && record.potential == N::default() {
            record.awaited = 0;
        }
        record
    }

    /// Takes in a report along an edge of this `worth`.
    #[inline(always)]
    pub(super) fn hear(&mut self, worth: N, report: &Report<N>, frontier: &N) -> Heard {
        let sum = worth.clone() + &report.lift;
        if self.awaited > 0 {
            if worth >= N::default() {
                self.awaited -= 1;
                self.lift = sum.max(self.lift.clone());
            }
            return if self.awaited == 0 { Heard::Everything } else { Heard::Nothing };
        }
        self.awaited += 1;
        // Any other edge is worth `runner_up` or more, and leads to a lift of `frontier` or more.
        if worth < self.runner_up && sum <= self.runner_up.clone() + frontier {
            self.awaited = 0;
        }
        let improves = self.via == NOWHERE || sum < self.lift;
        if improves {
            (self.lift, self.via) = (sum, report.target);
        }
        match self.awaited {
            0 => Heard::Everything,
            _ if improves => Heard::Offer,
            _ => Heard::Nothing,
        }
    }
}
