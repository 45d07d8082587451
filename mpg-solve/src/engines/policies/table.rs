//! The game as policy iteration reads it.

use std::sync::OnceLock;

use mpg_core::{Int, Player};

use crate::engines::decision::Question;
use crate::engines::halt::Halt;
use crate::graph::{Adjacency, Arena, Columns, Excess, Level, Slant, Vertex};
use crate::machine::{Number, Width};

/// An arena with its numbers in the type `N`. Both players' iterations share it.
pub(super) struct Table<'a, N> {
    pub(super) arena: &'a Arena<'a>,
    pub(super) columns: Columns<N>,
    pub(super) slant: Slant,
    pub(super) question: Option<&'a Question>,
    pub(super) width: Width,
    /// The gain of a dead end of Adam's.
    beyond: OnceLock<Int>,
    predecessors: OnceLock<Adjacency>,
}

/// The arrays of a [`Table`], for a hot loop to keep in registers.
pub(super) struct Rows<'a, N> {
    pub(super) owners: &'a [Player],
    pub(super) starts: &'a [u32],
    pub(super) targets: &'a [Vertex],
    weights: &'a [N],
    times: &'a [N],
}

impl<N: Number> Rows<'_, N> {
    /// By how much the edge in `slot` exceeds `gain`.
    #[inline(always)]
    pub(super) fn excess(&self, gain: &Excess<N>, slot: usize) -> N {
        gain.of(self.weights[slot].clone(), self.times.get(slot).cloned())
    }
}

impl<'a, N: Number> Table<'a, N> {
    /// `N` must be the type of `width`, and hold the totals of any cycle.
    pub(super) fn new(arena: &'a Arena<'a>, question: Option<&'a Question>, width: Width) -> Self {
        let (columns, slant) = (arena.columns(), arena.slant());
        Self {
            arena,
            columns,
            slant,
            question,
            width,
            beyond: OnceLock::new(),
            predecessors: OnceLock::new(),
        }
    }

    #[inline(always)]
    pub(super) fn rows(&self) -> Rows<'_, N> {
        let (Adjacency { starts, neighbours }, Columns { weights, times }) =
            (&self.arena.successors, &self.columns);
        Rows {
            owners: &self.arena.owners,
            starts,
            targets: neighbours,
            weights: &weights[..neighbours.len()],
            times,
        }
    }

    /// The excess over `gain`, if that of every edge is confined.
    pub(super) fn excess_over(&self, gain: &Level) -> Result<Excess<N>, Halt> {
        let excess = gain.excess();
        let fits = Width::holding(self.arena.excess_bits(&excess)) <= self.width;
        fits.then(|| excess.narrowed(0)).ok_or(Halt::Overflow)
    }

    /// One that is worse for the player who is `stuck` than that of any cycle, and than the level of the question.
    pub(super) fn gain_of_dead_end(&self, stuck: Player) -> Level {
        let level_bits = self.question.map_or(0, |question| question.level.0.numerator().bits());
        let beyond =
            self.beyond.get_or_init(|| Int::ONE << level_bits.max(self.arena.payoff_bits()));
        Level(stuck.opponent().gain(beyond.clone()).into())
    }

    /// Built on first use: while most labels change, nobody asks whom a change concerns.
    #[inline]
    pub(super) fn predecessors(&self, vertex: Vertex) -> &[Vertex] {
        self.predecessors.get_or_init(|| self.arena.successors.reversed()).of(vertex)
    }
}
