//! One round: a two-player Dijkstra pass, backwards, on reduced weights.
//!
//! One player, the collector, takes only edges that are worth zero or more to them. The *lift* of a
//! vertex is the sum that they can collect from there before the other player, the spoiler, forces
//! an edge that is worth less. Taking the lifts into the potential makes all those paths tight.
//! Where the spoiler can never force such an edge, the collector wins.
//!
//! `plain.rs` gives the steps and why they are right. Here each settled vertex *reports* its lift
//! to its predecessors once, and a heap holds the spoiler's ways out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mpg_core::{Meter, Stopped};
use rayon::prelude::*;

use super::board::Board;
use super::record::{Heard, Record, Report};
use super::rules::Rules;
use crate::graph::Vertex;
use crate::machine::{GRAIN, Number, prefetch};

/// How many vertices have their cache misses overlapped.
const WAVE: usize = 128;

/// What a round did to the active vertices.
pub(crate) struct Outcome {
    /// Whether any potential changed.
    pub(crate) moved: bool,
    /// Where the collector can stay for ever on edges worth zero or more.
    pub(crate) unreached: Vec<Vertex>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Lift<N> {
    Finite(N),
    Unreached,
}

/// The working memory of rounds.
pub(crate) struct Round<N> {
    records: Vec<Record<N>>,
    /// Whether a record awaits any report. It stays in the cache, where the records do not.
    listens: Vec<bool>,
    /// The settled vertices, in order. Each reports once to its predecessors.
    settled: Vec<Vertex>,
    heap: BinaryHeap<Reverse<(N, Vertex)>>,
    /// No vertex that has yet to report has a smaller lift.
    frontier: N,
}

impl<N: Number> Round<N> {
    pub(crate) fn new(vertex_count: usize) -> Self {
        let blank = rayon::iter::repeat_n(Record::default(), vertex_count).with_min_len(4 * GRAIN);
        Self {
            records: blank.collect(),
            listens: vec![false; vertex_count],
            settled: Vec::with_capacity(vertex_count),
            heap: BinaryHeap::new(),
            frontier: N::default(),
        }
    }

