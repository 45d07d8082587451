//! The algorithms and the universal graphs, by the names that the command gives them.

use mpg_core::{Control, Solution, Solver, Stopped, Threshold};
use mpg_io::Model;
use mpg_safety::{Method, UniversalSolver};
use mpg_solve::{Gkk, PotentialIteration, StrategyImprovement};
use mpg_universal::Construction;

use crate::failure::{Failure, choose};

pub(crate) const CONSTRUCTIONS: [(&str, Construction); 4] = [
    ("smallest", Construction::Smallest),
    ("interval", Construction::Interval),
    ("digit-set", Construction::DigitSet),
    ("weight-sum", Construction::WeightSum),
];

const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("auto", Algorithm::Auto),
    ("potential", Algorithm::Direct(|| Box::new(PotentialIteration::new()))),
    ("gkk", Algorithm::Direct(|| Box::new(Gkk::new()))),
    ("strategy-improvement", Algorithm::Direct(|| Box::new(StrategyImprovement::new()))),
    ("product", Algorithm::Universal(Method::Product, Some(Construction::Smallest))),
    ("lifting", Algorithm::Universal(Method::Lifting, Some(Construction::Smallest))),
];

/// A way to find the winners.
#[derive(Clone, Copy)]
pub(crate) enum Algorithm {
    Auto,
    Direct(fn() -> Box<dyn Solver>),
    /// Without a construction, the graph is the universal tree.
    Universal(Method, Option<Construction>),
}

impl Algorithm {
    pub(crate) fn named(name: &str, graph: Option<&str>) -> Result<Self, Failure> {
        let algorithm = choose("algorithm", name, ALGORITHMS.iter().copied())?;
        let Some(graph) = graph else { return Ok(algorithm) };
        let graphs = CONSTRUCTIONS.map(|(name, construction)| (name, Some(construction)));
        let graph = choose("universal graph", graph, graphs.into_iter().chain([("tree", None)]))?;
        match algorithm {
            // Asking for a graph is asking for an algorithm that has one.
            Self::Auto => Ok(Self::Universal(Method::Lifting, graph)),
            Self::Universal(method, _) => Ok(Self::Universal(method, graph)),
            Self::Direct(_) => Err(Failure::bad_input("graph= is for product and lifting")),
        }
    }

    pub(crate) fn solve(
        self,
        model: &Model,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Solution, Stopped> {
        let Some(game) = model.parity() else {
            return self.solver()?.solve(model.arena(), threshold, control);
        };
        match self {
            Self::Auto => mpg_solve::solve_parity_with(game, control),
            Self::Universal(method, None | Some(Construction::Smallest)) => {
                method.solve_parity(game, control)
            }
            _ => {
                let reduced = game.to_mean_payoff(control)?;
                Ok(self.solver()?.solve(&reduced, threshold, control)?.with_potential(None))
            }
        }
    }

    fn solver(self) -> Result<Box<dyn Solver>, Stopped> {
        match self {
            Self::Auto => Ok(Box::new(PotentialIteration::new())),
            Self::Direct(solver) => Ok(solver()),
            Self::Universal(method, Some(graph)) => {
                Ok(Box::new(UniversalSolver::new(method, graph)))
            }
            Self::Universal(_, None) => Err(Stopped::Unsuited(
                "the tree reads priorities, so it is for parity games only".into(),
            )),
        }
    }
}
