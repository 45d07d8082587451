//! Repeating rounds until every vertex is won. No cycle may weigh zero.

use mpg_core::{Player, Stopped};

use super::board::Board;
use super::collectors::Collectors;
use super::lifts::chase;
use super::round::Round;
use super::rules::Rules;
use crate::engines::halt::Halt;
use crate::graph::{Attractor, NOWHERE, Vertex};
use crate::machine::{GRAIN, Number, threads};
use crate::run::Turn;

/// Who won which vertices, in what order and by which moves. With the board's potential, which
/// stays as it is at a vertex once that is won, this holds all that a proof needs.
pub(super) struct Division {
    attractor: Attractor,
    /// A successor with the same winner, for each vertex but the dead ends. The winner's moves win,
    /// and in a layer the loser's are those that look best.
    pub(super) moves: Vec<Vertex>,
    /// Each layer and then its attractor, one after the other.
    pub(super) order: Vec<Vertex>,
    pub(super) layers: Vec<Layer>,
}

/// Vertices in which a player can stay on edges worth zero or more, or make the opponent leave to
/// what that player has won before.
pub(super) struct Layer {
    pub(super) winner: Player,
    pub(super) size: usize,
    /// How many more vertices it attracted.
    pub(super) attracted: usize,
}

impl Division {
    fn new(attractor: Attractor) -> Self {
        let count = attractor.winners().len();
        let (moves, order) = (vec![NOWHERE; count], Vec::with_capacity(count));
        Self { attractor, moves, order, layers: Vec::new() }
    }

    /// `None` only while the iteration runs.
    pub(super) fn winners(&self) -> &[Option<Player>] {
        self.attractor.winners()
    }
}

/// Gives each vertex to the player who can make every cycle theirs.
pub(super) fn divide<N: Number>(
    board: &mut Board<'_, N>,
    turn: &mut Turn<'_>,
) -> Result<Division, Halt> {
    let arena = board.arena;
    let division = Division::new(Attractor::new(&arena.successors));
    Iteration { board, division, turn }.solve(arena.vertices().collect())
}

/// Divides the region of `player` anew, after the weights have turned against them. The opponent
/// keeps the rest, which has no moves and is not in the order.
pub(super) fn divide_region<N: Number>(
    player: Player,
    board: &mut Board<'_, N>,
    division: &Division,
    turn: &mut Turn<'_>,
) -> Result<Division, Halt> {
    let theirs = |&vertex: &Vertex| division.winners()[vertex as usize] == Some(player);
    let region: Vec<Vertex> = board.arena.vertices().filter(theirs).collect();
    let division = Division::new(division.attractor.reopened(&board.arena.successors, &region));
    Iteration { board, division, turn }.solve(region)
}

struct Iteration<'a, 'b, 'm, N> {
    board: &'a mut Board<'b, N>,
    division: Division,
    turn: &'a mut Turn<'m>,
}

impl<N: Number> Iteration<'_, '_, '_, N> {
    fn solve(mut self, mut active: Vec<Vertex>) -> Result<Division, Halt> {
        let (arena, tuning) = (self.board.arena, self.turn.run.tuning);
        self.board.active.fill(false);
        self.board.set_active(&active, true);
        for player in Player::BOTH {
            let stuck = |&vertex: &Vertex| arena.is_stuck(vertex, player.opponent());
            self.attract(player, active.iter().copied().filter(stuck).collect())?;
        }
        active.retain(|&vertex| self.board.is_active(vertex));
        debug_assert!(active.iter().all(|&vertex| self.is_in_a_game(vertex)));
        let (mut round, mut collectors, mut idle) =
            (Round::new(arena.vertex_count()), Collectors::new(), false);
        while !active.is_empty() {
            if self.turn.is_over() {
                return Err(Halt::TurnOver);
            }
            let rules = Rules { collector: collectors.next(idle, tuning), floored: false };
            if let Some(played) = collectors.alternations(tuning) {
                chase(self.board, &active, rules, played, self.turn)?;
            }
            let outcome = round.play(self.board, &active, rules, &mut self.turn.meter)?;
            idle = !outcome.moved && outcome.unreached.is_empty();
            if !outcome.unreached.is_empty() {
                self.claim(rules.collector, outcome.unreached)?;
                active.retain(|&vertex| self.board.is_active(vertex));
            }
        }
        Ok(self.division)
    }

    /// Whether `vertex` can move among the active vertices, and leave them only to its owner's loss.
    fn is_in_a_game(&self, vertex: Vertex) -> bool {
        let (arena, stays) = (self.board.arena, |to: &Vertex| self.board.is_active(*to));
        let loss = Some(arena.owner(vertex).opponent());
        let loses = |to: &Vertex| self.division.winners()[*to as usize] == loss;
        let targets = arena.successors.of(vertex);
        targets.iter().any(stays) && targets.iter().all(|to| stays(to) || loses(to))
    }

    /// Gives `player` a layer that their round did not reach.
    fn claim(&mut self, player: Player, layer: Vec<Vertex>) -> Result<(), Stopped> {
        // Of the undecided successors, those in the layer alone are now inactive.
        self.board.set_active(&layer, false);
        let (board, winners) = (&*self.board, self.division.winners());
        let inside = |target: Vertex| !board.is_active(target) & winners[target as usize].is_none();
        let grain = GRAIN.div_ceil(board.arena.successors.degree());
        let moves = threads::tabulate(layer.len(), grain, |at| board.best_move(layer[at], inside));
        for (&vertex, target) in layer.iter().zip(moves) {
            self.division.moves[vertex as usize] = target;
        }
        self.attract(player, layer)
    }

    /// Takes `layer` out of the game, with its attractor.
    fn attract(&mut self, winner: Player, layer: Vec<Vertex>) -> Result<(), Stopped> {
        let Division { attractor, moves, order, layers, .. } = &mut self.division;
        let (board, size) = (&*self.board, layer.len());
        order.extend(&layer);
        let first = order.len();
        let join = |vertex: Vertex, target| {
            moves[vertex as usize] = target;
            order.push(vertex);
        };
        let predecessors = || &board.predecessors().sources;
        attractor.attract(
            winner,
            layer,
            &board.arena.owners,
            predecessors,
            &mut self.turn.meter,
            join,
        )?;
        layers.extend((size > 0).then_some(Layer { winner, size, attracted: order.len() - first }));
        self.board.set_active(&order[first - size..], false);
        Ok(())
    }
}
