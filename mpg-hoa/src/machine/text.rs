//! Machines as Spot writes them.

use std::sync::Arc;

use mpg_core::{Control, Player, Stopped};

use super::Machine;
use crate::error::{ReadError, ReadErrorKind};
use crate::label::{Label, Literal, MAX_VARIABLES};
use crate::signals::{Signal, Signals, quoted};
use crate::specification::Specification;
use crate::steps::{Fork, Form, Steps};
use crate::syntax::cursor::Cursor;
use crate::syntax::{Automaton, Header};
use crate::work::Memo;

impl Machine {
    /// Reads anyone's machine for `specification`: an automaton with the acceptance `t`.
    ///
    /// Signals are matched by their names. One that the machine lacks may have any value, and an
    /// output that the specification lacks is passed over.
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
        let wider = with_own_outputs(&signals, &header)?;
        let variables = Vec::from_iter(header.names.iter().map(|(name, _)| wider.find(name)));
        if let (Form::Graph, Some((_, offset))) = (Form::of(&header), &header.movers) {
            return Err(ReadError::at(*offset, "a machine with players needs `controllable-AP:`"));
        }
        let automaton = Automaton::read(cursor, &header, &variables, wider.logic(control))?;
        let steps = Steps::of(&automaton, &header, &wider, control)?;
        let labels = steps.labels.iter().map(|label| signals.logic(control).adopt(label));
        let labels = labels.collect::<Result<Vec<_>, _>>()?;
        let transitions = |fork: &Fork| {
            fork.branches
                .iter()
                .map(|own| (labels[own.label as usize].clone(), own.target))
                .collect()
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

/// The `signals` of a specification, and after them the further outputs in the `header` of a machine.
/// Fails if the two disagree on who sets one.
fn with_own_outputs(signals: &Signals, header: &Header<'_>) -> Result<Signals, ReadError> {
    let mut all = signals.all.clone();
    let Some((setters, offset)) = &header.setters else { return Ok(Signals::new(all)) };
    for ((name, _), &owner) in header.names.iter().zip(setters) {
        match signals.find(name).map(|known| signals.all[known].owner) {
            None if owner == Player::Eve && all.len() < MAX_VARIABLES => {
                all.push(Signal { name: name.clone(), owner });
            }
            Some(other) if other != owner => {
                let role = if other == Player::Eve { "output" } else { "input" };
                let cause = format!("{} is an {role} of the specification", quoted(name));
                return Err(ReadError::at(*offset, cause).of_kind(ReadErrorKind::Misfit));
            }
            _ => {}
        }
    }
    Ok(Signals::new(all))
}
