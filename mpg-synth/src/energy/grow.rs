//! A level of the recursion under odd priorities: a least fixed point.
//!
//! Spread what Eve has won, and fix the credits of the top nodes, those above all even priorities.
//! Solve the others, adopt what she wins there, and repeat.
//!
//! Without a capacity, any finite credit is as good as another, and the inner call needs only the
//! nodes that are not won. That still holds for as long as the capacity makes no difference. Once
//! it does, the level is *exact*: a won node stays in the inner call unless its credit is known to
//! be the least, since a cycle may pass it at a lower level.
//!
//! The inner call is made on one strong component after the other. Otherwise each would be solved
//! again whenever another needs a repetition, and on a long game those multiply from level to
//! level.

use mpg_core::{Player, Priority};

use super::number::{Energy, Halt};
use super::solver::{Line, Solver};
use crate::product::Node;

pub(super) struct Grow<N> {
    pub(super) region: Vec<Node>,
    highest_even: Option<Priority>,
    /// The nodes that are not won.
    open: Vec<Node>,
    is_exact: bool,
    /// The ceilings of the region as the caller has them, once they have been changed.
    ceilings: Vec<N>,
    /// Where Adam's log stood. He keeps only the rows of the last round.
    log_start: usize,
    last_call: Option<Call>,
    /// The pieces of that call that are still to be solved, from the last to the next.
    pieces: Vec<Vec<Node>>,
}

/// How things stood at an inner call.
struct Call {
    cuts: u64,
    open: usize,
    was_exact: bool,
}

impl<N: Energy> Grow<N> {
    /// The level for `region`, which the solver has just entered.
    pub(super) fn new(solver: &mut Solver<'_, N>, region: Vec<Node>) -> Self {
        for &node in &region {
            solver.credit[node as usize] = solver.ceiling[node as usize].clone();
        }
        Self {
            highest_even: solver.board.product.highest(Player::Eve, &region),
            open: region.clone(),
            region,
            is_exact: false,
            ceilings: Vec::new(),
            log_start: solver.his.len(),
            last_call: None,
            pieces: Vec::new(),
        }
    }

    /// The region for the next inner call. `None` once the credits are finite exactly where Eve
    /// wins, and both players' rows are logged.
    pub(super) fn resume(&mut self, solver: &mut Solver<'_, N>) -> Result<Option<Vec<Node>>, Halt> {
        if self.pieces.is_empty() {
            let inner = self.round(solver)?;
            self.pieces = pieces(solver, &inner);
        }
        if self.pieces.is_empty() {
            self.log_for_adam(solver);
            for (&node, ceiling) in self.region.iter().zip(self.ceilings.drain(..)) {
                solver.ceiling[node as usize] = ceiling;
            }
        }
        Ok(self.pieces.pop())
    }

    /// Takes in the last inner call, and gives the nodes of the next, if one is needed.
    fn round(&mut self, solver: &mut Solver<'_, N>) -> Result<Vec<Node>, Halt> {
        let call = self.last_call.take();
        self.is_exact |= call.as_ref().is_some_and(|call| call.cuts != solver.cuts);
        let has_spread = self.spread(solver)?;
        if let Some(call) = call.filter(|call| call.was_exact == self.is_exact) {
            // With the same credits at the top, the inner call would give the same again.
            if !has_spread {
                return Ok(Vec::new());
            }
            // Credits that only fall could creep.
            if call.open == self.open.len() {
                let won =
                    self.region.iter().copied().filter(|&node| solver.credit(node).is_finite());
                solver.tighten_won(&won.collect::<Vec<_>>())?;
                self.spread(solver)?;
            }
        }
        solver.his.truncate(self.log_start);
        let candidates = if self.is_exact { &self.region } else { &self.open };
        let inner = Vec::from_iter(candidates.iter().copied().filter(|&node| {
            !self.is_top(solver, node) && *solver.credit(node) > solver.floor[node as usize]
        }));
        if self.open.is_empty() || inner.is_empty() {
            return Ok(Vec::new());
        }
        if self.is_exact {
            self.lower_ceilings(solver);
        }
        self.last_call =
            Some(Call { cuts: solver.cuts, open: self.open.len(), was_exact: self.is_exact });
        Ok(inner)
    }

    /// Tells whether any credit has changed.
    fn spread(&mut self, solver: &mut Solver<'_, N>) -> Result<bool, Halt> {
        let logged = solver.hers.len();
        self.open.retain(|&node| !solver.credit(node).is_finite());
        if solver.spread(&self.region, &self.open, self.is_exact)? {
            self.is_exact = true;
            solver.cuts += 1;
        }
        self.open.retain(|&node| !solver.credit(node).is_finite());
        Ok(solver.hers.len() > logged)
    }

    fn is_top(&self, solver: &Solver<'_, N>, node: Node) -> bool {
        Some(solver.board.product.priority(node)) > self.highest_even
    }

    fn lower_ceilings(&mut self, solver: &mut Solver<'_, N>) {
        if self.ceilings.is_empty() {
            self.ceilings
                .extend(self.region.iter().map(|&node| solver.ceiling[node as usize].clone()));
        }
        for &node in &self.region {
            solver.ceiling[node as usize] = solver.credit(node).clone();
        }
    }

    /// Adds a row for each top node, with its best step, to those of the last inner call. Unless
    /// the level is exact, the credits of the won nodes are not the least, so only rows that do not
    /// depend on them are true.
    fn log_for_adam(&self, solver: &mut Solver<'_, N>) {
        if self.open.is_empty() || !self.is_exact {
            let mut inner = solver.his.split_off(self.log_start);
            inner.retain(|line| line.is_hopeless && !self.open.is_empty());
            solver.his.append(&mut inner);
        }
        let nodes = if self.is_exact && !self.open.is_empty() { &self.region } else { &self.open };
        for &node in nodes {
            if self.is_top(solver, node) && *solver.credit(node) > solver.floor[node as usize] {
                let (need, slot) = solver.step(node);
                let is_hopeless = !need.is_finite() && !solver.credit(node).is_finite();
                let height =
                    if is_hopeless { N::ZERO } else { need.min(solver.credit(node).clone()) };
                solver.his.push(Line { node, slot, height, is_hopeless });
            }
        }
    }
}

/// The strong components of `nodes`, each before all that it leads to. A run of components without
/// a cycle is one piece.
fn pieces<N>(solver: &mut Solver<'_, N>, nodes: &[Node]) -> Vec<Vec<Node>> {
    let (mut pieces, mut had_cycle) = (Vec::<Vec<Node>>::new(), true);
    if !nodes.is_empty() {
        solver.components.each(
            solver.board.product,
            nodes,
            |_, _| true,
            |component, has_cycle| {
                match pieces.last_mut().filter(|_| !had_cycle && !has_cycle) {
                    Some(piece) => piece.extend(component),
                    None => pieces.push(component.into()),
                }
                had_cycle = has_cycle;
            },
        );
    }
    pieces.reverse();
    pieces
}
