//! Who wins each vertex.

use mpg_core::{Control, Game, Player, Solution, Solver, Stopped, Threshold};

use crate::engines::decision::{Decision, Purpose, Question};
use crate::engines::guess::Guess;
use crate::engines::potential::{afford, confirm, decide};
use crate::engines::start::Start;
use crate::graph::{Arena, Level, Vertex};
use crate::machine::{Width, threads};
use crate::run::Run;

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
        threads::run(control, game.edge_count(), || {
            solve_arena(&Arena::new(game), threshold, Run::new(control))
        })
    }
}

/// Solves the arena of a whole game.
pub(crate) fn solve_arena(
    arena: &Arena<'_>,
    threshold: &Threshold,
    run: Run<'_>,
) -> Result<Solution, Stopped> {
    afford(arena, Width::Word, 0, run.control)?;
    let level = Level::of(threshold.level(), arena.game);
    let excess = level.excess();
    let Decision { winners, moves, potential, .. } =
        prove(arena, level, threshold.tie_winner(), run)?;
    let winning_move = |vertex: Vertex| {
        let wins = winners[vertex as usize] == Some(arena.owner(vertex));
        arena.best_edge(&excess, vertex, moves[vertex as usize]).filter(|_| wins)
    };
    let moves = arena.by_vertex(winning_move).into_iter().collect();
    let winners = winners.into_iter().map(|winner| winner.unwrap_or(threshold.tie_winner()));
    let solution = Solution::new(threshold.clone(), winners.collect(), moves);
    Ok(solution.with_reduced_potential(arena.game, potential))
}

pub(crate) fn prove(
    arena: &Arena<'_>,
    level: Level,
    tie_winner: Player,
    run: Run<'_>,
) -> Result<Decision, Stopped> {
    let question = Question { level, tie_winner, purpose: Purpose::Proof };
    run.meter().tick(arena.vertex_count())?;
    match confirm(arena, &question, &Start::cold(arena, run.tuning), run) {
        Some(decision) => Ok(decision),
        None => {
            decide(arena, &question, &mut Guess::for_level(arena, &question.level, run)?.start, run)
        }
    }
}
