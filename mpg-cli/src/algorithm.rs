//! The one list of algorithms. `solve`, `compare` and the shared property suite all read it.

use clap::ValueEnum;
use mpg_core::{Control, Solution, Solver, Stopped, Threshold};
use mpg_io::Model;
use mpg_safety::{Method, UniversalSolver};
use mpg_solve::{Gkk, PotentialIteration, StrategyImprovement};
use mpg_universal::Construction;

#[cfg(test)]
mod tests;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Algorithm {
    /// Whatever measures fastest for the kind of game
    Auto,
    /// Potential iteration: many lifts at once
    Potential,
    /// The safety game on game × universal graph, state by state
    Product,
    /// The same game, with one threshold for each vertex
    Lifting,
    /// A baseline: the potential reductions of Gurvich, Karzanov and Khachiyan
    Gkk,
    /// A baseline: the longest shortest paths of Björklund and Vorobyov
    StrategyImprovement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Graph {
    /// The one with the fewest states; for a parity game, the tree
    Smallest,
    /// All integers up to (n - 1) times the largest weight
    Interval,
    /// Those with a zero digit; pays for few vertices and huge weights
    DigitSet,
    /// The sums of up to n - 1 weights; pays for few distinct weights
    WeightSum,
    /// The quasi-polynomial universal tree, for parity games only
    Tree,
}

impl Graph {
    pub(crate) fn construction(self) -> Result<Construction, Stopped> {
        match self {
            Self::Smallest => Ok(Construction::Smallest),
            Self::Interval => Ok(Construction::Interval),
            Self::DigitSet => Ok(Construction::DigitSet),
            Self::WeightSum => Ok(Construction::WeightSum),
            Self::Tree => Err(Stopped::Unsuited(
                "the tree reads priorities, so it is for parity games only".into(),
            )),
        }
    }
}

impl Algorithm {
    /// The method, for the algorithms that run over a universal graph.
    pub(crate) fn method(self) -> Option<Method> {
        match self {
            Self::Product => Some(Method::Product),
            Self::Lifting => Some(Method::Lifting),
            _ => None,
        }
    }

    fn solver(self, graph: Graph) -> Result<Box<dyn Solver>, Stopped> {
        Ok(match self {
            Self::Auto | Self::Potential => Box::new(PotentialIteration::new()),
            Self::Product => Box::new(UniversalSolver::new(Method::Product, graph.construction()?)),
            Self::Lifting => Box::new(UniversalSolver::new(Method::Lifting, graph.construction()?)),
            Self::Gkk => Box::new(Gkk::new()),
            Self::StrategyImprovement => Box::new(StrategyImprovement::new()),
        })
    }

    pub(crate) fn solve(
        self,
        graph: Graph,
        model: &Model,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Solution, Stopped> {
        match (model.parity(), self.method(), graph) {
            (None, ..) => self.solver(graph)?.solve(model.arena(), threshold, control),
            (Some(game), ..) if self == Self::Auto => mpg_solve::solve_parity_with(game, control),
            (Some(game), Some(method), Graph::Smallest | Graph::Tree) => {
                method.solve_parity(game, control)
            }
            (Some(game), ..) => Ok(self
                .solver(graph)?
                .solve(&game.to_mean_payoff(control)?, threshold, control)?
                .with_potential(None)),
        }
    }
}
