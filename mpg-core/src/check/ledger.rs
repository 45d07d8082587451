//! A proof of the winners that is checked only where it, or its game, has changed.
//!
//! Each vertex has an *energy*, a potential as its winner sees it. An edge from `s` to `t` that the winner allows must
//! stay in their region, and have `energy(s) + gain ≥ energy(t)`. For the player who wins ties, the gain is what the
//! excess `x` is worth to them. For the other it is `2^32·x − 1`, so that a cycle of excess zero does not pass. Round
//! a cycle the energies cancel, so these conditions on single edges are the whole proof.

use petgraph::Direction::Incoming;
use petgraph::graph::{EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use super::edge::Edge;
use super::level::Level;
use super::{Halt, Refusal, winners};
use crate::potential::denominator_for;
use crate::{
    Control, EditError, Game, Int, Player, Rational, Solution, Stage, Strategy, Threshold,
};

/// What a [`Ledger`] says of one vertex.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Who wins there.
    pub winner: Player,
    /// The potential, as the winner sees it.
    pub energy: Int,
    /// The winner's move. It means nothing at a vertex of the loser's.
    pub choice: Option<EdgeIndex>,
}

/// What has to be looked at again before a vertex counts as proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// Its owner, its move, or the edges that leave it have changed.
    Outgoing,
    /// Its winner or its energy has changed, which concerns the edges that enter it as well.
    Both,
}

/// A game, and an [`Entry`] for each vertex. Neither can be changed without the ledger taking note, so no solver can
/// keep a change from the check.
#[derive(Clone, Debug)]
pub struct Ledger {
    game: Game,
    threshold: Threshold,
    entries: Vec<Entry>,
    doubts: Vec<Option<Doubt>>,
    /// The vertices that have a doubt.
    doubted: Vec<NodeIndex>,
    /// Whether the conditions on single edges hold at all other vertices.
    is_founded: bool,
    /// Whether nothing has changed since the last check.
    is_proved: bool,
    may_stand_still: bool,
    /// The bits of the game's unit when it was last compact.
    unit_bits: usize,
}

impl Ledger {
    /// The excesses of the player who loses ties are multiplied by 2 to this power, which exceeds the length of every
    /// simple cycle.
    pub const STRETCH: usize = 32;

    /// With nothing proved.
    pub fn new(game: Game, threshold: Threshold) -> Self {
        let count = game.vertex_count();
        Self {
            threshold,
            entries: vec![Entry::BLANK; count],
            doubts: vec![None; count],
            doubted: Vec::new(),
            is_founded: false,
            is_proved: false,
            may_stand_still: game.has_zero_time_cycle(),
            unit_bits: denominator_for(&game).bits(),
            game,
        }
    }

    /// The game as it is now.
    #[inline]
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The question.
    #[inline]
    pub fn threshold(&self) -> &Threshold {
        &self.threshold
    }

    /// What is claimed of `vertex`.
    #[inline]
    pub fn entry(&self, vertex: NodeIndex) -> &Entry {
        &self.entries[vertex.index()]
    }

    /// Whether all entries have been checked against the game as it is now.
    #[inline]
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// Whether it is enough to settle the [`doubts`](Self::doubts). If not, only [`adopt`](Self::adopt) helps.
    ///
    /// At a strict threshold, Eve gets the cycles of no time and Adam the other ties, which energies cannot express.
    pub fn is_repairable(&self) -> bool {
        self.is_founded && !self.has_mixed_ties()
    }

    /// The vertices at which something has changed since the last check.
    pub fn doubts(&self) -> impl ExactSizeIterator<Item = (NodeIndex, Doubt)> {
        self.doubted.iter().map(|&v| (v, self.doubts[v.index()].unwrap_or(Doubt::Both)))
    }

    /// Claims that `winner` wins `vertex` with this `energy`.
    #[inline]
    pub fn set_energy(&mut self, vertex: NodeIndex, winner: Player, energy: Int) {
        let entry = &mut self.entries[vertex.index()];
        (entry.winner, entry.energy) = (winner, energy);
        self.doubt(vertex, Doubt::Both);
    }

    /// Claims that the winner of `vertex` moves by `choice`.
    #[inline]
    pub fn set_choice(&mut self, vertex: NodeIndex, choice: Option<EdgeIndex>) {
        self.entries[vertex.index()].choice = choice;
        self.doubt(vertex, Doubt::Outgoing);
    }

