//! Spot's games, in which each step is split into a half for each player.

use mpg_core::{Player, Stopped};

use super::{Branch, Fork, Steps};
use crate::error::ReadError;
use crate::label::{Label, Logic};
use crate::signals::{Signals, spelling};
use crate::syntax::{Automaton, Header};
use crate::work::{Distinct, number, side_by_side};

/// About what a pair of labels takes in a [`Products`].
const PAIR_BYTES: usize = 80;

/// Unions of conjunctions of two labels. Games repeat them, so each is worked out only once.
#[derive(Default)]
struct Products {
    all: Distinct<Vec<[u32; 2]>>,
    pairs: usize,
}

impl Products {
    /// One branch for all `parts` that differ only in their labels, each of which has a second label
    /// beside its own. Until [`Steps::resolve`], the new labels are positions here.
    fn merge(
        &mut self,
        mut parts: Vec<(Branch, u32)>,
        logic: Logic<'_>,
    ) -> Result<Vec<Branch>, Stopped> {
        fn outcome((branch, _): &(Branch, u32)) -> impl Ord {
            (branch.target, branch.colour, &branch.weight)
        }
        self.pairs += parts.len();
        logic.afford(self.pairs.saturating_mul(PAIR_BYTES))?;
        parts.sort_by(|a, b| outcome(a).cmp(&outcome(b)));
        let merged = parts.chunk_by(|a, b| outcome(a) == outcome(b)).map(|same| {
            let pairs = same.iter().map(|(branch, second)| [branch.label, *second]).collect();
            Branch { label: number(&mut self.all, pairs), ..same[0].0.clone() }
        });
        Ok(merged.collect())
    }
}

impl Steps {
    /// Joins the branches that differ only in their labels. An implicit label has all signals in it,
    /// and only their union shows which ones matter.
    pub(super) fn merge_branches(&mut self, logic: Logic<'_>) -> Result<(), Stopped> {
        let (mut products, any) =
            (Products::default(), number(&mut self.labels, logic.constant(true)));
        for Fork { branches, .. } in &mut self.forks {
            *branches =
                products.merge(branches.drain(..).map(|own| (own, any)).collect(), logic)?;
        }
        self.resolve(&products, logic)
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
                        "this state is {picker}'s, but its transitions depend on {}, which {} sets; \
                         Moore semantics is not read",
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
    pub(super) fn join_halves(&mut self, logic: Logic<'_>) -> Result<(), Stopped> {
        let (mut products, any) =
            (Products::default(), number(&mut self.labels, logic.constant(true)));
        let (Self { forks, colours, .. }, mut joined) = (&mut *self, Vec::new());
        for Fork { picker, branches } in &*forks {
            let mut parts = Vec::new();
            for first in branches {
                if *picker == Player::Eve {
                    parts.push((first.clone(), any));
                    continue;
                }
                for second in &forks[first.target as usize].branches {
                    let colour =
                        colours[first.colour as usize].join(&colours[second.colour as usize]);
                    let (colour, weight) =
                        (number(colours, colour), &first.weight + &second.weight);
                    parts.push((Branch { colour, weight, ..*second }, first.label));
                }
            }
            joined.push(Fork { picker: Player::Eve, branches: products.merge(parts, logic)? });
        }
        self.forks = joined;
        self.resolve(&products, logic)
    }

    /// Gives each branch the label that it has among the `products`, and forgets all others.
    fn resolve(&mut self, products: &Products, logic: Logic<'_>) -> Result<(), Stopped> {
        let labels = side_by_side(products.all.len(), logic.control, |at| {
            let both =
                |&[first, second]: &[u32; 2]| logic.and(self.label(second), self.label(first));
            logic.any(products.all[at].iter().map(both).collect::<Result<_, _>>()?)
        })?;
        self.labels.clear();
        let labels =
            Vec::from_iter(labels.into_iter().map(|label| number(&mut self.labels, label)));
        for branch in self.forks.iter_mut().flat_map(|fork| &mut fork.branches) {
            branch.label = labels[branch.label as usize];
        }
        Ok(())
    }
}
