//! One algorithm in a race.

use std::time::{Duration, Instant};

use mpg_algorithms::{Algorithm, Graph};
use mpg_core::{Control, Player, Threshold};
use mpg_io::{Answer, Input};

use crate::commands::questions::winners;
use crate::failure::Failure;
use crate::options;

const ZWICK_PATERSON: &str = "zwick-paterson";

#[derive(Clone)]
pub(super) struct Entrant {
    pub(super) name: String,
    /// `None` for Zwick and Paterson's iteration, which gives no strategies and so is no solver.
    solver: Option<Algorithm>,
}

impl Entrant {
    pub(super) fn help() -> String {
        let names =
            Vec::from_iter(Algorithm::ALL.iter().map(|algorithm| algorithm.name())).join(", ");
        format!(
            "Any of {names} and {ZWICK_PATERSON}; with a graph as in lifting:interval. Each run has 10 \
             seconds, unless --timeout says otherwise"
        )
    }

    pub(super) fn parse(name: &str) -> Result<Self, String> {
        let (word, graph) =
            name.split_once(':').map_or((name, None), |(word, graph)| (word, Some(graph)));
        let mut solver = (word != ZWICK_PATERSON)
            .then(|| find(Algorithm::ALL, Algorithm::name, word))
            .transpose()
            .map_err(|cause| format!("{cause}, {ZWICK_PATERSON}"))?;
        if let Some(graph) = graph {
            let algorithm = solver.filter(|algorithm| algorithm.has_graph());
            solver = algorithm.ok_or(format!("{word} takes no graph"))?.over(find(
                Graph::ALL,
                Graph::name,
                graph,
            )?);
        }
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
        let Some(algorithm) = self.solver else {
            let values = options::weighted(input, "values have")
                .and_then(|game| Ok(mpg_solve::zwick_paterson(game, control)?));
            return (
                values.map(|values| values.iter().map(|value| threshold.winner(value)).collect()),
                start.elapsed(),
            );
        };
        let solution = winners(algorithm, input, threshold, control);
        let time = start.elapsed();
        let checked = solution.map_err(Failure::from).and_then(|solution| {
            let winners = solution.winners().to_vec();
            Answer::Winners(solution).verify(input.model())?;
            Ok(winners)
        });
        (checked, time)
    }
}

fn find<T: Copy>(all: &[T], name: fn(T) -> &'static str, word: &str) -> Result<T, String> {
    let found = all.iter().copied().find(|&item| name(item).eq_ignore_ascii_case(word));
    let names = || Vec::from_iter(all.iter().copied().map(name)).join(", ");
    found.ok_or_else(|| format!("{word:?} is none of {}", names()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entrant_without_a_graph_is_refused_one() {
        for word in ["gkk", ZWICK_PATERSON] {
            let refusal = Entrant::parse(&format!("{word}:interval")).err();
            assert_eq!(refusal, Some(format!("{word} takes no graph")));
        }
    }
}
