#![doc = include_str!("../README.md")]

mod graph;

use mpg_core::{Control, Game, ParityGame, Solution, Solver, Stopped, Threshold};
use mpg_safety::{Method, UniversalSolver};

pub use graph::Graph;
pub use mpg_core;

/// A way to find the winners. It is a [`Solver`].
#[derive(Clone, Copy, Debug)]
pub struct Algorithm {
    name: &'static str,
    summary: &'static str,
    way: Way,
}

#[derive(Clone, Copy, Debug)]
enum Way {
    /// Potential iteration, but a parity game goes to the solver for those.
    Auto,
    /// A solver, which gets a parity game as its reduction to mean payoff.
    Direct(fn() -> Box<dyn Solver>),
    Over(Method, Graph),
}

impl Algorithm {
    /// Every algorithm: the one list of them.
    #[rustfmt::skip]
    pub const ALL: &[Self] = &[
        Self::AUTO,
        Self::direct("potential", || Box::new(mpg_solve::PotentialIteration::new()),
            "Potential iteration: many lifts at once"),
        Self::universal("product", Method::Product,
            "The safety game on game × universal graph, state by state"),
        Self::LIFTING,
        Self::direct("gkk", || Box::new(mpg_solve::Gkk::new()),
            "A baseline: the potential reductions of Gurvich, Karzanov and Khachiyan"),
        Self::direct("strategy-improvement", || Box::new(mpg_solve::StrategyImprovement::new()),
            "A baseline: the longest shortest paths of Björklund and Vorobyov"),
    ];

    const AUTO: Self = Self {
        name: "auto",
        summary: "Whatever measures fastest for the kind of game",
        way: Way::Auto,
    };
    const LIFTING: Self = Self::universal(
        "lifting",
        Method::Lifting,
        "The same game, with one threshold for each vertex",
    );

    const fn direct(
        name: &'static str,
        solver: fn() -> Box<dyn Solver>,
        summary: &'static str,
    ) -> Self {
        Self { name, summary, way: Way::Direct(solver) }
    }

    const fn universal(name: &'static str, method: Method, summary: &'static str) -> Self {
        Self { name, summary, way: Way::Over(method, Graph::SMALLEST) }
    }

    /// The name on the command line and in Python.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// One line for their help.
    pub fn summary(self) -> &'static str {
        self.summary
    }

    /// Whether it runs over a universal graph, which is the smallest unless another is given.
    pub fn has_graph(self) -> bool {
        matches!(self.way, Way::Over(..))
    }

    /// The same over `graph`, if it can take one. For `auto`, that is lifting.
    pub fn over(self, graph: Graph) -> Option<Self> {
        match self.way {
            Way::Auto => Self::LIFTING.over(graph),
            Way::Direct(_) => None,
            Way::Over(method, _) => Some(Self { way: Way::Over(method, graph), ..self }),
        }
    }

    /// Both regions and both strategies of a parity game.
    pub fn solve_parity(self, game: &ParityGame, control: &Control) -> Result<Solution, Stopped> {
        match self.way {
            Way::Auto => mpg_solve::solve_parity_with(game, control),
            Way::Over(method, graph)
                if graph == Graph::SMALLEST || graph.construction().is_none() =>
            {
                method.solve_parity(game, control)
            }
            _ => {
                let reduced = game.to_mean_payoff(control)?;
                Ok(self.solve(&reduced, &Threshold::default(), control)?.with_potential(None))
            }
        }
    }
}

impl Default for Algorithm {
    fn default() -> Self {
        Self::AUTO
    }
}

impl Solver for Algorithm {
    fn solve(
        &self,
        game: &Game,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Solution, Stopped> {
        let solver: Box<dyn Solver> = match self.way {
            Way::Auto => Box::new(mpg_solve::PotentialIteration::new()),
            Way::Direct(solver) => solver(),
            Way::Over(method, graph) => {
                let unsuited = "the tree reads priorities, so it is for parity games only";
                let construction =
                    graph.construction().ok_or_else(|| Stopped::Unsuited(unsuited.into()))?;
                Box::new(UniversalSolver::new(method, construction))
            }
        };
        solver.solve(game, threshold, control)
    }
}
