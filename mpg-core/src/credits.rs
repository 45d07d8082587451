//! The least starting energy at each vertex.

use std::fmt;
use std::str::FromStr;

use petgraph::graph::{EdgeIndex, NodeIndex};

use crate::{
    Control, Game, Int, ParseNumberError, Player, Rational, Refusal, Solution, Stopped, Strategy,
    check,
};

/// The least energy with which Eve never drops below zero, when each edge adds its weight.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Credit {
    /// This much is enough, and less is not.
    Finite(Rational),
    /// No amount is enough.
    Infinite,
}

/// `7` or `inf`.
impl fmt::Display for Credit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(energy) => energy.fmt(f),
            Self::Infinite => f.pad("inf"),
        }
    }
}

impl FromStr for Credit {
    type Err = ParseNumberError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.trim().eq_ignore_ascii_case("inf") {
            return Ok(Self::Infinite);
        }
        text.parse().map(Self::Finite)
    }
}

/// The credit of every vertex, with a strategy of Eve's that never needs more.
///
/// It is a claim until [`verify`](Self::verify) has accepted it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Credits {
    pub(crate) solution: Solution,
    pub(crate) energies: Vec<Int>,
    pub(crate) denominator: Int,
}

impl Credits {
    /// The claim that the credit is infinite where Adam wins `solution`, and is the vertex's entry
    /// in `energies`, over the denominator of `game`, where Eve does.
    ///
    /// The credits are their own certificate in Eve's region; a potential of `solution` serves in
    /// Adam's.
    pub fn new(game: &Game, solution: Solution, energies: Vec<Int>) -> Self {
        Self {
            solution: solution.in_units_of(game),
            energies,
            denominator: game.denominator().clone(),
        }
    }

    /// The credit of `vertex`. Panics if it is from another game.
    pub fn credit(&self, vertex: NodeIndex) -> Credit {
        match self.solution.winner(vertex) {
            Player::Eve => {
                Credit::Finite(Rational::new(&self.energies[vertex.index()], &self.denominator))
            }
            Player::Adam => Credit::Infinite,
        }
    }

    /// Each vertex with its credit, by index.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (NodeIndex, Credit)> + '_ {
        let vertices = (0..self.solution.winners().len()).map(NodeIndex::new);
        vertices.map(|vertex| (vertex, self.credit(vertex)))
    }

    /// The largest finite credit: the battery that is enough wherever any is.
    pub fn largest(&self) -> Option<Rational> {
        let finite = self.solution.region(Player::Eve).map(|vertex| &self.energies[vertex.index()]);
        finite.max().map(|energy| Rational::new(energy, &self.denominator))
    }

    /// Eve's moves where the credit is finite, and Adam's where it is not.
    pub fn strategy(&self) -> &Strategy {
        self.solution.strategy()
    }

    /// Every edge that Eve may take at `vertex` with this much `energy`: those that leave her the
    /// credit of their target. Whichever she picks, she never drops below zero.
    ///
    /// At a vertex of hers there are some exactly if `energy` covers its credit. At one of Adam's,
    /// all edges are safe exactly then. Panics if `game` or `vertex` is not what was solved.
    ///
    /// ```
    /// # use mpg_core::{Credits, Game, Player, Solution, Strategy, Threshold};
    /// let mut game = Game::builder();
    /// let home = game.vertex(Player::Eve);
    /// let (rest, roam) = (game.edge(home, home, 1), game.edge(home, home, -4));
    /// let game = game.build()?;
    /// # let strategy = Strategy::from_edges(&game, [rest]);
    /// # let solution = Solution::new(Threshold::default(), vec![Player::Eve], strategy);
    /// # let credits = Credits::new(&game, solution, vec![0.into()]);
    ///
    /// // With `credits` from `mpg_solve::credits(&game)`:
    /// assert!(credits.safe_moves(&game, home, 3).eq([rest]));
    /// assert!(credits.safe_moves(&game, home, 4).eq([rest, roam]));
    /// # Ok::<(), mpg_core::BuildError>(())
    /// ```
    pub fn safe_moves(
        &self,
        game: &Game,
        vertex: NodeIndex,
        energy: impl Into<Rational>,
    ) -> impl Iterator<Item = EdgeIndex> {
        let energy = energy.into();
        game.moves(vertex).filter(move |&edge| {
            let left = Credit::Finite(energy.clone() + game.weight(edge));
            energy >= Rational::ZERO && left >= self.credit(game.target(edge))
        })
    }

    /// The regions of finite and infinite credit, as a solution at the threshold zero.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Checks that the credits are enough for Eve's strategy, and that no smaller ones would do.
    /// A ratio game has no credits, so any are refused.
    ///
    /// Takes linear time with a potential, and runs Bellman–Ford on Adam's region without.
    pub fn verify(&self, game: &Game) -> Result<(), Refusal> {
        check::unlimited(|control| self.verify_with(game, control))
    }

    /// [`verify`](Self::verify) under run control. A check that is stopped has no verdict.
    pub fn verify_with(
        &self,
        game: &Game,
        control: &Control,
    ) -> Result<Result<(), Refusal>, Stopped> {
        check::verdict(control, || {
            check::credits(game, &self.solution, &self.energies, &self.denominator, control)
        })
    }
}
