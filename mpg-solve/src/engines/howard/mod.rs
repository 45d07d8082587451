//! The least cycle ratio of a one-player graph. A mean is a ratio whose times are all 1.
//!
//! A [`search`] at a level finds a cycle below it, or proves that there is none. [`aims`] chooses the
//! levels, so that few are needed.

mod aims;
mod optimum;
mod queue;
mod search;

use mpg_core::{Int, Meter, Rational, Stopped, Value};

use crate::graph::{Adjacency, Flow};
use crate::machine::{Number, Width, bits_of, in_width};
use crate::run::Run;
use crate::tuning::Tuning;
use aims::Aims;
pub(crate) use optimum::Optimum;
use search::{Cycle, Search};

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

pub(crate) fn least_cycle(
    graph: &Adjacency,
    costs: &impl Costs,
    run: Run<'_>,
) -> Result<Least, Stopped> {
    let meter = &mut run.meter();
    let flow = Flow::of(graph);
    let (graph, slots) = flow.renumber(graph);
    meter.tick(slots.len())?;
    let [cost_bits, time_bits] = costs.bits();
    let mut hunt = Hunt {
        graph,
        slots,
        bits: [cost_bits, time_bits],
        best: Value::Infinity,
        cycle: Vec::new(),
        aims: Aims::default(),
        level: None,
    };
    let heights = loop {
        let heights = in_width!(hunt.width(), |N| hunt.go_on::<N>(costs, meter, run.tuning)?);
        if let Some(heights) = heights {
            break heights;
        }
    };
    let height = |&position: &u32| heights.get(position as usize).cloned();
    Ok(Least {
        ratio: hunt.best,
        slots: hunt.cycle.iter().map(|&slot| hunt.slots[slot as usize]).collect(),
        heights: flow.positions.iter().map_while(height).collect(),
    })
}

/// All that lasts from one width of number to the next.
struct Hunt {
    /// Renumbered, so that the search runs along most edges in the order of memory.
    graph: Adjacency,
    /// The caller's slot for each of these.
    slots: Vec<u32>,
    bits: [usize; 2],
    /// The best ratio so far, and its cycle.
    best: Value,
    cycle: Vec<u32>,
    aims: Aims,
    /// The level to search at next, once there has been a look for a first cycle.
    level: Option<Rational>,
}

impl Hunt {
    /// The numbers that the next search needs.
    fn width(&self) -> Width {
        let ([cost, time], level) = (self.bits, self.level.clone().unwrap_or_default());
        let excess = (cost + level.denominator().bits()).max(time + level.numerator().bits()) + 1;
        // A height sums a simple path, and then at most one edge for each that is visited.
        Width::holding(
            excess + bits_of(self.graph.vertex_count() + search::most_visits(&self.graph)),
        )
    }

    /// Searches until the numbers need a greater width, or until heights prove the best cycle least.
    fn go_on<N: Number>(
        &mut self,
        costs: &impl Costs,
        meter: &mut Meter<'_>,
        tuning: &Tuning,
    ) -> Result<Option<Vec<Int>>, Stopped> {
        let (mut search, width) = (Search::<N>::new(&self.graph, &self.slots, costs), self.width());
        while self.width() <= width {
            let better = match &self.level {
                Some(level) => search.below(level, meter)?,
                None => search.cheap_cycle(),
            };
            match (better, self.level.take()) {
                (Some(Cycle { slots, ratio }), _) => {
                    (self.best, self.cycle) =
                        (ratio.map_or(Value::NegInfinity, Value::Finite), slots);
                }
                (None, Some(level)) if self.best.finite().is_some_and(|best| level < *best) => {
                    self.aims.rule_out(level);
                }
                (None, Some(_)) => return Ok(Some(search.into_heights())),
                (None, None) => {}
            }
            self.level = Some(match &self.best {
                Value::NegInfinity => return Ok(Some(Vec::new())),
                Value::Finite(best) => self.aims.next(best, tuning),
                // No cycle that takes time comes up to this.
                Value::Infinity => (Int::from(self.graph.vertex_count()) << self.bits[0]).into(),
            });
        }
        Ok(None)
    }
}
