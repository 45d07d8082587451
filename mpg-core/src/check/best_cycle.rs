//! Checking a best cycle: it has the value, and a potential shows that no cycle is better.

use std::borrow::Cow;
use std::cmp::Ordering;

use petgraph::graph::EdgeIndex;

use super::edge::{Edge, marks, with_targets_at_hand};
use super::level::{self, Level};
use super::refusal::payoff;
use super::times::timeless_cycles;
use super::{Halt, Refusal, runs, search, strong};
use crate::{BestCycle, Control, Extremum, Game, Int, Rational, Value};

pub(crate) fn best_cycle(game: &Game, claim: &BestCycle, control: &Control) -> Result<(), Halt> {
    let mut named = claim.edges().iter().chain(claim.critical_edges().unwrap_or_default());
    if let Some(edge) = named.find(|edge| edge.index() >= game.edge_count()) {
        return Err(Refusal::shape(format!("there is no edge {}", edge.index())).into());
    }
    attained(game, claim)?;
    let tight = match claim.value() {
        Value::Finite(_) => {
            unbeaten(game, claim, claim.critical_edges().is_some(), |_| true, control)?
        }
        unbounded if *unbounded == Value::best_for(claim.extremum().seeker()) => Vec::new(),
        _ => none_has_a_ratio(game, claim, control).map(|()| Vec::new())?,
    };
    Ok(claim.critical_edges().map_or(Ok(()), |listed| critical(game, listed, &tight))?)
}

/// Checks that the edges form a simple cycle of the value, or that there are none to have one.
fn attained(game: &Game, claim: &BestCycle) -> Result<(), Refusal> {
    let (edges, value) = (claim.edges(), claim.value());
    let mut visited = vec![false; game.vertex_count()];
    for (&edge, &next) in edges.iter().zip(edges.iter().cycle().skip(1)) {
        let vertex = game.target(edge);
        if vertex != game.source(next) {
            return Err(Refusal::edge(game, edge, "does not lead to the next edge of the cycle"));
        }
        if std::mem::replace(&mut visited[vertex.index()], true) {
            return Err(Refusal::vertex(game, vertex, "is on the cycle twice"));
        }
    }
    match game.cycle_value(edges) {
        Some(Value::Infinity) if game.mean(edges) == Some(Rational::ZERO) => {
            Err(Refusal::of_cycle(
                game,
                edges.to_vec(),
                "has no weight and no time, so it bounds no ratio",
            ))
        }
        Some(actual) if actual == *value => Ok(()),
        Some(_) => {
            let (payoff, actual) = payoff(game, edges);
            let cause = format!("has the {payoff} {actual}, not {value}");
            Err(Refusal::of_cycle(game, edges.to_vec(), &cause))
        }
        None if *value == Value::best_for(claim.extremum().seeker().opponent()) => Ok(()),
        None => Err(Refusal::shape(format!("no cycle is given for the value {value}"))),
    }
}

/// Checks a value that is the worst there is: no cycle takes time or is better, and unless one is
/// given, none has any weight.
fn none_has_a_ratio(game: &Game, claim: &BestCycle, control: &Control) -> Result<(), Halt> {
    let timeless = timeless_cycles(game, &Edge::select(game, 0..game.edge_count(), |_| true))
        .map_err(|cycle| refuse_better(game, claim, cycle))?;
    if timeless.is_empty() {
        return Ok(());
    }
    let counts = marks(game, &timeless);
    let is_tight =
        marks(game, &unbeaten(game, claim, true, |edge| counts[edge.id.index()], control)?);
    match timeless.iter().find(|edge| claim.edges().is_empty() && !is_tight[edge.id.index()]) {
        Some(edge) => {
            Err(Refusal::edge(game, edge.id, "is on a cycle with a weight, but no cycle is given")
                .into())
        }
        None => Ok(()),
    }
}

/// Checks that no cycle of the edges that `count` is better than the level of the claim. Gives the
/// tight ones if they are wanted.
fn unbeaten(
    game: &Game,
    claim: &BestCycle,
    wants_tight: bool,
    counts: impl Fn(Edge) -> bool + Sync,
    control: &Control,
) -> Result<Vec<Edge>, Halt> {
    let (level, given) = level::in_unit_of(game, claim.value().level(), claim.certificate());
    let potential = match given {
        Some(given) => given,
        None => Cow::Owned(find_potential(game, claim, &level, &counts, control)?),
    };
    Refusal::unless_sized(game, potential.len(), "potentials")?;
    let better = match claim.extremum() {
        Extremum::Least => Ordering::Less,
        Extremum::Greatest => Ordering::Greater,
    };
    let tight = runs::each(game.edge_count(), control, |run| {
        let mut tight = Vec::new();
        for edge in with_targets_at_hand(Edge::select(game, run, &counts), &potential) {
            let order = level.arrival(game, edge, &potential);
            if order == better {
                return Err(Refusal::edge(game, edge.id, "breaks the certificate"));
            }
            if wants_tight && order.is_eq() {
                tight.push(edge);
            }
        }
        Ok(tight)
    })?;
    Ok(tight.concat())
}

fn find_potential(
    game: &Game,
    claim: &BestCycle,
    level: &Level,
    counts: impl Fn(Edge) -> bool,
    control: &Control,
) -> Result<Vec<Int>, Halt> {
    let edges = game.graph().edge_indices().map(|id| Edge::new(game, id));
    let edges = edges.filter(|&edge| counts(edge)).map(|edge| Ok((edge, level)));
    let found = search::potential(game, claim.extremum().seeker().opponent(), edges, control)?;
    Ok(found.map_err(|cycle| refuse_better(game, claim, cycle))?)
}

/// Potentials cancel round a cycle, so the best cycles are the cycles of `tight` edges that take time.
fn critical(game: &Game, listed: &[EdgeIndex], tight: &[Edge]) -> Result<(), Refusal> {
    let (mut inner, roots) = strong::inner(game, tight);
    let (root, mut takes_time) =
        (|edge: &Edge| roots[edge.source.index()] as usize, vec![false; roots.len()]);
    inner.iter().for_each(|edge| takes_time[root(edge)] |= edge.takes_time(game));
    inner.retain(|edge| takes_time[root(edge)]);
    let mut awaited = marks(game, &inner);
    if let Some(&edge) = listed.iter().find(|edge| !std::mem::take(&mut awaited[edge.index()])) {
        return Err(Refusal::edge(game, edge, "is listed as critical, but is on no best cycle"));
    }
    tight.iter().find(|edge| awaited[edge.id.index()]).map_or(Ok(()), |edge| {
        Err(Refusal::edge(game, edge.id, "is on a best cycle, but is not listed as critical"))
    })
}

#[cold]
fn refuse_better(game: &Game, claim: &BestCycle, cycle: Vec<EdgeIndex>) -> Refusal {
    let ((payoff, actual), extremum) = (payoff(game, &cycle), claim.extremum());
    let cause = format!("has the {payoff} {actual}, so {} is not the {extremum}", claim.value());
    Refusal::of_cycle(game, cycle, &cause)
}
