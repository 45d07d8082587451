//! Checking that credits are enough, and that they are the least.

use std::borrow::Cow;
use std::cmp::Ordering;

use petgraph::graph::NodeIndex;

use super::edge::{Edge, with_targets_at_hand};
use super::peeling::peel;
use super::promise::Promise;
use super::{Halt, Refusal, runs, winners};
use crate::{Control, Game, Int, Player, Solution, Threshold};

pub(crate) fn credits(
    game: &Game,
    solution: &Solution,
    energies: &[Int],
    denominator: &Int,
    control: &Control,
) -> Result<(), Halt> {
    if game.times().is_some() {
        return Err(Refusal::shape("a ratio game has no credits").into());
    }
    if *solution.threshold() != Threshold::default() {
        return Err(Refusal::shape("the credits are for another threshold than 0").into());
    }
    Refusal::unless_sized(game, energies.len(), "credits")?;
    Refusal::unless_sized(game, solution.winners().len(), "winners")?;
    let energies = &in_units_of(game, solution, energies, denominator)?;
    runs::both(
        || {
            winners::region(game, solution, Player::Adam, control)
                .and_then(|()| enough(game, solution, energies, control))
        },
        || least(game, solution, energies, control),
    )
}

/// The `energies` over the denominator of `game`. A least credit is a sum of weights, so it is
/// whole there.
fn in_units_of<'a>(
    game: &Game,
    solution: &Solution,
    energies: &'a [Int],
    denominator: &Int,
) -> Result<Cow<'a, [Int]>, Refusal> {
    if denominator == game.denominator() {
        return Ok(energies.into());
    }
    let convert = |(vertex, energy): (NodeIndex, &Int)| {
        let scaled = energy * game.denominator();
        if solution.winner(vertex) == Player::Eve && !scaled.rem_euclid(denominator).is_zero() {
            return Err(Refusal::vertex(game, vertex, "has a credit that is no sum of weights"));
        }
        Ok(scaled.div_euclid(denominator))
    };
    game.vertices().zip(energies).map(convert).collect()
}

/// How the energy after each of `edges` compares with the credit of its target.
fn arrivals(
    game: &Game,
    edges: Vec<Edge>,
    energies: &[Int],
) -> impl Iterator<Item = (Edge, Ordering)> {
    with_targets_at_hand(edges, energies).into_iter().map(move |edge| {
        let needed = &energies[edge.target.index()];
        (edge, (&energies[edge.source.index()] + edge.weight(game)).cmp(needed))
    })
}

fn enough(
    game: &Game,
    solution: &Solution,
    energies: &[Int],
    control: &Control,
) -> Result<(), Halt> {
    let eve = Promise::of(game, solution, Player::Eve, control)?;
    if let Some(vertex) = solution.region(Player::Eve).find(|v| energies[v.index()].is_negative()) {
        return Err(Refusal::vertex(game, vertex, "has a negative credit").into());
    }
    let checked = eve.sift(|edges| {
        for (edge, arrival) in arrivals(game, edges, energies) {
            eve.keeps(edge)?;
            if arrival.is_lt() {
                let cause = "leaves less energy than the credit of its target";
                return Err(Refusal::edge(game, edge.id, cause));
            }
        }
        Ok(Vec::new())
    });
    checked.map(drop)
}

/// Adam's attractor along tight edges, towards the credit zero, must cover Eve's region: from any
/// vertex he then turns a shortfall into the same shortfall at a vertex of credit zero.
fn least(
    game: &Game,
    solution: &Solution,
    energies: &[Int],
    control: &Control,
) -> Result<(), Halt> {
    let finite = |vertex: NodeIndex| solution.winner(vertex) == Player::Eve;
    let in_doubt: Vec<bool> =
        game.vertices().map(|v| finite(v) && !energies[v.index()].is_zero()).collect();
    let found = runs::each(game.edge_count(), control, |run| {
        let edges = Edge::select(game, run, |e| in_doubt[e.source.index()] & finite(e.target));
        let (mut tight, mut affordable) = (Vec::new(), Vec::new());
        for (edge, arrival) in arrivals(game, edges, energies) {
            if arrival.is_ge() && game.owner(edge.source) == Player::Eve {
                affordable.push(edge.source);
            }
            if arrival.is_eq() {
                tight.push(edge);
            }
        }
        Ok((tight, affordable))
    })?;
    let (tight, affordable): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    // Adam needs one tight edge into the attractor. Eve is caught once all that she can afford
    // are; an edge with energy to spare is counted and never found, so it keeps her out.
    let needs_one = |v: NodeIndex| in_doubt[v.index()] & (game.owner(v) == Player::Adam);
    let mut awaits: Vec<u32> = game.vertices().map(|vertex| needs_one(vertex).into()).collect();
    for source in affordable.into_iter().flatten() {
        awaits[source.index()] += 1;
    }
    peel(game, &tight.concat(), &mut awaits);
    game.vertices().find(|vertex| awaits[vertex.index()] > 0).map_or(Ok(()), |vertex| {
        Err(Refusal::vertex(game, vertex, "has a larger credit than Eve needs").into())
    })
}
