//! The cycles of weight zero, which go to their highest priority.
//!
//! Under credits that are enough, such a cycle is made of *tight* edges: those that leave Eve
//! exactly the credit of their target. Where she cannot gain, play is a parity game on those edges.
//! If she loses it, she needs more: at least enough to leave, since all that she can do by staying
//! is to lose energy or the parity game.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use mpg_core::{Game, NodeIndex, ParityGame, Player, Stopped};

use super::number::{Energy, Halt};
use super::solver::Solver;
use crate::product::{Node, Slot, unsuited};

impl<N: Energy> Solver<'_, N> {
    /// Raises the nodes of `region` from which Eve loses on tight edges, and tells whether there
    /// are any. If not, her choices win.
    pub(super) fn raise_over_ties(&mut self, region: &[Node]) -> Result<bool, Halt> {
        let alive =
            Vec::from_iter(region.iter().copied().filter(|&node| self.credit(node).is_finite()));
        let tied = self.attract_by_tight_edges(Player::Eve, &alive)?;
        let lost = self.lost_on_tight_edges(&tied)?;
        self.raise_to_leave(&lost)?;
        Ok(!lost.is_empty())
    }

    /// Sets the choices by which `player` forces a step that has slack in their favour, or is tight
    /// and leaves the `members`. Gives the members from which they cannot. No edge of the
    /// opponent's may have slack against them.
    pub(super) fn attract_by_tight_edges(
        &mut self,
        player: Player,
        members: &[Node],
    ) -> Result<Vec<Node>, Stopped> {
        let product = self.board.product;
        let favourable = if player == Player::Eve { Ordering::Less } else { Ordering::Greater };
        members.iter().for_each(|&node| self.marks[node as usize] = 1);
        let mut attracted = Vec::new();
        // The mark of a member is the number of tight edges that it still waits for, and never zero
        // before its turn.
        for &node in members {
            self.meter.tick(product.slots(node).len() + 1)?;
            let sides =
                product.slots(node).map(|slot| (slot, self.need(slot).cmp(self.credit(node))));
            let stays = |slot| self.marks[product.target(slot) as usize] > 0;
            if product.owner(node) == player {
                let mut good = sides
                    .filter(|&(slot, side)| side == favourable || side.is_eq() && !stays(slot));
                if let Some((slot, _)) = good.next() {
                    self.choice[node as usize] = slot;
                    attracted.push(node);
                }
            } else {
                match sides.filter(|&(slot, side)| side.is_eq() && stays(slot)).count() {
                    0 => attracted.push(node),
                    count => self.marks[node as usize] = count as u32,
                }
            }
        }
        attracted.iter().for_each(|&node| self.marks[node as usize] = 0);
        let mut next = 0;
        while let Some(&node) = attracted.get(next).filter(|_| attracted.len() < members.len()) {
            next += 1;
            self.meter.tick(self.board.entries(node).len())?;
            for entry in self.board.entries(node) {
                let source = entry.source as usize;
                if self.marks[source] > 0
                    && self.credit(node).less(&entry.weight) == self.credit[source]
                {
                    self.marks[source] -= 1;
                    if self.marks[source] == 0 {
                        if product.owner(entry.source) == player {
                            self.choice[source] = entry.slot;
                        }
                        attracted.push(entry.source);
                    }
                }
            }
        }
        Ok(members
            .iter()
            .copied()
            .filter(|&node| std::mem::take(&mut self.marks[node as usize]) > 0)
            .collect())
    }

    /// Solves the parity game on the tight edges among the `tied` nodes, each of which has one.
    /// Sets the winners' choices, and gives the nodes that Adam wins.
    fn lost_on_tight_edges(&mut self, tied: &[Node]) -> Result<Vec<Node>, Stopped> {
        if tied.is_empty() {
            return Ok(Vec::new());
        }
        let (product, mut game, mut slots) = (self.board.product, Game::builder(), Vec::new());
        for &node in tied {
            self.marks[node as usize] = game.vertex(product.owner(node)).index() as u32 + 1;
        }
        for (source, &node) in (0..).map(NodeIndex::new).zip(tied) {
            for slot in product.slots(node).filter(|&slot| self.need(slot) == *self.credit(node)) {
                if let Some(target) = self.marks[product.target(slot) as usize].checked_sub(1) {
                    game.edge(source, target.into(), 0);
                    slots.push(slot);
                }
            }
        }
        tied.iter().for_each(|&node| self.marks[node as usize] = 0);
        let priorities = tied.iter().map(|&node| product.priority(node)).collect();
        let game =
            game.build().and_then(|arena| ParityGame::new(arena, priorities)).map_err(unsuited)?;
        let solution = mpg_solve::solve_parity_with(&game, self.control)?;
        for (vertex, edge) in solution.strategy().iter() {
            self.choice[tied[vertex.index()] as usize] = slots[edge.index()];
        }
        Ok(solution.region(Player::Adam).map(|vertex| tied[vertex.index()]).collect())
    }

    /// Raises each of the `lost` nodes by the cheapest way out of them against Adam's choices, by
    /// Dijkstra's algorithm. None of those edges has slack for Eve. Where there is no way out, she
    /// loses.
    fn raise_to_leave(&mut self, lost: &[Node]) -> Result<(), Halt> {
        let (board, product) = (self.board, self.board.product);
        lost.iter().for_each(|&node| self.marks[node as usize] = 1);
        let rise = |solver: &Self, node: Node, slot: Slot| {
            let is_open =
                product.owner(node) == Player::Eve || solver.choice[node as usize] == slot;
            let rise = solver.need(slot).less(solver.credit(node));
            (is_open && rise.is_finite()).then_some(Reverse((rise, node, slot)))
        };
        let mut heap = BinaryHeap::new();
        for &node in lost {
            let exits =
                product.slots(node).filter(|&slot| self.marks[product.target(slot) as usize] == 0);
            heap.extend(exits.filter_map(|slot| rise(self, node, slot)));
        }
        while let Some(Reverse((_, node, slot))) = heap.pop() {
            if std::mem::take(&mut self.marks[node as usize]) > 0 {
                self.meter.tick(board.size(node))?;
                self.raise(node, self.need(slot))?;
                let entries = board
                    .entries(node)
                    .iter()
                    .filter(|entry| self.marks[entry.source as usize] > 0);
                heap.extend(entries.filter_map(|entry| rise(self, entry.source, entry.slot)));
            }
        }
        for &node in lost {
            if std::mem::take(&mut self.marks[node as usize]) > 0 {
                self.give_up(node, self.credit(node).clone());
            }
        }
        Ok(())
    }
}
