//! Finding a potential for a claim that comes without one. What this finds is checked like any
//! certificate, so Bellman–Ford need not be trusted.

use petgraph::graph::{DiGraph, EdgeIndex};

use super::edge::Edge;
use super::level::Level;
use super::{Halt, Refusal};
use crate::bellman_ford::potential_with;
use crate::{Control, Game, Int, Player, Stage};

/// A potential under which none of `edges` is worse for `player` than its level, or else a cycle
/// that is.
pub(super) fn potential<'l>(
    game: &Game,
    player: Player,
    edges: impl IntoIterator<Item = Result<(Edge, &'l Level), Refusal>>,
    control: &Control,
) -> Result<Result<Vec<Int>, Vec<EdgeIndex>>, Halt> {
    let mut graph = DiGraph::<(), (Int, EdgeIndex)>::new();
    for _ in game.vertices() {
        graph.add_node(());
    }
    let (mut meter, mut bytes) = (control.meter(Stage::Checking), 48 * game.vertex_count() as u64);
    for edge in edges {
        let (edge, level) = edge?;
        let gain = player.gain(level.excess(game, edge));
        bytes += 48 + gain.bits() as u64 / 8;
        meter.tick(1)?;
        control.afford("the check without a certificate", bytes)?;
        graph.add_edge(edge.source, edge.target, (gain, edge.id));
    }
    Ok(match potential_with(&graph, |(gain, _)| gain.clone(), control)? {
        Ok(heights) => Ok(heights.into_iter().map(|height| player.gain(height)).collect()),
        Err(cycle) => Err(cycle.iter().map(|&edge| graph[edge].1).collect()),
    })
}
