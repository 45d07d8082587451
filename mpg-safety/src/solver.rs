//! Mean-payoff and parity games, solved through a universal graph.

use mpg_core::{
    Control, Excess, Game, Int, ParityGame, Player, Priority, Solution, Solver, Stopped, Threshold,
};
use mpg_universal::{Construction, GraphClass, LinearGraph, MonotoneGraph, SeparatingAutomaton};
use mpg_universal::{UniversalGraph, UniversalTree};

use crate::reduction::{Side, Wins, both_sides, with_moves};
use crate::{attractor, lifting, product};

/// How the safety game on game × universal graph is solved. Both take O(m·|U|) steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// State by state, by [`product`](crate::product()).
    Product,
    /// With only the lowest safe state of each vertex, by [`lifting`](crate::lifting()). Memory
    /// does not grow with an implicit graph.
    Lifting,
}

impl Method {
    /// Solves a parity game over the [`UniversalTree`], in quasi-polynomial time (Theorem 4).
    pub fn solve_parity(self, game: &ParityGame, control: &Control) -> Result<Solution, Stopped> {
        let (arena, compressed) = (game.arena(), game.compressed_priorities());
        // One more turns Adam's priorities into Eve's.
        let label = |side: Side, edge| {
            Int::from(
                compressed[arena.source(edge).index()].0 + u64::from(side.player == Player::Adam),
            )
        };
        let solve = |view: &Game| {
            let priorities = view.graph().edge_weights().filter_map(|label| label.try_into().ok());
            self.play(
                view,
                &UniversalTree::new(view.vertex_count(), priorities.map(Priority), control)?,
                control,
            )
        };
        Ok(both_sides(arena, &Threshold::default(), label, solve, |_, leaf| leaf)?
            .with_potential(None))
    }

    fn play(
        self,
        game: &Game,
        graph: &impl MonotoneGraph,
        control: &Control,
    ) -> Result<Wins, Stopped> {
        control.check()?;
        let measure = match self {
            Self::Lifting => lifting::lifting(game, graph, control)?,
            Self::Product => {
                product::afford(
                    &attractor::escapes(game.graph()),
                    &graph.states().size(),
                    control,
                )?;
                let automaton = SeparatingAutomaton::new(graph).ok_or_else(product::too_large)?;
                let safe = product::product(game, &automaton, control)?;
                let lowest = |vertex| {
                    safe.at(vertex).first_one().map(|rank| graph.states().state(&rank.into()))
                };
                game.vertices().map(lowest).collect()
            }
        };
        Ok(with_moves(game, graph, &measure))
    }
}

/// Where a [`UniversalSolver`] gets its graphs: a [`Construction`], or any function from a class to
/// a [`LinearGraph`]. It is asked once for each player.
pub trait GraphSource {
    /// The type of the graphs.
    type Graph: LinearGraph;

    /// A graph that is universal for `class`.
    fn graph_for(&self, class: &GraphClass, control: &Control) -> Result<Self::Graph, Stopped>;
}

impl GraphSource for Construction {
    type Graph = UniversalGraph;

    fn graph_for(&self, class: &GraphClass, control: &Control) -> Result<UniversalGraph, Stopped> {
        self.build(class, control)
    }
}

impl<G: LinearGraph, F: Fn(&GraphClass) -> G> GraphSource for F {
    type Graph = G;

    fn graph_for(&self, class: &GraphClass, _: &Control) -> Result<G, Stopped> {
        Ok(self(class))
    }
}

/// The paper's algorithm: a mean-payoff game as a safety game on game × universal graph.
///
/// This is Theorem 2, by Lemmas 2 and 3, on the automaton of Theorem 3. The interval, the digit set
/// and the weight sums give it the running times of Corollaries 3, 4 and 5.
///
/// The player who loses ties plays with the weights `n·w − 1`, so their graph is up to `n` times
/// larger; they play only where the other has lost. A graph that is not universal never gives a
/// wrong answer: where it matters, the run ends with [`Stopped::Unsuited`]. There is a certificate, except at a
/// strict threshold in a game with cycles that take no time.
#[derive(Clone, Copy, Debug)]
pub struct UniversalSolver<S = Construction> {
    method: Method,
    source: S,
}

impl<S: GraphSource> UniversalSolver<S> {
    /// The solver that runs `method` over the graphs of `source`.
    pub fn new(method: Method, source: S) -> Self {
        Self { method, source }
    }
}

impl<S: GraphSource> Solver for UniversalSolver<S> {
    fn solve(
        &self,
        game: &Game,
        threshold: &Threshold,
        control: &Control,
    ) -> Result<Solution, Stopped> {
        let plain = threshold.with_plain_ties(game);
        if plain != *threshold {
            // Its certificate is for another level.
            let found = self.solve(game, &plain, control)?;
            return Ok(Solution::new(
                threshold.clone(),
                found.winners().into(),
                found.strategy().clone(),
            ));
        }
        let excess = Excess::over(threshold.level(), game);
        let digits = Int::from(excess.bits(game.weight_bits()) / 8);
        control.afford("the game at this threshold", digits * Int::from(game.edge_count()))?;
        let stretch =
            |side: Side| (side.player != threshold.tie_winner()).then(|| Int::from(side.vertices));
        let label = |side: Side, edge| {
            let gain = side.player.gain(excess.of_edge(game, edge));
            stretch(side).map_or(gain.clone(), |factor| gain * factor - 1)
        };
        let solve = |view: &Game| {
            let graph = self.source.graph_for(&GraphClass::of(view.graph()), control)?;
            self.method.play(view, &graph, control)
        };
        // Rounding down undoes the stretch and keeps every inequality between integers.
        let potential = |side: Side, state: Int| {
            side.player.gain(state.div_euclid(&stretch(side).unwrap_or(Int::ONE)))
        };
        both_sides(game, threshold, label, solve, potential)
    }
}
