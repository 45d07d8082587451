//! Evaluations and improvements, on just the vertices that a change concerns.

use mpg_core::{Meter, Player};

use super::labels::Labels;
use super::table::Table;
use crate::engines::halt::Halt;
use crate::graph::{Direction, Excess, Slant, Vertex, VertexSet};
use crate::machine::{DENSE, GRAIN, Number};
use crate::run::Run;

/// Both players may switch.
pub(super) const BOTH: [bool; 2] = [true; 2];

/// The state of one run of policy iteration.
pub(super) struct Iteration<'a, N> {
    pub(super) table: &'a Table<'a, N>,
    pub(super) run: Run<'a>,
    meter: Meter<'a>,
    pub(super) labels: Labels<N>,
    /// The vertices with a successor whose label has changed since their last improvement.
    stale: VertexSet,
    /// Those whose last improvement did not allow both players to switch.
    deferred: VertexSet,
    /// Those whose label has changed since the last evaluation, and in the step at hand.
    touched: VertexSet,
    changed: VertexSet,
    /// By how many edges the descending sweeps lag behind their share.
    lag: i64,
    /// The work of the last evaluation.
    evaluation_cost: u64,
}

impl<'a, N: Number> Iteration<'a, N> {
    pub(super) fn new(table: &'a Table<'a, N>, labels: Labels<N>, run: Run<'a>) -> Self {
        let [stale, deferred, mut touched, changed] =
            [table.arena.vertex_count(); 4].map(VertexSet::new);
        touched.fill();
        let (meter, lag) = (run.meter(), 0);
        Self {
            table,
            run,
            meter,
            labels,
            stale,
            deferred,
            touched,
            changed,
            lag,
            evaluation_cost: 0,
        }
    }

    pub(super) fn work(&self) -> u64 {
        self.meter.total()
    }

    /// After sweeps: whether all labels are consistent, and nobody who was allowed to switch has a better edge.
    pub(super) fn is_at_rest(&self) -> bool {
        self.stale.is_empty()
    }

    /// No vertex has a gain that is worse for `player` than this one.
    pub(super) fn worst_gain_for(&mut self, player: Player) -> Result<Option<&Excess<N>>, Halt> {
        let gains = self.labels.gains.iter();
        self.meter.tick(gains.len())?;
        Ok(match player {
            Player::Eve => gains.min_by(|a, b| a.compare(b)),
            Player::Adam => gains.max_by(|a, b| a.compare(b)),
        })
    }

    /// Lets the next sweep visit the vertices whose owner may have been kept from switching.
    pub(super) fn resume_deferred(&mut self) {
        self.stale.absorb(&mut self.deferred);
    }

    fn count(&self) -> usize {
        self.labels.all.len()
    }

    /// Whether so many vertices are better not picked out one by one.
    fn are_many(&self, count: usize) -> bool {
        count * DENSE > self.count()
    }

    /// Makes all labels consistent.
    pub(super) fn evaluate(&mut self) -> Result<(), Halt> {
        let before = self.meter.total();
        match self.upstream()? {
            Some(vertices) => {
                self.meter.tick(2 * vertices.len())?;
                self.labels
                    .evaluate(self.table, &vertices, |new, v| self.changed.insert_if(new, v))?;
                self.spread_changes()?;
            }
            None => {
                self.meter.tick(2 * self.count())?;
                self.labels.evaluate_all(self.table, self.run.control)?;
                self.stale.fill();
            }
        }
        self.touched.clear();
        self.evaluation_cost = self.meter.total() - before;
        Ok(())
    }

    /// The vertices from which the policy leads to a touched one, unless they are many, or unless most gains are
    /// left over from earlier cycles.
    fn upstream(&mut self) -> Result<Option<Vec<Vertex>>, Halt> {
        if self.are_many(self.touched.len()) || self.labels.gains.len() > 2 * self.count() {
            return Ok(None);
        }
        let (mut found, mut next) = (Vec::from_iter(self.touched.iter()), 0);
        while let Some(&target) = found.get(next) {
            let sources = self.table.predecessors(target);
            self.meter.tick(2 * sources.len())?;
            for &source in sources {
                if self.labels.moves[source as usize] == target && !self.touched.contains(source) {
                    self.touched.insert(source);
                    found.push(source);
                }
            }
            if self.are_many(found.len()) {
                return Ok(None);
            }
            next += 1;
        }
        Ok(Some(found))
    }

