//! What can happen in one step from each state, whichever form the automaton has.

mod determinism;
mod halves;

use mpg_core::{Control, Player, Rational};

use crate::acceptance::Colour;
use crate::error::ReadError;
use crate::label::Label;
use crate::signals::Signals;
use crate::syntax::{Automaton, Header, Transition};
use crate::work::{Distinct, number};

/// How an automaton is played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// It names its controllable signals. In each step Adam sets the inputs, and then Eve the outputs.
    Extended,
    /// It is such a game as Spot splits it: a step is a transition of Adam's, and then one of Eve's.
    Split,
    /// It names no controllable signals. Eve picks each transition, and the signals with it, but in
    /// the states that `spot-state-player` gives to Adam.
    Graph,
}

impl Form {
    pub(crate) fn of(header: &Header<'_>) -> Self {
        match (&header.setters, &header.movers) {
            (Some(_), None) => Self::Extended,
            (Some(_), Some(_)) => Self::Split,
            (None, _) => Self::Graph,
        }
    }
}

/// One way to make a step.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    /// It is never empty.
    pub(crate) label: u32,
    pub(crate) target: u32,
    pub(crate) colour: u32,
    pub(crate) weight: Rational,
}

/// The steps from one state.
#[derive(Clone, Debug)]
pub(crate) struct Fork {
    /// Who picks the branch. Eve does so once Adam has set the inputs. If he does, he sets all signals.
    pub(crate) picker: Player,
    pub(crate) branches: Vec<Branch>,
}

/// Labels and colours are known by their positions here.
#[derive(Debug, Default)]
pub(crate) struct Steps {
    pub(crate) forks: Vec<Fork>,
    pub(crate) labels: Distinct<Label>,
    pub(crate) colours: Distinct<Colour>,
}

impl Steps {
    pub(crate) fn of(
        automaton: &Automaton,
        header: &Header<'_>,
        signals: &Signals,
        control: &Control,
    ) -> Result<Self, ReadError> {
        let mut steps = Self::default();
        let labels = automaton.labels.iter().map(|label| number(&mut steps.labels, label.clone()));
        let labels = Vec::from_iter(labels);
        let colour = |sets: &Vec<u32>| number(&mut steps.colours, header.acceptance.0.colour(sets));
        let colours = Vec::from_iter(automaton.marks.iter().map(colour));
        let branch = |transition: &Transition| Branch {
            label: labels[transition.label as usize],
            target: transition.target,
            colour: colours[transition.marks as usize],
            weight: transition.weight.clone(),
        };
        let movers = header.movers.as_ref().map(|(all, _)| all);
        for (index, state) in automaton.states.iter().enumerate() {
            let picker = movers.map_or(Player::Eve, |all| all[index]);
            let branches = automaton.possible(state).map(branch).collect();
            steps.forks.push(Fork { picker, branches });
        }
        if Form::of(header) == Form::Split {
            steps.merge_branches(signals.logic(control))?;
            steps.check_turns(automaton, header, signals)?;
            steps.join_halves(signals.logic(control))?;
        }
        Ok(steps)
    }

    pub(crate) fn label(&self, label: u32) -> &Label {
        &self.labels[label as usize]
    }
}
