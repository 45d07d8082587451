//! The search within one component: Howard's policy iteration, improving as Bellman–Ford does.
//!
//! Each of the two is slow where the other is fast. Evaluating the policy carries a gain down a
//! whole tree at once, and a queue carries one across edges that the policy does not have yet.

use std::collections::VecDeque;

use mpg_core::{Int, Meter, Stopped};

use super::Cycle;
use super::part::Part;
use crate::graph::{NOWHERE, PolicyGraph, Vertex, cycle_from};
use crate::machine::Number;

/// How a search ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// The part has no cycle below the best.
    Proved,
    /// The best cycle so far asks for numbers of another width.
    Outgrown,
}

/// Shortest paths, from anywhere, for the excess of the edges over the best ratio so far.
///
/// A root has the height zero, and any other vertex at least that of its parent plus the excess
/// between them. So a cycle of parents is a better cycle. While none forms, heights only fall. Every
/// edge from a vertex outside the queue holds, so once that is empty there is no better cycle.
#[derive(Default)]
pub(super) struct Search<N> {
    excess: Excess<N>,
    heights: Vec<N>,
    parents: Vec<Vertex>,
    /// The slot of the edge from the parent.
    arrivals: Vec<u32>,
    policy: PolicyGraph,
    queue: Queue,
}

impl<N: Number> Search<N> {
    /// Lowers `best` to the least cycle of `part`, which has one, and writes the heights that prove
    /// it to `proof`. `N` must have the [width](Part::width) for `best`.
    pub(super) fn run(
        &mut self,
        part: &Part,
        best: &mut Option<Cycle>,
        proof: Option<&mut [Int]>,
        meter: &mut Meter,
    ) -> Result<Ending, Stopped> {
        let (count, width) = (part.successors.vertex_count(), part.width(best.as_ref()));
        self.excess.load(part);
        refill(&mut self.heights, count, N::default());
        refill(&mut self.parents, count, NOWHERE);
        refill(&mut self.arrivals, count, 0);
        self.queue.fill(count);
        let mut proved = match best {
            Some(best) => {
                self.excess.aim(best);
                self.relax(part, meter)?
            }
            None => {
                self.arrive_cheaply(part);
                false
            }
        };
        while !proved {
            self.policy.analyse(&self.parents);
            if let Some(better) = self.cut_cycles(part) {
                let best = best.insert(better);
                if part.width(Some(best)) != width {
                    return Ok(Ending::Outgrown);
                }
                self.excess.aim(best);
                self.queue.fill(count);
            }
            self.evaluate(meter)?;
            proved = self.relax(part, meter)?;
        }
        for (entry, height) in proof.into_iter().flatten().zip(&self.heights) {
            *entry = height.clone().into();
        }
        Ok(Ending::Proved)
    }

    /// Gives every vertex its cheapest edge in, so that the parents have a cycle to start from.
    fn arrive_cheaply(&mut self, part: &Part) {
        for source in part.successors.vertices() {
            for slot in part.successors.slots(source) {
                let (target, costs) =
                    (part.successors.neighbours[slot] as usize, &self.excess.costs);
                if self.parents[target] == NOWHERE || costs[slot] < self.heights[target] {
                    self.heights[target] = costs[slot].clone();
                    (self.parents[target], self.arrivals[target]) = (source, slot as u32);
                }
            }
        }
    }

    /// Opens each cycle of parents at its root, and gives the best of them.
    fn cut_cycles(&mut self, part: &Part) -> Option<Cycle> {
        let slots =
            |root| cycle_from(root, &self.parents).map(|v| self.arrivals[v as usize] as usize);
        let totals =
            self.policy.cycle_roots.iter().map(|&root| (root, self.excess.totals(slots(root))));
        let (root, [cost, time]) =
            totals.min_by(|(_, [a, b]), (_, [c, d])| (a * d).cmp(&(c * b)))?;
        let mut edges: Vec<_> = slots(root).map(|slot| part.edges[slot]).collect();
        edges.reverse();
        for &root in &self.policy.cycle_roots {
            (self.parents[root as usize], self.heights[root as usize]) = (NOWHERE, N::default());
        }
        Some(Cycle { edges, cost, time })
    }

