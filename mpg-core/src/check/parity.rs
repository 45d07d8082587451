//! Checking a solution of a parity game against its priorities.
//!
//! Add the playable edges by rising priority of their source. A cycle whose highest priority is `p`
//! exists exactly when step `p` puts an edge on a cycle that was on none before. Halving the range
//! of priorities finds the step of every edge in O(m log d) time.

use petgraph::graph::EdgeIndex;

use super::promise::{Edge, Promise};
use super::{Refusal, strong};
use crate::{ParityGame, Player, Priority, Solution};

pub(crate) fn parity(game: &ParityGame, solution: &Solution) -> Result<(), Refusal> {
    let levels = game.compressed_priorities();
    for player in Player::BOTH {
        let promise = Promise::of(game.arena(), solution, player)?;
        let mut links = Vec::new();
        for edge in promise.playable() {
            promise.keeps(edge)?;
            let ends = [edge.source(), edge.target()].map(|end| end.index() as u32);
            links.push(Link { ends, level: levels[edge.source().index()], edge: edge.id() });
        }
        if let Some(edge) = top_of_bad_cycle(links, levels.len(), player) {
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
    ends: [u32; 2],
    level: Priority,
    edge: EdgeIndex,
}

/// An edge that has the highest level on some cycle, where that level is bad for `player`.
fn top_of_bad_cycle(links: Vec<Link>, count: usize, player: Player) -> Option<EdgeIndex> {
    // Starting from the top discards at once the edges that are on no cycle, which is often most.
    let highest =
        links.iter().map(|link| link.level).filter(|level| level.favours() != player).max()?;
    search(links, count, highest, player)
}

/// Tries the bad level `pivot`, then the lower ones on the links that it puts on cycles, and the
/// higher ones on the others. All ends are below `count`.
fn search(links: Vec<Link>, count: usize, pivot: Priority, player: Player) -> Option<EdgeIndex> {
    let component = strong::components(
        count,
        links.iter().filter(|link| link.level <= pivot).map(|link| link.ends),
    );
    let merged = |link: &Link| link.ends.map(|end| component[end as usize]);
    let on_cycle = |link: &Link| link.level <= pivot && merged(link)[0] == merged(link)[1];
    if let Some(link) = links.iter().find(|link| link.level == pivot && on_cycle(link)) {
        return Some(link.edge);
    }
    let middle = |among: &dyn Fn(&Link) -> bool| {
        let bad = links.iter().filter(|link| link.level.favours() != player && among(link));
        let levels = bad.map(|link| link.level);
        let (least, greatest) = (levels.clone().min()?, levels.max()?);
        Some(Priority(least.0 + (greatest.0 - least.0) / 4 * 2))
    };
    let recurse = |pivot, part: &mut dyn Iterator<Item = Link>| {
        let (part, count) = renumbered(part, count);
        search(part, count, pivot, player)
    };
    let lower = middle(&on_cycle)
        .and_then(|pivot| recurse(pivot, &mut links.iter().copied().filter(on_cycle)));
    lower.or_else(|| {
        let mut across = links
            .iter()
            .filter(|link| !on_cycle(link))
            .map(|link| Link { ends: merged(link), ..*link });
        recurse(middle(&|link| link.level > pivot)?, &mut across)
    })
}

/// The links with their ends, all below `count`, numbered from zero without gaps; and the new
/// count.
fn renumbered(links: impl Iterator<Item = Link>, count: usize) -> (Vec<Link>, usize) {
    let (mut numbers, mut used) = (vec![None; count], 0);
    let mut number = |end: u32| {
        *numbers[end as usize].get_or_insert_with(|| {
            used += 1;
            used - 1
        })
    };
    let links = links.map(|link| Link { ends: link.ends.map(&mut number), ..link }).collect();
    (links, used as usize)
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
