//! Parity games.

use mpg_core::{Control, ParityGame, Solution, Solver, Stage, Stopped, Threshold};

use super::winners::PotentialIteration;
use crate::engines::tangles;
use crate::graph::Arena;

/// Who wins each vertex of a parity game, with both strategies. [`ParityGame::verify`] checks it.
///
/// The game is reduced to mean payoff and solved by [`PotentialIteration`], unless tangle
/// learning decides it first, in about the time that the reduction would take.
///
/// ```
/// use mpg_core::{Game, ParityGame, Player, Priority};
///
/// // (1) <--> [2] --> [3] --+
/// //                   ^----+
/// let mut arena = Game::builder();
/// let [a, b, c] = [Player::Eve, Player::Adam, Player::Adam].map(|owner| arena.vertex(owner));
/// for (from, to) in [(a, b), (b, a), (b, c), (c, c)] {
///     arena.edge(from, to, 0);
/// }
/// let game = ParityGame::new(arena.build()?, [1, 2, 3].map(Priority).into())?;
///
/// let solution = mpg_solve::solve_parity(&game)?;
/// assert_eq!(solution.winner(a), Player::Adam);
/// game.verify(&solution)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_parity(game: &ParityGame) -> Result<Solution, Stopped> {
    solve_parity_with(game, &Control::default())
}

/// [`solve_parity`] under run control.
pub fn solve_parity_with(game: &ParityGame, control: &Control) -> Result<Solution, Stopped> {
    control.check()?;
    control.afford(
        "the parity game",
        96 * game.arena().vertex_count() + 12 * game.arena().edge_count(),
    )?;
    let arena = Arena::new(game.arena());
    let Some(regions) =
        tangles::try_solve(&arena, &game.compressed_priorities(), control.meter(Stage::Solving))?
    else {
        let solution = PotentialIteration::new().solve(
            &game.to_mean_payoff(control)?,
            &Threshold::default(),
            control,
        )?;
        return Ok(solution.with_potential(None));
    };
    let moves = arena.vertices().map(|vertex| {
        let wins = regions.winners[vertex as usize] == Some(arena.owner(vertex));
        arena.best_edge(vertex, regions.moves[vertex as usize]).filter(|_| wins)
    });
    Ok(Solution::new(
        Threshold::default(),
        regions.winners.iter().flatten().copied().collect(),
        moves.collect(),
    ))
}
