//! A certificate, joined from the layers in which vertices were won.
//!
//! The *energy* of a vertex is its potential as its winner sees it. Every edge that the winner's
//! moves allow must have `gain + energy(s) ≥ energy(t)`. Within a layer, the board's potential sees
//! to that. Other edges lead only to what the same player won earlier, so nothing leads back, and
//! the whole layer can be raised until they fit too. An attracted vertex just takes what it needs.

use std::borrow::Cow;

use mpg_core::{Int, Player};

use super::board::Board;
use super::iteration::Division;
use super::units::Units;
use crate::graph::Vertex;
use crate::machine::{GRAIN, LOOKAHEAD, Number, prefetch, threads};

/// The potential of the certificate, in the game's own units, for the vertices that are `wanted` and
/// the edges among them. The winners' moves must stay among them, and `potential` is the board's at
/// the end of `division`.
pub(super) fn potential<N: Number>(
    board: &Board<'_, N>,
    potential: &[N],
    division: &Division,
    units: &Units,
    wanted: impl Fn(Vertex) -> bool,
) -> Vec<Int> {
    let count = board.arena.vertex_count();
    let mut proof = Proof {
        board,
        potential,
        moves: &division.moves,
        energies: vec![N::Sum::default(); count],
        joined: vec![false; count],
    };
    let (mut rest, mut has_won) = (&division.order[..], [false; 2]);
    for layer in &division.layers {
        let (members, attracted, later);
        (members, later) = rest.split_at(layer.size);
        (attracted, rest) = later.split_at(layer.attracted);
        let [members, attracted] =
            [members, attracted].map(|all| match all.iter().all(|&v| wanted(v)) {
                true => Cow::from(all),
                false => all.iter().copied().filter(|&vertex| wanted(vertex)).collect(),
            });
        let is_first = !std::mem::replace(&mut has_won[layer.winner as usize], true);
        proof.add_layer(layer.winner, &members, is_first);
        proof.add_attracted(layer.winner, &attracted);
        debug_assert!(members.iter().all(|&vertex| proof.holds_at(layer.winner, vertex)));
    }
    let winners = division.winners();
    units.rounded(&proof.energies, |vertex, energy| {
        winners[vertex].unwrap_or(Player::Eve).gain(energy)
    })
}

struct Proof<'a, N: Number> {
    board: &'a Board<'a, N>,
    potential: &'a [N],
    moves: &'a [Vertex],
    /// Raising layer upon layer can outgrow the type of the rounds.
    energies: Vec<N::Sum>,
    /// Whether a vertex has its energy yet.
    joined: Vec<bool>,
}

impl<N: Number> Proof<'_, N> {
    fn add_layer(&mut self, player: Player, members: &[Vertex], is_first: bool) {
        let board = self.board;
        let own =
            |vertex: Vertex| N::Sum::from(player.gain(self.potential[vertex as usize].clone()));
        let shortfall = |&vertex: &Vertex| {
            let leaving = board.edges(vertex).filter(|&(to, _)| self.joined[to as usize]);
            let escapes = leaving.filter(|_| board.arena.owner(vertex) != player);
            Some(escapes.map(|edge| self.need(player, edge)).max()? - &own(vertex))
        };
        let checked = if is_first { &[] } else { members };
        let most = |share: &[Vertex]| share.iter().filter_map(shortfall).max();
        let rise = threads::each(checked.chunks(GRAIN), most)
            .into_iter()
            .max()
            .flatten()
            .unwrap_or_default();
        for &vertex in members {
            self.energies[vertex as usize] = own(vertex) + &rise;
            self.joined[vertex as usize] = true;
        }
    }

    fn add_attracted(&mut self, player: Player, vertices: &[Vertex]) {
        for (position, &vertex) in vertices.iter().enumerate() {
            self.look_ahead(&vertices[position..]);
            self.energies[vertex as usize] = self.need_at(player, vertex).unwrap_or_default();
            self.joined[vertex as usize] = true;
        }
    }

    #[inline]
    fn look_ahead(&self, coming: &[Vertex]) {
        let Some(coming) = coming.get(..=3 * LOOKAHEAD) else { return };
        let successors = &self.board.arena.successors;
        let far = coming[3 * LOOKAHEAD] as usize;
        prefetch(&successors.starts, far);
        prefetch(self.moves, far);
        prefetch(&self.energies, far);
        let slot = successors.starts[coming[2 * LOOKAHEAD] as usize] as usize;
        prefetch(&successors.neighbours, slot);
        prefetch(&self.board.weights, slot);
        let targets = successors.of(coming[LOOKAHEAD]).iter().take(2);
        targets.for_each(|&target| prefetch(&self.energies, target as usize));
    }

    /// The energy that the moves from `vertex` need, unless there are none.
    fn need_at(&self, player: Player, vertex: Vertex) -> Option<N::Sum> {
        let (edges, need) = (self.board.edges(vertex), |edge| self.need(player, edge));
        if self.board.arena.owner(vertex) == player {
            let target = self.moves[vertex as usize];
            self.board.weight_to(vertex, target).map(|weight| need((target, weight)))
        } else {
            edges.filter(|&(to, _)| self.joined[to as usize]).map(need).max()
        }
    }

    fn need(&self, player: Player, (target, weight): (Vertex, &N)) -> N::Sum {
        self.energies[target as usize].clone() - &N::Sum::from(player.gain(weight.clone()))
    }

    fn holds_at(&self, player: Player, vertex: Vertex) -> bool {
        match self.need_at(player, vertex) {
            Some(need) => need <= self.energies[vertex as usize],
            None => self.board.arena.is_stuck(vertex, player.opponent()),
        }
    }
}
