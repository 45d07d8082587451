//! Raising many credits at once, by the tuned engine for plain energy games.

use mpg_core::{Game, GameBuilder, Int, NodeIndex, Player, Stopped};

use super::number::{Energy, Halt};
use super::solver::Solver;
use crate::product::{Node, Slot, unsuited};

impl<N: Energy> Solver<'_, N> {
    /// Raises the nodes of `part` to the least credits that are enough if all others stay as they
    /// are, with no capacity and all ties for Eve.
    pub(super) fn leap(&mut self, mut part: Vec<Node>) -> Result<(), Halt> {
        part.retain(|&node| self.credit(node).is_finite());
        let (game, firsts) = self.game_on(&part)?;
        let credits = mpg_solve::credits_with(&game, self.control)?;
        drop(game);
        // On Eve's region, the potential is the credit.
        let (solution, mut raised) = (credits.solution(), Vec::new());
        for ((position, &node), rise) in
            part.iter().enumerate().zip(solution.potential().unwrap_or_default())
        {
            let vertex = NodeIndex::new(position);
            let height = N::new(&(self.credit(node).get().unwrap_or_default() + rise))?;
            if solution.winner(vertex) == Player::Adam {
                if let Some(edge) = solution.strategy().get(vertex) {
                    let offset = edge.index() as Slot - firsts[position];
                    self.choice[node as usize] = self.board.product.slots(node).start + offset;
                }
                self.give_up(node, height);
            } else if rise.is_positive() {
                raised.push(node);
                self.raise(node, height)?;
            }
        }
        let unexplained = self.attract_by_tight_edges(Player::Adam, &raised)?;
        debug_assert!(unexplained.is_empty(), "least credits leave Eve no tight cycle to stay on");
        Ok(())
    }

    /// The game on `part` whose credits are the rises, with the first edge of each node. It weighs
    /// each edge by its slack, and one that leaves the part leads to a dead end of the player who
    /// loses there.
    fn game_on(&mut self, part: &[Node]) -> Result<(Game, Vec<Slot>), Stopped> {
        let product = self.board.product;
        let mut firsts = Vec::with_capacity(part.len());
        let edge_count = part.iter().fold(0, |count, &node| {
            firsts.push(count as Slot);
            count + product.slots(node).len()
        });
        let mut game = GameBuilder::with_capacity(part.len() + 2, edge_count);
        for &node in part {
            self.marks[node as usize] = game.vertex(product.owner(node)).index() as u32 + 1;
        }
        let (won, lost) = (game.vertex(Player::Adam), game.vertex(Player::Eve));
        let edge = |node: Node, slot: Slot| {
            let vertex = |node: Node| self.marks[node as usize].checked_sub(1).map(NodeIndex::from);
            let source = vertex(node).unwrap_or(lost);
            match self.need(slot).less(self.credit(node)).get() {
                Some(shortfall) => {
                    (source, vertex(product.target(slot)).unwrap_or(won), -shortfall)
                }
                None => (source, lost, Int::ZERO),
            }
        };
        game.edges(
            part.iter().flat_map(|&node| product.slots(node).map(move |slot| edge(node, slot))),
        );
        part.iter().for_each(|&node| self.marks[node as usize] = 0);
        Ok((game.build().map_err(unsuited)?, firsts))
    }
}
