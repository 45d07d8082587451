//! One round: a two-player Dijkstra pass, backwards, on reduced weights.
//!
//! One player, the collector, takes only edges that are worth zero or more to them. The *lift* of a
//! vertex is the sum that they can collect from there before the other player, the spoiler, forces
//! an edge that is worth less. Taking the lifts into the potential makes all those paths tight.
//! Where the spoiler can never force such an edge, the collector wins.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mpg_core::{Meter, Player, Stopped};
use rayon::prelude::*;

use super::board::{Board, Status};
use crate::arena::{NOWHERE, Vertex};
use crate::number::Number;
use crate::prefetch::prefetch;
use crate::threads::GRAIN;

/// How many vertices have their cache misses overlapped.
const WAVE: usize = 128;

#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) collector: Player,
    /// For Eve's rounds on credits: no lift takes a potential below zero, and the vertices that are
    /// not active stay in the game, with the lift zero.
    pub(crate) floored: bool,
}

/// All that the pass needs of a vertex, in half a cache line.
#[derive(Clone, Default)]
#[repr(align(32))]
struct Record<N> {
    potential: N,
    /// The best sum so far, and the lift once the vertex is settled.
    lift: N,
    /// At a spoiler's vertex, the worth of the second cheapest edge.
    rival: N,
    /// How many edges have yet to report: as is for the collector, negated for the spoiler.
    awaited: i32,
    /// At a spoiler's vertex, the target of the edge that gave `lift`.
    via: Vertex,
}

/// What a round did to the active vertices.
pub(crate) struct Outcome {
    /// Whether any potential changed.
    pub(crate) moved: bool,
    /// Where the collector can stay for ever on edges worth zero or more.
    pub(crate) unreached: Vec<Vertex>,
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
    level: N,
}

impl<N: Number> Round<N> {
    pub(crate) fn new(vertex_count: usize) -> Self {
        let blank = rayon::iter::repeat_n(Record::default(), vertex_count).with_min_len(4 * GRAIN);
        Self {
            records: blank.collect(),
            listens: vec![false; vertex_count],
            settled: Vec::with_capacity(vertex_count),
            heap: BinaryHeap::new(),
            level: N::default(),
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
        Ok(self.apply(board, active, rules))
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
            let in_play = |target| rules.floored || board.is(target, Status::Active);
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
        self.level = N::default();
        self.heap.clear();
        if rules.floored {
            let cap =
                |&vertex: &Vertex| Reverse((board.potential[vertex as usize].clone(), vertex));
            self.heap.extend(active.iter().map(cap));
        }
        if rules.floored && active.len() < count {
            for &source in active {
                for (target, weight) in
                    board.edges(source).filter(|&(to, _)| !board.is(to, Status::Active))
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
        let degree = (board.arena.edge_count() / self.records.len().max(1)).max(1);
        let records = self.records.par_iter_mut().zip(&board.status).enumerate();
        records.with_min_len((2 * GRAIN).div_ceil(degree)).for_each(
            |(vertex, (record, &status))| {
                if status == Status::Active {
                    *record = open(vertex as Vertex);
                }
            },
        );
    }

    /// Settles the cheapest vertex on the heap, and tells whether there was one.
    fn settle_from_heap(&mut self) -> bool {
        while let Some(Reverse((lift, vertex))) = self.heap.pop() {
            if std::mem::take(&mut self.listens[vertex as usize]) {
                self.level = lift.clone();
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
        match record.hear(worth, report, &self.level) {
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

/// What a settled vertex tells its predecessors.
struct Report<N> {
    target: Vertex,
    potential: N,
    lift: N,
}

/// What one report did for a vertex.
enum Heard {
    Nothing,
    /// The spoiler has a new best sum, which a later report may still undercut.
    Offer,
    /// The lift is final.
    Everything,
}

impl<N: Number> Record<N> {
    #[inline(always)]
    fn open(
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
        let (mut edges, mut good, mut rival) = (1, i32::from(cheapest >= zero), None::<N>);
        for (worth, target) in worths {
            edges += 1;
            good += i32::from(worth >= zero);
            via = if worth < cheapest { target } else { via };
            let dearer = worth.clone().max(cheapest.clone());
            cheapest = cheapest.min(worth);
            rival = Some(rival.map_or(dearer.clone(), |rival| rival.min(dearer)));
        }
        let spoiled = good < edges;
        let awaited = [if spoiled { 0 } else { -edges }, good];
        record.awaited = awaited[usize::from(board.arena.owner(vertex) == rules.collector)];
        record.via = if spoiled { via } else { NOWHERE };
        record.rival = rival.unwrap_or(zero);
        if rules.floored && record.potential == N::default() {
            record.awaited = 0;
        }
        record
    }

    /// Takes in a report along an edge of this `worth`.
    #[inline(always)]
    fn hear(&mut self, worth: N, report: &Report<N>, level: &N) -> Heard {
        let sum = worth.clone() + &report.lift;
        if self.awaited > 0 {
            if worth >= N::default() {
                self.awaited -= 1;
                self.lift = sum.max(self.lift.clone());
            }
            return if self.awaited == 0 { Heard::Everything } else { Heard::Nothing };
        }
        self.awaited += 1;
        // Any other edge is worth `rival` or more, and leads to a lift of `level` or more.
        if worth < self.rival && sum <= self.rival.clone() + level {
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
