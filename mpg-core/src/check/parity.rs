//! Checking a solution of a parity game against its priorities.
//!
//! Add the playable edges by rising priority of their source. A cycle whose highest priority is `p`
//! exists exactly when step `p` puts an edge on a cycle that was on none before. Halving the range
//! of priorities finds the step of every edge in O(m log d) time.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use super::Refusal;
use super::promise::{Edge, Promise};
use crate::{ParityGame, Player, Priority, Solution};

pub(crate) fn parity(game: &ParityGame, solution: &Solution) -> Result<(), Refusal> {
    let levels = game.compressed_priorities();
    for player in Player::BOTH {
        let promise = Promise::of(game.arena(), solution, player)?;
        let mut links = Vec::new();
        for edge in promise.playable() {
            promise.keeps(edge)?;
            let ends = [edge.source(), edge.target()];
            links.push(Link { ends, level: levels[edge.source().index()], edge: edge.id() });
        }
        if let Some(edge) = top_of_bad_cycle(links, player) {
            let top = game.arena().source(edge);
            let below = |e: &Edge<'_>| levels[e.source().index()] <= levels[top.index()];
            let cycle = cycle_from(game, edge, promise.playable().filter(below));
            let highest = cycle.iter().map(|&e| game.priority(game.arena().source(e)).0).max();
            let cause = format!("whose highest priority is {}", highest.unwrap_or_default());
            return Err(Refusal::cycle(game.arena(), player, cycle, &cause));
        }
    }
    Ok(())
}

/// An edge between vertices that may each stand for a strongly connected set of lower levels.
#[derive(Clone, Copy)]
struct Link {
    ends: [NodeIndex; 2],
    level: Priority,
    edge: EdgeIndex,
}

/// An edge that has the highest level on some cycle, where that level is bad for `player`.
fn top_of_bad_cycle(links: Vec<Link>, player: Player) -> Option<EdgeIndex> {
    let bad_levels = links.iter().map(|link| link.level).filter(|level| level.favours() != player);
    let mut bad: Vec<Priority> = bad_levels.collect();
    bad.sort_unstable();
    bad.dedup();
    search(links, &bad)
}

/// Tries the middle one of the ascending levels `bad`, then the lower ones on the edges that it puts
/// on cycles, and the higher ones on the others.
fn search(links: Vec<Link>, bad: &[Priority]) -> Option<EdgeIndex> {
    let (lower, rest) = bad.split_at(bad.len() / 2);
    let (&middle, higher) = rest.split_first().filter(|_| !links.is_empty())?;
    let component = components(&links, middle);
    let (mut inside, mut across) = (Vec::new(), Vec::new());
    for mut link in links {
        let merged = link.ends.map(|end| component[end.index()]);
        if link.level > middle || merged[0] != merged[1] {
            link.ends = merged;
            across.push(link);
        } else if link.level == middle {
            return Some(link.edge);
        } else {
            inside.push(link);
        }
    }
    let recurse = |links: Vec<Link>, bad: &[Priority]| {
        search(if bad.is_empty() { Vec::new() } else { renumbered(links, component.len()) }, bad)
    };
    recurse(inside, lower).or_else(|| recurse(across, higher))
}

/// For each end, one vertex of its strongly connected component among the links up to `level`.
fn components(links: &[Link], level: Priority) -> Vec<NodeIndex> {
    let count = links.iter().flat_map(|link| link.ends).max().map_or(0, |last| last.index() + 1);
    let mut graph = DiGraph::<(), ()>::with_capacity(count, links.len());
    let mut component: Vec<_> = (0..count).map(|_| graph.add_node(())).collect();
    for link in links.iter().filter(|link| link.level <= level) {
        graph.add_edge(link.ends[0], link.ends[1], ());
    }
    for members in kosaraju_scc(&graph) {
        for member in &members {
            component[member.index()] = members[0];
        }
    }
    component
}

/// The same links with their ends, all below `count`, numbered from zero without gaps.
fn renumbered(mut links: Vec<Link>, count: usize) -> Vec<Link> {
    let (mut numbers, mut used) = (vec![None; count], 0);
    for end in links.iter_mut().flat_map(|link| &mut link.ends) {
        *end = *numbers[end.index()].get_or_insert_with(|| {
            used += 1;
            NodeIndex::new(used - 1)
        });
    }
    links
}

/// A simple cycle among `edges` that starts with `first`, which lies on one.
fn cycle_from<'a>(
    game: &'a ParityGame,
    first: EdgeIndex,
    edges: impl Iterator<Item = Edge<'a>>,
) -> Vec<EdgeIndex> {
    let arena = game.arena();
    let into = super::cycles::EdgesInto::new(arena, &edges.collect::<Vec<_>>());
    let start = arena.source(first);
    let mut homewards = vec![None; arena.vertex_count()];
    homewards[start.index()] = Some(first);
    let mut pending = std::collections::VecDeque::from([start]);
    while let Some(vertex) = pending.pop_front() {
        for &(source, edge) in into.of(vertex) {
            if homewards[source.index()].is_none() {
                homewards[source.index()] = Some(edge);
                pending.push_back(source);
            }
        }
    }
    homewards.into_iter().collect::<crate::Strategy>().play(arena, start).cycle().to_vec()
}
