//! The strategy improvement of Björklund and Vorobyov, as a baseline.

use std::collections::VecDeque;

use mpg_core::{Control, Game, Int, Meter, Player, Solution, Solver, Stopped, Threshold};

use super::simple_game::{self, Ruling, SimpleGame};
use crate::graph::{Adjacency, Vertex};

/// Strategy improvement by longest shortest paths
/// ([Björklund and Vorobyov 2007](https://doi.org/10.1016/j.dam.2006.04.029)).
///
/// Eve may *retreat*, which ends the play, and at first she does so everywhere. Adam answers her
/// strategy with the shortest paths to a retreat, and she switches wherever that promises a longer
/// one. In the end she wins where he has no such path.
///
/// A round takes O(nm) time and O(n + m) space, and there are pseudo-polynomially many. Each makes
/// the best switch at every vertex; the paper's subexponential bound is for a random rule instead.
/// It gives both strategies, but no certificate. It is a baseline, written for clarity:
/// [`PotentialIteration`](crate::PotentialIteration) is the one to use.
///
/// ```
/// use mpg_core::{Control, Game, Player, Solver, Threshold};
///
/// // (a) -- -1 --> [b]
/// //  ^----- 2 -----+
/// let mut game = Game::builder();
/// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// game.edge(a, b, -1);
/// game.edge(b, a, 2);
///
/// let solver = mpg_solve::StrategyImprovement::new();
/// let solution = solver.solve(&game.build()?, &Threshold::at_least(1), &Control::default())?;
/// assert_eq!(solution.winner(a), Player::Adam);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct StrategyImprovement;

impl StrategyImprovement {
    /// The solver.
    pub fn new() -> Self {
        Self
    }
}

impl Solver for StrategyImprovement {
    fn solve(
        &self,
        game: &Game,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Solution, Stopped> {
        simple_game::solve(game, threshold, control, improve)
    }
}

/// What Eve does when the play comes to a vertex. She may retreat before Adam's moves too, as if the
/// players took turns, so that he has no cycle without her consent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Retreat,
    /// At a vertex of hers: the edge in this slot.
    Take(usize),
    /// At a vertex of Adam's: he may take any edge.
    Allow,
}

/// The weight of a shortest path to a retreat.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    Finite(Int),
    Infinite,
}

impl Distance {
    fn plus(&self, weight: &Int) -> Self {
        match self {
            Self::Finite(distance) => Self::Finite(distance + weight),
            Self::Infinite => Self::Infinite,
        }
    }
}

/// Switches until no switch is attractive.
///
/// An attractive switch closes only positive cycles and shortens no distance. So Eve's strategy wins
/// where the distance is infinite. Elsewhere, in the end, no edge of hers and no best edge of Adam's
/// weighs more than the distance falls along it, so those edges form only negative cycles.
fn improve(game: &SimpleGame<'_>, meter: &mut Meter<'_>) -> Result<Vec<Ruling>, Stopped> {
    let (arena, incoming) = (&game.arena, Incoming::of(game));
    let mut strategy = vec![Choice::Retreat; arena.vertex_count()];
    loop {
        let distances = evaluate(game, &incoming, &strategy, meter)?;
        let mut is_stable = true;
        for vertex in arena.vertices() {
            let (promise, slot) = best_move(game, &distances, vertex);
            if promise > distances[vertex as usize] {
                let is_hers = arena.owner(vertex) == Player::Eve;
                strategy[vertex as usize] =
                    if is_hers { Choice::Take(slot) } else { Choice::Allow };
                is_stable = false;
            }
            meter.tick(arena.successors.slots(vertex).len())?;
        }
        if is_stable {
            let ruling = |v: Vertex| match (&distances[v as usize], strategy[v as usize]) {
                (Distance::Finite(_), _) => (Player::Adam, Some(best_move(game, &distances, v).1)),
                (Distance::Infinite, Choice::Take(slot)) => (Player::Eve, Some(slot)),
                (Distance::Infinite, _) => (Player::Eve, None),
            };
            let rulings = arena.vertices().map(ruling);
            return Ok(rulings.map(|(winner, slot)| Ruling { winner, slot }).collect());
        }
    }
}

/// The distance that the owner of `vertex` likes best after one move, and the slot of that move.
fn best_move(game: &SimpleGame<'_>, distances: &[Distance], vertex: Vertex) -> (Distance, usize) {
    let successors = &game.arena.successors;
    let through = |slot| distances[successors.neighbours[slot] as usize].plus(&game.weights[slot]);
    let options = successors.slots(vertex).map(|slot| (through(slot), slot));
    let best = if game.arena.owner(vertex) == Player::Eve { options.max() } else { options.min() };
    best.expect("a simple game has no dead end")
}

/// Adam's answer to `strategy`, by Bellman–Ford. It ends because all cycles left to him are positive.
fn evaluate(
    game: &SimpleGame<'_>,
    incoming: &Incoming,
    strategy: &[Choice],
    meter: &mut Meter<'_>,
) -> Result<Vec<Distance>, Stopped> {
    let mut queued: Vec<bool> = strategy.iter().map(|&choice| choice == Choice::Retreat).collect();
    let mut queue: VecDeque<_> = game.arena.vertices().filter(|&v| queued[v as usize]).collect();
    let start = |&retreats| if retreats { Distance::Finite(Int::ZERO) } else { Distance::Infinite };
    let mut distances: Vec<_> = queued.iter().map(start).collect();
    while let Some(target) = queue.pop_front() {
        queued[target as usize] = false;
        for (source, &slot) in incoming.sources.with(target, &incoming.slots) {
            meter.tick(1)?;
            if ![Choice::Allow, Choice::Take(slot)].contains(&strategy[source as usize]) {
                continue;
            }
            let distance = distances[target as usize].plus(&game.weights[slot]);
            if distance < distances[source as usize] {
                distances[source as usize] = distance;
                if !std::mem::replace(&mut queued[source as usize], true) {
                    queue.push_back(source);
                }
            }
        }
    }
    Ok(distances)
}

/// The edges by their target, each with its slot in the game.
struct Incoming {
    sources: Adjacency,
    slots: Vec<usize>,
}

impl Incoming {
    fn of(game: &SimpleGame<'_>) -> Self {
        let slots = Vec::from_iter(0..game.arena.edge_count());
        let (sources, slots) = game.arena.successors.reversed_with(&slots);
        Self { sources, slots }
    }
}
