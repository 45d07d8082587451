//! What can happen in one step from each state, whichever form the automaton has.

use std::collections::BTreeMap;

use mpg_core::{Control, Player, Rational, Stopped};

use crate::acceptance::Colour;
use crate::error::{ReadError, place};
use crate::label::{Label, are_disjoint};
use crate::signals::{Signals, spelling};
use crate::syntax::{Automaton, Header, State, Transition};
use crate::work::{Distinct, number, side_by_side};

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
    /// The label with the inputs that Adam may set. `None` if he picks the branch itself.
    pub(crate) inputs: Option<u32>,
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
        let any = number(&mut steps.labels, signals.logic(control).constant(true));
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
        let (form, movers) = (Form::of(header), header.movers.as_ref().map(|(all, _)| all));
        for (index, state) in automaton.states.iter().enumerate() {
            let adam_picks = movers.is_some_and(|all| all[index] == Player::Adam);
            let branches = automaton.possible(state).map(branch).collect();
            steps.forks.push(Fork { inputs: (!adam_picks).then_some(any), branches });
        }
        if let Some(movers) = movers.filter(|_| form == Form::Split) {
            check_alternation(automaton, movers, signals)?;
            steps.join_halves(signals, control)?;
        }
        Ok(steps)
    }

    pub(crate) fn label(&self, label: u32) -> &Label {
        &self.labels[label as usize]
    }

    /// Makes each fork of Adam's a whole step, with Eve's transitions after his. Her own states
    /// stay, as steps in which he may have set any inputs.
    fn join_halves(&mut self, signals: &Signals, control: &Control) -> Result<(), Stopped> {
        let logic = signals.logic(control);
        let joined = side_by_side(self.forks.len(), control, |state| {
            let Fork { inputs: None, branches: his } = &self.forks[state] else { return Ok(None) };
            let mut outcomes = BTreeMap::<_, Vec<_>>::new();
            for first in his {
                for second in &self.forks[first.target as usize].branches {
                    let weight = &first.weight + &second.weight;
                    let outcome = (second.target, [first.colour, second.colour], weight);
                    let both = logic.and(self.label(first.label), self.label(second.label))?;
                    outcomes.entry(outcome).or_default().push(both);
                }
            }
            let inputs =
                logic.any(his.iter().map(|own| self.label(own.label).clone()).collect())?;
            let merged = outcomes.into_iter().map(|(outcome, all)| Ok((outcome, logic.any(all)?)));
            merged.collect::<Result<Vec<_>, Stopped>>().map(|outcomes| Some((inputs, outcomes)))
        })?;
        let Self { forks, labels, colours } = self;
        for (fork, (inputs, outcomes)) in
            forks.iter_mut().zip(joined).filter_map(|(a, b)| Some((a, b?)))
        {
            let branch = |((target, [first, second], weight), label): ((_, [u32; 2], _), _)| {
                let colour = colours[first as usize].join(&colours[second as usize]);
                Branch {
                    label: number(labels, label),
                    target,
                    colour: number(colours, colour),
                    weight,
                }
            };
            fork.branches = outcomes.into_iter().map(branch).collect();
            fork.inputs = Some(number(labels, inputs));
        }
        Ok(())
    }
}

impl Automaton {
    /// The transitions of `state` that some valuation allows.
    pub(crate) fn possible<'a>(&'a self, state: &'a State) -> impl Iterator<Item = &'a Transition> {
        state.transitions.iter().filter(|each| !self.labels[each.label as usize].is_empty())
    }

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

/// Fails unless the `movers` take turns, and each sets only their own signals.
fn check_alternation(
    automaton: &Automaton,
    movers: &[Player],
    signals: &Signals,
) -> Result<(), ReadError> {
    let supports = Vec::from_iter(automaton.labels.iter().map(Label::support));
    for (state, &mover) in automaton.states.iter().zip(movers) {
        for transition in automaton.possible(state) {
            let mut used = supports[transition.label as usize].iter().map(|&at| &signals.all[at]);
            let cause = match used.find(|signal| signal.owner != mover) {
                Some(signal) => {
                    format!("{mover} moves here, but does not set {}", spelling(&signal.name))
                }
                None if movers[transition.target as usize] == mover => format!(
                    "{mover} moves twice in a row; with controllable signals, the players take turns"
                ),
                None => continue,
            };
            return Err(ReadError::at(transition.offset, cause));
        }
    }
    Ok(())
}
