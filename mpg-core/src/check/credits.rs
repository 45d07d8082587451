//! Checking that credits are enough, and that they are the least.

use std::cmp::Ordering;

use petgraph::graph::NodeIndex;

use super::Refusal;
use super::cycles::EdgesInto;
use super::promise::{Edge, Promise};
use crate::{Game, Int, Player, Solution, Threshold};

pub(crate) fn credits(
    game: &Game,
    solution: &Solution,
    energies: &[Int],
    denominator: &Int,
) -> Result<(), Refusal> {
    if denominator != game.denominator() || *solution.threshold() != Threshold::default() {
        return Err(Refusal::shape("the credits are for other units or another threshold".into()));
    }
    Refusal::unless_sized(game, energies.len(), "credits")?;
    Promise::of(game, solution, Player::Adam)?.meets(solution.threshold(), solution.potential())?;
    enough(&Promise::of(game, solution, Player::Eve)?, solution, energies)?;
    least(game, solution, energies)
}

/// How the energy after `edge` compares with the credit of its target.
fn arrival(edge: Edge<'_>, energies: &[Int]) -> Ordering {
    (&energies[edge.source().index()] + edge.weight()).cmp(&energies[edge.target().index()])
}

fn enough(eve: &Promise<'_>, solution: &Solution, energies: &[Int]) -> Result<(), Refusal> {
    if let Some(vertex) = solution.region(Player::Eve).find(|v| energies[v.index()].is_negative()) {
        return Err(Refusal::vertex(eve.game, vertex, "has a negative credit"));
    }
    eve.playable().try_for_each(|edge| {
        eve.keeps(edge)?;
        if arrival(edge, energies).is_lt() {
            let cause = "leaves less energy than the credit of its target";
            return Err(Refusal::edge(eve.game, edge.id(), cause));
        }
        Ok(())
    })
}

/// Adam's attractor along tight edges, towards the credit zero, must cover Eve's region: from any
/// vertex he then turns a shortfall into the same shortfall at a vertex of credit zero.
fn least(game: &Game, solution: &Solution, energies: &[Int]) -> Result<(), Refusal> {
    let finite = |vertex: NodeIndex| solution.winner(vertex) == Player::Eve;
    // Adam needs one tight edge into the attractor. Eve is caught once all that she can afford
    // are; an edge with energy to spare is counted and never found, so it keeps her out.
    let mut awaited: Vec<u32> =
        game.vertices().map(|vertex| u32::from(game.owner(vertex) == Player::Adam)).collect();
    let mut tight = Vec::new();
    let edges = game.graph().edge_indices().map(|edge| Edge::of(game, edge));
    for edge in edges.filter(|e| finite(e.source()) && finite(e.target())) {
        let arrival = arrival(edge, energies);
        if arrival.is_ge() && game.owner(edge.source()) == Player::Eve {
            awaited[edge.source().index()] += 1;
        }
        if arrival.is_eq() {
            tight.push(edge);
        }
    }
    let tight = EdgesInto::new(game, &tight);
    let mut attracted: Vec<_> =
        solution.region(Player::Eve).filter(|vertex| energies[vertex.index()].is_zero()).collect();
    for vertex in &attracted {
        awaited[vertex.index()] = 0;
    }
    let mut next = 0;
    while let Some(&vertex) = attracted.get(next) {
        next += 1;
        for &(source, _) in tight.of(vertex) {
            if awaited[source.index()] == 1 {
                attracted.push(source);
            }
            awaited[source.index()] = awaited[source.index()].saturating_sub(1);
        }
    }
    solution
        .region(Player::Eve)
        .find(|vertex| awaited[vertex.index()] > 0)
        .map_or(Ok(()), |vertex| {
            Err(Refusal::vertex(game, vertex, "has a larger credit than Eve needs"))
        })
}
