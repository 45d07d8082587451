//! Whether every cycle that a promise allows is good for its player.

use std::cmp::Ordering;

use petgraph::graph::{EdgeIndex, NodeIndex};

use super::edge::{Edge, with_targets_at_hand};
use super::level::Level;
use super::peeling::targets_first;
use super::promise::Promise;
use super::refusal::payoff;
use super::times::timeless_cycles;
use super::{Halt, Refusal, search};
use crate::{Int, Player};

/// Whether a cycle of total excess zero is good enough, if it takes time. If not, it is Eve's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ties {
    Win,
    Lose,
}

impl Promise<'_> {
    /// Checks the mean or ratio of every playable cycle against its level, by `potential` if there is one.
    ///
    /// `level` refuses a playable edge, leaves it out with `None`, or gives its level, which must
    /// be the same all round a cycle.
    pub(super) fn check_cycles<'l>(
        &self,
        potential: Option<&[Int]>,
        ties: Ties,
        level: impl Fn(Edge) -> Result<Option<&'l Level>, Refusal> + Sync,
    ) -> Result<(), Halt> {
        self.check_and_sort(potential, ties, level).map(drop)
    }

    /// [`check_cycles`](Self::check_cycles). If ties are lost and all cycles take time, it gives the vertices in an
    /// order in which the tight edges, if there are any, lead backwards.
    pub(super) fn check_and_sort<'l>(
        &self,
        potential: Option<&[Int]>,
        ties: Ties,
        level: impl Fn(Edge) -> Result<Option<&'l Level>, Refusal> + Sync,
    ) -> Result<Vec<NodeIndex>, Halt> {
        let found;
        let potential = match potential {
            Some(given) => given,
            None => {
                found = self.find_potential(&level)?;
                &found
            }
        };
        Refusal::unless_sized(self.game, potential.len(), "potentials")?;
        let worse = if self.player == Player::Eve { Ordering::Less } else { Ordering::Greater };
        let loses_timeless = self.player == Player::Adam && self.game.has_zero_time_cycle();
        let may_lose =
            |edge: Edge| ties == Ties::Lose || loses_timeless && !edge.takes_time(self.game);
        // Round a cycle the potentials cancel. So if no edge is worse than tight, no cycle is
        // worse than zero, and those of weight zero are the cycles of tight edges.
        let tight = self.sift(|edges| {
            let mut tight = Vec::new();
            for edge in with_targets_at_hand(edges, potential) {
                let Some(level) = level(edge)? else { continue };
                let order = level.arrival(self.game, edge, potential);
                if order == worse {
                    let cause = format!("breaks {}'s certificate", self.player);
                    return Err(Refusal::edge(self.game, edge.id, &cause));
                }
                if order.is_eq() && may_lose(edge) {
                    tight.push(edge);
                }
            }
            Ok(tight)
        })?;
        let order = if self.player == Player::Eve && self.game.has_zero_time_cycle() {
            timeless_cycles(self.game, &tight).map(|_| Vec::new())
        } else {
            targets_first(self.game, &tight)
        };
        Ok(order.map_err(|cycle| self.refuse_mean(cycle))?)
    }

    fn find_potential<'l>(
        &self,
        level: impl Fn(Edge) -> Result<Option<&'l Level>, Refusal>,
    ) -> Result<Vec<Int>, Halt> {
        let with_level = |edge| Some(level(edge).transpose()?.map(|level| (edge, level)));
        let edges = self.sift(Ok)?.into_iter().filter_map(with_level);
        let found = search::potential(self.game, self.player, edges, self.control)?;
        Ok(found.map_err(|cycle| self.refuse_mean(cycle))?)
    }

    fn refuse_mean(&self, cycle: Vec<EdgeIndex>) -> Refusal {
        let (payoff, actual) = payoff(self.game, &cycle);
        let cause = format!("whose {payoff} is {actual}");
        Refusal::cycle(self.game, self.player, cycle, &cause)
    }
}
