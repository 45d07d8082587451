//! Whether the signals decide the transition.

use mpg_core::Control;

use crate::error::{ReadError, place};
use crate::label::are_disjoint;
use crate::signals::Signals;
use crate::syntax::{Automaton, State, Transition};
use crate::work::{Distinct, number, side_by_side};

impl Automaton {
    /// Fails if a valuation allows two transitions of a state that differ in more than their labels.
    /// The automaton was read from `text`.
    pub(crate) fn check_determinism(
        &self,
        text: &str,
        signals: &Signals,
        control: &Control,
    ) -> Result<(), ReadError> {
        let (logic, mut lists) = (signals.logic(control), Distinct::default());
        let list_of = Vec::from_iter(self.states.iter().map(|state| {
            number(&mut lists, Vec::from_iter(self.possible(state).map(|each| each.label)))
        }));
        let label = |label: u32| &self.labels[label as usize];
        let is_fine = side_by_side(lists.len(), control, |list| {
            are_disjoint(lists[list].iter().map(|&own| label(own)), control)
        })?;
        let doubtful = self.states.iter().zip(list_of).filter(|&(_, list)| !is_fine[list as usize]);
        for (State { transitions, .. }, _) in doubtful {
            let pairs =
                (0..transitions.len()).flat_map(|later| (0..later).map(move |at| [at, later]));
            for [first, second] in pairs.map(|pair| pair.map(|at| &transitions[at])) {
                let both = logic.and(label(first.label), label(second.label))?;
                let outcome = |own: &Transition| (own.target, own.marks, own.weight.clone());
                if !both.is_empty() && outcome(first) != outcome(second) {
                    let cause = format!(
                        "the specification is not deterministic: {} allows this transition, and \
                         the one in line {}",
                        signals.conjunction(&both.some_cube()),
                        place(text, first.offset).0,
                    );
                    return Err(ReadError::at(second.offset, cause));
                }
            }
        }
        Ok(())
    }
}
