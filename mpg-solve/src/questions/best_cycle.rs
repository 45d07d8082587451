//! The best cycle of a game, with its proof.

use mpg_core::{
    BestCycle, Control, EdgeIndex, Extremum, Game, Int, Meter, Rational, Stage, Stopped, Value,
};

use crate::engines::howard::{Condensation, Proofs};
use crate::graph::{Level, Vertex};

/// A cycle of the least or greatest mean, with a certificate. If the game has times, the ratio of
/// weight to time takes the place of the mean. Owners play no part.
///
/// Space is O(n + m). Time is at worst pseudo-polynomial, and in practice that of a few passes over
/// the edges, or up to about a hundred where the cycles are long.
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
    control.check()?;
    control.afford("the search for the best cycle", bytes_needed(game))?;
    let meter = &mut control.meter(Stage::Solving);
    // The engine seeks the least cost, which is the opponent's gain.
    let payee = extremum.seeker().opponent();
    let cost = |edge: EdgeIndex| payee.gain(game.graph()[edge].clone());
    let graph = Condensation::of(game.graph(), meter)?;
    let mut proofs = Proofs::new(&graph);
    let Some(cycle) = graph.least_cycle(cost, game.times(), Some(&mut proofs), meter)? else {
        return Ok(BestCycle::new(extremum, Value::best_for(payee), Vec::new()));
    };
    let level = Level(Rational::new(payee.gain(cycle.cost), cycle.time));
    let excess = level.excess();
    let heights =
        proofs.join(&graph, &excess.per_weight, |e| payee.gain(excess.of_edge(game, e)), meter)?;
    let potential = heights.into_iter().map(|height| payee.gain(height)).collect();
    let best = BestCycle::new(extremum, Value::Finite(level.payoff(game)), cycle.edges);
    Ok(best.with_reduced_potential(game, potential))
}

/// Like [`best_cycle`], and in linear time more it lists every edge that lies on some best cycle.
pub fn best_cycle_with_critical_edges(
    game: &Game,
    extremum: Extremum,
    control: &Control,
) -> Result<BestCycle, Stopped> {
    let best = best_cycle(game, extremum, control)?;
    let critical = match best.value().finite().zip(best.potential()) {
        Some((ratio, potential)) => {
            critical_edges(game, ratio, potential, &mut control.meter(Stage::Solving))?
        }
        None => Vec::new(),
    };
    Ok(best.with_critical_edges(Some(critical)))
}

/// The best cycles are those whose edges are all tight.
fn critical_edges(
    game: &Game,
    ratio: &Rational,
    potential: &[Int],
    meter: &mut Meter,
) -> Result<Vec<EdgeIndex>, Stopped> {
    let excess = mpg_core::Excess::over(ratio, game);
    let ends = |edge| [game.source(edge), game.target(edge)].map(|end| end.index());
    let mut tight = Vec::new();
    for edge in game.graph().edge_indices() {
        let [source, target] = ends(edge);
        if &potential[target] - &potential[source] == excess.of_edge(game, edge) {
            tight.push(edge);
        }
        meter.tick(1)?;
    }
    let edges = tight.iter().map(|&edge| (ends(edge)[0] as Vertex, ends(edge)[1] as Vertex, edge));
    let graph = Condensation::new(game.vertex_count(), edges, meter)?;
    Ok(graph.edges_on_cycles().collect())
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
