//! Machines as Spot writes them.

use std::sync::Arc;

use mpg_core::{Control, Player, Stopped};

use super::Machine;
use crate::error::{ReadError, ReadErrorKind};
use crate::label::{Label, Literal};
use crate::signals::quoted;
use crate::specification::Specification;
use crate::steps::{Fork, Form, Steps};
use crate::syntax::cursor::Cursor;
use crate::syntax::{Automaton, Header};
use crate::work::Memo;

impl Machine {
    /// Reads anyone's machine for `specification`: an automaton with the acceptance `t`.
    ///
    /// Signals are matched by their names. One that the machine lacks may have any value.
    pub fn read(
        text: &str,
        specification: &Specification,
        control: &Control,
    ) -> Result<Self, ReadError> {
        Self::parse(text, specification, control).map_err(|error| error.placed_in(text))
    }

    fn parse(
        text: &str,
        specification: &Specification,
        control: &Control,
    ) -> Result<Self, ReadError> {
        let (mut cursor, signals) = (Cursor::new(text), Arc::clone(&specification.signals));
        let header = Header::read(&mut cursor, control)?;
        if !header.acceptance.0.is_trivial() {
            let cause = "this is no Mealy machine, whose acceptance is `t`";
            return Err(ReadError::at(header.acceptance.1, cause));
        }
        let lacking = |offset| ReadError::at(offset, "a machine has one initial state");
        let initial = header.only_start().map_err(lacking)?.ok_or_else(|| lacking(0))? as usize;
        let variables = Vec::from_iter(header.names.iter().map(|(name, _)| signals.find(name)));
        if let Some((setters, offset)) = &header.setters {
            let mut known =
                variables.iter().zip(setters).filter_map(|(own, by)| Some(((*own)?, by)));
            if let Some((signal, _)) = known.find(|&(own, by)| signals.all[own].owner != *by) {
                let signal = &signals.all[signal];
                let role = if signal.owner == Player::Eve { "output" } else { "input" };
                let cause = format!("{} is an {role} of the specification", quoted(&signal.name));
                return Err(ReadError::at(*offset, cause).of_kind(ReadErrorKind::Misfit));
            }
        }
        if let (Form::Graph, Some((_, offset))) = (Form::of(&header), &header.movers) {
            return Err(ReadError::at(*offset, "a machine with players needs `controllable-AP:`"));
        }
        let automaton = Automaton::read(cursor, &header, &variables, signals.logic(control))?;
        let steps = Steps::of(&automaton, &header, &signals, control)?;
        let transitions = |fork: &Fork| {
            fork.branches.iter().map(|own| (steps.label(own.label).clone(), own.target)).collect()
        };
        Ok(Self { states: steps.forks.iter().map(transitions).collect(), signals, initial })
    }

    /// Its text in the HOA format, with the outputs as `controllable-AP`.
    pub fn to_hoa(&self, control: &Control) -> Result<String, Stopped> {
        let signals = self.signals();
        let names = String::from_iter(signals.iter().map(|own| format!(" {}", quoted(&own.name))));
        let outputs = (0..signals.len()).filter(|&at| signals[at].owner == Player::Eve);
        let mut text = format!(
            "HOA: v1\nStates: {}\nStart: {}\nAP: {}{names}\nacc-name: all\nAcceptance: 0 t\n\
             properties: trans-labels explicit-labels state-acc\ncontrollable-AP:{}\n--BODY--\n",
            self.states.len(),
            self.initial,
            signals.len(),
            String::from_iter(outputs.map(|at| format!(" {at}"))),
        );
        let mut formulas = Memo::default();
        for (state, transitions) in self.states.iter().enumerate() {
            control.check()?;
            control.afford_blowup("the text of the machine", 2 * text.len() as u64)?;
            text += &format!("State: {state}\n");
            for (label, target) in transitions {
                let formula = formulas.get(label, || self.formula(label, control))?;
                text += &format!("[{formula}] {target}\n");
            }
        }
        Ok(text + "--END--\n")
    }

    fn formula(&self, label: &Label, control: &Control) -> Result<String, Stopped> {
        let word = |&(signal, value): &Literal| format!("{}{signal}", if value { "" } else { "!" });
        let conjunction = |cube: &Vec<Literal>| match cube.is_empty() {
            true => "t".into(),
            false => Vec::from_iter(cube.iter().map(word)).join("&"),
        };
        let cubes = self.signals.cubes(label, usize::MAX, control)?;
        Ok(Vec::from_iter(cubes.iter().map(conjunction)).join(" | "))
    }
}
