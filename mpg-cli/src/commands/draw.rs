//! `draw`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use mpg_algorithms::Algorithm;
use mpg_goals::Question;
use mpg_io::{Answer, Format, Picture, Report, WriteError};

use super::goal::{self, CapacityOption};
use super::questions;
use crate::failure::Failure;
use crate::options::{self, CycleOptions, ReadOptions, Rounding, ThresholdOptions};
use crate::output::Output;
use crate::session::Session;

#[derive(Args)]
#[command(mut_arg("max", |max| max.requires("cycle")), mut_arg("critical", |critical| critical.requires("cycle")))]
#[command(mut_arg("capacity", |capacity| capacity.conflicts_with_all(["values", "cycle", "threshold", "strict"])))]
pub(crate) struct Draw {
    /// The game; - is standard input
    file: PathBuf,
    /// The kind of picture [default: by the ending of -o, else svg]
    #[arg(long)]
    format: Option<Kind>,
    /// Show the values, and optimal moves
    #[arg(long, conflicts_with_all = ["credits", "threshold", "strict"])]
    values: bool,
    /// Show the credits
    #[arg(long, conflicts_with_all = ["threshold", "strict"])]
    credits: bool,
    #[command(flatten)]
    capacity: CapacityOption,
    /// Show a cycle of the least mean or ratio, and no players
    #[arg(long, conflicts_with_all = ["values", "credits", "threshold", "strict"])]
    cycle: bool,
    #[command(flatten)]
    best: CycleOptions,
    /// Draw only the surroundings of the vertex with this id or name
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    around: Option<String>,
    /// How many edges far the surroundings reach, in either direction
    #[arg(long, value_name = "K", default_value_t = 2, requires = "around")]
    depth: usize,
    #[command(flatten)]
    threshold: ThresholdOptions,
    #[command(flatten)]
    rounding: Rounding,
    #[command(flatten)]
    read: ReadOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Svg,
    Dot,
}

impl Draw {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        let kind = self.format.map_or_else(|| kind_by_ending(session), Ok)?;
        let output = session.open_output(std::slice::from_ref(&self.file))?;
        let control = &session.control;
        let shows_credits = self.credits || self.capacity.is_given();
        if shows_credits {
            self.read.suit_credits()?;
        }
        let reader = self.read.reader(control);
        let reader = if self.cycle { reader.ignoring_owners() } else { reader };
        let input = options::read(&reader, &self.file)?;
        session.note_reading(&input);
        let centre = self.around.as_deref().map(|id| options::vertex(&input, id)).transpose()?;
        let answer = if self.values {
            questions::values(&input, control)?
        } else if shows_credits {
            questions::credits(&input, &self.capacity, control)?
        } else if self.cycle {
            questions::cycle(&input, &self.best, control)?
        } else {
            let threshold = self.threshold.given(&input)?.unwrap_or_default();
            match input.model().has_goal() {
                true => goal::solve(&input, &Question::Winners(threshold), control)?,
                false => Answer::Winners(questions::winners(
                    Algorithm::default(),
                    &input,
                    &threshold,
                    control,
                )?),
            }
        };
        let whole =
            Picture::of(&self.rounding.apply(Report::checked_with(&input, &answer, control)??));
        let picture = centre.map_or(whole, |centre| whole.around(centre, self.depth));
        picture.afford(control)?;
        let write = |out: &mut Output| match kind {
            Kind::Svg => picture.write_svg(out),
            Kind::Dot => picture.write_dot(out),
        };
        session.write_to(output, |out| {
            write(out).map_err(|error| match error {
                WriteError::Unfit(reason) => {
                    Failure::bad_input(format!("{reason} (see --around and --format)"))
                }
                other => other.into(),
            })
        })
    }
}

fn kind_by_ending(session: &Session) -> Result<Kind, Failure> {
    let Some(path) = session.content_name() else { return Ok(Kind::Svg) };
    match path.extension() {
        _ if Format::for_path(path) == Some(Format::Dot) => Ok(Kind::Dot),
        Some(ending) if !ending.eq_ignore_ascii_case("svg") => Err(Failure::bad_input(
            "pictures are SVG or DOT: end the name in .svg or .dot, or use --format",
        )),
        _ => Ok(Kind::Svg),
    }
}