    /// Sets each height to that of its path from a root. Where the empty path is as short, the
    /// vertex becomes a root, so that most of a graph with few cheap edges stays at rest.
    fn evaluate(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        for &vertex in &self.policy.order {
            let index = vertex as usize;
            let mut height = self.excess.at(self.arrivals[index] as usize)
                + &self.heights[self.parents[index] as usize];
            if height >= N::default() {
                (height, self.parents[index]) = (N::default(), NOWHERE);
            }
            if height != self.heights[index] {
                self.heights[index] = height;
                self.queue.push(vertex);
            }
            meter.tick(1)?;
        }
        Ok(())
    }

    /// Mends the edges from queued vertices until the budget is spent. Tells whether all hold.
    fn relax(&mut self, part: &Part, meter: &mut Meter) -> Result<bool, Stopped> {
        let mut budget = part.budget();
        while let Some(source) = self.queue.pop() {
            let slots = part.successors.slots(source);
            let Some(left) = budget.checked_sub(slots.len()) else {
                self.queue.push(source);
                return Ok(false);
            };
            budget = left;
            meter.tick(slots.len())?;
            let here = self.heights[source as usize].clone();
            for (slot, &target) in slots.zip(part.successors.of(source)) {
                let (there, index) = (self.excess.at(slot) + &here, target as usize);
                if there < self.heights[index] {
                    self.heights[index] = there;
                    (self.parents[index], self.arrivals[index]) = (source, slot as u32);
                    self.queue.push(target);
                }
            }
        }
        Ok(true)
    }
}

/// By how much the edges pass a ratio, times its denominator.
#[derive(Default)]
struct Excess<N> {
    costs: Vec<N>,
    /// Empty if all are 1.
    times: Vec<N>,
    numerator: N,
    denominator: N,
}

impl<N: Number> Excess<N> {
    fn load(&mut self, part: &Part) {
        for (own, exact) in [(&mut self.costs, &part.costs), (&mut self.times, &part.times)] {
            own.clear();
            own.extend(exact.iter().map(N::nearest));
        }
    }

    fn aim(&mut self, cycle: &Cycle) {
        (self.numerator, self.denominator) = (N::nearest(&cycle.cost), N::nearest(&cycle.time));
    }

    #[inline(always)]
    fn at(&self, slot: usize) -> N {
        let cost = self.costs[slot].clone() * &self.denominator;
        match self.times.get(slot) {
            Some(time) => cost - &(time.clone() * &self.numerator),
            None => cost - &self.numerator,
        }
    }

    /// The total cost and the total time of `slots`.
    fn totals(&self, slots: impl Iterator<Item = usize>) -> [Int; 2] {
        let one = N::nearest(&Int::ONE);
        let add = |[cost, time]: [N; 2], slot: usize| {
            [cost + &self.costs[slot], time + self.times.get(slot).unwrap_or(&one)]
        };
        slots.fold(Default::default(), add).map(N::into)
    }
}

/// First in, first out, with no vertex twice.
#[derive(Default)]
struct Queue {
    waiting: VecDeque<Vertex>,
    is_waiting: Vec<bool>,
}

impl Queue {
    /// Holds all of so many vertices, in order.
    fn fill(&mut self, count: usize) {
        self.waiting.clear();
        self.waiting.extend(0..count as Vertex);
        refill(&mut self.is_waiting, count, true);
    }

    #[inline]
    fn push(&mut self, vertex: Vertex) {
        if !std::mem::replace(&mut self.is_waiting[vertex as usize], true) {
            self.waiting.push_back(vertex);
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<Vertex> {
        self.waiting.pop_front().inspect(|&vertex| self.is_waiting[vertex as usize] = false)
    }
}

fn refill<T: Clone>(items: &mut Vec<T>, count: usize, item: T) {
    items.clear();
    items.resize(count, item);
}
