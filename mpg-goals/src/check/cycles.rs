//! The places where a play can stay for ever and fail one player's side of the goal.

use mpg_core::checking::components;
use mpg_core::{Meter, Player, Priority, Stopped};

/// An arc between two nodes.
pub(super) type Ends = [u32; 2];

/// For each node, the name of the maximal strongly connected set that holds it and whose highest
/// priority favours `winner`, if there is one. Such sets are disjoint. `priorities` has an entry
/// for each node.
pub(super) fn sets_won_by(
    winner: Player,
    priorities: &[Priority],
    mut arcs: Vec<Ends>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Option<u32>>, Stopped> {
    let mut sets = vec![None; priorities.len()];
    // The arcs speak of positions in this list, which shrinks with each pass.
    let mut nodes = Vec::from_iter(0..priorities.len() as u32);
    let is_winners = |priority: &Priority| priority.favours() == winner;
    // A node above the winner's highest priority in its component is in none of the sets.
    let highest = priorities.iter().copied().filter(is_winners).max();
    let mut is_kept = Vec::from_iter(priorities.iter().map(|&own| Some(own) <= highest));
    loop {
        keep(&mut nodes, &mut arcs, &is_kept);
        if arcs.is_empty() {
            return Ok(sets);
        }
        meter.tick(nodes.len() + arcs.len())?;
        let roots = components(nodes.len(), arcs.iter().copied());
        arcs.retain(|&[from, to]| roots[from as usize] == roots[to as usize]);
        // By root, the highest priority that favours each player.
        let mut tops = vec![[None; 2]; nodes.len()];
        for &[from, _] in &arcs {
            let own = priorities[nodes[from as usize] as usize];
            let top = &mut tops[roots[from as usize] as usize][own.favours() as usize];
            *top = Some(own).max(*top);
        }
        is_kept.clear();
        for (&node, &root) in nodes.iter().zip(&roots) {
            let [top, rival] = [winner, winner.opponent()].map(|p| tops[root as usize][p as usize]);
            sets[node as usize] = (top > rival).then(|| nodes[root as usize]);
            is_kept.push(top < rival && Some(priorities[node as usize]) <= top);
        }
    }
}

/// Drops the nodes that are not kept, with their arcs.
fn keep(nodes: &mut Vec<u32>, arcs: &mut Vec<Ends>, is_kept: &[bool]) {
    let mut positions = Vec::with_capacity(nodes.len());
    let mut count = 0;
    for (old, &is_kept) in is_kept.iter().enumerate() {
        positions.push(is_kept.then_some(count));
        nodes[count as usize] = nodes[old];
        count += u32::from(is_kept);
    }
    nodes.truncate(count as usize);
    arcs.retain_mut(|ends| {
        let [from, to] = ends.map(|end| positions[end as usize]);
        from.zip(to).map(|new| *ends = new.into()).is_some()
    });
}
