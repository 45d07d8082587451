//! Taking won vertices out of a game, together with all from which their winner can force them.

use mpg_core::{Meter, Player, Stopped};

use super::{Adjacency, Arena, NOWHERE, Vertex};
use crate::machine::{LOOKAHEAD, prefetch};

/// A game that shrinks by one attractor after another, in linear time over all of them.
///
/// Between calls, no undecided vertex has an edge to one that its owner has won, and each that had
/// an edge at all still has one to an undecided vertex. So the undecided vertices form a game.
pub(crate) struct Attractor {
    /// For each undecided vertex, how many of its edges lead to undecided vertices.
    exits: Vec<u32>,
    winners: Vec<Option<Player>>,
    undecided: usize,
}

impl Attractor {
    /// With every vertex undecided.
    pub(crate) fn new(successors: &Adjacency) -> Self {
        let count = successors.vertex_count();
        let exits = successors.vertices().map(|vertex| successors.slots(vertex).len() as u32);
        Self { exits: exits.collect(), winners: vec![None; count], undecided: count }
    }

    pub(crate) fn winners(&self) -> &[Option<Player>] {
        &self.winners
    }

    /// With `region` undecided again. Nothing else may be.
    pub(crate) fn reopened(&self, successors: &Adjacency, region: &[Vertex]) -> Self {
        debug_assert_eq!(self.undecided, 0);
        if region.len() == self.winners.len() {
            return Self::new(successors);
        }
        let (mut winners, mut exits) = (self.winners.clone(), vec![0; self.winners.len()]);
        region.iter().for_each(|&vertex| winners[vertex as usize] = None);
        for &vertex in region {
            let inside = successors.of(vertex).iter().filter(|&&to| winners[to as usize].is_none());
            exits[vertex as usize] = inside.count() as u32;
        }
        Self { exits, winners, undecided: region.len() }
    }

    /// Gives `player` the vertices of `won` and their attractor. `attracted` is told each further
    /// vertex and a successor through which it falls, always after that successor.
    ///
    /// `predecessors` is not called if nothing is left to attract, so it can build them lazily.
    pub(crate) fn attract<'p>(
        &mut self,
        player: Player,
        mut won: Vec<Vertex>,
        owners: &[Player],
        predecessors: impl Fn() -> &'p Adjacency,
        meter: &mut Meter<'_>,
        mut attracted: impl FnMut(Vertex, Vertex),
    ) -> Result<(), Stopped> {
        debug_assert!(won.iter().all(|&vertex| self.winners[vertex as usize].is_none()));
        won.iter().for_each(|&vertex| self.winners[vertex as usize] = Some(player));
        let mut next = 0;
        while next < won.len() && won.len() < self.undecided {
            let (target, into) = (won[next], predecessors());
            if let Some(coming) = won.get(next..=next + 2 * LOOKAHEAD) {
                prefetch(&into.starts, coming[2 * LOOKAHEAD] as usize);
                prefetch(&into.neighbours, into.starts[coming[LOOKAHEAD] as usize] as usize);
            }
            let sources = into.of(target);
            meter.tick(sources.len())?;
            next += 1;
            for &source in sources {
                let index = source as usize;
                if self.winners[index].is_some() {
                    continue;
                }
                self.exits[index] -= 1;
                if self.exits[index] == 0 || owners[index] == player {
                    self.winners[index] = Some(player);
                    attracted(source, target);
                    won.push(source);
                }
            }
        }
        self.undecided -= won.len();
        Ok(())
    }
}

/// Where a player can force the other into a dead end.
pub(crate) struct DeadEnds {
    /// `None` where neither can.
    pub(crate) winners: Vec<Option<Player>>,
    /// Where there is a winner, a successor that is nearer to the dead end.
    pub(crate) moves: Vec<Vertex>,
}

impl DeadEnds {
    pub(crate) fn of(arena: &Arena<'_>, meter: &mut Meter<'_>) -> Result<Self, Stopped> {
        let predecessors = arena.successors.reversed();
        let mut attractor = Attractor::new(&arena.successors);
        let mut moves = vec![NOWHERE; arena.vertex_count()];
        for player in Player::BOTH {
            let stuck =
                arena.vertices().filter(|&v| arena.is_stuck(v, player.opponent())).collect();
            let note = |vertex: Vertex, target| moves[vertex as usize] = target;
            attractor.attract(player, stuck, &arena.owners, || &predecessors, meter, note)?;
        }
        Ok(Self { winners: attractor.winners, moves })
    }
}
