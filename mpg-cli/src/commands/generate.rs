//! `generate`.

use clap::Args;
use mpg_core::Int;
use mpg_core::generate::{Family, Recipe};
use mpg_io::{Format, Model, write_game};

use crate::failure::Failure;
use crate::parse;
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Generate {
    /// The shape of the game
    #[arg(value_parser = parse::one_of(Family::ALL, Family::name))]
    family: Family,
    /// The number of vertices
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
    /// The format to write [default: by the ending of -o, else arena]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = parse::one_of(Format::ALL, Format::name))]
    to: Option<Format>,
}

impl Generate {
    pub(super) fn run(self, session: &Session) -> Result<(), Failure> {
        let mut recipe = Recipe::new(self.family, self.vertices).with_seed(self.seed);
        if let Some(degree) = self.degree {
            recipe = recipe.with_degree(degree);
        }
        if let Some(largest) = self.max_weight {
            recipe = recipe.with_largest_weight(largest);
        }
        session.control.afford_blowup("the game", recipe.bytes())?;
        let model = Model::MeanPayoff(recipe.generate()?);
        let format = self
            .to
            .or_else(|| session.output_path().and_then(Format::for_path))
            .unwrap_or(Format::Arena);
        let losses = session.write(|out| write_game(out, &model, format))?;
        losses.iter().for_each(|loss| session.remark(format!("note: {loss}\n")));
        Ok(())
    }
}
