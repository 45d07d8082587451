//! Means as energy: Eve secures a mean if what she earns above it stays bounded from below.

use mpg_core::{Control, Game, Int, Player, Rational, Stopped, Value};

use crate::energy::{self, Board, Bounds, Energy, Halt, Tables, Wide, Word, narrowest};
use crate::product::{Node, Product};

/// What turns the integer `w` of an edge into `slope·w + offset`.
pub(crate) struct Excess {
    pub(crate) slope: Int,
    offset: Int,
}

impl Excess {
    /// `stretch·(b·w − a)`, and 1 more for the winner of `ties`, where the `mean` is `a/b` in the
    /// game's integers.
    ///
    /// To secure `inf`, Eve must end the play, so each step costs 1.
    pub(crate) fn over(mean: &Value, stretch: &Int, ties: Option<Player>) -> Self {
        let Value::Finite(mean) = mean else {
            return Self { slope: Int::ZERO, offset: Int::from(-1) };
        };
        let bonus = Int::from(ties.map_or(0, |winner| winner.gain(1)));
        Self { slope: stretch * mean.denominator(), offset: bonus - stretch * mean.numerator() }
    }
}

/// `mean` in the integers of `game`.
pub(crate) fn in_integers(game: &Game, mean: &Rational) -> Value {
    Value::Finite(mean * Rational::from(game.denominator()))
}

/// More than the rows of either table. Without a capacity, a node gets at most one from each level
/// of the recursion.
pub(crate) fn stretch(product: &Product) -> Int {
    let changes = product.priorities.chunk_by(|a, b| a == b).map(|run| run[0]);
    let distinct = std::collections::BTreeSet::from_iter(changes).len();
    Int::from(product.len()) * Int::from(distinct + 2) + 1
}

/// The tables of the energy game on `product` in which the edges from each node weigh its `excess`.
/// Adam's has only the rows with which he wins at every level.
///
/// Eve wins the same nodes whatever `floor` their credits are held above. It may be empty, and
/// saves all work if it is a potential of hers.
pub(crate) fn tables<'e>(
    game: &Game,
    product: &Product,
    excess: impl Fn(Node) -> &'e Excess,
    floor: &[Int],
    control: &Control,
) -> Result<Tables, Stopped> {
    fn run<N: Energy>(
        board: &Board<'_, N>,
        floor: &[Int],
        control: &Control,
    ) -> Result<Tables, Halt> {
        let mut bounds = Bounds::none(board);
        for (own, given) in bounds.floor.iter_mut().zip(floor) {
            *own = N::new(given)?;
        }
        let mut tables = energy::solve(board, N::INFINITE, bounds, control)?.tables(None);
        tables.adam.retain(|row| row.bound.level().is_none());
        Ok(tables)
    }
    let weight = |node, slot| {
        let Excess { slope, offset } = excess(node);
        &game.graph()[product.edge(slot)] * slope + offset
    };
    narrowest(
        || run(&Board::<Word>::new(product, &weight, control)?, floor, control),
        || run(&Board::<Wide>::new(product, &weight, control)?, floor, control),
    )
}
