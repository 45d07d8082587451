//! Least initial credits.

use mpg_core::{Control, Credits, Game, Solution, Stopped, Threshold};

use super::winners::winners_and_strategy;
use crate::engines::start::Start;
use crate::graph::{Arena, Level};
use crate::machine::threads;
use crate::run::Run;
use crate::schedule::least_credits;

/// The least energy with which Eve never drops below zero, from each vertex, with her strategy and
/// a certificate.
///
/// Costs one [`solve`](crate::solve), and further rounds of the same kind on Eve's region.
///
/// ```
/// use mpg_core::{Game, Player};
///
/// // (drain) -- -5 --> [charge]
/// //    ^------- 6 -------+
/// let mut game = Game::builder();
/// let (drain, charge) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// game.edge(drain, charge, -5);
/// game.edge(charge, drain, 6);
///
/// let credits = mpg_solve::credits(&game.build()?)?;
/// assert_eq!(credits.credit(drain).to_string(), "5");
/// assert_eq!(credits.credit(charge).to_string(), "0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn credits(game: &Game) -> Result<Credits, Stopped> {
    credits_with(game, &Control::default())
}

/// [`credits`] under run control.
pub fn credits_with(game: &Game, control: &Control) -> Result<Credits, Stopped> {
    threads::run(control, game.edge_count(), || find(game, Run::new(control)))
}

pub(crate) fn find(game: &Game, run: Run<'_>) -> Result<Credits, Stopped> {
    let arena = Arena::new(game);
    find_from(&arena, Start::cold(&arena, run.tuning), run)
}

/// The same on the `arena` of a whole game.
pub(super) fn find_from(
    arena: &Arena<'_>,
    mut start: Start,
    run: Run<'_>,
) -> Result<Credits, Stopped> {
    let game = arena.game;
    if game.times().is_some() {
        return Err(Stopped::Unsuited(
            "credits have no form with times: only weights change the energy".into(),
        ));
    }
    let decision = least_credits(arena, &mut start, run)?;
    drop(start);
    let (winners, strategy) = winners_and_strategy(arena, &Level::default(), &decision);
    let solution = Solution::new(Threshold::default(), winners, strategy);
    Ok(Credits::new(
        game,
        solution.with_potential(Some(decision.potential.clone())),
        decision.potential,
    ))
}
