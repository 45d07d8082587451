//! Who wins each vertex.

use mpg_core::{Control, Game, Player, Solution, Solver, Stopped, Strategy, Threshold};

use crate::engines::decision::Decision;
use crate::engines::start::Start;
use crate::graph::{Arena, Level, Vertex};
use crate::machine::threads;
use crate::run::Run;
use crate::schedule::prove;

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

/// The solver that makes many lifts at once, by two-player Dijkstra passes. Where those are slow, they take turns with
/// policy iteration.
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
        threads::run(control, game.edge_count(), || find(game, threshold, Run::new(control)))
    }
}

pub(crate) fn find(game: &Game, threshold: &Threshold, run: Run<'_>) -> Result<Solution, Stopped> {
    let (arena, level) = (Arena::new(game), Level::of(threshold.level(), game));
    let decision = prove(
        &arena,
        level.clone(),
        threshold.tie_winner(),
        &mut Start::cold(&arena, run.tuning),
        run,
    )?;
    let (winners, strategy) = winners_and_strategy(&arena, &level, &decision);
    Ok(Solution::new(threshold.clone(), winners, strategy)
        .with_reduced_potential(game, decision.potential))
}

/// Those of a `decision` at `level` on the arena of a whole game, in which no tie is set apart.
pub(super) fn winners_and_strategy(
    arena: &Arena<'_>,
    level: &Level,
    decision: &Decision,
) -> (Vec<Player>, Strategy) {
    let (Decision { winners, moves, .. }, excess) = (decision, level.excess());
    let winning_move = |vertex: Vertex| {
        let wins = winners[vertex as usize] == Some(arena.owner(vertex));
        wins.then(|| arena.best_edge(&excess, vertex, moves[vertex as usize]))?
    };
    let winners = winners.iter().map(|winner| winner.unwrap_or(Player::Eve));
    (winners.collect(), arena.by_vertex(winning_move).into_iter().collect())
}
