//! Any deterministic safety automaton, as a table.

use mpg_core::Int;

use crate::{SafetyAutomaton, Weights};

/// A [`SafetyAutomaton`] made by tabulating a transition function and its inverse. It rejects every
/// label outside its alphabet.
///
/// ```
/// use mpg_core::Int;
/// use mpg_universal::{SafetyAutomaton, TableAutomaton, Weights};
///
/// // Never three losses in a row.
/// let step = |losses, label: &Int| Some(if label.is_negative() { losses + 1 } else { 0 });
/// let patient = TableAutomaton::new(3, 0, &Weights::range(-1, 1), step);
/// assert!(patient.accepts([-1, -1, 0, -1].map(Int::from)));
/// assert!(!patient.accepts([-1, -1, -1].map(Int::from)));
/// ```
#[derive(Clone, Debug)]
pub struct TableAutomaton {
    state_count: usize,
    initial: usize,
    /// Ascending by label.
    columns: Vec<(Int, Column)>,
    /// For all other labels.
    rejecting: Column,
}

/// The transitions on one label. The number of states stands for rejection.
#[derive(Clone, Debug)]
struct Column {
    targets: Vec<usize>,
    /// The states by their target, and where those of each target start.
    sources: Vec<usize>,
    starts: Vec<usize>,
}

impl Column {
    fn new(targets: Vec<usize>) -> Self {
        let mut sources: Vec<usize> = (0..targets.len()).collect();
        sources.sort_by_key(|&state| targets[state]);
        let start = |target| sources.partition_point(|&state| targets[state] < target);
        Self { starts: (0..targets.len() + 2).map(start).collect(), targets, sources }
    }
}

impl TableAutomaton {
    /// Tabulates `step` on the states below `state_count`. Any other state counts as rejection.
    pub fn new(
        state_count: usize,
        initial: usize,
        alphabet: &Weights,
        mut step: impl FnMut(usize, &Int) -> Option<usize>,
    ) -> Self {
        let column = |label: Int| {
            let target =
                |state| step(state, &label).map_or(state_count, |next| next.min(state_count));
            let targets = (0..state_count).map(target).collect();
            (label, Column::new(targets))
        };
        let columns = alphabet.iter().map(column).collect();
        Self {
            state_count,
            initial,
            columns,
            rejecting: Column::new(vec![state_count; state_count]),
        }
    }

    fn column(&self, label: &Int) -> &Column {
        let found = self.columns.binary_search_by(|(known, _)| known.cmp(label));
        found.map_or(&self.rejecting, |index| &self.columns[index].1)
    }
}

impl SafetyAutomaton for TableAutomaton {
    fn state_count(&self) -> usize {
        self.state_count
    }

    fn initial(&self) -> Option<usize> {
        Some(self.initial).filter(|&state| state < self.state_count)
    }

    fn step(&self, state: usize, label: &Int) -> Option<usize> {
        self.column(label).targets.get(state).copied().filter(|&next| next < self.state_count)
    }

    fn sources(&self, target: Option<usize>, label: &Int) -> impl Iterator<Item = usize> {
        let (column, target) = (self.column(label), target.unwrap_or(self.state_count));
        column.sources[column.starts[target]..column.starts[target + 1]].iter().copied()
    }
}
