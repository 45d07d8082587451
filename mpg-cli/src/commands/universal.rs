//! `universal size`, `list`, `check` and `least`.

use std::io::Write;

use clap::{Args, Subcommand};
use mpg_core::{Control, Game, Int, Player, Stopped};
use mpg_io::{Format, Model, write_game};
use mpg_universal::{Construction, DigitSet, GraphClass, IntegerSet, Interval, LinearGraph};
use mpg_universal::{UniversalGraph, WeightSum, Weights, bounds, counterexample, least};

use crate::failure::{Failure, Status};
use crate::parse;
use crate::session::Session;

/// `size` counts weight sums by listing them, and gives up beyond this unless asked for them alone.
const COUNTING_BUDGET: u64 = 128 << 20;

#[derive(Subcommand)]
pub(crate) enum Universal {
    /// Give the sizes of the constructions beside the paper's bounds
    #[command(after_help = "Example:\n  mpg universal size --vertices 3 --weights=-71..71")]
    Size(Choice),
    /// Print the states of a construction, one a line, ascending
    #[command(
        after_help = "Example:\n  mpg universal list --vertices 3 --weights=-3,10 --graph weight-sum"
    )]
    List(Choice),
    /// Tell whether a construction or a set is universal; if not, give a graph that does not map
    /// into it
    #[command(
        after_help = "Example:\n  mpg universal check --vertices 2 --weights=-6..6 --set 0,1,4,6"
    )]
    Check {
        #[command(flatten)]
        choice: Choice,
        /// Check these integers instead of a construction
        #[arg(long, value_name = "LIST", value_parser = parse::set, allow_hyphen_values = true, conflicts_with = "graph")]
        set: Option<IntegerSet>,
    },
    /// Find a universal set with the fewest states, and print them one a line, ascending
    #[command(after_help = "Example:\n  mpg universal least --vertices 3 --weights=-5..5")]
    Least(Class),
}

#[derive(Args)]
pub(crate) struct Class {
    /// The most vertices that a graph has
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    vertices: u32,
    /// The weights: a range with both ends, such as -9..9, or a list, such as -3,1,10
    #[arg(long, value_name = "SPEC", value_parser = parse::weights, allow_hyphen_values = true)]
    weights: Weights,
}

#[derive(Args)]
pub(crate) struct Choice {
    #[command(flatten)]
    class: Class,
    /// The construction; `size` then prints its size alone [default: smallest]
    #[arg(long, value_parser = parse::construction())]
    graph: Option<Construction>,
}

impl Class {
    fn graphs(&self) -> GraphClass {
        GraphClass::new(self.vertices as usize, self.weights.clone())
    }
}

impl Choice {
    fn class(&self) -> GraphClass {
        self.class.graphs()
    }

    fn build(&self, control: &Control) -> Result<UniversalGraph, Stopped> {
        self.graph.unwrap_or(Construction::Smallest).build(&self.class(), control)
    }
}

impl Universal {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        let control = &session.control;
        match self {
            Self::Size(choice) if choice.graph.is_some() => {
                let size = choice.build(control)?.size();
                session.write(|out| writeln!(out, "{size}"))
            }
            Self::Size(choice) => {
                let rows = sizes(&choice.class(), control)?;
                session.write(|out| {
                    rows.iter().try_for_each(|(label, size)| writeln!(out, "{label:<50}{size}"))
                })
            }
            Self::List(choice) => list(&choice.build(control)?, session),
            Self::Check { choice, set: Some(set) } => check(set, &choice.class(), session),
            Self::Check { choice, set: None } => {
                check(&choice.build(control)?, &choice.class(), session)
            }
            Self::Least(class) => search(&class.graphs(), session),
        }
    }
}

fn list(graph: &impl LinearGraph, session: &Session) -> Result<(), Failure> {
    session.write(|out| graph.iter().try_for_each(|state| writeln!(out, "{state}")))
}

/// A search that meets a limit still prints its best set.
fn search(class: &GraphClass, session: &Session) -> Result<(), Failure> {
    let unfinished = match least(class, &session.control) {
        Ok(set) => return list(&set, session),
        Err(unfinished) => unfinished,
    };
    let status = session.report(Failure::new(Status::Limit, &unfinished));
    Failure::gravest(Some(status), unfinished.best.map_or(Ok(()), |best| list(&best, session)))
}

fn sizes(class: &GraphClass, control: &Control) -> Result<[(&'static str, String); 8], Stopped> {
    let bound = |bound: fn(&GraphClass) -> Option<Int>| {
        bound(class).map_or("-".into(), |size| size.to_string())
    };
    let digits = DigitSet::smallest(class);
    let radices: Vec<_> = digits.radices().map(Int::to_string).collect();
    let sums = match WeightSum::new(class, &control.clone().with_memory_budget(COUNTING_BUDGET)) {
        Err(Stopped::Memory { .. }) => "too many to count here".into(),
        sums => sums?.size().to_string(),
    };
    Ok([
        ("interval", Interval::new(class).size().to_string()),
        ("digit-set", format!("{} (radices {})", digits.size(), radices.join(", "))),
        ("weight-sum", sums),
        ("upper bound 2(b^n - (b-1)^n)", bound(bounds::upper_by_largest_weight)),
        ("lower bound N^(1-1/n), for all weights below N", bound(bounds::lower_by_largest_weight)),
        ("upper bound n^k", bound(bounds::upper_by_weight_count)),
        ("upper bound C(n-1+k, k)", bound(bounds::weight_sums)),
        ("lower bound for the hardest k weights", bound(bounds::lower_by_weight_count)),
    ])
}

fn check(
    candidate: &impl LinearGraph,
    class: &GraphClass,
    session: &Session,
) -> Result<(), Failure> {
    let Some(graph) = counterexample(candidate, class, &session.control)? else {
        return session.write(|out| writeln!(out, "universal, with {} states", candidate.size()));
    };
    let model = Model::MeanPayoff(Game::from_graph(&graph, |()| Player::Adam, Int::clone)?);
    let written = session.write(|out| {
        writeln!(
            out,
            "# not universal: this graph has no negative cycle, and does not map into the set"
        )?;
        write_game(out, &model, Format::Arena).map(drop)
    });
    Failure::gravest(Some(Status::Refused), written)
}
