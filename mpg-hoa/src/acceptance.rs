//! Acceptance conditions, which are told by their meaning and not by their name or spelling.

use mpg_core::{Priority, Stopped};

use crate::label::{Label, Logic};

/// The variable which says that `set`, or its complement, is visited infinitely often.
pub(crate) fn variable(set: u32, is_complement: bool) -> usize {
    2 * set as usize + usize::from(is_complement)
}

/// A condition on the [`variable`]s that a run visits infinitely often.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Acceptance {
    /// The highest priority of any of them must be even. With none, it is `lowest`.
    Parity { priorities: Vec<(usize, Priority)>, lowest: Priority },
    /// All of these must be among them.
    Visit(Vec<usize>),
}

/// What a step means for acceptance.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Colour {
    pub(crate) priority: u64,
    /// The positions among the sets to visit, ascending.
    pub(crate) visits: Vec<usize>,
}

impl Colour {
    /// That of two transitions in one step.
    pub(crate) fn join(&self, other: &Self) -> Self {
        let mut visits = [&*self.visits, &other.visits].concat();
        visits.sort_unstable();
        visits.dedup();
        Self { priority: self.priority.max(other.priority), visits }
    }
}

impl Acceptance {
    /// The condition that `formula` is, unless it is of another kind.
    ///
    /// In a parity condition, some variables decide alone. They get the highest priority, and what
    /// remains without them is a parity condition again.
    pub(crate) fn of(formula: &Label, logic: Logic<'_>) -> Result<Option<Self>, Stopped> {
        let (mut rest, mut layers) = (formula.clone(), Vec::new());
        while !rest.is_empty() && !rest.is_full() {
            let excluded = |label: &Label| {
                let absent = label.forced().into_iter().filter(|&(_, is_visited)| !is_visited);
                Vec::from_iter(absent.map(|(variable, _)| variable))
            };
            let [rejecting, accepting] = [excluded(&rest), excluded(&logic.not(&rest)?)];
            let is_accepting = rejecting.is_empty();
            let layer = if is_accepting { accepting } else { rejecting };
            if layer.is_empty() {
                return Ok(Self::visit(formula, logic));
            }
            let without = logic.and(&rest, &logic.cube(layer.iter().map(|&own| (own, false))))?;
            rest = logic.exists(&without, |variable| layer.binary_search(&variable).is_ok())?;
            layers.push((layer, is_accepting));
        }
        let lowest = Priority(rest.is_empty().into());
        let (mut priority, mut priorities) = (lowest.0, Vec::new());
        for (layer, is_accepting) in layers.into_iter().rev() {
            priority += u64::from((priority % 2 == 0) != is_accepting);
            priorities.extend(layer.into_iter().map(|variable| (variable, Priority(priority))));
        }
        Ok(Some(Self::Parity { priorities, lowest }))
    }

    fn visit(formula: &Label, logic: Logic<'_>) -> Option<Self> {
        let sets = formula.support();
        (logic.cube(sets.iter().map(|&set| (set, true))) == *formula).then_some(Self::Visit(sets))
    }

    /// Whether every infinite run is accepted.
    pub(crate) fn is_trivial(&self) -> bool {
        *self == Self::Parity { priorities: Vec::new(), lowest: Priority(0) }
    }

    /// The colour of a transition that is in these `sets`, which ascend.
    pub(crate) fn colour(&self, sets: &[u32]) -> Colour {
        let holds = |variable: usize| {
            sets.binary_search(&((variable / 2) as u32)).is_ok() == (variable % 2 == 0)
        };
        match self {
            Self::Parity { priorities, lowest } => {
                let met = priorities.iter().filter(|&&(variable, _)| holds(variable));
                let priority = met.map(|(_, priority)| priority).max().unwrap_or(lowest).0;
                Colour { priority, visits: Vec::new() }
            }
            Self::Visit(all) => Colour {
                priority: 0,
                visits: (0..all.len()).filter(|&at| holds(all[at])).collect(),
            },
        }
    }

    /// A name for each set to visit, as the file has it.
    pub(crate) fn set_names(&self) -> Option<Vec<String>> {
        let Self::Visit(all) = self else { return None };
        let name = |variable| format!("{}set{}", ["", "not_"][variable % 2], variable / 2);
        Some(all.iter().copied().map(name).collect())
    }
}
