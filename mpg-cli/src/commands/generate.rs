//! `generate`.

use std::sync::LazyLock;

use clap::Args;
use mpg_core::generate::{Family, Recipe, worst_case};
use mpg_core::{Control, Int};
use mpg_io::{Format, Model, write_game};

use crate::failure::Failure;
use crate::parse;
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Generate {
    /// The shape of the game
    #[arg(value_parser = parse::one_of(SHAPES.as_slice(), Shape::name))]
    family: Shape,
    /// The number of vertices; a worst case takes its largest size up to this
    #[arg(long, value_name = "N", default_value_t = 1000)]
    vertices: usize,
    /// The edges from each vertex, where the family has a choice [default: 2; dense: N/5]
    #[arg(long, value_name = "D")]
    degree: Option<usize>,
    /// The largest absolute weight, such as 100 or 2^500 [default: by family, mostly N]
    #[arg(long, value_name = "W", value_parser = parse::magnitude, allow_hyphen_values = true)]
    max_weight: Option<Int>,
    /// The same seed gives the same game
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The format to write [default: by the ending of -o, else arena or pgsolver]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = parse::one_of(Format::ALL, Format::name))]
    to: Option<Format>,
}

#[derive(Clone, Copy)]
enum Shape {
    Seeded(Family),
    TwoCycles,
    Ladder,
    TwoCounters,
}

static SHAPES: LazyLock<Vec<Shape>> = LazyLock::new(|| {
    let seeded = Family::ALL.iter().copied().map(Shape::Seeded);
    seeded.chain([Shape::TwoCycles, Shape::Ladder, Shape::TwoCounters]).collect()
});

impl Shape {
    fn name(self) -> &'static str {
        match self {
            Self::Seeded(family) => family.name(),
            Self::TwoCycles => "two-cycles",
            Self::Ladder => "ladder",
            Self::TwoCounters => "two-counters",
        }
    }
}

impl Generate {
    pub(super) fn run(self, session: &Session) -> Result<(), Failure> {
        let model = self.model(&session.control)?;
        let plain = if model.parity().is_some() { Format::Pgsolver } else { Format::Arena };
        let format = self.to.or_else(|| session.content_name().and_then(Format::for_path));
        let losses = session.write(|out| write_game(out, &model, format.unwrap_or(plain)))?;
        losses.iter().for_each(|loss| session.remark(format!("note: {loss}\n")));
        Ok(())
    }

    fn model(&self, control: &Control) -> Result<Model, Failure> {
        Ok(match self.family {
            Shape::Seeded(family) => {
                let recipe = self.recipe(family);
                control.afford_blowup("the game", recipe.bytes())?;
                Model::MeanPayoff(recipe.generate()?)
            }
            Shape::TwoCycles => {
                let largest = self.max_weight.clone().unwrap_or(self.vertices.into());
                Model::MeanPayoff(worst_case::two_cycles(self.vertices, &largest, control)?)
            }
            Shape::Ladder | Shape::TwoCounters if self.max_weight.is_some() => {
                let name = self.family.name();
                return Err(Failure::bad_input(format!("{name} has no choice of --max-weight")));
            }
            Shape::Ladder => Model::MeanPayoff(worst_case::ladder(self.vertices, control)?),
            Shape::TwoCounters => Model::Parity(worst_case::two_counters(self.vertices, control)?),
        })
    }

    fn recipe(&self, family: Family) -> Recipe {
        let mut recipe = Recipe::new(family, self.vertices).with_seed(self.seed);
        if let Some(degree) = self.degree {
            recipe = recipe.with_degree(degree);
        }
        if let Some(largest) = &self.max_weight {
            recipe = recipe.with_largest_weight(largest);
        }
        recipe
    }
}
