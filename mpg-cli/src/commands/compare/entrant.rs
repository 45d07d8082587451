//! One algorithm in a race.

use std::time::{Duration, Instant};

use clap::ValueEnum;
use mpg_core::{Control, Player, Threshold};
use mpg_io::{Answer, Input};

use crate::algorithm::{Algorithm, Graph};
use crate::failure::Failure;
use crate::options;

#[derive(Clone)]
pub(super) struct Entrant {
    pub(super) name: String,
    /// `None` for Zwick and Paterson's iteration, which gives no strategies and so is no solver.
    solver: Option<(Algorithm, Graph)>,
}

impl Entrant {
    pub(super) fn parse(name: &str) -> Result<Self, String> {
        let solver = match name.split_once(':') {
            None if name == "zwick-paterson" => None,
            None => Some((Algorithm::from_str(name, true)?, Graph::Smallest)),
            Some((algorithm, graph)) => {
                let algorithm = Algorithm::from_str(algorithm, true)?;
                algorithm.method().ok_or("only product and lifting take a graph")?;
                Some((algorithm, Graph::from_str(graph, true)?))
            }
        };
        Ok(Self { name: name.into(), solver })
    }

    /// The winners, checked where there are strategies to check, and the time without the check.
    pub(super) fn run(
        &self,
        input: &Input,
        threshold: &Threshold,
        control: &Control,
    ) -> (Result<Vec<Player>, Failure>, Duration) {
        let start = Instant::now();
        let Some((algorithm, graph)) = self.solver else {
            let values = options::weighted(input, "values have")
                .and_then(|game| Ok(mpg_solve::zwick_paterson(game, control)?));
            return (
                values.map(|values| values.iter().map(|value| threshold.winner(value)).collect()),
                start.elapsed(),
            );
        };
        let solution = algorithm.solve(graph, input.model(), threshold, control);
        let time = start.elapsed();
        let checked = solution.map_err(Failure::from).and_then(|solution| {
            let winners = solution.winners().to_vec();
            Answer::Winners(solution).verify(input.model())?;
            Ok(winners)
        });
        (checked, time)
    }
}
