//! The product's attractor for a monotone automaton, with each vertex's states in ascending order.
//!
//! The lost states of a vertex are then its lowest ones, and the sources of an edge follow one
//! another. So each edge of the game walks through the automaton once, and looks nothing up.

use std::collections::VecDeque;

use mpg_core::{Control, Int, Stopped};
use mpg_universal::SafetyAutomaton;

use crate::attractor::{Attractor, Counter, State};

/// The most states of a vertex that are taken in one turn, so that run control stays in touch.
const TURN: usize = 1 << 10;

/// An edge of the game.
struct Edge<I> {
    source: usize,
    /// It has been reported from the states below this.
    reported: usize,
    first_sources: I,
}

/// Closes the empty `attractor` of the product, and tells whether `automaton` suits a sweep.
pub(crate) fn sweep<C: Counter>(
    attractor: &mut Attractor<'_, C>,
    incoming: &[Vec<(usize, Int)>],
    escapes: &[usize],
    automaton: &impl SafetyAutomaton,
    control: &Control,
) -> Result<bool, Stopped> {
    let mut edges = Vec::with_capacity(incoming.len());
    let mut bytes = 0;
    for into in incoming {
        let mut walks = Vec::with_capacity(into.len());
        for &(source, ref label) in into {
            let Some(first_sources) = automaton.first_sources(label) else { return Ok(false) };
            walks.push(Edge { source, reported: 0, first_sources });
        }
        bytes += size_of_val(&walks[..]);
        control.afford("the product's edges", bytes)?;
        edges.push(walks);
    }
    let copies = automaton.state_count();
    for vertex in (0..escapes.len()).filter(|&vertex| escapes[vertex] == 0) {
        for copy in 0..copies {
            attractor.mark(State { vertex, copy });
            attractor.count(1)?;
        }
    }
    for edge in edges.iter_mut().flatten() {
        edge.advance(1, copies, attractor)?;
    }

    // The edges into the `passed` states of a vertex have been reported. Off the queue, those are
    // all its lost states.
    let mut passed = vec![0; edges.len()];
    let mut is_queued = vec![true; edges.len()];
    let mut queue: VecDeque<usize> = (0..edges.len()).collect();
    while let Some(vertex) = queue.pop_front() {
        loop {
            let ahead = (passed[vertex]..copies).take(TURN);
            let lost = ahead.take_while(|&copy| attractor.is_lost(State { vertex, copy })).count();
            if lost == 0 {
                break;
            }
            passed[vertex] += lost;
            let mut reports = 0;
            for edge in &mut edges[vertex] {
                reports += edge.advance(lost, copies, attractor)?;
                if !std::mem::replace(&mut is_queued[edge.source], true) {
                    queue.push_back(edge.source);
                }
            }
            attractor.count(lost.saturating_sub(reports))?;
        }
        is_queued[vertex] = false;
    }
    Ok(true)
}

impl<I: Iterator<Item = usize>> Edge<I> {
    /// Reports the edges into the next `targets` states, of which rejection is the first, and
    /// counts them. There is at least one target.
    #[inline(always)]
    fn advance<C: Counter>(
        &mut self,
        targets: usize,
        copies: usize,
        attractor: &mut Attractor<'_, C>,
    ) -> Result<usize, Stopped> {
        let mut end = copies;
        for _ in 0..targets {
            end = self.first_sources.next().unwrap_or(copies);
        }
        let sources = std::mem::replace(&mut self.reported, end)..end;
        for copy in sources.clone() {
            let state = State { vertex: self.source, copy };
            if attractor.cut_off(state) {
                attractor.mark(state);
            }
            attractor.count(1)?;
        }
        Ok(sources.len())
    }
}
