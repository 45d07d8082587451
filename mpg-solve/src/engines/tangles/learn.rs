//! Finding the new tangles in a region.

use mpg_core::Player;

use super::regions::{Place, Regions};
use crate::graph::{Components, NOWHERE, Vertex};

/// Gives the `heads` of the current region their moves, marks the vertices from which the play can
/// leave it downwards, and counts the others, which are *closed*. It can leave only by way of a head.
pub(super) fn mark_leaks(regions: &mut Regions<'_>, heads: &[Vertex], player: Player) -> usize {
    let (arena, mut leaking) = (regions.arena, Vec::new());
    for &head in heads {
        let mut targets = arena.successors.of(head).iter().copied();
        regions.work += targets.len() as u64;
        let leaks = if arena.owner(head) == player {
            let inside = targets.find(|&next| regions.place(next) == Place::Inside);
            regions.moves[head as usize] = inside.unwrap_or(NOWHERE);
            inside.is_none()
        } else {
            targets.any(|next| regions.place(next) == Place::Free)
        };
        leaking.extend(leaks.then_some(head));
    }
    // Every cycle that is in no known tangle passes through a head.
    if leaking.len() == heads.len() {
        return 0;
    }
    leaking.iter().for_each(|&head| regions.mark(head, Place::Leaking));
    let mut closed = regions.current().len();
    while let Some(target) = leaking.pop() {
        closed -= 1;
        let slots = regions.predecessors.slots(target);
        regions.work += slots.len() as u64;
        for slot in slots {
            let source = regions.predecessors.neighbours[slot];
            if regions.place(source) == Place::Inside && can_go(regions, player, source, target) {
                regions.mark(source, Place::Leaking);
                leaking.push(source);
            }
        }
    }
    closed
}

/// The bottom components of the closed part of the region, under the player's moves, are tangles.
/// They are new, or a higher region would have attracted them. Dominions go to `won`.
pub(super) fn tangles(
    regions: &mut Regions<'_>,
    heads: &[Vertex],
    player: Player,
    components: &mut Components,
    won: &mut Vec<Vertex>,
) {
    let closed_heads = Vec::from_iter(inside(regions, heads));
    let is_lone = closed_heads.len() == 1;
    // The region is an attractor to its heads, so the search can start from them. What a lone head
    // reaches is taken whole: a tangle serves if it is closed and its player wins every cycle.
    let mut reached = reach(regions, closed_heads, player);
    let mut ends = vec![reached.len()];
    if !is_lone {
        let mut sorted = Vec::with_capacity(reached.len());
        let regions = &*regions;
        let targets = |from| {
            let all = regions.arena.successors.of(from).iter().copied();
            all.filter(move |&to| can_go(regions, player, from, to))
        };
        ends.clear();
        components.each(
            regions.arena.vertex_count(),
            reached.iter().copied(),
            targets,
            |component| {
                sorted.extend_from_slice(component);
                ends.push(sorted.len());
            },
        );
        reached = sorted;
    }
    let mut start = 0;
    for end in ends {
        let component = &reached[std::mem::replace(&mut start, end)..end];
        match escapes(regions, component, player).as_deref() {
            None => {}
            Some([]) => won.extend(component),
            Some(escapes) => regions.add_tangle(player, component, escapes),
        }
        // A component comes after those that it reaches, so these marks tell it that it does.
        component.iter().for_each(|&vertex| regions.mark(vertex, Place::Leaking));
    }
}

/// Those of `vertices` that are in the current region and bear no mark.
pub(super) fn inside(regions: &Regions<'_>, vertices: &[Vertex]) -> impl Iterator<Item = Vertex> {
    vertices.iter().copied().filter(move |&vertex| regions.place(vertex) == Place::Inside)
}

/// Extends `reached` by all that the play can get to within the region.
fn reach(regions: &mut Regions<'_>, mut reached: Vec<Vertex>, player: Player) -> Vec<Vertex> {
    reached.iter().for_each(|&vertex| regions.mark(vertex, Place::Reached));
    let mut next = 0;
    while let Some(&from) = reached.get(next) {
        next += 1;
        let targets = regions.arena.successors.of(from);
        // The searches for components and escapes go over the same edges.
        regions.work += 3 * (1 + targets.len() as u64);
        for &to in targets {
            if regions.place(to) == Place::Inside && can_go(regions, player, from, to) {
                regions.mark(to, Place::Reached);
                reached.push(to);
            }
        }
    }
    reached
}

/// The distinct escapes of `component`, unless it reaches another part of the region.
fn escapes(regions: &Regions<'_>, component: &[Vertex], player: Player) -> Option<Vec<Vertex>> {
    let mut escapes = Vec::new();
    for &from in component {
        let targets = regions.arena.successors.of(from).iter().copied();
        for to in targets.filter(|&to| can_go(regions, player, from, to)) {
            match regions.place(to) {
                Place::Leaking => return None,
                Place::Above => escapes.push(to),
                _ => {}
            }
        }
    }
    escapes.sort_unstable();
    escapes.dedup();
    Some(escapes)
}

/// Whether a play can take an edge of the current region while `player` keeps to the moves.
#[inline]
fn can_go(regions: &Regions<'_>, player: Player, from: Vertex, to: Vertex) -> bool {
    regions.arena.owner(from) != player || regions.moves[from as usize] == to
}
