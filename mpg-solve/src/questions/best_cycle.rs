//! The best cycle of a game, with its proof.

use mpg_core::{BestCycle, Control, Extremum, Game, Int, Stopped, Value};

use crate::graph::Arena;
use crate::machine::threads;
use crate::run::Run;
use crate::schedule;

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
    threads::run(control, game.edge_count(), || {
        find(game, extremum, lists_critical_edges, Run::new(control))
    })
}

pub(crate) fn find(
    game: &Game,
    extremum: Extremum,
    lists_critical_edges: bool,
    run: Run<'_>,
) -> Result<BestCycle, Stopped> {
    run.control.afford("the search for the best cycle", bytes_needed(game))?;
    let arena = &mut Arena::new(game);
    let mut best = schedule::best_cycle(arena, extremum.seeker(), run)?;
    if best.slots.is_empty() && game.has_zero_time_cycle() {
        // The worst ratio, too, comes with its cycle.
        best.slots = schedule::best_cycle(arena, extremum.seeker().opponent(), run)?.slots;
    }
    let critical =
        lists_critical_edges.then(|| best.critical_edges(arena, &mut run.meter())).transpose()?;
    let critical =
        critical.map(|all| all.into_iter().map(|(_, slot)| arena.game_edge(slot)).collect());
    let edges = best.slots.iter().map(|&slot| arena.game_edge(slot as usize)).collect();
    let value = best.level().map_or(best.payoff, |level| Value::Finite(level.payoff(game)));
    let has_cycles = value.finite().is_some() || game.has_zero_time_cycle();
    let answer = BestCycle::new(extremum, value, edges).with_critical_edges(critical);
    Ok(match has_cycles && !best.potential.is_empty() {
        true => answer.with_reduced_potential(game, best.potential),
        false => answer,
    })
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
