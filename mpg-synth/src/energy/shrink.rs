//! A level of the recursion under even priorities: a greatest fixed point.
//!
//! Tighten the region, and fix the credits of its top nodes, those above all odd priorities. If Eve
//! then wins all the others, where reaching a top node with its credit counts as a win, she wins
//! the region. Otherwise, drop what she loses and repeat.

use mpg_core::{Player, Priority};

use super::number::{Energy, Halt};
use super::solver::{Call, Line, Solver};
use super::vicinity::{PLAIN_CALLS, Vicinity};
use crate::product::Node;

pub(super) struct Shrink<N> {
    pub(super) region: Vec<Node>,
    highest_odd: Option<Priority>,
    /// The floors of the region, as the caller has them.
    floors: Vec<N>,
    /// Where Eve's log stood. She keeps only the rows of the last round.
    log_start: usize,
    /// Her rows from the last tightening. They rest on those of the inner call, so they come after
    /// them.
    rows: Vec<Line<N>>,
    inner_calls: usize,
    vicinity: Option<Vicinity>,
}

/// What a tightening has left.
struct Tightened {
    /// The nodes below the top that are neither lost nor known to have their least credit.
    inner: Vec<Node>,
    risen: Vec<Node>,
}

impl<N: Energy> Shrink<N> {
    /// The level for `region`, which the solver has just entered.
    pub(super) fn new(solver: &mut Solver<'_, N>, region: Vec<Node>) -> Self {
        Self {
            highest_odd: solver.board.product.highest(Player::Adam, &region),
            floors: region.iter().map(|&node| solver.floor[node as usize].clone()).collect(),
            region,
            log_start: solver.hers.len(),
            rows: Vec::new(),
            inner_calls: 0,
            vicinity: None,
        }
    }

    /// The next call. `None` once the credits are the least, and both players' rows are logged.
    pub(super) fn resume(&mut self, solver: &mut Solver<'_, N>) -> Result<Option<Call>, Halt> {
        let call = self.next_call(solver)?;
        if call.is_none() {
            solver.hers.append(&mut self.rows);
            for (&node, floor) in self.region.iter().zip(self.floors.drain(..)) {
                solver.floor[node as usize] = floor;
            }
        }
        Ok(call)
    }

    fn next_call(&mut self, solver: &mut Solver<'_, N>) -> Result<Option<Call>, Halt> {
        if let Some(vicinity) = &mut self.vicinity {
            let risen = raise_floors(solver, &vicinity.window);
            let is_decisive = risen.iter().any(|&node| !solver.credit(node).is_finite());
            vicinity.advance(if is_decisive { risen } else { Vec::new() });
        } else if self.inner_calls > 0 {
            if !self.drop_losses(solver) {
                return Ok(None);
            }
            let Tightened { inner, risen } = self.tighten(solver)?;
            // With the same credits at the top, the inner call would give the same again.
            if !risen.iter().any(|&node| self.is_top(solver, node)) {
                return Ok(None);
            }
            if self.inner_calls < PLAIN_CALLS {
                return Ok(self.call_inner(solver, inner));
            }
            self.vicinity = Some(Vicinity::new(risen));
        }
        let is_open =
            |solver: &Solver<'_, N>, node| *solver.credit(node) < solver.ceiling[node as usize];
        let window =
            self.vicinity.as_mut().and_then(|near| near.next(solver, self.region.len(), is_open));
        if let Some(window) = window {
            solver.hers.truncate(self.log_start);
            return Ok(Some(Call::Shrink(window)));
        }
        self.vicinity = None;
        for &node in &self.region {
            solver.credit[node as usize] = solver.floor[node as usize].clone();
            solver.suspects.push(node);
        }
        let inner = self.tighten(solver)?.inner;
        Ok(self.call_inner(solver, inner))
    }

    fn tighten(&mut self, solver: &mut Solver<'_, N>) -> Result<Tightened, Halt> {
        solver.tighten(&self.region)?;
        let mut inner = Vec::new();
        self.rows.clear();
        for &node in &self.region {
            if *solver.credit(node) < solver.ceiling[node as usize] {
                self.rows.push(solver.line(node));
                inner.extend((!self.is_top(solver, node)).then_some(node));
            }
        }
        Ok(Tightened { inner, risen: raise_floors(solver, &self.region) })
    }

    /// There is no need for it if Eve is known to win all of `inner`.
    fn call_inner(&mut self, solver: &mut Solver<'_, N>, inner: Vec<Node>) -> Option<Call> {
        solver.hers.truncate(self.log_start);
        self.inner_calls += 1;
        let is_known = inner.iter().all(|&node| solver.ceiling[node as usize].is_finite());
        (!is_known).then_some(Call::Grow(inner))
    }

    fn is_top(&self, solver: &Solver<'_, N>, node: Node) -> bool {
        Some(solver.board.product.priority(node)) > self.highest_odd
    }

    /// Brings back the tightened credits where the inner call has found any, and tells whether it
    /// has lost a node.
    fn drop_losses(&self, solver: &mut Solver<'_, N>) -> bool {
        let mut losses = Vec::new();
        for &node in &self.region {
            let floor = &solver.floor[node as usize];
            if solver.credit(node).is_finite() {
                solver.credit[node as usize] = floor.clone();
            } else if floor.is_finite() {
                losses.push(node);
            }
        }
        losses.iter().for_each(|&node| solver.suspect_sources(node));
        !losses.is_empty()
    }
}

/// Makes the credits of `nodes` their floors, and gives those for which that is a rise.
fn raise_floors<N: Energy>(solver: &mut Solver<'_, N>, nodes: &[Node]) -> Vec<Node> {
    let rises = |&node: &Node| {
        let credit = solver.credit(node).clone();
        credit != std::mem::replace(&mut solver.floor[node as usize], credit.clone())
    };
    nodes.iter().copied().filter(rises).collect()
}
