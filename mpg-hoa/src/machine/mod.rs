//! Mealy machines: controllers that set the outputs of a specification once they see its inputs.

mod assemble;
mod merge;
mod product;
mod text;

use std::sync::Arc;

use mpg_core::{Control, Player, Rational, Stopped, Value};

use crate::label::Label;
use crate::signals::{Signal, Signals};

/// A Mealy machine on the signals of a specification. Its states are numbered from 0.
///
/// In each step it may take any transition, and set any outputs, that its labels allow with the
/// inputs. Those that `mpg-mealy` makes leave no such choice.
#[derive(Clone, Debug)]
pub struct Machine {
    signals: Arc<Signals>,
    initial: usize,
    /// For each state, each label with its target.
    states: Vec<Vec<(Label, u32)>>,
}

/// What a [`Machine`] does in one step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reaction<'a> {
    /// The names of the outputs that it sets to true.
    pub outputs: Vec<&'a str>,
    /// Its next state.
    pub state: usize,
}

/// What a [`Machine`] is proved to do, beside meeting its specification.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Secured {
    /// This is the least mean of any of its runs.
    Mean(Value),
    /// Its battery never runs flat.
    Battery {
        /// The least starting level with which that is so.
        credit: Rational,
        /// `None` for no limit.
        capacity: Option<Rational>,
    },
}

impl Machine {
    /// The signals of its specification.
    pub fn signals(&self) -> &[Signal] {
        &self.signals.all
    }

    /// The state in which it starts.
    pub fn initial(&self) -> usize {
        self.initial
    }

    /// The number of its states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The number of its transitions.
    pub fn transition_count(&self) -> usize {
        self.states.iter().map(Vec::len).sum()
    }

    /// What it does in `state` if the inputs that `is_true` accepts by name are true. `None` if it
    /// has no such state, or no transition for them. Of several answers, it gives the first.
    pub fn react(&self, state: usize, is_true: impl Fn(&str) -> bool) -> Option<Reaction<'_>> {
        let (control, signals) = (Control::default(), self.signals());
        let logic = self.signals.logic(&control);
        let inputs = signals.iter().enumerate().filter(|(_, signal)| signal.owner == Player::Adam);
        let inputs = logic.cube(inputs.map(|(at, signal)| (at, is_true(&signal.name))));
        self.states.get(state)?.iter().find_map(|(label, target)| {
            let allowed = logic.and(label, &inputs).ok().filter(|allowed| !allowed.is_empty())?;
            let set = signals.iter().zip(allowed.first());
            let set = set.filter(|&(signal, value)| value && signal.owner == Player::Eve);
            let outputs = set.map(|(signal, _)| &*signal.name).collect();
            Some(Reaction { outputs, state: *target as usize })
        })
    }
}

fn unsuited(cause: &str) -> Stopped {
    Stopped::Unsuited(cause.into())
}
