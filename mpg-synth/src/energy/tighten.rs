//! Raising the credits of a region to the least with which Eve never runs flat, and loses no cycle
//! of weight zero.
//!
//! Most calls start close to their result, so value iteration goes first. Where it creeps,
//! [`leap`](super::leap) calls the tuned engine. Both give all ties to Eve, and
//! [`ties`](super::ties) takes back those that she loses.
//!
//! Adam's row for a node has the move by which he last raised it. An edge that is still tight leads
//! to a node that has not risen since, so a tight cycle lies within one leap, which has none, or
//! within one raise over ties, where it is his.

use mpg_core::Player;

use super::number::{Energy, Halt};
use super::solver::{Line, Solver};
use crate::product::Node;

/// Value iteration may look at the nodes that it has changed so many times each, before a stronger
/// method is called.
pub(super) const PASSES: usize = 4;

/// The work that a call of the tuned engine costs, however small its game.
const LEAP_COST: usize = 256;

impl<N: Energy> Solver<'_, N> {
    /// Tightens the credits of `region`, which holds all nodes inside whose credit is finite. Only
    /// the suspects may have too little for one step. Adam's rows are logged, and Eve's moves are
    /// left as the choices.
    pub(super) fn tighten(&mut self, region: &[Node]) -> Result<(), Halt> {
        loop {
            self.ascend(region)?;
            if !self.raise_over_ties(region)? {
                return Ok(());
            }
        }
    }

    /// The same, with all ties for Eve.
    fn ascend(&mut self, region: &[Node]) -> Result<(), Halt> {
        // Leaps on the raised nodes alone may together cost a share of one on the whole region.
        let share = region.len() / PASSES;
        let (mut left, mut work) = (share, 0);
        loop {
            let Some(node) = self.suspects.pop() else {
                self.log_raised()?;
                if self.suspects.len() == 0 {
                    return Ok(());
                }
                work = 0;
                continue;
            };
            work += self.lift(node)?;
            if work > PASSES * self.raised.size + LEAP_COST {
                let rest = left.checked_sub(self.raised.nodes.len());
                let part =
                    if rest.is_some() { self.raised.nodes.to_vec() } else { region.to_vec() };
                self.leap(part)?;
                (left, work) = (rest.unwrap_or(share), 0);
            }
        }
    }

    /// Raises `node` to what one step calls for. Gives the work that this has caused, if it may recur.
    #[inline]
    fn lift(&mut self, node: Node) -> Result<usize, Halt> {
        let credit = self.credit(node);
        let is_content = self.need_of_choice(Player::Eve, node).is_some_and(|need| need <= *credit);
        if is_content || !self.can_afford(credit) {
            return Ok(0);
        }
        let ((need, slot), size) = (self.step(node), self.board.size(node));
        self.meter.tick(size)?;
        if need <= *self.credit(node) {
            if self.board.product.owner(node) == Player::Eve {
                self.choice[node as usize] = slot;
            }
            return Ok(0);
        }
        self.choice[node as usize] = slot;
        if !need.is_finite() {
            self.give_up(node, N::ZERO);
            return Ok(0);
        }
        self.raise(node, need).map(|()| size)
    }

    /// Gives `node` a higher finite `credit`, which Adam's choice there enforces.
    #[inline]
    pub(super) fn raise(&mut self, node: Node, credit: N) -> Result<(), Halt> {
        self.credit[node as usize] = credit.confined()?;
        self.raised.add(node, self.board.size(node));
        self.suspect_sources(node);
        Ok(())
    }

    /// Logs that Adam wins `node` at every capacity, by his choice there and with this `potential`.
    pub(super) fn give_up(&mut self, node: Node, potential: N) {
        self.his.push(Line { height: potential, is_hopeless: true, ..self.line(node) });
        self.credit[node as usize] = N::INFINITE;
        self.suspect_sources(node);
    }

    /// Makes suspects of the nodes inside that cannot afford their edge to `node`.
    #[inline]
    pub(super) fn suspect_sources(&mut self, node: Node) {
        let credit = self.credit(node).clone();
        for entry in self.board.entries(node) {
            if credit.less(&entry.weight) > *self.credit(entry.source)
                && self.is_inside(entry.source)
            {
                self.suspects.push(entry.source);
            }
        }
    }

    /// Logs Adam's rows for the raised nodes, and only then cuts those past the capacity. A cut
    /// rests on the rows as they are now, and later ones rest on the cut: this is why he needs
    /// memory.
    fn log_raised(&mut self) -> Result<(), Halt> {
        while let Some(node) = self.raised.take() {
            if !self.credit(node).is_finite() {
                continue;
            }
            self.his.push(self.line(node));
            if !self.can_afford(self.credit(node)) {
                self.credit[node as usize] = N::INFINITE;
                self.cuts += 1;
                self.suspect_sources(node);
            }
        }
        Ok(self.afford()?)
    }
}
