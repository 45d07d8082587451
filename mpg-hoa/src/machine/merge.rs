//! Merging the states of a machine that behave alike, by partition refinement.
//!
//! A state is looked at again only if a successor has changed its block, and in each split the
//! largest part keeps the block. So a long counter takes no quadratic time.

use std::collections::BTreeMap;

use mpg_core::Stopped;

use crate::label::{Label, Logic};
use crate::work::{Distinct, Memo, number};

/// The position of each label, with its target.
pub(super) type Transitions = Vec<(u32, u32)>;

/// The least machine that behaves as `states` do from the first, numbered breadth first from there.
/// It has one transition for each target, whose label is added to `labels`.
pub(super) fn merged(
    states: &[Transitions],
    labels: &mut Distinct<Label>,
    logic: Logic<'_>,
) -> Result<Vec<Transitions>, Stopped> {
    let mut predecessors = vec![Vec::new(); states.len()];
    for (source, transitions) in (0_u32..).zip(states) {
        transitions.iter().for_each(|&(_, target)| predecessors[target as usize].push(source));
    }
    let mut behaviours = Behaviours { states, labels, unions: Memo::default(), logic };
    let mut partition = Partition::new(states.len());
    let mut doubtful = Vec::from_iter(0..states.len() as u32);
    while !doubtful.is_empty() {
        logic.control.check()?;
        doubtful.sort_unstable();
        doubtful.dedup();
        let mut groups = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        for state in doubtful.drain(..) {
            let by_behaviour = groups.entry(partition.block_of[state as usize]).or_default();
            by_behaviour.entry(behaviours.of(state, &partition)?).or_default().push(state);
        }
        for (block, by_behaviour) in groups {
            let moved = partition.split(block, by_behaviour.into_values().collect());
            doubtful.extend(moved.iter().flat_map(|&state| &predecessors[state as usize]));
        }
    }
    let (mut order, mut merged) =
        (Distinct::from_iter(partition.block_of.first().copied()), Vec::new());
    while let Some(&block) = order.get_index(merged.len()) {
        let transitions = behaviours.of(partition.members[block as usize][0], &partition)?;
        merged.push(
            transitions.into_iter().map(|(label, to)| (label, number(&mut order, to))).collect(),
        );
    }
    Ok(merged)
}

struct Behaviours<'a> {
    states: &'a [Transitions],
    labels: &'a mut Distinct<Label>,
    unions: Memo<Vec<u32>, u32>,
    logic: Logic<'a>,
}

impl Behaviours<'_> {
    /// For each block that `state` leads to, the union of the labels with which it does.
    fn of(&mut self, state: u32, partition: &Partition) -> Result<Transitions, Stopped> {
        let in_blocks =
            |&(label, target): &(u32, u32)| (partition.block_of[target as usize], label);
        let mut all = Vec::from_iter(self.states[state as usize].iter().map(in_blocks));
        all.sort_unstable();
        let joined = all.chunk_by(|a, b| a.0 == b.0).map(|same| {
            let union = self.unions.get(same.iter().map(|&(_, label)| label).collect(), || {
                let labels = same.iter().map(|&(_, label)| self.labels[label as usize].clone());
                Ok(number(self.labels, self.logic.any(labels.collect())?))
            })?;
            Ok((*union, same[0].0))
        });
        joined.collect()
    }
}

struct Partition {
    block_of: Vec<u32>,
    members: Vec<Vec<u32>>,
    /// Where each state is among the members of its block.
    positions: Vec<u32>,
}

impl Partition {
    fn new(count: usize) -> Self {
        let all = Vec::from_iter(0..count as u32);
        Self { block_of: vec![0; count], members: vec![all.clone()], positions: all }
    }

    /// Splits `block` into the `parts` and the rest of it, and gives the states whose block changes.
    ///
    /// The parts differ from the rest, since each has a successor in a block that is newer than
    /// any of the rest's.
    fn split(&mut self, block: u32, mut parts: Vec<Vec<u32>>) -> Vec<u32> {
        let mut kept = std::mem::take(&mut self.members[block as usize]);
        for &state in parts.iter().flatten() {
            let position = self.positions[state as usize];
            kept.swap_remove(position as usize);
            kept.get(position as usize)
                .inspect(|&&moved| self.positions[moved as usize] = position);
        }
        let largest = parts.iter_mut().max_by_key(|part| part.len());
        if let Some(largest) = largest.filter(|largest| largest.len() > kept.len()) {
            std::mem::swap(largest, &mut kept);
            self.enrol(&kept, block);
        }
        self.members[block as usize] = kept;
        let moved = parts.concat();
        for part in parts.into_iter().filter(|part| !part.is_empty()) {
            self.enrol(&part, self.members.len() as u32);
            self.members.push(part);
        }
        moved
    }

    fn enrol(&mut self, members: &[u32], block: u32) {
        for (position, &state) in (0..).zip(members) {
            (self.block_of[state as usize], self.positions[state as usize]) = (block, position);
        }
    }
}
