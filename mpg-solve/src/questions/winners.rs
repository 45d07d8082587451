//! Who wins each vertex.

use mpg_core::{Control, Game, Player, Solution, Solver, Stopped, Threshold};
use rayon::prelude::*;

use crate::engines::guess::Guess;
use crate::engines::potential::{Question, afford, decide};
use crate::graph::Arena;
use crate::machine::{GRAIN, threads};

/// Where Eve can keep the long-run average at or above zero, with both players' strategies and a
/// certificate. For another threshold or a time limit, use [`PotentialIteration`].
///
/// ```
/// use mpg_core::{Game, Player};
///
/// //  +-- -1 --+
/// //  +->(home)+ --0--> [away] --+
/// //                      ^-- 1 -+
/// let mut game = Game::builder();
/// let (home, away) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// game.edge(home, home, -1);
/// let leave = game.edge(home, away, 0);
/// game.edge(away, away, 1);
///
/// let solution = mpg_solve::solve(&game.build()?)?;
/// assert_eq!(solution.strategy().get(home), Some(leave));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(game: &Game) -> Result<Solution, Stopped> {
    PotentialIteration::new().solve(game, &Threshold::default(), &Control::default())
}

/// The solver that makes many lifts at once, by two-player Dijkstra passes.
///
/// A round takes O(m log n) time and space is O(n + m). The number of rounds is at worst
/// pseudo-polynomial, and in practice a few dozen at most.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct PotentialIteration;

impl PotentialIteration {
    /// The solver.
    pub fn new() -> Self {
        Self
    }
}

impl Solver for PotentialIteration {
    fn solve(
        &self,
        game: &Game,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Solution, Stopped> {
        threads::run(control, || solve_arena(&Arena::new(game), threshold, control))
    }
}

/// Solves the arena of a whole game.
pub(crate) fn solve_arena(
    arena: &Arena<'_>,
    threshold: &Threshold,
    control: &Control,
) -> Result<Solution, Stopped> {
    afford(arena, 0, control)?;
    let mut guess = Guess::by_sweeps(arena, Some(threshold.level()), control)?;
    let question = Question::TiesGoTo(threshold.tie_winner());
    let verdict = decide(arena, threshold.level(), question, &mut guess, None, control)?;

    // No tie stands apart, so every vertex has a winner.
    let winners: Vec<Player> = verdict.winners.iter().flatten().copied().collect();
    let proof = |vertex| verdict.proof(winners[vertex as usize]);
    let vertices = arena.vertices().into_par_iter().with_min_len(GRAIN / 4);
    let moves: Vec<_> = vertices.clone().map(|v| arena.best_edge(v, proof(v).target(v))).collect();
    let potential = vertices.map(|vertex| proof(vertex).potential(vertex)).collect();
    let solution = Solution::new(threshold.clone(), winners, moves.into_iter().collect());
    Ok(solution.with_potential(Some(potential)))
}
