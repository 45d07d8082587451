//! Spreading what Eve has won, by steps that she can afford.
//!
//! Nodes are attracted, the cheapest first. Only when the capacity blocks all that are left are the
//! won credits lowered, which may let her afford more. She gets a row when a node is attracted, and
//! one after each such descent that lowers it. That has the move by which it last fell, so her
//! tight cycles are those of one tightening.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mpg_core::Player;

use super::number::{Energy, Halt};
use super::solver::Solver;
use super::tighten::PASSES;
use crate::product::Node;

/// Nodes that are not won, each with a credit that would be enough. The same node may come again
/// with less.
type Offers<N> = BinaryHeap<Reverse<(N, Node)>>;

impl<N: Energy> Solver<'_, N> {
    /// Wins what can be won of the `open` nodes of `region` step by step, and tells whether the
    /// capacity blocks the way to more. If it does, or if `is_exact`, no won credit is left that
    /// one step could lower.
    pub(super) fn spread(
        &mut self,
        region: &[Node],
        open: &[Node],
        is_exact: bool,
    ) -> Result<bool, Halt> {
        let mut offers = self.first_offers(open)?;
        self.log_lowered(&mut offers)?;
        let mut left = open.len() - self.attract(&mut offers, false)?;
        if left > 0 && (is_exact || !offers.is_empty()) {
            let won = region.iter().filter(|&&node| self.credit[node as usize].is_finite());
            won.for_each(|&node| _ = self.improvable.push(node));
            while left > 0 && self.improvable.len() > 0 {
                self.descend(&mut offers)?;
                left -= self.attract(&mut offers, true)?;
            }
        }
        while self.improvable.pop().is_some() {}
        Ok(left > 0 && !offers.is_empty())
    }

    fn first_offers(&mut self, open: &[Node]) -> Result<Offers<N>, Halt> {
        let (product, mut offers) = (self.board.product, Vec::new());
        for &node in open {
            self.meter.tick(product.slots(node).len() + 1)?;
            let unwon =
                product.slots(node).filter(|&slot| !self.credit(product.target(slot)).is_finite());
            self.unwon_targets[node as usize] = unwon.count() as u32;
            offers.extend(
                Some(self.step(node).0).filter(N::is_finite).map(|need| Reverse((need, node))),
            );
        }
        Ok(offers.into())
    }

    /// Wins the nodes that are offered within the capacity, and gives their number. Then the
    /// cheapest offer that is left is for a node that is not won.
    fn attract(&mut self, offers: &mut Offers<N>, is_descending: bool) -> Result<usize, Halt> {
        let (board, mut count) = (self.board, 0);
        while let Some(Reverse((offer, node))) = offers.peek().cloned() {
            let is_open = !self.credit(node).is_finite();
            if is_open && !self.can_afford(&offer) {
                break;
            }
            offers.pop();
            if is_open {
                self.meter.tick(board.size(node))?;
                let (need, slot) = self.step(node);
                (self.credit[node as usize], self.choice[node as usize]) = (need.confined()?, slot);
                self.hers.push(self.line(node));
                self.offer_to_sources(node, 1, offers);
                if is_descending {
                    self.improve_sources(node);
                }
                count += 1;
            }
        }
        Ok(count)
    }

    /// Makes offers to the nodes before `node`, whose credit has fallen. It is `newly` won once, or
    /// not at all.
    #[inline]
    fn offer_to_sources(&mut self, node: Node, newly: u32, offers: &mut Offers<N>) {
        for entry in self.board.entries(node) {
            let source = entry.source;
            if self.credit(source).is_finite() || !self.is_inside(source) {
                continue;
            }
            if self.board.product.owner(source) == Player::Eve {
                offers.push(Reverse((self.credit(node).less(&entry.weight).max(N::ZERO), source)));
                continue;
            }
            self.unwon_targets[source as usize] -= newly;
            if self.unwon_targets[source as usize] == 0 {
                offers.push(Reverse((self.step(source).0, source)));
            }
        }
    }

    /// Notes the won nodes inside whose edge to `node` has slack.
    #[inline]
    fn improve_sources(&mut self, node: Node) {
        for entry in self.board.entries(node) {
            let (source, own) = (entry.source, self.credit(entry.source));
            let can_fall = own.is_finite() && *own > self.floor[source as usize];
            if can_fall && self.credit(node).less(&entry.weight) < *own && self.is_inside(source) {
                self.improvable.push(source);
            }
        }
    }

    /// Lowers the won credits by value iteration, and by tightening the lowered nodes where that
    /// creeps.
    fn descend(&mut self, offers: &mut Offers<N>) -> Result<(), Halt> {
        let mut work = 0;
        while let Some(node) = self.improvable.pop() {
            if self
                .need_of_choice(Player::Adam, node)
                .is_some_and(|need| need >= *self.credit(node))
            {
                continue;
            }
            let ((need, slot), size) = (self.step(node), self.board.size(node));
            self.meter.tick(size)?;
            if need < *self.credit(node) {
                (self.credit[node as usize], self.choice[node as usize]) = (need, slot);
                self.lowered.add(node, size);
                self.improve_sources(node);
                work += size;
            } else if self.board.product.owner(node) == Player::Adam {
                self.choice[node as usize] = slot;
            }
            if work > PASSES * self.lowered.size {
                self.tighten_won(&self.lowered.nodes.to_vec())?;
                work = 0;
            }
        }
        self.log_lowered(offers)
    }

    /// Lowers the credits of `window`, which is won, to the least that are enough if all others
    /// stay as they are.
    pub(super) fn tighten_won(&mut self, window: &[Node]) -> Result<(), Halt> {
        let mut old = Vec::with_capacity(window.len());
        for &node in window {
            old.push(std::mem::replace(
                &mut self.credit[node as usize],
                self.floor[node as usize].clone(),
            ));
            self.suspects.push(node);
        }
        // Adam's rows would rest on credits that are not the least.
        let log_start = self.his.len();
        self.enter(window)?;
        self.tighten(window)?;
        self.leave(window);
        self.his.truncate(log_start);
        for (&node, old) in window.iter().zip(old) {
            debug_assert!(
                *self.credit(node) <= old,
                "the least credits are at most those that are enough"
            );
            if *self.credit(node) < old {
                self.lowered.add(node, self.board.size(node));
                self.improve_sources(node);
            }
        }
        Ok(())
    }

    fn log_lowered(&mut self, offers: &mut Offers<N>) -> Result<(), Halt> {
        while let Some(node) = self.lowered.take() {
            self.hers.push(self.line(node));
            self.offer_to_sources(node, 0, offers);
        }
        Ok(self.afford()?)
    }
}
