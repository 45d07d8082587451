//! The best cycle of a game, with its proof.

use mpg_core::{
    BestCycle, Control, EdgeIndex, Extremum, Game, Int, Meter, Player, Stage, Stopped, Value,
};

use crate::engines::howard::{Costs, least_cycle};
use crate::graph::{Adjacency, Arena, Components, Level, Vertex};

/// A cycle of the least or greatest mean, with a certificate. If the game has times, the ratio of
/// weight to time takes the place of the mean. Owners play no part.
///
/// Space is O(n + m). The graph is searched at O(log n + log M) levels, for integer weights
/// and times up to M, each in O(nm) time at worst. In practice all take a few dozen passes over the edges.
///
/// ```
/// use mpg_core::{Control, Extremum, Game, Player};
///
/// // a --6 in time 3--> b --+
/// // ^---2 in time 1----+   5 in time 4
/// //                    ^---+
/// let mut game = Game::builder();
/// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Eve));
/// for (from, to, weight, time) in [(a, b, 6, 3), (b, a, 2, 1), (b, b, 5, 4)] {
///     let edge = game.edge(from, to, weight);
///     game.set_time(edge, time);
/// }
/// let game = game.build()?;
///
/// let least = mpg_solve::best_cycle(&game, Extremum::Least, &Control::default())?;
/// assert_eq!(least.value().to_string(), "5/4");
/// least.verify(&game)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn best_cycle(
    game: &Game,
    extremum: Extremum,
    control: &Control,
) -> Result<BestCycle, Stopped> {
    answer(game, extremum, false, control)
}

/// Like [`best_cycle`], and in linear time more it lists every edge that lies on some best cycle.
pub fn best_cycle_with_critical_edges(
    game: &Game,
    extremum: Extremum,
    control: &Control,
) -> Result<BestCycle, Stopped> {
    answer(game, extremum, true, control)
}

fn answer(
    game: &Game,
    extremum: Extremum,
    lists_critical_edges: bool,
    control: &Control,
) -> Result<BestCycle, Stopped> {
    control.check()?;
    control.afford("the search for the best cycle", bytes_needed(game))?;
    let (arena, meter) = (&Arena::new(game), &mut control.meter(Stage::Solving));
    let payee = extremum.seeker().opponent();
    let costs = Gains { arena, payee };
    let Some((cycle, heights)) = least_cycle(&arena.successors, &costs, meter)? else {
        let none = BestCycle::new(extremum, Value::best_for(payee), Vec::new());
        return Ok(none.with_critical_edges(lists_critical_edges.then(Vec::new)));
    };
    let potential: Vec<Int> = heights.into_iter().map(|height| payee.gain(height)).collect();
    let level = Level(payee.gain(cycle.ratio));
    let critical = lists_critical_edges.then(|| critical_edges(arena, &level, &potential, meter));
    let edges = cycle.slots.iter().map(|&slot| arena.game_edge(slot as usize)).collect();
    Ok(BestCycle::new(extremum, Value::Finite(level.payoff(game)), edges)
        .with_critical_edges(critical.transpose()?)
        .with_reduced_potential(game, potential))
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

/// The best cycles are those whose edges are all tight.
fn critical_edges(
    arena: &Arena<'_>,
    level: &Level,
    potential: &[Int],
    meter: &mut Meter<'_>,
) -> Result<Vec<EdgeIndex>, Stopped> {
    let (excess, count, mut tight) = (level.excess(), arena.vertex_count(), Vec::new());
    for source in arena.vertices() {
        for slot in arena.successors.slots(source) {
            let target = arena.successors.neighbours[slot];
            if &potential[target as usize] - &potential[source as usize]
                == arena.excess(&excess, slot)
            {
                tight.push((source, target, arena.game_edge(slot)));
            }
            meter.tick(1)?;
        }
    }
    let graph = Adjacency::of_pairs(count, tight.iter().map(|&(from, to, _)| (from, to)));
    let mut roots = vec![0; count];
    let label = |all: &[Vertex]| all.iter().for_each(|&member| roots[member as usize] = all[0]);
    Components::default().each(count, graph.vertices(), |v| graph.of(v).iter().copied(), label);
    let on_cycles =
        tight.into_iter().filter(|&(from, to, _)| roots[from as usize] == roots[to as usize]);
    Ok(on_cycles.map(|(.., edge)| edge).collect())
}

/// An estimate: the arrays, and the digits of a height for each vertex.
fn bytes_needed(game: &Game) -> Int {
    let (per_edge, time_bits) = match game.times() {
        Some(times) => (64, times.iter().map(Int::bits).max().unwrap_or(0)),
        None => (40, 0),
    };
    let per_vertex = 96 + (game.weight_bits() + time_bits) / 4;
    Int::from(game.edge_count()) * per_edge + Int::from(game.vertex_count()) * Int::from(per_vertex)
}
