//! Changing a finished game in place. An edit that is refused leaves the game as it was.

use std::collections::HashSet;

use petgraph::graph::{EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::denominators::{MAX_GROWTH_GIB, can_grow, over};
use crate::{Game, Int, Rational, check};

/// Why an edit of a game was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The game has no such vertex.
    #[error("there is no vertex with the index {}", .0.index())]
    UnknownVertex(NodeIndex),
    /// The edge has been removed, or never was.
    #[error("the game has no such edge, or has it no longer")]
    UnknownEdge,
    /// There would be more than [`Game::MAX_SIZE`] vertices or edges.
    #[error("a game has at most {} vertices and as many edges", Game::MAX_SIZE)]
    TooLarge,
    /// A time was given in a game that has none.
    #[error("only the edges of a ratio game have times")]
    Untimed,
    /// The time is below zero.
    #[error("a time cannot be negative")]
    NegativeTime,
    /// A cycle would take no time, and that has not been allowed.
    #[error("a cycle through the edge would have the total time zero")]
    ZeroTimeCycle,
    /// Sharing the new denominator would take too much memory.
    #[error("a common denominator grows the numbers past the limit of {MAX_GROWTH_GIB} GiB")]
    Fractions,
}

impl EditError {
    /// `vertex`, if `game` has it.
    #[doc(hidden)]
    #[inline]
    pub fn unless_known(game: &Game, vertex: NodeIndex) -> Result<NodeIndex, Self> {
        (vertex.index() < game.vertex_count()).then_some(vertex).ok_or(Self::UnknownVertex(vertex))
    }
}

impl Game {
    /// `weight` as an integer of the graph. If the denominator has to grow for it, all integers do.
    pub(crate) fn admit_weight(&mut self, weight: Rational) -> Result<Int, EditError> {
        let (integer, factor) = bearable(&self.denominator, weight, self.edge_count())?;
        Ok(self.make_room(integer, &factor))
    }

    /// Adds an edge between two vertices of the game. In a ratio game it takes the time 1.
    pub(crate) fn add_edge(
        &mut self,
        from: NodeIndex,
        to: NodeIndex,
        weight: Rational,
    ) -> Result<EdgeIndex, EditError> {
        if self.edge_count() == Self::MAX_SIZE {
            return Err(EditError::TooLarge);
        }
        let weight = self.admit_weight(weight)?;
        if let Some(times) = &mut self.times {
            times.by_edge.push(times.denominator.clone());
        }
        Ok(self.graph.add_edge(from, to, weight))
    }

    /// Removes `edge`, whose index goes to the last edge.
    pub(crate) fn remove_edge(&mut self, edge: EdgeIndex) {
        self.graph.remove_edge(edge);
        let time = self.times.as_mut().map(|times| times.by_edge.swap_remove(edge.index()));
        if time == Some(Int::ZERO) {
            self.recheck_standstill();
        }
    }

    /// Makes `time` that of `edge`. A cycle may come to take no time only if it `may_stand_still`.
    pub(crate) fn set_time(
        &mut self,
        edge: EdgeIndex,
        time: Rational,
        may_stand_still: bool,
    ) -> Result<(), EditError> {
        let (time, factor) = bearable(self.time_denominator(), time, self.edge_count())?;
        let stands_still = self.has_zero_time_cycle() || time.is_zero() && self.comes_back(edge);
        let times = self.times.as_mut().ok_or(EditError::Untimed)?;
        if time.is_negative() {
            return Err(EditError::NegativeTime);
        }
        if stands_still && !may_stand_still {
            return Err(EditError::ZeroTimeCycle);
        }
        if factor != Int::ONE {
            times.rewrite(|integer| integer * &factor);
        }
        (times.bits, times.stand_still) = (times.bits.max(time.bits()), stands_still);
        if std::mem::replace(&mut times.by_edge[edge.index()], time).is_zero() {
            self.recheck_standstill();
        }
        Ok(())
    }

    /// Forgets what replaced numbers have left behind: factors in the denominators, and bits in the bounds.
    pub(crate) fn compact(&mut self) {
        let factor = common_factor(&self.denominator, self.graph.edge_weights());
        if factor != Int::ONE {
            self.denominator = self.denominator.div_euclid(&factor);
            self.graph.edge_weights_mut().for_each(|weight| *weight = weight.div_euclid(&factor));
        }
        if self.graph.edge_weights().all(|weight| weight.bits() < self.weight_bits) {
            self.weight_bits = self.graph.edge_weights().map(Int::bits).fold(0, usize::max);
        }
        if let Some(times) = &mut self.times {
            let factor = common_factor(&times.denominator, times.by_edge.iter());
            times.rewrite(|time| time.div_euclid(&factor));
        }
    }

    /// Whether edges of no time lead from the target of `edge` to its source.
    fn comes_back(&self, edge: EdgeIndex) -> bool {
        let (mut seen, mut pending) = (HashSet::new(), vec![self.target(edge)]);
        while let Some(vertex) = pending.pop() {
            if vertex == self.source(edge) {
                return true;
            }
            let instant = self.graph.edges(vertex).filter(|e| self.integer_time(e.id()).is_zero());
            pending.extend(instant.map(|edge| edge.target()).filter(|&to| seen.insert(to)));
        }
        false
    }

    /// For when an edge of no time has gone, and perhaps the last cycle of those with it.
    fn recheck_standstill(&mut self) {
        let stand_still = self.has_zero_time_cycle()
            && check::time_passes(self, self.times().unwrap_or_default()).is_err();
        self.times.iter_mut().for_each(|times| times.stand_still = stand_still);
    }
}

/// The same as [`over`], if `count` other numbers can bear the factor.
fn bearable(denominator: &Int, number: Rational, count: usize) -> Result<(Int, Int), EditError> {
    let (integer, factor) = over(denominator, number);
    let fits = factor == Int::ONE || can_grow(count, &(denominator * &factor));
    fits.then_some((integer, factor)).ok_or(EditError::Fractions)
}

fn common_factor<'a>(denominator: &Int, mut integers: impl Iterator<Item = &'a Int>) -> Int {
    let shared = |factor: Int, integer| (factor != Int::ONE).then(|| factor.gcd(integer));
    integers.try_fold(denominator.clone(), shared).unwrap_or(Int::ONE)
}
