//! The algorithm of Gurvich, Karzanov and Khachiyan, as a baseline.

use mpg_core::{Control, Game, Int, Meter, Player, Solution, Solver, Stopped, Threshold};

use super::simple_game::{self, Ruling, SimpleGame};
use crate::graph::{Adjacency, Attractor, Vertex};

/// The potential reductions of Gurvich, Karzanov and Khachiyan (1988), at one threshold.
///
/// A round splits the vertices into two sides, by who can force the first weight that is not zero to
/// be in their favour. It then shifts the potential of one side until some weight becomes zero.
///
/// A round takes O(n + m) time and space. There are O(2^(n/2)) rounds, and pseudo-polynomially many
/// ([Ohlmann 2021](https://arxiv.org/abs/2110.04533)). It gives both strategies, but no certificate.
/// It is a baseline, written for clarity: [`PotentialIteration`](crate::PotentialIteration) is the
/// one to use.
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
/// let solver = mpg_solve::Gkk::new();
/// let solution = solver.solve(&game.build()?, &Threshold::above(0), &Control::default())?;
/// assert_eq!(solution.winner(a), Player::Eve);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Gkk;

impl Gkk {
    /// The solver.
    pub fn new() -> Self {
        Self
    }
}

impl Solver for Gkk {
    fn solve(
        &self,
        game: &Game,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Solution, Stopped> {
        simple_game::solve(game, threshold, control, reduce)
    }
}

/// Shifts until nothing limits the shift. Then neither player can leave the other's side, and each
/// can stay on their own along edges that lose nothing. A change of potential changes the weight of
/// no cycle, and none weighs zero, so each player wins their side.
fn reduce(game: &SimpleGame<'_>, meter: &mut Meter<'_>) -> Result<Vec<Ruling>, Stopped> {
    let (arena, mut weights) = (&game.arena, game.weights.clone());
    loop {
        let sides = sides(game, &weights, meter)?;
        let round = Round { game, weights: &weights, sides: &sides };
        let Some(shift) = arena.vertices().filter_map(|vertex| round.slack(vertex)).min() else {
            let ruling = |v| Ruling { winner: sides[v as usize], slot: round.safe_move(v) };
            return Ok(arena.vertices().map(ruling).collect());
        };
        debug_assert!(shift.is_positive());
        for vertex in arena.vertices() {
            let side = sides[vertex as usize];
            for slot in arena.successors.slots(vertex) {
                if sides[arena.successors.neighbours[slot] as usize] != side {
                    weights[slot] -= &side.gain(shift.clone());
                }
            }
            // One visit for the slack, and one for the shift.
            meter.tick(2 * arena.successors.slots(vertex).len())?;
        }
    }
}

/// For each vertex, the player who can force the first weight that is not zero to favour them.
///
/// The owner's best weight decides, unless it is zero. Edges of weight zero form no cycle, so there
/// Eve's side is her attractor along them, and the rest is Adam's.
fn sides(
    game: &SimpleGame<'_>,
    weights: &[Int],
    meter: &mut Meter<'_>,
) -> Result<Vec<Player>, Stopped> {
    let arena = &game.arena;
    let (mut positive, mut zero_edges) = (Vec::new(), Vec::new());
    for vertex in arena.vertices() {
        let edges = || arena.successors.with(vertex, weights);
        let options = edges().map(|(_, weight)| weight);
        let best = if arena.owner(vertex) == Player::Eve { options.max() } else { options.min() };
        if best.is_some_and(Int::is_positive) {
            positive.push(vertex);
        } else if best.is_some_and(Int::is_zero) {
            zero_edges.extend(edges().filter(|(_, w)| w.is_zero()).map(|(to, _)| (vertex, to)));
        }
        meter.tick(arena.successors.slots(vertex).len())?;
    }
    let zeros = Adjacency::of_pairs(arena.vertex_count(), zero_edges.iter().copied());
    let (mut attractor, predecessors) = (Attractor::new(&zeros), zeros.reversed());
    attractor.attract(Player::Eve, positive, &arena.owners, || &predecessors, meter, |_, _| ())?;
    Ok(attractor.winners().iter().map(|side| side.unwrap_or(Player::Adam)).collect())
}

/// The reduced weights, by slot, and the sides that they give.
struct Round<'a> {
    game: &'a SimpleGame<'a>,
    weights: &'a [Int],
    sides: &'a [Player],
}

impl Round<'_> {
    /// What the edge in `slot` is worth to the player on whose side `vertex` lies.
    fn worth(&self, vertex: Vertex, slot: usize) -> Int {
        self.sides[vertex as usize].gain(self.weights[slot].clone())
    }

    fn crosses(&self, vertex: Vertex, slot: usize) -> bool {
        let target = self.game.arena.successors.neighbours[slot];
        self.sides[target as usize] != self.sides[vertex as usize]
    }

    /// An edge that stays on the side of `vertex` and costs that side nothing.
    fn safe_move(&self, vertex: Vertex) -> Option<usize> {
        let mut slots = self.game.arena.successors.slots(vertex);
        slots.find(|&slot| !self.crosses(vertex, slot) && !self.worth(vertex, slot).is_negative())
    }

    /// How much worth the crossing edges can lose before the owner's best weight at `vertex` turns
    /// against its side. `None` if it never does.
    fn slack(&self, vertex: Vertex) -> Option<Int> {
        let slots = self.game.arena.successors.slots(vertex);
        let crossing = slots.filter(|&slot| self.crosses(vertex, slot));
        let worths = crossing.map(|slot| self.worth(vertex, slot));
        if self.game.arena.owner(vertex) == self.sides[vertex as usize] {
            worths.max().filter(|_| self.safe_move(vertex).is_none())
        } else {
            worths.min()
        }
    }
}
