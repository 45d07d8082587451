//! Van Dijk's tangle learning for parity games (*Attracting tangles to solve parity games*, 2018).
//!
//! A *tangle* is a strongly connected set in which one player has moves that win every cycle, so
//! the opponent must leave it by an *escape*. One without escapes is a *dominion*, and is won.
//!
//! A *pass* cuts the undecided vertices into *regions*. The highest vertex that is left becomes a
//! *head*, and takes its attractor for the player whom it favours, with known tangles attracted as
//! wholes. Further heads join the region for as long as the highest vertex left favours that
//! player. Where the opponent cannot leave a region downwards, it holds new tangles. Nothing lies
//! below the last region, so every pass learns one, and the search ends.
//!
//! That needs no arithmetic, and on most games a few passes. On some it needs exponentially many.

mod learn;
mod regions;

use mpg_core::{Player, Priority, Stopped};

use crate::graph::{Arena, Components, Vertex};
use crate::run::Run;
use regions::{Place, Regions};

/// A search that can be paused between passes.
pub(crate) struct TangleLearning<'a> {
    regions: Regions<'a>,
    /// The undecided vertices and some decided ones, by rising priority, with whom each favours.
    order: Vec<(Vertex, Player)>,
    /// How often the parity changes among the priorities, in order.
    alternations: usize,
    /// Each player's vertices that are known to be won, and not yet taken out of the game.
    won: [Vec<Vertex>; 2],
    components: Components,
    run: Run<'a>,
}

impl<'a> TangleLearning<'a> {
    pub(crate) fn new(
        arena: &'a Arena<'a>,
        priority: impl Fn(Vertex) -> Priority,
        run: Run<'a>,
    ) -> Self {
        let mut ranked: Vec<_> = arena.vertices().map(|v| (priority(v), v)).collect();
        ranked.sort_by_key(|&(priority, _)| priority);
        let order: Vec<_> = ranked.iter().map(|&(priority, v)| (v, priority.favours())).collect();
        drop(ranked);
        let alternations = order.windows(2).filter(|pair| pair[0].1 != pair[1].1).count();
        let mut regions = Regions::new(arena, run.meter());
        // Dead ends and self-loops decide their vertices, or play no part.
        let mut won = [Vec::new(), Vec::new()];
        for vertex in arena.vertices() {
            let (owner, targets) = (arena.owner(vertex), arena.successors.of(vertex));
            if priority(vertex).favours() == owner && targets.contains(&vertex) {
                regions.stay_at(vertex);
                won[owner as usize].push(vertex);
            } else if targets.iter().all(|&target| target == vertex) {
                won[owner.opponent() as usize].push(vertex);
            }
        }
        Self { regions, order, alternations, won, components: Components::default(), run }
    }

    /// The number of priorities that would be left if neighbours of one parity were merged.
    pub(crate) fn priority_count(&self) -> usize {
        self.alternations + 1
    }

    /// Makes passes until the game is solved, or until `patience` work has gone by without deciding
    /// a vertex. Tells whether it is solved.
    pub(crate) fn run(&mut self, patience: u64) -> Result<bool, Stopped> {
        let mut last_gain = self.regions.work;
        while self.regions.undecided > 0 && self.regions.work - last_gain < patience {
            let undecided = self.regions.undecided;
            for player in Player::BOTH {
                self.regions.decide(player, &std::mem::take(&mut self.won[player as usize]))?;
            }
            self.pass()?;
            if self.regions.undecided < undecided || self.won.iter().any(|won| !won.is_empty()) {
                last_gain = self.regions.work;
            }
            self.run.control.afford_blowup("the tangles", self.regions.tangle_bytes)?;
        }
        Ok(self.regions.undecided == 0)
    }

    /// The winner of `vertex` if it is decided, and the target of its move if that is its owner.
    pub(crate) fn outcome(&self, vertex: Vertex) -> Option<(Player, Vertex)> {
        let Place::Won(winner) = self.regions.place(vertex) else { return None };
        Some((winner, self.regions.moves[vertex as usize]))
    }

    /// Takes time in proportion to the regions that it forms, however many vertices lie below.
    fn pass(&mut self) -> Result<(), Stopped> {
        let (mut seen, mut heads) = (Vec::new(), Vec::new());
        let (start, mut end) = (self.regions.work, u64::MAX);
        let mut has_region = [false; 2];
        while self.regions.work < end {
            let Some(player) = self.form_region(&mut heads, &mut seen)? else { break };
            let closed = learn::mark_leaks(&mut self.regions, &heads, player);
            if has_region == [false; 2] && closed == self.regions.current().len() {
                self.regions.decide_current(player);
                continue;
            }
            let won = &mut self.won[player as usize];
            let known = won.len();
            if closed > 0 && !has_region[player as usize] {
                // Escapes lead to higher regions of the same player, and there is none.
                won.extend(learn::inside(&self.regions, self.regions.current()));
            } else if closed > 0 {
                learn::tangles(&mut self.regions, &heads, player, &mut self.components, won);
            }
            if won.len() > known {
                end = self.regions.work + (self.regions.work - start) / self.run.tuning.look_on;
            }
            has_region[player as usize] = true;
            self.regions.finish_current();
        }
        self.regions.clear();
        self.regions.work += seen.len() as u64;
        seen.retain(|&(vertex, _)| self.regions.place(vertex) == Place::Free);
        self.order.extend(seen.iter().rev());
        Ok(())
    }

    /// Forms the next region, if a vertex is free, and tells whose it is. The vertices that it
    /// takes off the order go to `seen`.
    ///
    /// Heads join one by one, so that a vertex which is attracted to one need not be a head itself.
    /// The player still wins every cycle: it stays in a tangle, or passes the first head whose
    /// attractor it meets, and no vertex that was free then is higher than that head.
    fn form_region(
        &mut self,
        heads: &mut Vec<Vertex>,
        seen: &mut Vec<(Vertex, Player)>,
    ) -> Result<Option<Player>, Stopped> {
        let mut player = None;
        heads.clear();
        while let Some(&(vertex, favoured)) = self.order.last() {
            if self.regions.place(vertex) == Place::Free {
                if *player.get_or_insert(favoured) != favoured {
                    break;
                }
                heads.push(vertex);
                self.regions.attract(favoured, &[vertex])?;
            }
            seen.extend(self.order.pop());
        }
        Ok(player)
    }
}
