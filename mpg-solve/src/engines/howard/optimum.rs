//! The best cycle of an arena, for either player.

use mpg_core::{Int, Meter, Player, Stopped};

use super::{Costs, least_cycle};
use crate::graph::{Adjacency, Arena, Components, Level, Vertex};

/// A cycle that one player likes best of all, whoever owns its vertices.
pub(crate) struct Optimum {
    pub(crate) level: Level,
    /// In the order of travel.
    pub(crate) slots: Vec<u32>,
    /// The opponent's certificate at that level. It holds on every edge.
    pub(crate) potential: Vec<Int>,
}

impl Optimum {
    /// `None` if there is no cycle.
    pub(crate) fn of(
        arena: &Arena<'_>,
        seeker: Player,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Stopped> {
        let payee = seeker.opponent();
        let least = least_cycle(&arena.successors, &Gains { arena, payee }, meter)?;
        Ok(least.map(|(cycle, heights)| Self {
            level: Level(payee.gain(cycle.ratio)),
            slots: cycle.slots,
            potential: heights.into_iter().map(|height| payee.gain(height)).collect(),
        }))
    }

    /// The source and the slot of each edge on some best cycle. Those are the cycles of tight edges.
    pub(crate) fn critical_edges(
        &self,
        arena: &Arena<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<(Vertex, usize)>, Stopped> {
        let (excess, count) = (self.level.excess(), arena.vertex_count());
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
        let critical = edges.filter(|&(from, (to, _))| roots[from as usize] == roots[to as usize]);
        Ok(critical.map(|(from, (_, &slot))| (from, slot as usize)).collect())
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
        [self.arena.game.weight_bits(), self.arena.game.time_bits()]
    }
}