    /// Checks the edges that are in doubt. The work is their number.
    pub fn check(&mut self, control: &Control) -> Result<(), Halt> {
        if !self.is_repairable() {
            return Err(Refusal::shape("there is no proof of the rest of the game").into());
        }
        let (graph, level) = (self.game.graph(), Level::new(&self.game, self.threshold.level()));
        let mut meter = control.meter(Stage::Checking);
        for (vertex, doubt) in self.doubts() {
            meter.tick(1)?;
            let Entry { winner, choice, .. } = *self.entry(vertex);
            let has_move = || graph.edges(vertex).any(|edge| Some(edge.id()) == choice);
            if self.game.owner(vertex) == winner && !has_move() {
                let cause = format!("has no move in {winner}'s strategy");
                return Err(Refusal::vertex(&self.game, vertex, &cause).into());
            }
            let incoming = (doubt == Doubt::Both).then(|| graph.edges_directed(vertex, Incoming));
            for edge in graph.edges(vertex).chain(incoming.into_iter().flatten()) {
                meter.tick(1)?;
                self.check_edge(Edge::new(&self.game, edge.id()), &level)?;
            }
        }
        self.dismiss_doubts();
        Ok(())
    }

    /// Checks `solution` in full, and makes it the proof.
    pub fn adopt(&mut self, solution: &Solution, control: &Control) -> Result<(), Halt> {
        let certificate =
            solution.certificate().filter(|_| *solution.threshold() == self.threshold);
        let lacking = || Refusal::shape("there is no certificate for this threshold");
        let heights = certificate.ok_or_else(lacking)?.heights_for(&self.game);
        let ranks = winners::ranks(&self.game, solution, control)?;
        let tie_winner = self.threshold.tie_winner();
        for (vertex, entry) in self.game.vertices().zip(&mut self.entries) {
            let winner = solution.winner(vertex);
            let mut energy = winner.gain(heights[vertex.index()].clone());
            if winner != tie_winner {
                // A tight edge leads to a lower rank, which pays for the 1. Any other has 2^32 to spare.
                energy = (energy << Self::STRETCH) + i64::from(ranks[vertex.index()]);
            }
            *entry = Entry { winner, energy, choice: solution.strategy().get(vertex) };
        }
        self.is_founded = !self.has_mixed_ties();
        self.dismiss_doubts();
        Ok(())
    }

    /// The entries, as a solution with a certificate.
    ///
    /// Dividing by 2^32 and rounding down keeps each inequality. An edge that becomes tight has a smaller remainder
    /// at its target than at its source, so those form no cycle.
    pub fn solution(&self) -> Solution {
        let height = |Entry { winner, energy, .. }: &Entry| {
            let shift = if *winner == self.threshold.tie_winner() { 0 } else { Self::STRETCH };
            winner.gain(energy.clone() >> shift)
        };
        let winners = self.entries.iter().map(|entry| entry.winner).collect();
        let strategy = Strategy::from_iter(self.game.vertices().map(|vertex| self.choice(vertex)));
        Solution::new(self.threshold.clone(), winners, strategy)
            .with_potential(Some(self.entries.iter().map(height).collect()))
            .in_units_of(&self.game)
    }

    /// The move at `vertex`, if its owner is the winner.
    #[inline]
    pub fn choice(&self, vertex: NodeIndex) -> Option<EdgeIndex> {
        let entry = self.entry(vertex);
        entry.choice.filter(|_| entry.winner == self.game.owner(vertex))
    }

    fn check_edge(&self, edge: Edge, level: &Level) -> Result<(), Refusal> {
        let (from, to) = (self.entry(edge.source), self.entry(edge.target));
        let player = from.winner;
        if self.game.owner(edge.source) == player && from.choice != Some(edge.id) {
            return Ok(());
        }
        let mut gain = player.gain(level.excess(&self.game, edge));
        if player != self.threshold.tie_winner() {
            gain = (gain << Self::STRETCH) - 1;
        }
        let cause = if to.winner != player {
            format!("leaves {player}'s region")
        } else if gain + &from.energy < to.energy {
            format!("breaks {player}'s certificate")
        } else {
            return Ok(());
        };
        Err(Refusal::edge(&self.game, edge.id, &cause))
    }

    fn has_mixed_ties(&self) -> bool {
        self.threshold.tie_winner() == Player::Adam && self.game.has_zero_time_cycle()
    }

