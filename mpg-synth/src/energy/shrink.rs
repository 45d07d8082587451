//! A level of the recursion under even priorities: a greatest fixed point.
//!
//! Tighten the region, and fix the credits of its top nodes, those above all odd priorities. If Eve
//! then wins all the others, where reaching a top node with its credit counts as a win, she wins
//! the region. Otherwise, drop what she loses and repeat.

use mpg_core::{Player, Priority};

use super::number::{Energy, Halt};
use super::solver::{Line, Solver};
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
    has_called: bool,
}

impl<N: Energy> Shrink<N> {
    /// The level for `region`, which the solver has just entered.
    pub(super) fn new(solver: &mut Solver<'_, N>, region: Vec<Node>) -> Self {
        let floors = Vec::from_iter(region.iter().map(|&node| solver.floor[node as usize].clone()));
        for (&node, floor) in region.iter().zip(&floors) {
            solver.credit[node as usize] = floor.clone();
            solver.suspects.push(node);
        }
        let highest_odd = solver.board.product.highest(Player::Adam, &region);
        Self {
            region,
            highest_odd,
            floors,
            log_start: solver.hers.len(),
            rows: Vec::new(),
            has_called: false,
        }
    }

    /// The region for the next inner call. `None` once the credits are the least, and both players'
    /// rows are logged.
    pub(super) fn resume(&mut self, solver: &mut Solver<'_, N>) -> Result<Option<Vec<Node>>, Halt> {
        let inner = self.round(solver)?;
        if inner.is_none() {
            solver.hers.append(&mut self.rows);
            for (&node, floor) in self.region.iter().zip(self.floors.drain(..)) {
                solver.floor[node as usize] = floor;
            }
        }
        Ok(inner)
    }

    fn round(&mut self, solver: &mut Solver<'_, N>) -> Result<Option<Vec<Node>>, Halt> {
        if self.has_called && !self.drop_losses(solver) {
            return Ok(None);
        }
        solver.tighten(&self.region)?;
        let product = solver.board.product;
        let (mut inner, mut has_risen, mut is_known) = (Vec::new(), false, true);
        self.rows.clear();
        for &node in &self.region {
            let (credit, ceiling) = (solver.credit(node).clone(), &solver.ceiling[node as usize]);
            if Some(product.priority(node)) > self.highest_odd {
                has_risen |= credit != solver.floor[node as usize];
            } else if credit < *ceiling {
                inner.push(node);
                is_known &= ceiling.is_finite();
            }
            if credit < *ceiling {
                self.rows.push(solver.line(node));
            }
            solver.floor[node as usize] = credit;
        }
        // With the same credits at the top, the inner call would give the same again.
        if std::mem::replace(&mut self.has_called, true) && !has_risen {
            return Ok(None);
        }
        solver.hers.truncate(self.log_start);
        Ok((!is_known).then_some(inner))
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
