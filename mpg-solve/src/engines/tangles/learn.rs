//! Finding the new tangles in a region.

use mpg_core::Player;

use super::regions::{Place, Regions};
use crate::graph::{Components, NOWHERE, Vertex};

/// Gives the `heads` of the current region their moves, and returns the vertices from which the
/// play cannot leave it downwards, in their order. It can leave only by way of a head.
pub(super) fn closed_part(
    regions: &mut Regions<'_>,
    heads: &[Vertex],
    player: Player,
) -> Vec<Vertex> {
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
        return Vec::new();
    }
    leaking.iter().for_each(|&head| regions.mark_leaking(head));
    while let Some(target) = leaking.pop() {
        let slots = regions.predecessors.slots(target);
        regions.work += slots.len() as u64;
        for slot in slots {
            let source = regions.predecessors.neighbours[slot];
            if regions.place(source) == Place::Inside && can_go(regions, player, source, target) {
                regions.mark_leaking(source);
                leaking.push(source);
            }
        }
    }
    regions.current().iter().copied().filter(|&v| regions.place(v) == Place::Inside).collect()
}

/// The bottom components of the `closed` part of the region, under the player's moves, are tangles.
/// They are new, or a higher region would have attracted them. Dominions go to `won`.
pub(super) fn tangles(
    regions: &mut Regions<'_>,
    closed: &[Vertex],
    player: Player,
    components: &mut Components,
    won: &mut Vec<Vertex>,
) {
    let successors = &regions.arena.successors;
    let (mut sorted, mut ends) = (Vec::with_capacity(closed.len()), Vec::new());
    let follows = |from, to| can_go(regions, player, from, to);
    components.each(successors, closed, follows, |component| {
        sorted.extend_from_slice(component);
        ends.push(sorted.len());
    });
    regions.work += closed.iter().map(|&v| 2 + 2 * successors.of(v).len() as u64).sum::<u64>();
    let mut start = 0;
    for end in ends {
        let component = &sorted[std::mem::replace(&mut start, end)..end];
        match escapes(regions, component, player).as_deref() {
            None => {}
            Some([]) => won.extend(component),
            Some(escapes) => regions.add_tangle(player, component, escapes),
        }
        // A component comes after those that it reaches, so these marks tell it that it does.
        component.iter().for_each(|&vertex| regions.mark_leaking(vertex));
    }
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
