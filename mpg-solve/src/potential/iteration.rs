//! Repeating rounds until every vertex is won.
//!
//! Rounds for one player alone always end, and give that player the ties: the vertices of lift zero
//! only get fewer and never move, which bounds the potential, and it moves one way in whole steps.
//! Taking turns is far faster, but can circle for ever, and gives a tie to whoever meets it first.
//! So ever longer runs for Eve alone are mixed in, and ties are reclaimed afterwards.

use mpg_core::{Meter, Player, Stopped};

use super::board::{Board, Status};
use super::proof::Proof;
use super::round::{Round, Rules};
use crate::arena::{NOWHERE, Vertex};
use crate::components::Components;
use crate::number::Number;

/// A part that has lost this many layers is probably not strongly connected, and is split. Doing
/// that at once would cost a random game more than several rounds.
const LAYERS_BEFORE_SPLIT: usize = 4;

#[derive(Clone, Copy)]
enum Schedule {
    TakeTurns,
    Only(Player),
}

impl Schedule {
    /// The collector of each round, without end.
    fn collectors(self) -> impl Iterator<Item = Player> {
        let phase = move |doublings: u32| {
            let length = 1_usize << doublings.min(usize::BITS - 8);
            let (turns, soloist) = match self {
                Self::TakeTurns => (12 * length, Player::Eve),
                Self::Only(player) => (0, player),
            };
            Player::BOTH
                .into_iter()
                .cycle()
                .take(turns)
                .chain(std::iter::repeat_n(soloist, 4 * length))
        };
        (0..).flat_map(phase)
    }
}

pub(super) struct Iteration<'a, N> {
    board: Board<'a, N>,
    round: Round<N>,
    proofs: [Proof; 2],
    /// For each player, whether their region may hold a vertex of value zero.
    may_hold_ties: [bool; 2],
    /// For each undecided vertex, how many of its edges lead to undecided vertices.
    exits: Vec<u32>,
    undecided: usize,
    components: Components,
    meter: Meter<'a>,
}

impl<'a, N: Number> Iteration<'a, N> {
    pub(super) fn new(board: Board<'a, N>, meter: Meter<'a>) -> Self {
        let arena = board.arena;
        Self {
            round: Round::new(arena.vertex_count()),
            proofs: Player::BOTH.map(Proof::new),
            may_hold_ties: [false; 2],
            exits: arena
                .vertices()
                .map(|vertex| arena.successors.slots(vertex).len() as u32)
                .collect(),
            undecided: arena.vertex_count(),
            components: Components::default(),
            board,
            meter,
        }
    }

    /// Decides only the vertices from which one player can force the other into a dead end.
    pub(super) fn force_dead_ends(&mut self) -> Result<(), Stopped> {
        self.claim_dead_ends(&self.board.arena.vertices().collect::<Vec<_>>())
    }

    /// Gives each vertex to a player who can keep the average at zero or better there.
    pub(super) fn divide(&mut self) -> Result<(), Stopped> {
        self.board.status.fill(Status::Waiting);
        self.solve(self.board.arena.vertices().collect(), Schedule::TakeTurns)
    }

    /// Gives `player` every vertex of value zero. The opponent's proof becomes a strict one, and
    /// stays as it was on the vertices that change hands.
    pub(super) fn reclaim_ties(&mut self, player: Player) -> Result<(), Stopped> {
        if !std::mem::take(&mut self.may_hold_ties[player.opponent() as usize]) {
            return Ok(());
        }
        let (arena, theirs) = (self.board.arena, Status::Won(player.opponent()));
        let region: Vec<Vertex> = arena.vertices().filter(|&v| self.board.is(v, theirs)).collect();
        let everything = region.len() == arena.vertex_count();
        for &vertex in &region {
            let targets = arena.successors.of(vertex);
            let inside = || targets.iter().filter(|&&target| self.board.is(target, theirs)).count();
            self.exits[vertex as usize] = if everything { targets.len() } else { inside() } as u32;
        }
        self.mark(&region, Status::Waiting);
        self.undecided = region.len();
        self.solve(region, Schedule::Only(player))
    }

    pub(super) fn winners(&self) -> impl Iterator<Item = Option<Player>> {
        self.board.status.iter().map(|status| match *status {
            Status::Won(player) => Some(player),
            Status::Active | Status::Waiting => None,
        })
    }

    /// The proofs, and the last potential.
    pub(super) fn finish(self) -> ([Proof; 2], Vec<N>) {
        (self.proofs, self.board.potential)
    }

