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
use super::solver::{Call, Line, Solver};
use super::vicinity::{PLAIN_CALLS, Vicinity};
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
    last_round: Option<Round>,
    /// The pieces of that call that are still to be solved, from the last to the next.
    pieces: Vec<Vec<Node>>,
    inner_calls: usize,
    vicinity: Option<Vicinity>,
}

/// How things stood at an inner call.
struct Round {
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
            last_round: None,
            pieces: Vec::new(),
            inner_calls: 0,
            vicinity: None,
        }
    }

    /// The next call. `None` once the credits are finite exactly where Eve wins, and both players'
    /// rows are logged.
    pub(super) fn resume(&mut self, solver: &mut Solver<'_, N>) -> Result<Option<Call>, Halt> {
        let call = self.next_call(solver)?;
        if call.is_none() {
            self.log_for_adam(solver);
            for (&node, ceiling) in self.region.iter().zip(self.ceilings.drain(..)) {
                solver.ceiling[node as usize] = ceiling;
            }
        }
        Ok(call)
    }

    fn next_call(&mut self, solver: &mut Solver<'_, N>) -> Result<Option<Call>, Halt> {
        if let Some(piece) = self.pieces.pop() {
            return Ok(Some(Call::Shrink(piece)));
        }
        if let Some(vicinity) = &mut self.vicinity {
            vicinity.advance(won_of(solver, &vicinity.window));
        } else if let Some(round) = self.last_round.take() {
            let were_open = self.open.clone();
            if !self.take_in(solver, &round)? {
                return Ok(None);
            }
            if self.inner_calls < PLAIN_CALLS {
                return Ok(self.call_inner(solver));
            }
            self.vicinity = Some(Vicinity::new(won_of(solver, &were_open)));
        }
        let is_open = |solver: &Solver<'_, N>, node| !solver.credit(node).is_finite();
        let window =
            self.vicinity.as_mut().and_then(|near| near.next(solver, self.open.len(), is_open));
        if let Some(window) = window {
            solver.his.truncate(self.log_start);
            return Ok(Some(Call::Grow(window)));
        }
        self.vicinity = None;
        self.spread(solver)?;
        Ok(self.call_inner(solver))
    }

    /// Spreads what the inner call of the last `round` has won, and tells whether another is needed.
    fn take_in(&mut self, solver: &mut Solver<'_, N>, round: &Round) -> Result<bool, Halt> {
        self.is_exact |= round.cuts != solver.cuts;
        let has_spread = self.spread(solver)?;
        if round.was_exact != self.is_exact {
            return Ok(true);
        }
        // Credits that only fall could creep.
        if has_spread && round.open == self.open.len() {
            solver.tighten_won(&won_of(solver, &self.region))?;
            self.spread(solver)?;
        }
        // With the same credits at the top, the inner call would give the same again.
        Ok(has_spread)
    }

    /// Starts a round, if there is anything for the inner call to decide.
    fn call_inner(&mut self, solver: &mut Solver<'_, N>) -> Option<Call> {
        solver.his.truncate(self.log_start);
        let candidates = if self.is_exact { &self.region } else { &self.open };
        let inner = Vec::from_iter(candidates.iter().copied().filter(|&node| {
            !self.is_top(solver, node) && *solver.credit(node) > solver.floor[node as usize]
        }));
        if self.open.is_empty() || inner.is_empty() {
            return None;
        }
        if self.is_exact {
            self.lower_ceilings(solver);
        }
        self.inner_calls += 1;
        self.last_round =
            Some(Round { cuts: solver.cuts, open: self.open.len(), was_exact: self.is_exact });
        self.pieces = pieces(solver, &inner);
        self.pieces.pop().map(Call::Shrink)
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
    let add = |component: &[Node], has_cycle: bool| {
        match pieces.last_mut().filter(|_| !had_cycle && !has_cycle) {
            Some(piece) => piece.extend(component),
            None => pieces.push(component.into()),
        }
        had_cycle = has_cycle;
    };
    solver.components.each(solver.board.product, nodes, |_, _| true, add);
    pieces.reverse();
    pieces
}

fn won_of<N: Energy>(solver: &Solver<'_, N>, nodes: &[Node]) -> Vec<Node> {
    nodes.iter().copied().filter(|&node| solver.credit(node).is_finite()).collect()
}