    #[inline]
    fn doubt(&mut self, vertex: NodeIndex, doubt: Doubt) {
        let known = &mut self.doubts[vertex.index()];
        if known.is_none() {
            self.doubted.push(vertex);
        }
        (*known, self.is_proved) = (Some(doubt).max(*known), false);
    }

    fn dismiss_doubts(&mut self) {
        self.doubted.drain(..).for_each(|vertex| self.doubts[vertex.index()] = None);
        self.is_proved = true;
    }
}

/// The edits. Each panics if an index is not of the game, before it changes anything.
impl Ledger {
    /// Makes `weight` that of `edge`.
    pub fn set_weight(&mut self, edge: EdgeIndex, weight: Rational) -> Result<(), EditError> {
        self.edit(self.game.source(edge), |game| {
            game.graph[edge] = game.admit_weight(weight)?;
            Ok(())
        })
    }

    /// Makes `time` that of `edge`, in a ratio game.
    pub fn set_time(&mut self, edge: EdgeIndex, time: Rational) -> Result<(), EditError> {
        let may_stand_still = self.may_stand_still;
        self.edit(self.game.source(edge), |game| game.set_time(edge, time, may_stand_still))
    }

    /// Lets [`set_time`](Self::set_time) close cycles that take no time.
    pub fn allow_zero_time(&mut self) {
        self.may_stand_still = true;
    }

    /// Hands `vertex` to `owner`.
    pub fn set_owner(&mut self, vertex: NodeIndex, owner: Player) {
        self.game.graph[vertex] = owner;
        self.doubt(vertex, Doubt::Outgoing);
    }

    /// Adds a vertex without edges. An `id` must be one that no other vertex has.
    pub fn add_vertex(&mut self, owner: Player, id: Option<&str>) -> Result<NodeIndex, EditError> {
        if self.game.vertex_count() == Game::MAX_SIZE {
            return Err(EditError::TooLarge);
        }
        let vertex = self.game.graph.add_node(owner);
        id.into_iter().for_each(|id| self.game.ids.set(vertex.index(), id));
        self.entries.push(Entry::BLANK);
        self.doubts.push(None);
        self.doubt(vertex, Doubt::Outgoing);
        Ok(vertex)
    }

    /// Adds an edge, which in a ratio game takes the time 1.
    pub fn add_edge(
        &mut self,
        from: NodeIndex,
        to: NodeIndex,
        weight: Rational,
    ) -> Result<EdgeIndex, EditError> {
        assert!(from.max(to).index() < self.game.vertex_count());
        self.edit(from, |game| game.add_edge(from, to, weight))
    }

    /// Removes `edge`, whose index goes to the last edge.
    pub fn remove_edge(&mut self, edge: EdgeIndex) {
        let (source, last) = (self.game.source(edge), EdgeIndex::new(self.game.edge_count() - 1));
        if self.entry(source).choice == Some(edge) {
            self.entries[source.index()].choice = None;
        }
        let renumbered = &mut self.entries[self.game.source(last).index()].choice;
        if *renumbered == Some(last) {
            *renumbered = Some(edge);
        }
        self.game.remove_edge(edge);
        self.doubt(source, Doubt::Outgoing);
    }

    /// Gives the game the shortest integers that it can have. If that changes their unit, the proof is void.
    pub fn compact(&mut self) {
        let before = denominator_for(&self.game);
        self.game.compact();
        let after = denominator_for(&self.game);
        if after != before {
            (self.is_founded, self.is_proved) = (false, false);
        }
        self.unit_bits = after.bits();
    }

    /// Makes a `change` to the edges that leave `source`, which may refine the unit of all numbers.
    fn edit<T>(
        &mut self,
        source: NodeIndex,
        change: impl FnOnce(&mut Game) -> Result<T, EditError>,
    ) -> Result<T, EditError> {
        let before = denominator_for(&self.game);
        let result = change(&mut self.game)?;
        self.doubt(source, Doubt::Outgoing);
        let after = denominator_for(&self.game);
        if after != before {
            // Every excess has grown by this factor, so every inequality still holds.
            let factor = after.div_euclid(&before);
            self.entries.iter_mut().for_each(|entry| entry.energy = &entry.energy * &factor);
            // Fractions that come and go must not make the numbers ever longer.
            if after.bits() > 2 * self.unit_bits + u64::BITS as usize {
                self.compact();
            }
        }
        Ok(result)
    }
}

impl Entry {
    const BLANK: Self = Self { winner: Player::Eve, energy: Int::ZERO, choice: None };
}
