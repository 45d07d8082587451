//! The best cycle of an arena, for either player.

use mpg_core::{Int, Meter, Player, Stopped, Value};

use super::{Costs, Progress, least_cycle};
use crate::graph::{Adjacency, Arena, Components, Level, Vertex};
use crate::run::Turn;

/// A cycle that one player likes best of all, whoever owns its vertices.
pub(crate) struct Optimum {
    /// In the game's integers. It is the worst there is if no cycle takes time or is unbounded.
    pub(crate) payoff: Value,
    /// In the order of travel, and empty for that worst payoff.
    pub(crate) slots: Vec<u32>,
    /// The opponent's certificate at that level, as in [`Least`](super::Least).
    pub(crate) potential: Vec<Int>,
}

impl Optimum {
    /// `None` if the `turn` is over first.
    pub(crate) fn of(
        arena: &Arena<'_>,
        seeker: Player,
        progress: &mut Progress,
        turn: &mut Turn<'_>,
    ) -> Result<Option<Self>, Stopped> {
        let payee = seeker.opponent();
        let least = least_cycle(&arena.successors, &Gains { arena, payee }, progress, turn)?;
        Ok(least.map(|least| Self {
            payoff: match least.ratio {
                Value::NegInfinity => Value::best_for(seeker),
                Value::Finite(ratio) => Value::Finite(payee.gain(ratio)),
                Value::Infinity => Value::best_for(payee),
            },
            slots: least.slots,
            potential: least.heights.into_iter().map(|height| payee.gain(height)).collect(),
        }))
    }

    /// `None` if the payoff is infinite.
    pub(crate) fn level(&self) -> Option<Level> {
        self.payoff.finite().cloned().map(Level)
    }

    /// The source and the slot of each tight edge in a strong component of tight edges that takes time.
    pub(crate) fn critical_edges(
        &self,
        arena: &Arena<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<(Vertex, usize)>, Stopped> {
        let Some(level) = self.level() else { return Ok(Vec::new()) };
        let (excess, count) = (level.excess(), arena.vertex_count());
        let height = |vertex: Vertex| &self.potential[vertex as usize];
        let (mut tight, mut slots) =
            (Adjacency { starts: vec![0], neighbours: Vec::new() }, Vec::new());
        for source in arena.vertices() {
            for (slot, &target) in arena.successors.slots(source).zip(arena.successors.of(source)) {
                if arena.excess(&excess, slot) + height(source) == *height(target) {
                    tight.neighbours.push(target);
                    slots.push(slot as u32);
                }
                meter.tick(1)?;
            }
            tight.starts.push(slots.len() as u32);
        }
        let mut roots = vec![0; count];
        let label = |all: &[Vertex]| all.iter().for_each(|&member| roots[member as usize] = all[0]);
        Components::default().each(count, tight.vertices(), |v| tight.of(v).iter().copied(), label);
        let edges = tight
            .vertices()
            .flat_map(|from| tight.with(from, &slots).map(move |edge| (from, edge)));
        let inner = edges.filter(|&(from, (to, _))| roots[from as usize] == roots[to as usize]);
        let mut critical: Vec<_> = inner.map(|(from, (_, &slot))| (from, slot as usize)).collect();
        let (root, mut takes_time) =
            (|vertex: Vertex| roots[vertex as usize] as usize, vec![false; count]);
        critical
            .iter()
            .for_each(|&(from, slot)| takes_time[root(from)] |= !arena.time(slot).is_zero());
        critical.retain(|&(from, _)| takes_time[root(from)]);
        Ok(critical)
    }
}

/// The engine seeks the least cost, which is the gain of the seeker's opponent.
struct Gains<'a> {
    arena: &'a Arena<'a>,
    payee: Player,
}

impl Costs for Gains<'_> {
    #[inline(always)]
    fn cost(&self, slot: usize) -> Int {
        self.payee.gain(self.arena.weight(slot).clone())
    }

    #[inline(always)]
    fn time(&self, slot: usize) -> Option<&Int> {
        self.arena.game.times().map(|_| self.arena.time(slot))
    }

    fn bits(&self) -> [usize; 2] {
        [self.arena.weight_bits(), self.arena.game.time_bits()]
    }
}
