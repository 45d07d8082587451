//! The shortest way to values: a policy that neither player can improve on.
//!
//! Under a policy each vertex has the payoff of the cycle that it leads to, and a potential that
//! makes the moves tight at that level. If no owner has an edge to a better payoff, or one to the
//! same payoff that is better than tight, the potential proves both players' guarantees at once.
//!
//! Letting both switch to such edges often gets there in a few steps, on a small game or from a good
//! policy. It can also go round in circles, so it goes on only while each step leaves a
//! third fewer vertices that want to switch. It also gives up at a cycle that takes no time.

use mpg_core::{Int, Meter, Player, Stopped};

use crate::graph::{Arena, Excess, Level, PolicyGraph, Vertex, cycle_from};
use crate::machine::{Number, Width, bits_of, in_width};

/// A policy and what it yields.
pub(crate) struct Evaluation<N = Int> {
    /// The slot of each vertex's move.
    pub(crate) slots: Vec<u32>,
    /// The payoffs that occur, ascending, and the position of each vertex's.
    pub(crate) payoffs: Vec<Level>,
    pub(crate) ranks: Vec<u32>,
    pub(crate) potential: Vec<N>,
    excesses: Vec<Excess<N>>,
}

/// The values of an arena without dead ends, if switches from `policy`, a successor for each
/// vertex, soon find optimal moves.
pub(crate) fn equilibrium(
    arena: &Arena<'_>,
    policy: &[Vertex],
    meter: &mut Meter<'_>,
) -> Result<Option<Evaluation>, Stopped> {
    // A potential sums excesses along a path at each step, and a level sums a cycle.
    let (game, count) = (arena.game, arena.vertex_count());
    in_width!(Width::holding(game.weight_bits() + game.time_bits() + 2 * bits_of(count) + 1), |N| {
        switch_until_stable::<N>(arena, policy, meter)
    })
}

fn switch_until_stable<N: Number>(
    arena: &Arena<'_>,
    policy: &[Vertex],
    meter: &mut Meter<'_>,
) -> Result<Option<Evaluation>, Stopped> {
    let (by_weight, count) = (Level::default().excess(), policy.len());
    let slot = |vertex| {
        arena.best_slot(&by_weight, vertex, policy[vertex as usize]).unwrap_or_default() as u32
    };
    let mut evaluation = Evaluation {
        slots: arena.by_vertex(slot),
        payoffs: Vec::new(),
        ranks: vec![0; count],
        potential: vec![N::default(); count],
        excesses: Vec::new(),
    };
    let (mut graph, mut bearable) = (PolicyGraph::default(), count);
    loop {
        meter.tick(count + arena.edge_count())?;
        if evaluation.evaluate(arena, &mut graph).is_none() {
            return Ok(None);
        }
        let switch = |vertex| Some((vertex, evaluation.better_slot(arena, vertex)?));
        let switches = arena.find_all(switch);
        if switches.is_empty() {
            if arena.stands_still() && evaluation.lets_eve_idle(arena) {
                return Ok(None);
            }
            let Evaluation { slots, payoffs, ranks, potential, .. } = evaluation;
            let potential = potential.into_iter().map(N::into).collect();
            return Ok(Some(Evaluation { slots, payoffs, ranks, potential, excesses: Vec::new() }));
        }
        if switches.len() > bearable {
            return Ok(None);
        }
        bearable = 2 * switches.len() / 3;
        switches.into_iter().for_each(|(vertex, slot)| evaluation.slots[vertex as usize] = slot);
    }
}

impl<N: Number> Evaluation<N> {
    /// Works out all else from the slots. The root of a cycle keeps its potential, so that cycles of
    /// one payoff do not shift against each other. `None` if a payoff is not finite.
    fn evaluate(&mut self, arena: &Arena<'_>, graph: &mut PolicyGraph) -> Option<()> {
        let Self { slots, payoffs, ranks, potential, excesses } = self;
        let moves: Vec<Vertex> =
            slots.iter().map(|&slot| arena.successors.neighbours[slot as usize]).collect();
        graph.analyse(&moves);
        *excesses = Vec::new();
        let payoff =
            |root| arena.payoff(cycle_from(root, &moves).map(|v| slots[v as usize] as usize));
        let cycles = graph
            .cycle_roots
            .iter()
            .map(|&root| Some((Level(payoff(root).finite()?.clone()), root)));
        let mut cycles = cycles.collect::<Option<Vec<_>>>()?;
        cycles.sort_unstable();
        payoffs.clear();
        payoffs.reserve_exact(cycles.len());
        for (payoff, root) in cycles {
            if payoffs.last() != Some(&payoff) {
                payoffs.push(payoff);
            }
            ranks[root as usize] = payoffs.len() as u32 - 1;
        }
        *excesses = payoffs.iter().map(|payoff| payoff.excess().narrowed(0)).collect();
        let step = |vertex: usize, rank| {
            Some(arena.excess(&excesses[rank as usize], slots[vertex] as usize))
        };
        graph.tighten(&moves, ranks, potential, step);
        Some(())
    }

    /// Whether Adam's moves allow a cycle of tight edges that takes no time.
    fn lets_eve_idle(&self, arena: &Arena<'_>) -> bool {
        arena.successors.has_cycle(|vertex, slot| {
            let (from, to) = (vertex as usize, arena.successors.neighbours[slot] as usize);
            let step = || arena.excess(&self.excesses[self.ranks[from] as usize], slot);
            (arena.owner(vertex) == Player::Eve || self.slots[from] as usize == slot)
                && arena.time(slot).is_zero()
                && self.ranks[from] == self.ranks[to]
                && step() + &self.potential[from] == self.potential[to]
        })
    }

    /// The edge that is best for the owner of `vertex`, if it beats their move.
    #[inline(always)]
    fn better_slot(&self, arena: &Arena<'_>, vertex: Vertex) -> Option<u32> {
        let (owner, own_rank) = (arena.owner(vertex), self.ranks[vertex as usize]);
        let mut best =
            (owner.gain(i64::from(own_rank)), owner.gain(-self.potential[vertex as usize].clone()));
        let mut choice = None;
        for slot in arena.successors.slots(vertex) {
            let target = arena.successors.neighbours[slot] as usize;
            let rank = owner.gain(i64::from(self.ranks[target]));
            if rank >= best.0 {
                let step = arena.excess(&self.excesses[self.ranks[target] as usize], slot);
                let worth = (rank, owner.gain(step - &self.potential[target]));
                if worth > best {
                    (best, choice) = (worth, Some(slot as u32));
                }
            }
        }
        choice
    }
}
