//! From Eve's table for an energy game to a strategy with few states.
//!
//! She plays the highest row of her table that her level reaches, and a state for each level would
//! do. But to underrate her level is always safe for the battery. The surplus over a row only
//! matters for leaving a cycle that fails the goal. So at first she remembers only her row. While
//! such cycles remain, their rows start to count the surplus, and if they already do, they count it
//! in a finer *grain*. With the grain 1 the count is exact, and her table proves that none remain.

use indexmap::IndexSet;
use mpg_core::{Control, EdgeIndex, Int, NodeIndex, Priority, Stage, Stopped};
use mpg_goals::{Phase, Row, Task};

use crate::cycles::{Arc, on_rejecting_cycles};
use crate::questions::unsuited;

/// About what a state and a step take, from here to a checked machine.
const BYTES: [u64; 2] = [500, 750];

/// For each state, and each of Adam's moves there: Eve's edge and the next state.
pub(crate) type Strategy = Vec<Vec<(EdgeIndex, u32)>>;

/// Eve's rows on an arena, in whose integers their bounds count.
#[derive(Clone, Copy)]
pub(crate) struct Table<'a> {
    pub(crate) task: Task<'a>,
    pub(crate) rows: &'a [Row],
    /// What an integer of the game counts in the rows.
    pub(crate) scale: &'a Int,
}

/// What Eve remembers at a node.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Memory {
    row: usize,
    surplus: Int,
}

struct Step {
    edge: EdgeIndex,
    arc: Arc,
    /// How much of her level she forgets.
    forgotten: Int,
}

/// All that can be reached with one way of counting.
#[derive(Default)]
struct Graph {
    states: IndexSet<Memory>,
    steps: Vec<Vec<Step>>,
}

impl Graph {
    /// The states on cycles that fail the goal, and have only steps that `count`.
    fn rejecting(&self, counts: impl Fn(&Step) -> bool + Copy) -> Vec<u32> {
        on_rejecting_cycles(self.steps.len(), |state| {
            self.steps[state as usize].iter().filter(move |step| counts(step)).map(|step| step.arc)
        })
    }

    /// The largest grain that some step of each failing cycle forgets, among the `rejecting` states.
    fn grain(&self, rejecting: &[u32]) -> Option<Int> {
        let steps = rejecting.iter().flat_map(|&state| &self.steps[state as usize]);
        let mut losses = Vec::from_iter(steps.map(|step| &step.forgotten));
        losses.sort_unstable();
        losses.dedup();
        let enough = losses
            .partition_point(|&loss| self.rejecting(|step| step.forgotten < *loss).is_empty());
        Some(losses[enough.checked_sub(1)?].clone()).filter(Int::is_positive)
    }
}

impl Table<'_> {
    /// A strategy that wins from `start` with her credit. `None` if it needs more than `limit` states.
    pub(crate) fn strategy(
        self,
        start: NodeIndex,
        limit: usize,
        control: &Control,
    ) -> Result<Option<Strategy>, Stopped> {
        let first = self.rows.partition_point(|row| row.vertex < start);
        let (mut counts, mut grain) = (vec![false; self.rows.len()], None);
        loop {
            let grain_at = |row: usize| grain.as_ref().filter(|_| counts[row]);
            let Some(graph) = self.explore(first, grain_at, limit, control)? else {
                return Ok(None);
            };
            let rejecting = graph.rejecting(|_| true);
            if rejecting.is_empty() {
                let moves =
                    |steps: &Vec<Step>| steps.iter().map(|it| (it.edge, it.arc.target)).collect();
                return Ok(Some(graph.steps.iter().map(moves).collect()));
            }
            let rows = rejecting.iter().map(|&state| graph.states[state as usize].row);
            let new = rows.filter(|&row| !std::mem::replace(&mut counts[row], true)).count();
            if new == 0 || grain.is_none() {
                grain = Some(graph.grain(&rejecting).ok_or_else(wrong)?);
            }
        }
    }

    /// Follows the table from the row `first`. A row without a grain forgets all its surplus.
    fn explore<'g>(
        self,
        first: usize,
        grain_at: impl Fn(usize) -> Option<&'g Int>,
        limit: usize,
        control: &Control,
    ) -> Result<Option<Graph>, Stopped> {
        let (mut graph, mut bytes) = (Graph::default(), 0);
        let mut meter = control.meter(Stage::Solving);
        graph.states.insert(Memory { row: first, surplus: Int::ZERO });
        while let Some(memory) = graph.states.get_index(graph.steps.len()).cloned() {
            let mut steps = Vec::new();
            for his in self.task.game().moves(self.rows[memory.row].vertex) {
                let (edge, priority, Memory { row, surplus }) =
                    self.step(&memory, his).ok_or_else(wrong)?;
                let forgotten =
                    grain_at(row).map_or(surplus.clone(), |grain| surplus.rem_euclid(grain));
                let next = Memory { row, surplus: surplus - &forgotten };
                let target = graph.states.insert_full(next).0 as u32;
                steps.push(Step { edge, arc: Arc { target, priority }, forgotten });
            }
            bytes += BYTES[0] + BYTES[1] * steps.len() as u64;
            control.afford_blowup("the machine", bytes)?;
            meter.tick(1 + steps.len())?;
            graph.steps.push(steps);
            if graph.states.len() > limit {
                return Ok(None);
            }
        }
        Ok(Some(graph))
    }

    /// Eve's answer to Adam's edge `his`, the highest priority of that step, and where it leaves her.
    ///
    /// The level need not be cut at a capacity: a row that counts has a higher one within that.
    fn step(self, memory: &Memory, his: EdgeIndex) -> Option<(EdgeIndex, Priority, Memory)> {
        let (task, game, row) = (self.task, self.task.game(), &self.rows[memory.row]);
        let level = row.bound.height() + &memory.surplus;
        let turn =
            &self.rows[self.row(game.target(his), task.next_phase(row.phase, his), &level)?];
        let hers = turn.edge?;
        let level = level + &game.graph()[hers] * self.scale;
        let (entry, phase) = (game.target(hers), task.next_phase(turn.phase, hers));
        let last = game.moves(entry).next()?;
        let (node, next_phase) = (game.target(last), task.next_phase(phase, last));
        let priority = task.priority(entry, phase).max(task.priority(node, next_phase));
        let row = self.row(node, next_phase, &level)?;
        Some((hers, priority, Memory { row, surplus: level - self.rows[row].bound.height() }))
    }

    /// The position of the highest row of a place that `level` reaches.
    fn row(self, vertex: NodeIndex, phase: Phase, level: &Int) -> Option<usize> {
        let is_reached =
            |row: &Row| (row.vertex, row.phase, row.bound.height()) <= (vertex, phase, level);
        let last = self.rows.partition_point(is_reached).checked_sub(1)?;
        ((self.rows[last].vertex, self.rows[last].phase) == (vertex, phase)).then_some(last)
    }
}

fn wrong() -> Stopped {
    unsuited("the answer is wrong")
}
