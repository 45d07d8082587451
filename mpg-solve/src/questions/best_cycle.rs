//! The best cycle of a game's graph, with its proof.

use mpg_core::petgraph::algo::kosaraju_scc;
use mpg_core::{BestCycle, Control, Excess, Extremum, Game, Int, Rational, Stage, Stopped, Value};

/// A cycle of the least or greatest mean, or ratio if the game has times. Owners play no part.
pub fn best_cycle(
    game: &Game,
    extremum: Extremum,
    control: &Control,
) -> Result<BestCycle, Stopped> {
    let bounded = extremum.seeker().opponent();
    let beyond = (Int::from(game.edge_count() + 1) * game.time_denominator()) << game.weight_bits();
    let (mut level, mut edges) = (Rational::from(bounded.gain(beyond)), Vec::new());
    loop {
        control.check()?;
        control.meter(Stage::Solving).tick(game.edge_count())?;
        let excess = Excess::over(&level, game);
        let gains = game.graph().map(|_, _| (), |e, _| bounded.gain(excess.of_edge(game, e)));
        match mpg_core::potential(&gains, Int::clone) {
            Ok(_) if edges.is_empty() => {
                return Ok(BestCycle::new(extremum, Value::best_for(bounded), edges));
            }
            Ok(heights) => {
                let heights = heights.into_iter().map(|height| bounded.gain(height)).collect();
                let best = BestCycle::new(extremum, Value::Finite(level), edges);
                return Ok(best.with_potential(Some(heights)).in_units_of(game));
            }
            Err(cycle) => edges = cycle.edges().to_vec(),
        }
        level = game.ratio(&edges).unwrap_or_default();
    }
}

/// Like [`best_cycle`], and also lists every edge that lies on some best cycle.
pub fn best_cycle_with_critical_edges(
    game: &Game,
    extremum: Extremum,
    control: &Control,
) -> Result<BestCycle, Stopped> {
    let best = best_cycle(game, extremum, control)?;
    let (Some(level), Some(heights)) = (best.value().finite(), best.potential()) else {
        return Ok(best.with_critical_edges(Some(Vec::new())));
    };
    let excess = Excess::over(level, game);
    let tight = game.graph().filter_map(
        |_, _| Some(()),
        |e, _| {
            let rise = &heights[game.target(e).index()] - &heights[game.source(e).index()];
            (rise == excess.of_edge(game, e)).then_some(e)
        },
    );
    let mut component = vec![0; game.vertex_count()];
    for (number, members) in kosaraju_scc(&tight).iter().enumerate() {
        members.iter().for_each(|member| component[member.index()] = number);
    }
    let inside = tight
        .raw_edges()
        .iter()
        .filter(|e| component[e.source().index()] == component[e.target().index()]);
    Ok(best.with_critical_edges(Some(inside.map(|edge| edge.weight).collect())))
}
