//! What is asked where Eve needs memory: a capacity, a run and a controller.

use std::path::PathBuf;
use std::str::FromStr;

use clap::Args;
use mpg_core::{Control, NodeIndex, Rational};
use mpg_goals::{Question, Run};
use mpg_io::{Answer, AnswerFormat, Input, Report};

use super::machine::{self, Synthesis};
use crate::failure::Failure;
use crate::options::{self, Rounding};
use crate::output::Output;
use crate::session::Session;

pub(super) fn solve(
    input: &Input,
    question: &Question,
    control: &Control,
) -> Result<Answer, Failure> {
    Ok(match input.model().specification() {
        Some(own) => Answer::Specification(mpg_mealy::solve(own, question, control)?),
        None => Answer::Goal(mpg_synth::solve(input.model().task()?, question, control)?),
    })
}

#[derive(Args)]
pub(super) struct CapacityOption {
    /// Cut the level at C; or `least`, for the least capacity with which Eve wins from the initial
    /// vertex, or else the first
    #[arg(long, value_name = "C", allow_hyphen_values = true)]
    capacity: Option<Capacity>,
}

#[derive(Clone)]
enum Capacity {
    /// `None` for no limit.
    Given(Option<Rational>),
    Least,
}

impl FromStr for Capacity {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match &*text.trim().to_ascii_lowercase() {
            "least" => Ok(Self::Least),
            "inf" => Ok(Self::Given(None)),
            number => match number.parse() {
                Ok(capacity) if capacity < Rational::ZERO => Err("a capacity cannot be negative"),
                Ok(capacity) => Ok(Self::Given(Some(capacity))),
                Err(_) => Err("expected a number, such as 50 or 7/2, or `least`"),
            },
        }
    }
}

impl CapacityOption {
    pub(super) fn is_given(&self) -> bool {
        self.capacity.is_some()
    }

    pub(super) fn question(&self, input: &Input) -> Result<Question, Failure> {
        let game = input.model().arena();
        match self.capacity.clone().unwrap_or(Capacity::Given(None)) {
            Capacity::Given(capacity) => Ok(Question::Credits { capacity }),
            Capacity::Least => {
                let start = game.initial().or(game.vertices().next());
                start.map(Question::LeastCapacity).ok_or_else(|| {
                    Failure::bad_input("a game without vertices has no least capacity")
                })
            }
        }
    }
}

#[derive(Args, Default)]
pub(super) struct StrategyOptions {
    /// Also give a play from the vertex with this id or name, or else from the initial one; where Eve
    /// loses, it shows how
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    play: Option<Option<String>>,
    /// Write Eve's controller to FILE: for a specification as a Mealy machine in HOA, and otherwise
    /// as JSON; if she wins the initial vertex, only what it reaches from there
    #[arg(long, value_name = "FILE")]
    pub(super) controller: Option<PathBuf>,
    /// How much of a mean a controller may lose, for having finite memory [default: a hundredth of
    /// the largest weight]
    #[arg(long, value_name = "X", allow_hyphen_values = true, value_parser = tolerance)]
    tolerance: Option<Rational>,
}

fn tolerance(text: &str) -> Result<Rational, &'static str> {
    let number = text.parse().ok().filter(|number| *number >= Rational::ZERO);
    number.ok_or("expected a number that is not negative, such as 0.01")
}

/// What [`StrategyOptions`] ask for, beside an answer about a goal or a specification.
#[derive(Default)]
pub(super) struct Strategy {
    run: Option<Run>,
    controller: Option<Answer>,
    synthesis: Synthesis,
}

impl StrategyOptions {
    pub(super) fn is_wanted(&self) -> bool {
        self.play.is_some() || self.controller.is_some()
    }

    /// The file for the controller, if one is asked for.
    pub(super) fn open(
        &self,
        session: &Session,
        games: &[PathBuf],
    ) -> Result<Option<Output>, Failure> {
        if self.tolerance.is_some() && !self.is_wanted() {
            session.remark("note: --tolerance has no effect without --controller or --play\n");
        }
        if self.controller.is_some() && games.len() > 1 {
            return Err(Failure::bad_input("a controller is for one game; give one file"));
        }
        self.controller.as_deref().map(|path| Output::open(Some(path), games)).transpose()
    }

    /// Where the play starts, if one is asked for. Fails if the options do not suit `input`.
    pub(super) fn start(&self, input: &Input) -> Result<Option<NodeIndex>, Failure> {
        self.controller.iter().try_for_each(|path| machine::suit_ending(input, path))?;
        let lacking = || Failure::bad_input("there is no initial vertex, so --play needs an id");
        let start = |id: &Option<String>| match id {
            Some(id) if id.starts_with("--") => options::vertex(input, id)
                .map_err(|failure| failure.about("--play without an id must come last")),
            Some(id) => options::vertex(input, id),
            None => input.model().arena().initial().ok_or_else(lacking),
        };
        self.play.as_ref().map(start).transpose()
    }

    pub(super) fn find(
        &self,
        input: &Input,
        answer: &Answer,
        start: Option<NodeIndex>,
        control: &Control,
    ) -> Result<Strategy, Failure> {
        let tolerance = self.tolerance.as_ref();
        if let (Some(own), Answer::Specification(answer)) = (input.model().specification(), answer)
        {
            let wanted = (start, self.controller.is_some());
            let synthesis = Synthesis::find((own, answer), wanted, tolerance, control)?;
            return Ok(Strategy { synthesis, ..Strategy::default() });
        }
        let Answer::Goal(answer) = answer else { return Ok(Strategy::default()) };
        let task = input.model().task()?;
        let run = start
            .map(|start| mpg_synth::play(task, answer, start, tolerance, control))
            .transpose()?;
        let whole = self
            .controller
            .as_ref()
            .map(|_| mpg_synth::controller(task, answer, tolerance, control));
        let controller = whole.transpose()?.map(|whole| {
            match task.game().initial().filter(|&initial| whole.start(initial).is_some()) {
                Some(initial) => Answer::Controller(whole.reachable_from(task, [initial])),
                None => Answer::Controller(whole),
            }
        });
        Ok(Strategy { run, controller, ..Strategy::default() })
    }
}

impl Strategy {
    /// `report`, with the run if there is one.
    pub(super) fn add_to<'a>(&'a self, report: Report<'a>) -> Report<'a> {
        let report = self.run.as_ref().map_or(report, |run| report.with_run(run));
        self.synthesis.run.as_ref().map_or(report, |run| report.with_steps(run))
    }

    /// Checks the controller and writes it to `file`. Gives the lines that it adds to the summary.
    pub(super) fn save(
        &self,
        session: &Session,
        input: &Input,
        rounding: &Rounding,
        file: Option<Output>,
    ) -> Result<String, Failure> {
        let summary = match (file, &self.controller) {
            (None, _) => String::new(),
            (Some(file), None) => self.synthesis.save(session, input, rounding, file)?,
            (Some(file), Some(controller)) => {
                let report = Report::checked_with(input, controller, &session.control)??;
                session.write_to(file, |out| report.write(out, AnswerFormat::Json))?;
                rounding.apply(report).summary()
            }
        };
        // The first line tells of the game, as the answer's does.
        Ok(summary.split_inclusive('\n').skip(1).collect())
    }
}
