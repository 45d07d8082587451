//! One round: a two-player Dijkstra pass, backwards, on reduced weights.
//!
//! One player, the collector, takes only edges that are worth zero or more to them. The *lift* of a
//! vertex is the sum that they can collect from there before the other player, the spoiler, forces
//! an edge that is worth less. Taking the lifts into the potential makes all those paths tight.
//! Where the spoiler can never force such an edge, the collector wins.
//!
//! `plain.rs` gives the steps and why they are right. Here each settled vertex *reports* its lift
//! to its predecessors once, and a priority queue holds the spoiler's ways out.

use std::ops::Range;

use mpg_core::Meter;

use super::board::{Board, Predecessors};
use super::offers::Offers;
use super::record::{Heard, Record, Report};
use super::rules::Rules;
use crate::engines::halt::Halt;
use crate::graph::Vertex;
use crate::machine::{DENSE, GRAIN, LOOKAHEAD, Number, prefetch, threads};

/// What a round did to the active vertices.
pub(crate) struct Effect {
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
    offers: Offers<N>,
    /// No vertex that has yet to report has a smaller lift.
    frontier: N,
}

impl<N: Number> Round<N> {
    pub(crate) fn new(vertex_count: usize) -> Self {
        Self {
            records: threads::tabulate(vertex_count, 4 * GRAIN, |_| Record::default()),
            listens: vec![false; vertex_count],
            settled: Vec::with_capacity(vertex_count),
            offers: Offers::default(),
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
    ) -> Result<Effect, Halt> {
        self.open(board, active, rules);
        meter.tick(active.len())?;
        // Once all are settled, the remaining reports would find nobody waiting.
        let mut reported = 0;
        if rules.floored || self.settled.len() * DENSE >= active.len() {
            reported = self.settled.len();
            meter.tick(self.pull(board, active, rules))?;
        }
        while self.settled.len() < active.len() {
            if reported == self.settled.len() && !self.settle_cheapest_offer(board) {
                break;
            }
            let wave = reported..self.settled.len().min(reported + 8 * LOOKAHEAD);
            reported = wave.end;
            meter.tick(self.report(board, wave, rules)?)?;
        }
        debug_assert!(active.iter().all(|&vertex| self.is_consistent(board, vertex, rules)));
        self.apply(board, active, rules)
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

    /// Fills in the records, and settles the vertices whose lift is plainly zero.
    fn open(&mut self, board: &Board<'_, N>, active: &[Vertex], rules: Rules) {
        let count = self.records.len();
        let in_play = |target| board.is_active(target);
        if active.len() * DENSE < count {
            for &vertex in active {
                let record = Record::open(board, vertex, rules, |to| rules.floored || in_play(to));
                self.listens[vertex as usize] = record.awaited != 0;
                self.records[vertex as usize] = record;
            }
        } else if active.len() == count || rules.floored {
            self.open_all(board, rules, |_| true);
        } else {
            self.open_all(board, rules, in_play);
        }
        // Written without a branch, which would be mispredicted half of the time.
        self.settled.resize(active.len(), 0);
        let mut seeds = 0;
        for &vertex in active {
            self.settled[seeds] = vertex;
            seeds += usize::from(!self.listens[vertex as usize]);
        }
        self.settled.truncate(seeds);
        self.frontier = N::default();
        self.offers.clear();
        if rules.floored {
            // As if the spoiler could stop each lift at the floor.
            active.iter().for_each(|&v| self.offers.push(board.potential[v as usize].clone(), v));
        }
    }

    fn open_all(
        &mut self,
        board: &Board<'_, N>,
        rules: Rules,
        in_play: impl Fn(Vertex) -> bool + Sync,
    ) {
        let successors = &board.arena.successors;
        let share = (2 * GRAIN).div_ceil(successors.degree());
        let shares = self.records.chunks_mut(share).zip(self.listens.chunks_mut(share));
        threads::each(shares.enumerate(), |(index, (records, listens))| {
            for ((vertex, record), listens) in
                ((index * share) as Vertex..).zip(records).zip(listens)
            {
                board.look_ahead(vertex);
                if board.is_active(vertex) {
                    *record = Record::open(board, vertex, rules, &in_play);
                    *listens = record.awaited != 0;
                }
            }
        });
    }

    /// Lets each open vertex hear from those whose lift is plainly zero, and counts the edges. That
    /// is the same as if these had reported, but it goes through memory in order and on all threads.
    fn pull(&mut self, board: &Board<'_, N>, active: &[Vertex], rules: Rules) -> usize {
        let (successors, listens, zero) =
            (&board.arena.successors, &self.listens[..], N::default());
        // Whether the record now has news for the round: its lift, or an offer.
        let hear = |vertex: Vertex, record: &mut Record<N>| {
            let mut has_news = false;
            for (target, weight) in board.edges(vertex) {
                let is_zero = !listens[target as usize] & (rules.floored | board.is_active(target));
                if is_zero & (record.awaited != 0) {
                    let potential = rules.collector.gain(board.potential[target as usize].clone());
                    let report = Report { potential, lift: N::default() };
                    has_news |= record.hear(rules.collector.gain(weight.clone()), &report, &zero)
                        != Heard::Nothing;
                }
            }
            has_news
        };
        let news: Vec<Vec<Vertex>> = if active.len() * DENSE < listens.len() {
            let has_news =
                |&v: &Vertex| listens[v as usize] && hear(v, &mut self.records[v as usize]);
            vec![active.iter().copied().filter(has_news).collect()]
        } else {
            let share = (2 * GRAIN).div_ceil(successors.degree());
            let hear_all = |(index, records): (usize, &mut [Record<N>])| {
                let has_news = |(vertex, record): (Vertex, &mut Record<N>)| {
                    board.look_ahead(vertex);
                    (listens[vertex as usize] && hear(vertex, record)).then_some(vertex)
                };
                ((index * share) as Vertex..).zip(records).filter_map(has_news).collect()
            };
            threads::each(self.records.chunks_mut(share).enumerate(), hear_all)
        };
        let edges = (active.len() - self.settled.len()) * successors.degree();
        for vertex in news.into_iter().flatten() {
            let is_final = self.records[vertex as usize].awaited == 0;
            self.act_on(vertex, if is_final { Heard::Everything } else { Heard::Offer }, rules);
        }
        edges
    }

    /// Tells whether there was one.
    fn settle_cheapest_offer(&mut self, board: &Board<'_, N>) -> bool {
        let Some((lift, vertex)) = self.offers.pop(&self.listens) else { return false };
        debug_assert!(lift >= self.frontier, "the frontier only rises");
        let into = board.predecessors();
        if let (Some(soon), Some(later)) = (self.offers.upcoming(2), self.offers.upcoming(6)) {
            prefetch(&into.sources.starts, later as usize);
            self.ask_for(into, soon);
        }
        self.frontier = lift.clone();
        self.records[vertex as usize].lift = lift;
        self.listens[vertex as usize] = false;
        self.settled.push(vertex);
        true
    }

    /// Starts loading what `target` needs for its report.
    #[inline(always)]
    fn ask_for(&self, into: &Predecessors<N>, target: Vertex) {
        let first = into.sources.starts[target as usize] as usize;
        prefetch(&into.sources.neighbours, first);
        prefetch(&into.weights, first);
        prefetch(&self.records, target as usize);
    }

    /// Lets a wave of settled vertices report to their predecessors, and counts the edges.
    fn report(
        &mut self,
        board: &Board<'_, N>,
        wave: Range<usize>,
        rules: Rules,
    ) -> Result<usize, Halt> {
        let into = board.predecessors();
        if wave.len() > 2 {
            self.settled[wave.clone()].iter().for_each(|&target| self.ask_for(into, target));
            for &target in &self.settled[wave.clone()] {
                for &source in into.sources.of(target).iter().take(8) {
                    let source = source as usize;
                    prefetch(&self.records, source * usize::from(self.listens[source]));
                }
            }
        }
        let mut edges = 0;
        for position in wave {
            let target = self.settled[position];
            let Record { potential, lift, .. } = self.records[target as usize].clone();
            debug_assert!(rules.floored || lift >= self.frontier);
            if !lift.is_confined() {
                return Err(Halt::Overflow);
            }
            let report = Report { potential, lift };
            for (source, weight) in into.sources.with(target, &into.weights) {
                if self.tell(source, weight, &report, rules) {
                    prefetch(&into.sources.starts, source as usize);
                }
                edges += 1;
            }
        }
        Ok(edges)
    }

    /// Passes `report` along an edge of this `weight`, and tells whether that settles `source`.
    #[inline(always)]
    fn tell(&mut self, source: Vertex, weight: &N, report: &Report<N>, rules: Rules) -> bool {
        if !self.listens[source as usize] {
            return false;
        }
        let gain = rules.collector.gain(weight.clone());
        let heard = self.records[source as usize].hear(gain, report, &self.frontier);
        self.act_on(source, heard, rules);
        heard == Heard::Everything
    }

    #[inline(always)]
    fn act_on(&mut self, vertex: Vertex, heard: Heard, rules: Rules) {
        let record = &mut self.records[vertex as usize];
        match heard {
            Heard::Nothing => {}
            Heard::Offer => self.offers.push(record.lift.clone(), vertex),
            Heard::Everything => {
                if rules.floored && record.lift > record.potential {
                    record.lift = record.potential.clone();
                }
                self.listens[vertex as usize] = false;
                self.settled.push(vertex);
            }
        }
    }

    /// Moves the potential of the settled vertices.
    fn apply(
        &mut self,
        board: &mut Board<'_, N>,
        active: &[Vertex],
        rules: Rules,
    ) -> Result<Effect, Halt> {
        // Whether the potential moved, and whether it overflowed.
        let lift = |vertex: usize, potential: &mut N| {
            if self.listens[vertex] || !board.active[vertex] {
                return (false, false);
            }
            let record = &self.records[vertex];
            *potential = rules.collector.gain(record.potential.clone() - &record.lift);
            (record.lift != N::default(), !potential.is_confined())
        };
        let either = |a: (bool, bool), b: (bool, bool)| (a.0 | b.0, a.1 | b.1);
        let (moved, overflowed) = if active.len() * DENSE < self.records.len() {
            let lifts = active.iter().map(|&v| lift(v as usize, &mut board.potential[v as usize]));
            lifts.fold((false, false), either)
        } else {
            let shares = board.potential.chunks_mut(4 * GRAIN).enumerate();
            let lifts = threads::each(shares, |(index, share)| {
                let lifts =
                    (index * 4 * GRAIN..).zip(share).map(|(v, potential)| lift(v, potential));
                lifts.fold((false, false), either)
            });
            lifts.into_iter().fold((false, false), either)
        };
        let mut unreached = Vec::new();
        if self.settled.len() < active.len() {
            unreached
                .extend(active.iter().filter(|&&v| std::mem::take(&mut self.listens[v as usize])));
        }
        if overflowed { Err(Halt::Overflow) } else { Ok(Effect { moved, unreached }) }
    }
}
