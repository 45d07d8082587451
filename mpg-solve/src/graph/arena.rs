//! A game, or a part of one, as flat arrays.

use std::ops::Range;
use std::sync::OnceLock;

use mpg_core::{EdgeIndex, Game, Int, NodeIndex, Player, Rational, Value};

use super::adjacency::{Adjacency, NOWHERE, Vertex};
use super::columns::Columns;
use super::flow::Slant;
use super::level::Excess;
use crate::machine::{GRAIN, Number, bits_of, threads};
use crate::tuning::Tuning;

/// Some vertices of a game with the edges among them. Weights stay in the game until a solver asks
/// for a column in the type that it needs, unless the arena is [`reweighted`](Self::reweighted).
pub(crate) struct Arena<'g> {
    pub(crate) game: &'g Game,
    pub(crate) owners: Vec<Player>,
    pub(crate) successors: Adjacency,
    /// The game's vertex at each position, unless they are the same.
    vertices: Option<Vec<NodeIndex>>,
    /// The game's edge in each slot, unless they are the same.
    edges: Option<Vec<EdgeIndex>>,
    /// The weights by slot, and a bound on their bits, unless they are the game's.
    weights: Option<(Vec<Int>, usize)>,
    penalty_bits: OnceLock<usize>,
    stands_still: OnceLock<bool>,
}

impl<'g> Arena<'g> {
    pub(crate) fn new(game: &'g Game) -> Self {
        let owners = game.graph().node_weights().copied().collect();
        let (successors, edges) = Adjacency::of_graph(game.graph());
        let (penalty_bits, stands_still) = (OnceLock::new(), game.has_zero_time_cycle().into());
        Self {
            game,
            owners,
            successors,
            vertices: None,
            edges,
            weights: None,
            penalty_bits,
            stands_still,
        }
    }

    /// The work of one pass: the number of vertices and edges.
    pub(crate) fn size(&self) -> u64 {
        (self.vertex_count() + self.edge_count()) as u64
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.owners.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.successors.neighbours.len()
    }

    pub(crate) fn vertices(&self) -> Range<Vertex> {
        self.successors.vertices()
    }

    #[inline]
    pub(crate) fn owner(&self, vertex: Vertex) -> Player {
        self.owners[vertex as usize]
    }

    /// Whether `player` must move at `vertex`, and cannot.
    pub(crate) fn is_stuck(&self, vertex: Vertex, player: Player) -> bool {
        self.successors.slots(vertex).is_empty() && self.owner(vertex) == player
    }

    /// Whether `player` owns a vertex with several edges.
    pub(crate) fn has_choice(&self, player: Player) -> bool {
        self.vertices().any(|v| (self.owner(v) == player) & (self.successors.slots(v).len() > 1))
    }

    /// A player who has no choice anywhere.
    pub(crate) fn idle_player(&self) -> Option<Player> {
        Player::BOTH.into_iter().find(|&player| !self.has_choice(player))
    }

    /// How the edges lie in this numbering.
    pub(crate) fn slant(&self) -> Slant {
        Slant::of(&self.successors, |vertex| vertex)
    }

    pub(crate) fn game_vertex(&self, vertex: Vertex) -> NodeIndex {
        self.vertices.as_ref().map_or(vertex.into(), |vertices| vertices[vertex as usize])
    }

    #[inline]
    pub(crate) fn game_edge(&self, slot: usize) -> EdgeIndex {
        self.edges.as_ref().map_or(EdgeIndex::new(slot), |edges| edges[slot])
    }

    #[inline]
    pub(crate) fn weight(&self, slot: usize) -> &Int {
        match &self.weights {
            Some((own, _)) => &own[slot],
            None => &self.game.graph()[self.game_edge(slot)],
        }
    }

    /// A bound on the bits of every weight.
    pub(crate) fn weight_bits(&self) -> usize {
        self.weights.as_ref().map_or(self.game.weight_bits(), |&(_, bits)| bits)
    }

