//! The priority queue of a round.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::Vertex;

/// One in so many of the waiting offers are sorted at once. Most others are overtaken by then.
const OFFER_SHARE: usize = 6;

/// A lift that the spoiler can have at a vertex.
type Offer<N> = (N, Vertex);

/// Most offers are overtaken before their turn comes. So they wait unsorted, where those can be
/// dropped in bulk, and only the cheapest are put in order. An offer costs O(log n) amortised.
pub(super) struct Offers<N> {
    /// No offer that waits is cheaper than this, and no other is dearer.
    limit: N,
    waiting: Vec<Offer<N>>,
    /// The cheapest last.
    sorted: Vec<Offer<N>>,
    /// Those that came in under the limit after the sorting.
    latecomers: BinaryHeap<Reverse<Offer<N>>>,
}

/// Deriving this would need Rust 1.94, before which an empty heap asks for `N: Ord`.
impl<N: Ord + Default> Default for Offers<N> {
    fn default() -> Self {
        let (limit, waiting, sorted, latecomers) = Default::default();
        Self { limit, waiting, sorted, latecomers }
    }
}

impl<N: Ord + Clone + Default> Offers<N> {
    /// Makes the queue empty. No offer may be below zero.
    pub(super) fn clear(&mut self) {
        self.limit = N::default();
        self.waiting.clear();
        self.sorted.clear();
        self.latecomers.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, lift: N, vertex: Vertex) {
        if lift < self.limit {
            self.latecomers.push(Reverse((lift, vertex)));
        } else {
            self.waiting.push((lift, vertex));
        }
    }

    /// Takes out the cheapest offer for a vertex that is still `open`.
    #[inline]
    pub(super) fn pop(&mut self, open: &[bool]) -> Option<Offer<N>> {
        loop {
            let offer = match (self.sorted.last(), self.latecomers.peek()) {
                (None, None) if self.waiting.is_empty() => return None,
                (None, None) => {
                    self.refill(open);
                    continue;
                }
                (Some(sorted), Some(Reverse(late))) if sorted.0 <= late.0 => self.sorted.pop(),
                (Some(_), None) => self.sorted.pop(),
                (_, Some(_)) => self.latecomers.pop().map(|late| late.0),
            };
            if let Some(offer) = offer.filter(|offer| open[offer.1 as usize]) {
                return Some(offer);
            }
        }
    }

    /// The vertex that will probably be taken out after `count` others.
    #[inline]
    pub(super) fn upcoming(&self, count: usize) -> Option<Vertex> {
        self.sorted.iter().rev().nth(count).map(|offer| offer.1)
    }

    fn refill(&mut self, open: &[bool]) {
        // Without a branch, which would be mispredicted half of the time.
        let mut kept = 0;
        for index in 0..self.waiting.len() {
            let is_open = open[self.waiting[index].1 as usize];
            self.waiting.swap(kept, index);
            kept += usize::from(is_open);
        }
        self.waiting.truncate(kept);
        let dearest_first = |a: &Offer<N>, b: &Offer<N>| b.0.cmp(&a.0);
        let staying = kept - kept.div_ceil(OFFER_SHARE);
        if staying > 0 {
            self.waiting.select_nth_unstable_by(staying, dearest_first);
        }
        self.sorted.extend(self.waiting.drain(staying..));
        self.sorted.sort_unstable_by(dearest_first);
        if let Some(dearest) = self.sorted.first() {
            self.limit = dearest.0.clone();
        }
    }
}