    fn solve(&mut self, waiting: Vec<Vertex>, schedule: Schedule) -> Result<(), Stopped> {
        self.claim_dead_ends(&waiting)?;
        // A stack of parts in one array. No part has an edge to one below it.
        let (mut stacked, mut starts) = (waiting, vec![0]);
        let mut active = Vec::new();
        while let Some(start) = starts.pop() {
            active.extend(stacked.drain(start..).filter(|&v| self.board.is(v, Status::Waiting)));
            if stacked.is_empty() {
                stacked.shrink_to_fit();
            }
            self.play(&mut active, schedule)?;
            if active.is_empty() {
                continue;
            }
            self.mark(&active, Status::Waiting);
            let (first_part, mut end) = (starts.len(), start + active.len());
            stacked.resize(end, NOWHERE);
            self.components.each(
                &self.board.arena.successors,
                &active,
                |_, _| true,
                |component| {
                    end -= component.len();
                    stacked[end..][..component.len()].copy_from_slice(component);
                    starts.push(end);
                },
            );
            starts[first_part..].reverse();
            active.clear();
        }
        Ok(())
    }

    /// Plays rounds on `active` until it is empty or due to be split.
    fn play(&mut self, active: &mut Vec<Vertex>, schedule: Schedule) -> Result<(), Stopped> {
        self.mark(active, Status::Active);
        let (mut collectors, mut previous) = (schedule.collectors(), None);
        let mut layers = 0;
        while let Some(collector) =
            collectors.next().filter(|_| !active.is_empty() && layers < LAYERS_BEFORE_SPLIT)
        {
            // Any potential will do to start a run from, and a run cannot take it far.
            if previous.replace(collector) != Some(collector) {
                self.board.confine(active);
            }
            let rules = Rules { collector, floored: false };
            let outcome = self.round.play(&mut self.board, active, rules, &mut self.meter)?;
            if !outcome.unreached.is_empty() {
                self.claim_unreached(collector, outcome.unreached)?;
                active.retain(|&vertex| self.board.is(vertex, Status::Active));
                layers += 1;
            } else if !outcome.moved {
                self.claim_spoiled(collector.opponent(), std::mem::take(active))?;
            }
        }
        Ok(())
    }

    /// The collector wins `layer` by staying in it on edges worth zero or more.
    fn claim_unreached(&mut self, player: Player, layer: Vec<Vertex>) -> Result<(), Stopped> {
        // While the layer joins the proof, its vertices alone are marked as waiting: no active
        // vertex has an edge to one that really is.
        self.mark(&layer, Status::Waiting);
        let board = &self.board;
        let inside = |target| board.is(target, Status::Waiting);
        let best = |vertex| {
            let options = board.edges(vertex).filter(|&(target, _)| inside(target));
            let worths =
                options.map(|(to, weight)| (board.reduced(player, vertex, weight, to), to));
            worths.max().map_or(NOWHERE, |(_, target)| target)
        };
        let tight = self.proofs[player as usize].add_layer(board, &layer, inside, best);
        self.may_hold_ties[player as usize] |= tight;
        self.attract(player, layer)
    }

    /// The spoiler wins all that is left of the part, and no cycle there is a tie.
    fn claim_spoiled(&mut self, player: Player, layer: Vec<Vertex>) -> Result<(), Stopped> {
        let (board, round) = (&self.board, &self.round);
        let inside = |target| board.is(target, Status::Active);
        self.proofs[player as usize].add_layer(board, &layer, inside, |v| round.spoiling_move(v));
        self.attract(player, layer)
    }

    fn claim_dead_ends(&mut self, vertices: &[Vertex]) -> Result<(), Stopped> {
        let arena = self.board.arena;
        for player in Player::BOTH {
            let stuck =
                |&v: &Vertex| arena.successors.slots(v).is_empty() && arena.owner(v) != player;
            let layer: Vec<Vertex> = vertices.iter().copied().filter(stuck).collect();
            for &vertex in &layer {
                self.proofs[player as usize].add_attracted(&self.board, vertex);
            }
            self.attract(player, layer)?;
        }
        Ok(())
    }

    /// Takes `won`, which is in the player's proof already, out of the game with its attractor.
    fn attract(&mut self, player: Player, mut won: Vec<Vertex>) -> Result<(), Stopped> {
        self.mark(&won, Status::Won(player));
        let mut next = 0;
        while next < won.len() && won.len() < self.undecided {
            let slots = self.board.predecessors().sources.slots(won[next]);
            self.meter.tick(slots.len())?;
            next += 1;
            for slot in slots {
                let source = self.board.predecessors().sources.neighbours[slot];
                if matches!(self.board.status[source as usize], Status::Won(_)) {
                    continue;
                }
                self.exits[source as usize] -= 1;
                if self.exits[source as usize] == 0 || self.board.arena.owner(source) == player {
                    self.proofs[player as usize].add_attracted(&self.board, source);
                    self.board.status[source as usize] = Status::Won(player);
                    won.push(source);
                }
            }
        }
        self.undecided -= won.len();
        Ok(())
    }

    fn mark(&mut self, vertices: &[Vertex], status: Status) {
        vertices.iter().for_each(|&vertex| self.board.status[vertex as usize] = status);
    }
}
