//! Spot's games, in which each step is split into a half for each player.

use std::collections::BTreeMap;

use mpg_core::{Control, Player, Rational, Stopped};

use super::{Branch, Fork, Steps};
use crate::error::ReadError;
use crate::label::{Label, Logic};
use crate::signals::{Signals, spelling};
use crate::syntax::{Automaton, Header};
use crate::work::{number, side_by_side};

/// A target, a colour of some kind, and a weight.
type Outcome<C> = (u32, C, Rational);

/// One label for each outcome.
fn merged<C: Ord>(
    all: impl Iterator<Item = Result<(Outcome<C>, Label), Stopped>>,
    logic: Logic<'_>,
) -> Result<Vec<(Outcome<C>, Label)>, Stopped> {
    let mut labels = BTreeMap::<_, Vec<_>>::new();
    for item in all {
        let (outcome, label) = item?;
        labels.entry(outcome).or_default().push(label);
    }
    labels.into_iter().map(|(outcome, labels)| Ok((outcome, logic.any(labels)?))).collect()
}

impl Steps {
    /// Joins the branches that differ only in their labels. An implicit label has all signals in it,
    /// and only their union shows which ones matter.
    pub(super) fn merge_branches(&mut self, logic: Logic<'_>) -> Result<(), Stopped> {
        let Self { forks, labels, .. } = self;
        for Fork { branches, .. } in forks {
            let all = branches.drain(..).map(|Branch { label, target, colour, weight }| {
                Ok(((target, colour, weight), labels[label as usize].clone()))
            });
            for ((target, colour, weight), label) in merged(all, logic)? {
                branches.push(Branch { label: number(labels, label), target, colour, weight });
            }
        }
        Ok(())
    }

    /// Fails unless Adam starts, the players take turns, and each sets only their own signals.
    pub(super) fn check_turns(
        &self,
        automaton: &Automaton,
        header: &Header<'_>,
        signals: &Signals,
    ) -> Result<(), ReadError> {
        let mover = |state: u32| self.forks[state as usize].picker;
        if let Some(&(_, offset)) = header.starts.iter().find(|start| mover(start.0) == Player::Eve)
        {
            let cause = "Moore semantics is not read: the controller moves first here, and not after \
                         the inputs";
            return Err(ReadError::at(offset, cause));
        }
        let supports = Vec::from_iter(self.labels.iter().map(Label::support));
        for (Fork { picker, branches }, state) in self.forks.iter().zip(&automaton.states) {
            for branch in branches {
                let mut used = supports[branch.label as usize].iter().map(|&at| &signals.all[at]);
                let cause = match used.find(|signal| signal.owner != *picker) {
                    Some(signal) => format!(
                        "this state is {picker}'s, but its transitions depend on {}, which {} sets",
                        spelling(&signal.name),
                        signal.owner,
                    ),
                    None if mover(branch.target) == *picker => format!(
                        "{picker} moves twice in a row; with controllable signals, the players take turns"
                    ),
                    None => continue,
                };
                return Err(ReadError::at(state.offset, cause));
            }
        }
        Ok(())
    }

    /// Makes each fork of Adam's a whole step, with Eve's transitions after his. Her own states
    /// stay, as steps in which he may have set any inputs.
    pub(super) fn join_halves(
        &mut self,
        signals: &Signals,
        control: &Control,
    ) -> Result<(), Stopped> {
        let logic = signals.logic(control);
        let joined = side_by_side(self.forks.len(), control, |state| {
            let Fork { picker: Player::Adam, branches: his } = &self.forks[state] else {
                return Ok(None);
            };
            let hers = |first: &Branch| self.forks[first.target as usize].branches.iter();
            let pairs = his.iter().flat_map(|first| hers(first).map(move |second| (first, second)));
            let steps = pairs.map(|(first, second)| {
                let outcome =
                    (second.target, [first.colour, second.colour], &first.weight + &second.weight);
                Ok((outcome, logic.and(self.label(first.label), self.label(second.label))?))
            });
            merged(steps, logic).map(Some)
        })?;
        let Self { forks, labels, colours } = self;
        for (fork, steps) in forks.iter_mut().zip(joined) {
            let Some(steps) = steps else { continue };
            *fork = Fork { picker: Player::Eve, branches: Vec::new() };
            for ((target, [first, second], weight), label) in steps {
                let colour = colours[first as usize].join(&colours[second as usize]);
                let (label, colour) = (number(labels, label), number(colours, colour));
                fork.branches.push(Branch { label, target, colour, weight });
            }
        }
        Ok(())
    }
}
