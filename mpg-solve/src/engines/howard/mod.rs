//! The least cycle ratio of a one-player graph. A mean is a ratio whose times are all 1.
//!
//! A [`search`] at a level finds a cycle below it, or proves that there is none. [`aims`] chooses the
//! levels, so that few are needed.

mod aims;
mod optimum;
mod progress;
mod queue;
mod search;

use mpg_core::{Int, Stopped, Value};

use super::halt::{Halt, widening};
use crate::graph::{Adjacency, Flow, pick};
use crate::machine::{Number, Width, bits_of, in_width};
use crate::run::Turn;
pub(crate) use optimum::Optimum;
pub(crate) use progress::{Cycle, Progress};
use search::Search;

/// The costs and the times of a graph's edges, by slot. No time may be negative.
pub(crate) trait Costs {
    fn cost(&self, slot: usize) -> Int;

    /// `None` for every edge if all times are 1.
    fn time(&self, slot: usize) -> Option<&Int>;

    /// Bounds on the bits of all costs, and of all times.
    fn bits(&self) -> [usize; 2];
}

/// The least ratio of any cycle.
pub(crate) struct Least {
    /// `-inf` for a negative cycle that takes no time, and `inf` if no other cycle takes any.
    pub(crate) ratio: Value,
    /// A simple cycle in the order of travel, unless the ratio is `inf`.
    pub(crate) slots: Vec<u32>,
    /// For each vertex a `p`, with `p(t) − p(s) ≤ b·cost − a·time` on every edge for the ratio `a/b`. For
    /// `inf` that holds with `b = 1` on the edges that take no time, and for `-inf` there is none.
    pub(crate) heights: Vec<Int>,
}

/// `None` if the `turn` is over first.
pub(crate) fn least_cycle(
    graph: &Adjacency,
    costs: &impl Costs,
    progress: &mut Progress,
    turn: &mut Turn<'_>,
) -> Result<Option<Least>, Stopped> {
    let control = turn.run.control;
    let flow = Flow::of(graph, &mut turn.meter)?;
    let (graph, slots) = flow.renumber(graph, control)?;
    control.check()?;
    let mut hunt = Hunt { graph, slots, bits: costs.bits(), progress };
    let heights =
        widening(hunt.width(), |width| in_width!(width, |N| hunt.go_on::<N>(width, costs, turn)))?;
    control.check()?;
    Ok(heights.map(|heights| Least {
        ratio: hunt.progress.best.clone(),
        slots: std::mem::take(&mut hunt.progress.cycle),
        heights: pick(&heights, &flow.positions).collect(),
    }))
}

/// All that lasts from one width of number to the next.
struct Hunt<'a> {
    /// Renumbered, so that the search runs along most edges in the order of memory.
    graph: Adjacency,
    /// The caller's slot for each of these.
    slots: Vec<u32>,
    bits: [usize; 2],
    progress: &'a mut Progress,
}

impl Hunt<'_> {
    /// The numbers that the next search needs.
    fn width(&self) -> Width {
        let ([cost, time], level) = (self.bits, self.progress.level.clone().unwrap_or_default());
        let excess = (cost + level.denominator().bits()).max(time + level.numerator().bits()) + 1;
        // A height sums a simple path, and then at most one edge for each that is visited.
        Width::holding(
            excess + bits_of(self.graph.vertex_count() + search::most_visits(&self.graph)),
        )
    }

    /// Searches until heights prove the best cycle least. `N` must be the type of `width`.
    fn go_on<N: Number>(
        &mut self,
        width: Width,
        costs: &impl Costs,
        turn: &mut Turn<'_>,
    ) -> Result<Vec<Int>, Halt> {
        let mut search = Search::<N>::new(&self.graph, &self.slots, costs);
        while self.width() <= width {
            turn.run.control.check()?;
            let better = match &self.progress.level {
                Some(level) => search.below(level, turn)?,
                None => search.cheap_cycle(),
            };
            let better = better.map(|Cycle { slots, ratio }| {
                let slots = slots.into_iter().map(|slot| self.slots[slot as usize]).collect();
                Cycle { slots, ratio }
            });
            if self.progress.note(better, turn.run.tuning) {
                let is_unbounded = self.progress.best == Value::NegInfinity;
                return Ok(if is_unbounded { Vec::new() } else { search.into_heights() });
            }
            // No cycle that takes time comes up to this.
            let ceiling = || (Int::from(self.graph.vertex_count()) << self.bits[0]).into();
            self.progress.level.get_or_insert_with(ceiling);
        }
        Err(Halt::Overflow)
    }
}