    /// The integer time of the edge in `slot`, which is 1 in a game without times.
    #[inline]
    pub(crate) fn time(&self, slot: usize) -> &'g Int {
        self.game
            .times()
            .map_or(self.game.time_denominator(), |times| &times[self.game_edge(slot).index()])
    }

    /// Whether some cycle takes no time.
    pub(crate) fn stands_still(&self) -> bool {
        let is_instant = |_, slot| self.time(slot).is_zero();
        self.game.has_zero_time_cycle()
            && *self.stands_still.get_or_init(|| self.successors.has_cycle(is_instant))
    }

    /// By how much the edge in `slot` exceeds a level.
    #[inline(always)]
    pub(crate) fn excess<N: Number>(&self, excess: &Excess<N>, slot: usize) -> N {
        let time = self.game.times().map(|times| N::nearest(&times[self.game_edge(slot).index()]));
        excess.of(N::nearest(self.weight(slot)), time)
    }

    /// A bound on the bits of every [`excess`](Self::excess).
    pub(crate) fn excess_bits(&self, excess: &Excess) -> usize {
        excess.bits([self.weight_bits(), self.game.time_bits()])
    }

    /// By how many bits the heaviest weight exceeds those that set the scale of play, if it is a
    /// *penalty* that forbids a move. Otherwise zero.
    pub(crate) fn penalty_bits(&self, tuning: &Tuning) -> usize {
        let least_gap = tuning.uses.penalties.then_some(tuning.penalty_gap);
        *self.penalty_bits.get_or_init(|| least_gap.map_or(0, |gap| self.find_penalty_bits(gap)))
    }

    fn find_penalty_bits(&self, least_gap: usize) -> usize {
        let (heaviest, mut ordinary) = (self.weight_bits(), 0);
        for slot in self.vertices().filter_map(|vertex| self.greedy_slot(vertex)) {
            ordinary = self.weight(slot).bits().max(ordinary);
            if ordinary + least_gap > heaviest {
                return 0;
            }
        }
        // The best moves may all be free.
        let all = (0..self.edge_count()).map(|slot| self.weight(slot).bits());
        let gap = heaviest - all.filter(|&bits| bits > 0).min().unwrap_or(heaviest).max(ordinary);
        if gap < least_gap { 0 } else { gap }
    }

    /// The payoff of going round the cycle in `slots` for ever, in the game's integers.
    pub(crate) fn payoff(&self, slots: impl Iterator<Item = usize>) -> Value {
        let add = |(weight, time), slot| (weight + self.weight(slot), time + self.time(slot));
        match slots.fold((Int::ZERO, Int::ZERO), add) {
            (weight, time) if !time.is_zero() => Value::Finite(Rational::new(weight, time)),
            (weight, _) if weight.is_negative() => Value::NegInfinity,
            _ => Value::Infinity,
        }
    }

    /// Two whole levels, with all finite values strictly between them. There must be no dead end.
    pub(crate) fn value_range(&self) -> [Rational; 2] {
        if self.game.times().is_none() {
            // Each player can see to it that no step is worse than the worst of the owners' best.
            let best = |vertex| self.greedy_slot(vertex).map(|slot| self.weight(slot));
            let mut all = self.vertices().filter_map(best);
            let first = all.next().unwrap_or(&Int::ZERO);
            let [low, high] =
                all.fold([first; 2], |[low, high], own| [low.min(own), high.max(own)]);
            return [low - 1, high + 1].map(Rational::from);
        }
        let limit = Int::ONE << self.payoff_bits();
        [-&limit, limit].map(Rational::from)
    }

    /// A bound on the bits before the point of the payoff of any simple cycle that takes time.
    pub(crate) fn payoff_bits(&self) -> usize {
        // Where edges take no time, a whole cycle may take as little as one unit.
        let has_instants = self.game.times().is_some()
            && (0..self.edge_count()).any(|slot| self.time(slot).is_zero());
        self.weight_bits() + if has_instants { bits_of(self.vertex_count()) } else { 0 }
    }

    /// A bound on the denominator of the payoff of any simple cycle.
    pub(crate) fn denominator_bound(&self) -> Int {
        Int::from(self.vertex_count()) * self.longest_time()
    }

    pub(crate) fn longest_time(&self) -> &'g Int {
        let slots = 0..self.game.times().map_or(0, |_| self.edge_count());
        slots.map(|slot| self.time(slot)).max().unwrap_or(self.game.time_denominator())
    }

    /// An entry for each slot.
    pub(crate) fn by_slot<T: Clone + Default + Send>(
        &self,
        entry: impl Fn(usize) -> T + Sync,
    ) -> Vec<T> {
        threads::tabulate(self.edge_count(), 4 * GRAIN, entry)
    }

    /// An entry for each vertex.
    pub(crate) fn by_vertex<T: Clone + Default + Send>(
        &self,
        entry: impl Fn(Vertex) -> T + Sync,
    ) -> Vec<T> {
        threads::tabulate(self.vertex_count(), GRAIN, |vertex| entry(vertex as Vertex))
    }

    /// What `find` has for some vertices, in their order.
    pub(crate) fn find_all<T: Send>(&self, find: impl Fn(Vertex) -> Option<T> + Sync) -> Vec<T> {
        let share =
            |first| Vec::from_iter((first..self.vertices().end).take(GRAIN).filter_map(&find));
        threads::each(self.vertices().step_by(GRAIN), share).into_iter().flatten().collect()
    }

    /// The weights, converted, by slot.
    pub(crate) fn column<T: Clone + Default + Send>(
        &self,
        convert: impl Fn(&Int) -> T + Sync,
    ) -> Vec<T> {
        self.by_slot(|slot| convert(self.weight(slot)))
    }

    /// The weights and the times in a type that holds them.
    pub(crate) fn columns<N: Number>(&self) -> Columns<N> {
        let times = self.game.times().map(|_| self.by_slot(|slot| N::nearest(self.time(slot))));
        Columns { weights: self.column(N::nearest), times: times.unwrap_or_default() }
    }

    /// For each vertex, the target of the edge whose weight is best for the owner.
    pub(crate) fn greedy_policy(&self) -> Vec<Vertex> {
        self.by_vertex(|v| {
            self.greedy_slot(v).map_or(NOWHERE, |slot| self.successors.neighbours[slot])
        })
    }

    fn greedy_slot(&self, vertex: Vertex) -> Option<usize> {
        let (slots, weight) = (self.successors.slots(vertex), |&slot: &usize| self.weight(slot));
        match self.owner(vertex) {
            Player::Eve => slots.max_by_key(weight),
            Player::Adam => slots.min_by_key(weight),
        }
    }

    /// The slot of the edge from `vertex` to `target` whose excess is best for the owner. Of equal ones,
    /// Adam takes the longest, since he loses a cycle of no weight and no time, and Eve the shortest.
    #[inline]
    pub(crate) fn best_slot(
        &self,
        excess: &Excess,
        vertex: Vertex,
        target: Vertex,
    ) -> Option<usize> {
        let owner = self.owner(vertex);
        self.best_parallel(vertex, target, |slot| {
            (owner.gain(self.excess(excess, slot)), owner.gain(-self.time(slot)))
        })
    }

    /// The slot of the first edge from `vertex` to `target` that has the highest `gain`.
    #[inline]
    pub(crate) fn best_parallel<G: Ord>(
        &self,
        vertex: Vertex,
        target: Vertex,
        gain: impl Fn(usize) -> G,
    ) -> Option<usize> {
        self.slots_between(vertex, target)
            .reduce(|best, slot| if gain(slot) > gain(best) { slot } else { best })
    }

    /// The game's edge in the [`best_slot`](Self::best_slot).
    #[inline]
    pub(crate) fn best_edge(
        &self,
        excess: &Excess,
        vertex: Vertex,
        target: Vertex,
    ) -> Option<EdgeIndex> {
        self.best_slot(excess, vertex, target).map(|slot| self.game_edge(slot))
    }

    /// An edge of the game for a move on which weights have no bearing.
    pub(crate) fn any_edge(&self, vertex: Vertex, target: Vertex) -> Option<EdgeIndex> {
        self.slots_between(vertex, target).next().map(|slot| self.game_edge(slot))
    }

    #[inline]
    fn slots_between(&self, vertex: Vertex, target: Vertex) -> impl Iterator<Item = usize> {
        self.successors
            .slots(vertex)
            .filter(move |&slot| self.successors.neighbours[slot] == target)
    }

    /// The part on `members`, numbered in that order. `position` must give that number for each
    /// member, and `None` for their other successors.
    pub(crate) fn part(
        &self,
        members: &[Vertex],
        position: impl Fn(Vertex) -> Option<Vertex>,
    ) -> Self {
        self.part_by_edge(members, |_, target| position(target))
    }

    /// The same, where `position` is also told the source, and can leave out an edge between members.
    pub(crate) fn part_by_edge(
        &self,
        members: &[Vertex],
        position: impl Fn(Vertex, Vertex) -> Option<Vertex>,
    ) -> Self {
        let room = members.iter().map(|&member| self.successors.slots(member).len()).sum();
        let (mut neighbours, mut edges) = (Vec::with_capacity(room), Vec::with_capacity(room));
        let mut starts = Vec::with_capacity(members.len() + 1);
        starts.push(0);
        let mut weights = self.weights.as_ref().map(|&(_, bits)| (Vec::with_capacity(room), bits));
        for &member in members {
            for slot in self.successors.slots(member) {
                if let Some(target) = position(member, self.successors.neighbours[slot]) {
                    neighbours.push(target);
                    edges.push(self.game_edge(slot));
                    if let Some((weights, _)) = &mut weights {
                        weights.push(self.weight(slot).clone());
                    }
                }
            }
            starts.push(neighbours.len() as u32);
        }
        Self {
            game: self.game,
            owners: members.iter().map(|&member| self.owner(member)).collect(),
            successors: Adjacency { starts, neighbours },
            vertices: Some(members.iter().map(|&member| self.game_vertex(member)).collect()),
            edges: Some(edges),
            weights,
            penalty_bits: OnceLock::new(),
            stands_still: OnceLock::new(),
        }
    }

    /// The same vertices and edges, with another `weight` for each slot. Its parts keep those weights.
    pub(crate) fn reweighted(&self, weight: impl Fn(usize) -> Int + Sync) -> Self {
        let weights = self.by_slot(weight);
        let bits = weights.iter().map(Int::bits).fold(0, usize::max);
        Self {
            game: self.game,
            owners: self.owners.clone(),
            successors: self.successors.clone(),
            vertices: self.vertices.clone(),
            edges: self.edges.clone(),
            weights: Some((weights, bits)),
            penalty_bits: OnceLock::new(),
            stands_still: self.stands_still.clone(),
        }
    }

    /// The part on the vertices that `keep` accepts, in their order.
    pub(crate) fn restricted(&self, keep: impl Fn(Vertex) -> bool) -> Self {
        let members: Vec<Vertex> = self.vertices().filter(|&vertex| keep(vertex)).collect();
        let mut positions = vec![None; self.vertex_count()];
        for (position, &member) in (0..).zip(&members) {
            positions[member as usize] = Some(position);
        }
        self.part(&members, |vertex| positions[vertex as usize])
    }
}