    /// Plays a round on `active`, in O(m log n) time, and moves the potential by its lifts.
    pub(crate) fn play(
        &mut self,
        board: &mut Board<'_, N>,
        active: &[Vertex],
        rules: Rules,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome, Stopped> {
        self.open(board, active, rules);
        meter.tick(active.len())?;
        // Once all are settled, the remaining reports would find nobody waiting.
        let mut reported = 0;
        while self.settled.len() < active.len() {
            if reported == self.settled.len() && !self.settle_from_heap() {
                break;
            }
            let wave = reported..self.settled.len().min(reported + WAVE);
            reported = wave.end;
            meter.tick(self.report(board, wave, rules))?;
        }
        debug_assert!(active.iter().all(|&vertex| self.is_consistent(board, vertex, rules)));
        Ok(self.apply(board, active, rules))
    }

    /// Whether the lift of `vertex` is what its owner makes of the lifts of its successors.
    fn is_consistent(&self, board: &Board<'_, N>, vertex: Vertex, rules: Rules) -> bool {
        let lift = |vertex: Vertex| match self.listens[vertex as usize] {
            _ if !board.is_active(vertex) => Lift::Finite(N::default()),
            false => Lift::Finite(self.records[vertex as usize].lift.clone()),
            true => Lift::Unreached,
        };
        let edges = board.edges(vertex).filter(|&(to, _)| rules.floored || board.is_active(to));
        let sums = edges.map(|(to, weight)| {
            match (board.reduced(rules.collector, vertex, weight, to), lift(to)) {
                (worth, _) if worth < N::default() => Lift::Finite(N::default()),
                (worth, Lift::Finite(lift)) => Lift::Finite(worth + &lift),
                (_, Lift::Unreached) => Lift::Unreached,
            }
        });
        let best =
            if board.arena.owner(vertex) == rules.collector { sums.max() } else { sums.min() };
        let best = best.unwrap_or(Lift::Finite(N::default()));
        let floor = Lift::Finite(board.potential[vertex as usize].clone());
        lift(vertex) == if rules.floored { best.min(floor) } else { best }
    }

    /// The spoiler's move at `vertex` in the last round. If no potential moved, these moves make
    /// every cycle worth less than zero: each edge is worth less, or is tight and leads to a vertex
    /// that was settled earlier.
    pub(crate) fn spoiling_move(&self, vertex: Vertex) -> Vertex {
        self.records[vertex as usize].via
    }

    /// Fills in the records, and settles the vertices whose lift is plainly zero.
    fn open(&mut self, board: &Board<'_, N>, active: &[Vertex], rules: Rules) {
        let count = self.records.len();
        if active.len() == count {
            self.open_all(board, |vertex| Record::open(board, vertex, rules, |_| true));
        } else {
            let in_play = |target| rules.floored || board.is_active(target);
            let open = |vertex| Record::open(board, vertex, rules, in_play);
            if active.len() > count / 4 {
                self.open_all(board, open);
            } else {
                active.iter().for_each(|&vertex| self.records[vertex as usize] = open(vertex));
            }
        }
        // Written without a branch, which would be mispredicted half of the time.
        self.settled.resize(active.len(), 0);
        let mut seeds = 0;
        for &vertex in active {
            self.settled[seeds] = vertex;
            self.listens[vertex as usize] = self.records[vertex as usize].awaited != 0;
            seeds += usize::from(!self.listens[vertex as usize]);
        }
        self.settled.truncate(seeds);
        self.frontier = N::default();
        self.heap.clear();
        if rules.floored {
            let cap =
                |&vertex: &Vertex| Reverse((board.potential[vertex as usize].clone(), vertex));
            self.heap.extend(active.iter().map(cap));
        }
        if rules.floored && active.len() < count {
            for &source in active {
                for (target, weight) in board.edges(source).filter(|&(to, _)| !board.is_active(to))
                {
                    let report = Report {
                        target,
                        potential: board.potential[target as usize].clone(),
                        lift: N::default(),
                    };
                    self.tell(source, weight, &report, rules);
                }
            }
        }
    }

    fn open_all(&mut self, board: &Board<'_, N>, open: impl Fn(Vertex) -> Record<N> + Sync) {
        let degree = board.arena.successors.degree();
        let records = self.records.par_iter_mut().zip(&board.active).enumerate();
        records.with_min_len((2 * GRAIN).div_ceil(degree)).for_each(
            |(vertex, (record, &active))| {
                if active {
                    *record = open(vertex as Vertex);
                }
            },
        );
    }

    /// Settles the cheapest vertex on the heap, and tells whether there was one.
    fn settle_from_heap(&mut self) -> bool {
        while let Some(Reverse((lift, vertex))) = self.heap.pop() {
            if std::mem::take(&mut self.listens[vertex as usize]) {
                debug_assert!(lift >= self.frontier, "the frontier only rises");
                self.frontier = lift.clone();
                self.records[vertex as usize].lift = lift;
                self.settled.push(vertex);
                return true;
            }
        }
        false
    }

    /// Lets a wave of settled vertices report to their predecessors, and counts the edges.
    fn report(
        &mut self,
        board: &Board<'_, N>,
        wave: std::ops::Range<usize>,
        rules: Rules,
    ) -> usize {
        let into = board.predecessors();
        for &target in &self.settled[wave.clone()] {
            let first = into.sources.starts[target as usize] as usize;
            prefetch(&into.sources.neighbours, first);
            prefetch(&into.weights, first);
            prefetch(&self.records, target as usize);
        }
        let mut edges = 0;
        for &target in &self.settled[wave.clone()] {
            let sources = into.sources.of(target);
            let listener =
                |&source: &Vertex| source as usize * usize::from(self.listens[source as usize]);
            sources.iter().take(8).map(listener).for_each(|source| prefetch(&self.records, source));
            edges += sources.len();
        }
        for position in wave {
            let target = self.settled[position];
            let Record { potential, lift, .. } = self.records[target as usize].clone();
            debug_assert!(rules.floored || lift >= self.frontier);
            let report = Report { target, potential, lift };
            for (source, weight) in into.sources.with(target, &into.weights) {
                if self.tell(source, weight, &report, rules) {
                    prefetch(&into.sources.starts, source as usize);
                }
            }
        }
        edges
    }

    /// Passes `report` along an edge of this `weight`, and tells whether that settles `source`.
    #[inline(always)]
    fn tell(&mut self, source: Vertex, weight: &N, report: &Report<N>, rules: Rules) -> bool {
        if !self.listens[source as usize] {
            return false;
        }
        let record = &mut self.records[source as usize];
        let worth = rules.collector.gain(weight.clone() + &record.potential - &report.potential);
        match record.hear(worth, report, &self.frontier) {
            Heard::Nothing => {}
            Heard::Offer => self.heap.push(Reverse((record.lift.clone(), source))),
            Heard::Everything => {
                if rules.floored && record.lift > record.potential {
                    record.lift = record.potential.clone();
                }
                self.listens[source as usize] = false;
                self.settled.push(source);
            }
        }
        record.awaited == 0
    }

    fn apply(&mut self, board: &mut Board<'_, N>, active: &[Vertex], rules: Rules) -> Outcome {
        let mut outcome = Outcome { moved: false, unreached: Vec::new() };
        for &vertex in active {
            let record = &self.records[vertex as usize];
            if std::mem::take(&mut self.listens[vertex as usize]) {
                outcome.unreached.push(vertex);
                continue;
            }
            outcome.moved |= record.lift != N::default();
            let lifted = record.potential.clone() - &rules.collector.gain(record.lift.clone());
            board.potential[vertex as usize] = lifted;
        }
        outcome
    }
}
