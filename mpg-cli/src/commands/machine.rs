//! What is asked of a specification beside its answer: a run by its signals, and a Mealy machine.

use std::io::Write;
use std::path::Path;

use mpg_core::{Control, NodeIndex, Player, Rational, Threshold};
use mpg_goals::Question;
use mpg_hoa::{Answer, Machine, Run, Secured, Specification};
use mpg_io::{AnswerFormat, Format, Input, MachineReport, SavedAnswer};

use crate::failure::{Failure, Status};
use crate::options::Rounding;
use crate::output::{self, Output};
use crate::session::Session;

/// Fails if the ending of `path` asks for another kind of controller than `input` has.
pub(super) fn suit_ending(input: &Input, path: &Path) -> Result<(), Failure> {
    let (_, name) = output::packing(path)?;
    let is_hoa = Format::for_path(&name) == Some(Format::Hoa);
    let is_other = Format::for_path(&name).is_some() && !is_hoa
        || AnswerFormat::for_path(&name).is_some()
        || name.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg"));
    match input.model().specification() {
        Some(_) if is_other => Err(Failure::bad_input(
            "the controller of a specification is written in HOA, and `mpg draw` shows that file; \
             end its name in .hoa",
        )),
        None if is_hoa => Err(Failure::bad_input(
            "only a specification has a controller in HOA; that of a game is written in JSON",
        )),
        _ => Ok(()),
    }
}

#[derive(Default)]
pub(super) struct Synthesis {
    pub(super) run: Option<Run>,
    machine: Option<(Machine, Secured)>,
    /// The one that was asked about.
    threshold: Option<Threshold>,
}

impl Synthesis {
    pub(super) fn find(
        (specification, answer): (&Specification, &Answer),
        (start, wants_machine): (Option<NodeIndex>, bool),
        tolerance: Option<&Rational>,
        control: &Control,
    ) -> Result<Self, Failure> {
        let run =
            start.map(|start| mpg_mealy::play(specification, answer, start, tolerance, control));
        let machine =
            wants_machine.then(|| mpg_mealy::controller(specification, answer, tolerance, control));
        let threshold = match answer.states.question() {
            Question::Winners(threshold) => Some(threshold),
            _ => None,
        };
        Ok(Self { run: run.transpose()?, machine: machine.transpose()?.flatten(), threshold })
    }

    /// Writes the machine to `file`, and gives a summary of it.
    pub(super) fn save(
        &self,
        session: &Session,
        input: &Input,
        rounding: &Rounding,
        file: Output,
    ) -> Result<String, Failure> {
        let Some((machine, secured)) = &self.machine else {
            session.note(input, "Eve loses the initial state, so no controller is written");
            return Ok(String::new());
        };
        if let (Some(threshold), Secured::Mean(mean)) = (&self.threshold, secured) {
            if threshold.winner(mean) == Player::Adam {
                session.note(input, "the machine falls short of the threshold (see --tolerance)");
            }
        }
        let text = machine.to_hoa(&session.control)?;
        session.write_to(file, |out| out.write_all(text.as_bytes()))?;
        Ok(rounding.apply_to_machine(MachineReport::new(input, machine, Ok(secured))).summary())
    }
}

/// Checks the machine in `saved` against the specification of `input`, and tells what it secures.
pub(super) fn verify(
    session: &Session,
    (input, saved): (&Input, &SavedAnswer),
    question: &Question,
    rounding: &Rounding,
    output: Output,
) -> Result<(), Failure> {
    let (control, about) = (&session.control, |failure: Failure| failure.about(saved.name()));
    let specification = input.model().specification().ok_or_else(|| {
        about(Failure::bad_input(
            "this is a machine in HOA, so the first file must be its specification",
        ))
    })?;
    let machine = saved.machine(specification, control)?;
    let verdict = mpg_mealy::check(specification, &machine, question, control)?;
    let report = rounding.apply_to_machine(MachineReport::new(input, &machine, verdict.as_ref()));
    let written = session.write_to(output, |out| out.write_all(report.summary().as_bytes()));
    let refusal = Failure::new(Status::Refused, "the checker refuses the machine");
    verdict.map_or(Err(about(refusal)), |_| written)
}
