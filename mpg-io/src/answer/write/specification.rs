//! What reports say of a specification: its runs by the names of the signals, and its machines.

use std::io::{self, Write};

use mpg_core::Player;
use mpg_goals::Ending;
use mpg_hoa::{Machine, Run, Secured, Specification, Step};

use super::page::{Options, Page, counted};
use super::run::list;
use crate::answer::notation::Notation;
use crate::input::Input;
use crate::text::escape::json;
use crate::text::grid::write_columns;

/// What the check of a machine has found, for people.
#[derive(Clone, Copy, Debug)]
pub struct MachineReport<'a> {
    input: &'a Input,
    machine: &'a Machine,
    verdict: Result<&'a Secured, &'a Run>,
    options: Options,
}

impl<'a> MachineReport<'a> {
    /// The report on the `verdict` that `mpg_mealy::check` has given on `machine`, for the
    /// specification in `input`.
    pub fn new(
        input: &'a Input,
        machine: &'a Machine,
        verdict: Result<&'a Secured, &'a Run>,
    ) -> Self {
        Self { input, machine, verdict, options: Options::default() }
    }

    /// Rounds its numbers to so many decimal places.
    #[must_use]
    pub fn with_decimals(self, places: u16) -> Self {
        Self { options: Options { notation: Notation::Rounded(places), ..self.options }, ..self }
    }

    /// How the file was read, and what the machine secures or how it fails: a few whole lines.
    pub fn summary(&self) -> String {
        let Self { input, machine, options, .. } = *self;
        let page = Page { input, game: input.model().arena(), answer: (), options };
        let size = format!(
            "the machine has {} and {}",
            counted(machine.state_count(), "state", "states"),
            counted(machine.transition_count(), "transition", "transitions"),
        );
        let mut lines = vec![page.headline()];
        match self.verdict {
            Ok(secured) => lines.push(format!("{size}; it {}; verified", page.secured(secured))),
            Err(run) => {
                lines.push(format!("{size}; it fails in this run:"));
                lines
                    .extend(page.step_lines(run, "the machine has no transition for these inputs"));
            }
        }
        lines.join("\n") + "\n"
    }
}

impl<A> Page<'_, A> {
    fn has_weights(&self) -> bool {
        self.input.model().specification().is_some_and(Specification::has_weights)
    }

    fn secured(&self, secured: &Secured) -> String {
        let more = match secured {
            Secured::Mean(mean) if self.has_weights() => {
                format!(", and secures the mean {}", self.brief_value(mean))
            }
            Secured::Battery { credit, capacity } => format!(
                ", and never runs flat from the level {}{}",
                self.brief(credit),
                capacity
                    .as_ref()
                    .map(|own| format!(" at capacity {}", self.brief(own)))
                    .unwrap_or_default(),
            ),
            _ => String::new(),
        };
        format!("meets the specification{more}")
    }

    /// A table of the steps of `run`, and how it ends. If the last step has no outputs, that is `why`.
    pub(super) fn step_lines(&self, run: &Run, why: &str) -> Vec<String> {
        let Some(specification) = self.input.model().specification() else { return Vec::new() };
        let has = |player| specification.signals().iter().any(|signal| signal.owner == player);
        let is_shown =
            [true, true, has(Player::Adam), has(Player::Eve), true, specification.has_weights()];
        let shown = |cells: [String; 6]| {
            Vec::from_iter(
                cells.into_iter().zip(is_shown).filter_map(|(cell, is)| is.then_some(cell)),
            )
        };
        let row = |(number, step): (usize, &Step)| {
            let set = |player| step.describe(player, specification).unwrap_or("-".into());
            shown([
                number.to_string(),
                self.id(step.state),
                set(Player::Adam),
                set(Player::Eve),
                step.target.map_or("-".into(), |target| self.id(target)),
                self.brief(&step.level),
            ])
        };
        let titles =
            shown(["step", "state", "inputs", "outputs", "next", "level"].map(String::from));
        let rows = Vec::from_iter((1..).zip(run.path.iter().chain(&run.cycle)).map(row));
        let mut table = Vec::new();
        // Writing to memory does not fail.
        let _ = write_columns(&mut table, std::iter::once(titles).chain(rows));
        let mut lines = Vec::from_iter(String::from_utf8_lossy(&table).lines().map(String::from));
        lines.push(self.ending(run, why));
        lines
    }

    fn ending(&self, run: &Run, why: &str) -> String {
        let (first, last) = (run.path.len() + 1, run.path.len() + run.cycle.len());
        let cycle = match run.cycle.len() {
            1 => format!("step {last} repeats for ever"),
            _ => format!("steps {first} to {last} repeat for ever"),
        };
        let is_unanswered = run.path.last().is_some_and(|step| step.signals.contains(&None));
        match &run.ending {
            Ending::Stuck(Player::Eve) if is_unanswered => why.into(),
            Ending::Stuck(Player::Eve) => "with that, the specification is violated".into(),
            Ending::Stuck(Player::Adam) => "Adam has no move".into(),
            Ending::Flat => "the battery goes flat".into(),
            Ending::Drains(loss) => format!(
                "{cycle}; each lap costs {}, so the battery goes flat in the end",
                self.brief(loss)
            ),
            Ending::OddPriority(_) | Ending::Starves(_) => {
                format!("{cycle}, which the specification does not accept")
            }
            Ending::Repeats(mean) if self.has_weights() => {
                format!("{cycle}, with mean {}", self.brief(mean))
            }
            Ending::Repeats(_) => format!("{cycle}, which the specification accepts"),
            _ => "the play goes on".into(),
        }
    }

    /// Writes the member `run`.
    pub(super) fn steps_json(&self, out: &mut impl Write, run: &Run) -> io::Result<()> {
        let signals = self.input.model().specification().map_or(&[][..], Specification::signals);
        let step = |step: &Step| {
            let set = |player| {
                let theirs =
                    signals.iter().zip(&step.signals).filter(|(own, _)| own.owner == player);
                let member = |(own, value): (&mpg_hoa::Signal, &Option<bool>)| {
                    Some(format!("{}:{}", json(&own.name), (*value)?))
                };
                Vec::from_iter(theirs.filter_map(member)).join(",")
            };
            format!(
                "{{\"state\":\"{}\",\"inputs\":{{{}}},\"outputs\":{{{}}},\"next\":{},\"level\":\"{}\"}}",
                step.state.index(),
                set(Player::Adam),
                set(Player::Eve),
                step.target.map_or("null".into(), |target| format!("\"{}\"", target.index())),
                step.level,
            )
        };
        let [path, cycle] = [&run.path, &run.cycle].map(|steps| list(steps.iter().map(step)));
        write!(out, ",\"run\":{{\"level\":\"{}\",\"path\":{path},\"cycle\":{cycle}", run.level)?;
        write!(out, ",\"ending\":\"{}\"}}", run.ending.name())
    }
}
