//! From the logs of a run to the players' tables.

use mpg_core::{Int, Player};
use mpg_goals::{Bound, Row};

use super::number::Energy;
use super::solver::{Line, Solver};
use crate::product::Product;

/// What a run has found.
pub(crate) struct Outcome<'a, N> {
    product: &'a Product,
    /// By node.
    pub(crate) credits: Vec<N>,
    hers: Vec<Line<N>>,
    his: Vec<Line<N>>,
}

/// The same in any integers.
pub(crate) struct Tables {
    /// By node, whether the credit is finite.
    pub(crate) is_won: Vec<bool>,
    pub(crate) eve: Vec<Row>,
    pub(crate) adam: Vec<Row>,
}

impl<'a, N: Energy> Outcome<'a, N> {
    pub(super) fn of(solver: &mut Solver<'a, N>) -> Self {
        let Solver { board, credit, hers, his, .. } = solver;
        let (credits, hers, his) =
            (std::mem::take(credit), std::mem::take(hers), std::mem::take(his));
        Self { product: board.product, credits, hers, his }
    }

    /// The credits, without the logs.
    pub(crate) fn into_credits(self) -> Vec<N> {
        self.credits
    }

    /// The same with the rows of Adam's that prove its floor, which is the result of an `earlier` run.
    pub(crate) fn above(self, earlier: &Self) -> Self {
        Self { his: [&earlier.his[..], &self.his].concat(), ..self }
    }

    /// The highest bound in Eve's log, which holds at any capacity from there up.
    pub(crate) fn highest_bound(&self) -> N {
        self.hers.iter().map(|line| &line.height).max().cloned().unwrap_or(N::ZERO)
    }

    /// The finite bounds in Adam's log. It holds at any capacity that cuts the same of them.
    pub(crate) fn adams_bounds(&self) -> impl Iterator<Item = &N> {
        self.his.iter().filter(|line| !line.is_hopeless).map(|line| &line.height)
    }

    /// The tables at the `capacity` of the run. A row counts only if it covers more levels than all
    /// before it.
    pub(crate) fn tables(self, capacity: Option<&Int>) -> Tables {
        let eve = rows(self.product, Player::Eve, self.hers, |rows, line| {
            let level = line.height.get()?;
            rows.last()
                .is_none_or(|last| level < *last.bound.height())
                .then_some(Bound::Level(level))
        });
        let mut adam = rows(self.product, Player::Adam, self.his, |rows, line| {
            let (height, highest) =
                (line.height.get()?, rows.last().map_or(Some(&Int::ZERO), |r| r.bound.level())?);
            if line.is_hopeless || capacity.is_some_and(|capacity| height > *capacity) {
                return Some(Bound::Infinite { potential: height });
            }
            (height > *highest).then_some(Bound::Level(height))
        });
        if capacity.is_none() {
            // Without cuts he needs no memory, so the last row of each node will do.
            adam.dedup_by(|later, kept| {
                let is_same = (later.vertex, later.phase) == (kept.vertex, kept.phase);
                is_same.then(|| std::mem::swap(later, kept)).is_some()
            });
        }
        Tables { is_won: self.credits.iter().map(N::is_finite).collect(), eve, adam }
    }
}

/// The rows of `player` by node. `bound` gives that of a line, given the rows that its node has so
/// far, if it counts.
fn rows<N>(
    product: &Product,
    player: Player,
    log: Vec<Line<N>>,
    bound: impl Fn(&[Row], &Line<N>) -> Option<Bound>,
) -> Vec<Row> {
    let mut ends = vec![0; product.len() + 1];
    log.iter().for_each(|line| ends[line.node as usize + 1] += 1);
    (1..ends.len()).for_each(|node| ends[node] += ends[node - 1]);
    let mut order = vec![0; log.len()];
    for (index, line) in log.iter().enumerate() {
        order[ends[line.node as usize]] = index;
        ends[line.node as usize] += 1;
    }
    let (mut rows, mut start) = (Vec::with_capacity(log.len()), 0);
    for (node, end) in product.nodes().zip(ends) {
        let (first, (vertex, phase)) = (rows.len(), product.places[node as usize]);
        for line in order[std::mem::replace(&mut start, end)..end].iter().map(|&index| &log[index])
        {
            if let Some(bound) = bound(&rows[first..], line) {
                let edge = (product.owner(node) == player).then(|| product.edge(line.slot));
                rows.push(Row { vertex, phase, bound, edge });
            }
        }
        if player == Player::Eve {
            rows[first..].reverse();
        }
    }
    rows
}