    /// Sweeps for as long as some vertex switches: `count` times, and then until that has cost as much as the last
    /// evaluation.
    pub(super) fn sweeps(&mut self, may_switch: [bool; 2], count: usize) -> Result<(), Halt> {
        let end = self.meter.total() + self.evaluation_cost;
        for done in 1.. {
            let switches = self.sweep(may_switch)?;
            if switches == 0 || done >= count && self.meter.total() >= end {
                break;
            }
        }
        Ok(())
    }

    /// Improves the stale vertices in place, and counts the switches.
    fn sweep(&mut self, may_switch: [bool; 2]) -> Result<usize, Halt> {
        let direction = self.next_direction();
        self.meter.tick(self.stale.word_count())?;
        if self.are_many(self.stale.len()) {
            self.sweep_all(may_switch, direction)
        } else {
            self.sweep_stale(may_switch, direction)
        }
    }

    /// A descending sweep carries a change along a whole path of edges that lead forwards, and an ascending one along
    /// those that lead backwards. So each direction gets the share of the sweeps that its edges have of all.
    fn next_direction(&mut self) -> Direction {
        let Slant { forwards, backwards, .. } = self.table.slant;
        if 2 * self.lag + forwards >= backwards {
            self.lag -= backwards;
            Direction::Descending
        } else {
            self.lag += forwards;
            Direction::Ascending
        }
    }

    fn sweep_all(&mut self, may_switch: [bool; 2], direction: Direction) -> Result<usize, Halt> {
        let (count, mut switches) = (self.count(), 0);
        let (blocks, starts) = (count.div_ceil(GRAIN), &self.table.arena.successors.starts);
        for first in (0..blocks).map(|step| GRAIN * direction.nth(step, blocks)) {
            let block = first..count.min(first + GRAIN);
            self.meter.tick(block.len() + (starts[block.end] - starts[first]) as usize)?;
            switches += self.labels.improve_all(
                self.table,
                block,
                direction,
                may_switch,
                &mut self.changed,
            )?;
        }
        if may_switch != BOTH {
            self.deferred.fill();
        }
        self.stale.clear();
        self.spread_changes()?;
        Ok(switches)
    }

    fn sweep_stale(&mut self, may_switch: [bool; 2], direction: Direction) -> Result<usize, Halt> {
        let (rows, mut last, mut switches) = (self.table.rows(), None, 0);
        while let Some(vertex) = self.stale.pop_after(last, direction) {
            self.meter.tick(3 + self.table.arena.successors.slots(vertex).len())?;
            self.deferred.insert_if(may_switch != BOTH, vertex);
            let effect = self.labels.improve(&rows, vertex, may_switch)?;
            if effect.changed {
                self.touched.insert(vertex);
                make_stale(self.table.predecessors(vertex), &mut self.stale, &mut self.meter)?;
            }
            (last, switches) = (Some(vertex), switches + usize::from(effect.switched));
        }
        Ok(switches)
    }

    /// Takes the changed vertices as touched, and their predecessors as stale.
    fn spread_changes(&mut self) -> Result<(), Halt> {
        if self.are_many(self.changed.len()) {
            self.stale.fill();
        } else {
            for vertex in self.changed.iter() {
                make_stale(self.table.predecessors(vertex), &mut self.stale, &mut self.meter)?;
            }
        }
        self.touched.absorb(&mut self.changed);
        Ok(())
    }
}

#[inline(always)]
fn make_stale(
    vertices: &[Vertex],
    stale: &mut VertexSet,
    meter: &mut Meter<'_>,
) -> Result<(), Halt> {
    vertices.iter().for_each(|&vertex| stale.insert(vertex));
    Ok(meter.tick(1 + vertices.len())?)
}
