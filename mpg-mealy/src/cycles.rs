//! The parts of a graph with priorities on its arcs in which Adam can stay and win.

use mpg_core::{Components, Player, Priority};

/// A step of a strategy to the state with this number.
#[derive(Clone, Copy)]
pub(crate) struct Arc {
    pub(crate) target: u32,
    pub(crate) priority: Priority,
}

/// The states that lie on a closed walk whose highest priority is odd.
pub(crate) fn on_rejecting_cycles<I: Iterator<Item = Arc>>(
    count: usize,
    arcs: impl Fn(u32) -> I,
) -> Vec<u32> {
    let (mut components, mut found) = (Components::default(), Vec::new());
    let mut is_inside = vec![false; count];
    // Sets of states, each with a bound below which its arcs count.
    let mut pending = vec![(Vec::from_iter(0..count as u32), Priority(u64::MAX))];
    while let Some((states, bound)) = pending.pop() {
        let below = |state| arcs(state).filter(move |arc| arc.priority < bound);
        let targets = |state| below(state).map(|arc| arc.target);
        components.each(count, states.iter().copied(), targets, |members| {
            members.iter().for_each(|&member| is_inside[member as usize] = true);
            let all = members.iter().flat_map(|&member| below(member));
            match all.filter(|arc| is_inside[arc.target as usize]).map(|arc| arc.priority).max() {
                Some(top) if top.favours() == Player::Adam => found.extend(members),
                Some(top) => pending.push((members.to_vec(), top)),
                None => {}
            }
            members.iter().for_each(|&member| is_inside[member as usize] = false);
        });
    }
    found
}
