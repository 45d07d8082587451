//! Checking a solution of a parity game against its priorities.
//!
//! Add the playable edges by rising priority of their source. A cycle whose highest priority is `p`
//! exists exactly when step `p` puts an edge on a cycle that was on none before. Halving the range
//! of priorities finds the step of every edge in O(m log d) time, for priorities up to d.

use petgraph::graph::EdgeIndex;

use super::edge::Edge;
use super::peeling::ByTarget;
use super::promise::Promise;
use super::{Halt, Refusal, runs, strong};
use crate::{
    Control, Game, Meter, ParityGame, Player, Priority, Solution, Stage, Stopped, Strategy,
};

pub(crate) fn parity(
    game: &ParityGame,
    solution: &Solution,
    control: &Control,
) -> Result<(), Halt> {
    runs::both(
        || region(game, solution, Player::Eve, control),
        || region(game, solution, Player::Adam, control),
    )
}

fn region(
    game: &ParityGame,
    solution: &Solution,
    player: Player,
    control: &Control,
) -> Result<(), Halt> {
    let arena = game.arena();
    let promise = Promise::of(arena, solution, player, control)?;
    let mut playable = promise.sift(|edges| {
        edges.iter().try_for_each(|&edge| promise.keeps(edge))?;
        Ok(edges)
    })?;
    let link = |edge: &Edge| Link {
        ends: [edge.source, edge.target].map(|end| end.index() as u32),
        level: game.priority(edge.source),
        edge: edge.id,
    };
    let mut links: Vec<_> = playable.iter().map(link).collect();
    let meter = &mut control.meter(Stage::Checking);
    let Some(edge) = top_of_bad_cycle(&mut links, arena.vertex_count(), player, meter)? else {
        return Ok(());
    };
    let top = game.priority(arena.source(edge));
    playable.retain(|edge| game.priority(edge.source) <= top);
    let cause = format!("whose highest priority is {}", top.0);
    Err(Refusal::cycle(arena, player, cycle_from(arena, edge, &playable), &cause).into())
}

/// An edge between vertices that may each stand for a strongly connected set of lower levels.
#[derive(Clone, Copy)]
struct Link {
    ends: [u32; 2],
    level: Priority,
    edge: EdgeIndex,
}

/// An edge that has the highest level on some cycle, where that level is bad for `player`.
fn top_of_bad_cycle(
    links: &mut [Link],
    count: usize,
    player: Player,
    meter: &mut Meter<'_>,
) -> Result<Option<EdgeIndex>, Stopped> {
    // Starting from the top discards at once the edges that are on no cycle, which is often most.
    let highest =
        links.iter().map(|link| link.level).filter(|level| level.favours() != player).max();
    highest.map_or(Ok(None), |highest| search(links, count, None, highest, player, meter))
}

/// Tries the bad level `pivot`, then the lower ones on the links that it puts on cycles, and the
/// higher ones on the others. All ends are below `count`, and no level up to `tried` is in doubt.
fn search(
    links: &mut [Link],
    count: usize,
    tried: Option<Priority>,
    pivot: Priority,
    player: Player,
    meter: &mut Meter<'_>,
) -> Result<Option<EdgeIndex>, Stopped> {
    meter.tick(links.len())?;
    let component = strong::components(
        count,
        links.iter().filter(|link| link.level <= pivot).map(|link| link.ends),
    );
    let merged = |link: &Link| link.ends.map(|end| component[end as usize]);
    let (within, across) = partition(links, |link| merged(link)[0] == merged(link)[1]);
    // Within a component, a path of levels up to the pivot leads back from every link.
    let (lower, tops) = partition(within, |link| link.level < pivot);
    if let Some(link) = tops.iter().find(|link| link.level.favours() != player) {
        return Ok(Some(link.edge));
    }
    across.iter_mut().for_each(|link| link.ends = merged(link));
    match halve(lower, count, tried, player, meter)? {
        None => halve(across, count, Some(pivot), player, meter),
        found => Ok(found),
    }
}

/// Searches from the middle of the bad levels above `tried`, if there are any.
fn halve(
    links: &mut [Link],
    count: usize,
    tried: Option<Priority>,
    player: Player,
    meter: &mut Meter<'_>,
) -> Result<Option<EdgeIndex>, Stopped> {
    let levels = links.iter().map(|link| link.level);
    let bad = levels.filter(|&level| level.favours() != player && Some(level) > tried);
    let Some((least, greatest)) = bad.clone().min().zip(bad.max()) else { return Ok(None) };
    let (links, _) = partition(links, |link| link.level <= greatest);
    let count = renumber(links, count);
    search(links, count, tried, Priority(least.0 + (greatest.0 - least.0) / 4 * 2), player, meter)
}

/// The links that are `first` and the others, sorted apart in place.
fn partition(links: &mut [Link], first: impl Fn(&Link) -> bool) -> (&mut [Link], &mut [Link]) {
    let mut count = 0;
    for index in 0..links.len() {
        if first(&links[index]) {
            links.swap(count, index);
            count += 1;
        }
    }
    links.split_at_mut(count)
}

/// Numbers the ends, all below `count`, from zero without gaps, and gives the new count.
fn renumber(links: &mut [Link], count: usize) -> usize {
    let (mut numbers, mut used) = (vec![None; count], 0);
    for end in links.iter_mut().flat_map(|link| &mut link.ends) {
        *end = *numbers[*end as usize].get_or_insert_with(|| {
            used += 1;
            used - 1
        });
    }
    used as usize
}

/// A simple cycle among `edges` that starts with `first`, which lies on one.
fn cycle_from(arena: &Game, first: EdgeIndex, edges: &[Edge]) -> Vec<EdgeIndex> {
    let into = ByTarget::new(arena, edges, |edge| (edge.source, edge.id));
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
    homewards.into_iter().collect::<Strategy>().play(arena, start).cycle().to_vec()
}
