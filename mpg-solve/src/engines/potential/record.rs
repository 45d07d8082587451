//! What a round keeps for one vertex, and how reports change it.

use super::board::Board;
use super::rules::Rules;
use crate::graph::Vertex;
use crate::machine::Number;

/// All that the pass needs of a vertex, in half a cache line. Every number is as the collector sees
/// it.
#[derive(Clone, Default)]
#[repr(align(32))]
pub(super) struct Record<N> {
    pub(super) potential: N,
    /// The best sum so far, and the lift once the vertex is settled.
    pub(super) lift: N,
    /// At a spoiler's vertex, the worth of the second cheapest edge.
    second: N,
    /// How many of the edges worth zero or more have yet to report. Zero once the lift is final.
    pub(super) awaited: u32,
    collects: bool,
    has_heard: bool,
}

/// What a settled vertex tells its predecessors.
pub(super) struct Report<N> {
    pub(super) potential: N,
    pub(super) lift: N,
}

/// What one report did for a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heard {
    Nothing,
    /// The spoiler has a new best sum, which a later report may still undercut.
    Offer,
    /// The lift is final.
    Everything,
}

impl<N: Number> Record<N> {
    /// The record before any report. It awaits none if the lift is plainly zero.
    #[inline(always)]
    pub(super) fn open(
        board: &Board<'_, N>,
        vertex: Vertex,
        rules: Rules,
        in_play: impl Fn(Vertex) -> bool,
    ) -> Self {
        let zero = N::default();
        let edges = board.edges(vertex).filter(|&(target, _)| in_play(target));
        let mut worths =
            edges.map(|(target, weight)| board.reduced(rules.collector, vertex, weight, target));
        let potential = rules.collector.gain(board.potential[vertex as usize].clone());
        let collects = board.arena.owner(vertex) == rules.collector;
        let Some(mut cheapest) = worths.next() else {
            return Self { potential, ..Self::default() };
        };
        let (mut good, mut second) = (u32::from(cheapest >= zero), None::<N>);
        for worth in worths {
            good += u32::from(worth >= zero);
            let dearer = worth.clone().max(cheapest.clone());
            cheapest = cheapest.min(worth);
            second = Some(second.map_or(dearer.clone(), |second| second.min(dearer)));
        }
        let is_spoiled = (!collects & (cheapest < zero)) | (rules.floored & (potential == zero));
        let awaited = good * u32::from(!is_spoiled);
        Self {
            potential,
            lift: zero,
            second: second.unwrap_or_default(),
            awaited,
            collects,
            has_heard: false,
        }
    }

    /// Takes in a report along an edge that is worth `gain` before any potential. No lift that is yet
    /// to be reported is below `frontier`.
    #[inline(always)]
    pub(super) fn hear(&mut self, gain: N, report: &Report<N>, frontier: &N) -> Heard {
        let worth = gain + &self.potential - &report.potential;
        if worth < N::default() {
            debug_assert!(self.collects, "a spoiler with such an edge was settled at once");
            return Heard::Nothing;
        }
        let sum = worth.clone() + &report.lift;
        // Any other edge is worth `second` or more, and leads to a lift of `frontier` or more.
        let is_unbeatable =
            !self.collects & (worth < self.second) & (sum <= self.second.clone() + frontier);
        let improves =
            !std::mem::replace(&mut self.has_heard, true) | ((sum < self.lift) != self.collects);
        self.lift = [std::mem::take(&mut self.lift), sum][usize::from(improves)].clone();
        self.awaited = (self.awaited - 1) * u32::from(!is_unbeatable);
        match self.awaited {
            0 => Heard::Everything,
            _ if improves & !self.collects => Heard::Offer,
            _ => Heard::Nothing,
        }
    }
}
