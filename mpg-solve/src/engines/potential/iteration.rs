//! Repeating rounds until every vertex is won.
//!
//! Rounds for one player alone always end, and give that player the ties: the vertices of lift zero
//! only get fewer and never move, which bounds the potential, and it moves one way in whole steps.
//! Taking turns is far faster, but can circle for ever, and gives a tie to whoever meets it first.
//! So ever longer runs for Eve alone are mixed in, and ties are reclaimed afterwards.

use mpg_core::{Meter, Player, Stopped};

use super::board::Board;
use super::proof::Proof;
use super::round::Round;
use super::rules::Rules;
use crate::graph::{Attractor, Components, NOWHERE, Vertex};
use crate::machine::Number;

/// A part that has lost this many layers is probably not strongly connected, and is split. Doing
/// that at once would cost a random game more than several rounds.
const LAYERS_BEFORE_SPLIT: usize = 4;

/// The rounds in turns of the first phase. Most parts lose a layer well within these.
const TURNS: usize = 12;
/// The rounds for Eve alone that follow them. Each later phase doubles both.
const SOLO_ROUNDS: usize = 4;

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
                Self::TakeTurns => (TURNS * length, Player::Eve),
                Self::Only(player) => (0, player),
            };
            Player::BOTH
                .into_iter()
                .cycle()
                .take(turns)
                .chain(std::iter::repeat_n(soloist, SOLO_ROUNDS * length))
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
    attractor: Attractor,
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
            attractor: Attractor::new(&arena.successors),
            components: Components::default(),
            board,
            meter,
        }
    }

    /// Gives each vertex to a player who can keep the average at zero or better there.
    pub(super) fn divide(&mut self) -> Result<(), Stopped> {
        self.board.active.fill(false);
        self.solve(self.board.arena.vertices().collect(), Schedule::TakeTurns)
    }

    /// Gives `player` every vertex of value zero. The opponent's proof becomes a strict one, and
    /// stays as it was on the vertices that change hands.
    pub(super) fn reclaim_ties(&mut self, player: Player) -> Result<(), Stopped> {
        if !std::mem::take(&mut self.may_hold_ties[player.opponent() as usize]) {
            return Ok(());
        }
        let (arena, winners) = (self.board.arena, self.attractor.winners());
        let theirs = |&vertex: &Vertex| winners[vertex as usize] == Some(player.opponent());
        let region: Vec<Vertex> = arena.vertices().filter(theirs).collect();
        self.attractor.reopen(&arena.successors, &region);
        self.solve(region, Schedule::Only(player))
    }

    pub(super) fn winners(&self) -> &[Option<Player>] {
        self.attractor.winners()
    }

    fn is_undecided(&self, vertex: Vertex) -> bool {
        self.winners()[vertex as usize].is_none()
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
            active.extend(stacked.drain(start..).filter(|&v| self.is_undecided(v)));
            if stacked.is_empty() {
                stacked.shrink_to_fit();
            }
            self.play(&mut active, schedule)?;
            if active.is_empty() {
                continue;
            }
            self.board.set_active(&active, false);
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
        self.board.set_active(active, true);
        debug_assert!(active.iter().all(|&vertex| self.is_in_a_game(vertex)));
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
                active.retain(|&vertex| self.board.is_active(vertex));
                layers += 1;
            } else if !outcome.moved {
                self.claim_spoiled(collector.opponent(), std::mem::take(active))?;
            }
        }
        Ok(())
    }

    /// Whether `vertex` can move within the active part, and leave it only to its owner's loss.
    fn is_in_a_game(&self, vertex: Vertex) -> bool {
        let (arena, stays) = (self.board.arena, |to: &Vertex| self.board.is_active(*to));
        let loses =
            |to: &Vertex| self.winners()[*to as usize] == Some(arena.owner(vertex).opponent());
        let targets = arena.successors.of(vertex);
        targets.iter().any(stays) && targets.iter().all(|to| stays(to) || loses(to))
    }

    /// The collector wins `layer` by staying in it on edges worth zero or more.
    fn claim_unreached(&mut self, player: Player, layer: Vec<Vertex>) -> Result<(), Stopped> {
        // Of the vertices in play, the layer's alone are now inactive: no active vertex has an edge
        // to a part that waits.
        self.board.set_active(&layer, false);
        let (board, winners) = (&self.board, self.attractor.winners());
        let inside =
            |target: Vertex| !board.is_active(target) && winners[target as usize].is_none();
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
        let inside = |target| board.is_active(target);
        self.proofs[player as usize].add_layer(board, &layer, inside, |v| round.spoiling_move(v));
        self.attract(player, layer)
    }

    fn claim_dead_ends(&mut self, vertices: &[Vertex]) -> Result<(), Stopped> {
        let arena = self.board.arena;
        for player in Player::BOTH {
            let stuck = |&vertex: &Vertex| arena.is_stuck(vertex, player.opponent());
            let layer: Vec<Vertex> = vertices.iter().copied().filter(stuck).collect();
            for &vertex in &layer {
                self.proofs[player as usize].add_attracted(&self.board, vertex, NOWHERE);
            }
            self.attract(player, layer)?;
        }
        Ok(())
    }

    /// Takes `won`, which is in the player's proof already, out of the game with its attractor.
    fn attract(&mut self, player: Player, won: Vec<Vertex>) -> Result<(), Stopped> {
        self.board.set_active(&won, false);
        let (board, proof) = (&self.board, &mut self.proofs[player as usize]);
        let (predecessors, mut attracted) = (|| &board.predecessors().sources, Vec::new());
        let join = |vertex, target| {
            proof.add_attracted(board, vertex, target);
            attracted.push(vertex);
        };
        self.attractor.attract(
            player,
            won,
            &board.arena.owners,
            predecessors,
            &mut self.meter,
            join,
        )?;
        self.board.set_active(&attracted, false);
        Ok(())
    }
}
