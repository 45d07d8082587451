//! Parity games.

use mpg_core::{Control, ParityGame, Solution, Solver, Stopped, Threshold};

use super::winners::PotentialIteration;
use crate::engines::tangles::TangleLearning;
use crate::graph::Arena;
use crate::run::Run;

/// Who wins each vertex of a parity game, with both strategies. [`ParityGame::verify`] checks it.
///
/// Tangle learning decides most games in a few passes. Where it stalls, the game is reduced to mean
/// payoff and solved by [`PotentialIteration`].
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
    solve(game, Run::new(control))
}

fn solve(game: &ParityGame, run: Run<'_>) -> Result<Solution, Stopped> {
    let (control, (passes, per_priority)) = (run.control, run.tuning.tangle_passes);
    control.check()?;
    control.afford("the parity game", bytes(game))?;
    let arena = Arena::new(game.arena());
    let mut search = TangleLearning::new(&arena, |vertex| game.priority(vertex.into()), run);
    let pass = arena.size();
    if !search.run((passes + per_priority * search.priority_count() as u64).saturating_mul(pass))? {
        match by_reduction(game, control) {
            // Tangles may need far less memory than the numbers do.
            Err(Stopped::Memory { .. }) => _ = search.run(u64::MAX)?,
            outcome => return outcome,
        }
    }
    let outcomes = || arena.vertices().filter_map(|v| Some((v, search.outcome(v)?)));
    let moves = outcomes().map(|(vertex, (winner, target))| {
        (winner == arena.owner(vertex)).then(|| arena.any_edge(vertex, target))?
    });
    let winners = outcomes().map(|(_, (winner, _))| winner);
    Ok(Solution::new(Threshold::default(), winners.collect(), moves.collect()))
}

/// What tangle learning needs, apart from the tangles themselves.
fn bytes(game: &ParityGame) -> usize {
    96 * game.arena().vertex_count() + 16 * game.arena().edge_count()
}

fn by_reduction(game: &ParityGame, control: &Control) -> Result<Solution, Stopped> {
    let reduced = game.to_mean_payoff(control)?;
    Ok(PotentialIteration::new()
        .solve(&reduced, &Threshold::default(), control)?
        .with_potential(None))
}

#[cfg(test)]
mod tests {
    use mpg_core::Priority;
    use mpg_core::generate::{Family, Recipe};

    use super::*;
    use crate::tuning::Tuning;

    #[test]
    fn the_reduction_takes_over_unless_it_needs_too_much_memory() {
        let arena = Recipe::new(Family::Grid, 2000).generate().unwrap();
        let priorities = (0..2000).map(|vertex| Priority(vertex * 7919 % 1009)).collect();
        let (game, free) = (ParityGame::new(arena, priorities).unwrap(), Control::default());
        let (reduced, learned) = (by_reduction(&game, &free), solve_parity(&game));
        assert_ne!(reduced, learned);
        let tuning = &Tuning { tangle_passes: (0, 0), ..Tuning::DEFAULT };
        assert_eq!(solve(&game, Run { control: &free, tuning }), reduced);

        let tight = Control::default().with_memory_budget(bytes(&game) as u64);
        assert_eq!(solve(&game, Run { control: &tight, tuning }), learned);
    }
}
