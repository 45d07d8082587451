//! A policy with the gain and the bias of each vertex, and the two steps that change them.

use std::cmp::Ordering;
use std::ops::Range;

use mpg_core::{Control, Player, Rational};

use super::table::{Rows, Table};
use crate::engines::halt::Halt;
use crate::graph::{Direction, Excess, Level, NOWHERE, PolicyGraph, Vertex, VertexSet, cycle_from};
use crate::machine::{LOOKAHEAD, Number, prefetch};

/// What a vertex knows of the play from it.
#[derive(Clone, Default)]
pub(super) struct Label<N> {
    /// The total excess over the gain on the way to the root of the cycle, plus the bias of that root.
    pub(super) bias: N,
    /// Where the gain stands in [`Labels::gains`].
    pub(super) class: u32,
    /// The slot of the move.
    pub(super) slot: u32,
}

/// A label is *consistent* if it has the class of the next vertex, and the bias of that plus the excess of the move.
pub(super) struct Labels<N> {
    pub(super) all: Vec<Label<N>>,
    /// The target of each move, and [`NOWHERE`] at a dead end.
    pub(super) moves: Vec<Vertex>,
    /// The excess over each gain, in lowest terms. So two classes of equal gain have biases in the same unit.
    pub(super) gains: Vec<Excess<N>>,
    graph: PolicyGraph,
}

/// What an improvement did at a vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Effect {
    pub(super) changed: bool,
    pub(super) switched: bool,
}

impl<N: Number> Labels<N> {
    /// For the moves of `policy`, or where it has none for the edge of the best weight. The gain is zero until they
    /// are evaluated.
    pub(super) fn new(table: &Table<'_, N>, policy: impl Fn(Vertex) -> Option<Vertex>) -> Self {
        let (arena, successors) = (table.arena, &table.arena.successors);
        let choose = |vertex: Vertex| {
            let wanted = policy(vertex);
            let is_allowed =
                |&slot: &usize| wanted.is_none_or(|to| to == successors.neighbours[slot]);
            let weight = |&slot: &usize| {
                table.columns.weights[slot].clone().flipped_if(arena.owner(vertex) == Player::Adam)
            };
            let slot = successors.slots(vertex).filter(is_allowed).rev().max_by_key(weight);
            let label = Label { slot: slot.unwrap_or_default() as u32, ..Label::default() };
            (label, slot.map_or(NOWHERE, |slot| successors.neighbours[slot]))
        };
        let (all, moves) = arena.vertices().map(choose).unzip();
        Self {
            all,
            moves,
            gains: vec![Level::default().excess().narrowed(0)],
            graph: PolicyGraph::default(),
        }
    }

    /// Makes the label of `vertex` consistent with its move. If its owner `may_switch`, that is first changed to
    /// the best edge: by the gain of the target, and among equal gains by the excess plus the bias.
    #[inline(always)]
    pub(super) fn improve(
        &mut self,
        rows: &Rows<'_, N>,
        vertex: Vertex,
        may_switch: [bool; 2],
    ) -> Result<Effect, Halt> {
        let index = vertex as usize;
        let Some(next) = self.all.get(self.moves[index] as usize) else {
            return Ok(Effect::default());
        };
        let (owner, old) = (rows.owners[index], self.all[index].slot as usize);
        let worth = |gain: &Excess<N>, slot, target: &Label<N>| {
            (rows.excess(gain, slot) + &target.bias).flipped_if(owner == Player::Adam)
        };
        let (mut class, mut choice, mut gain) =
            (next.class, old, self.gains[next.class as usize].clone());
        let mut best = worth(&gain, choice, next);
        if may_switch[owner as usize] {
            for slot in rows.starts[index] as usize..rows.starts[index + 1] as usize {
                let target = &self.all[rows.targets[slot] as usize];
                if target.class == class {
                    // Without a branch, which would often be mispredicted.
                    let option = worth(&gain, slot, target);
                    choice = [choice, slot][usize::from(option > best)];
                    best = best.max(option);
                    continue;
                }
                let other = &self.gains[target.class as usize];
                let is_better = match other.compare(&gain) {
                    Ordering::Equal => worth(other, slot, target) > best,
                    order => order.is_gt() == (owner == Player::Eve),
                };
                if is_better {
                    (class, choice, gain, best) =
                        (target.class, slot, other.clone(), worth(other, slot, target));
                }
            }
            (self.moves[index], self.all[index].slot) = (rows.targets[choice], choice as u32);
        }
        let changed = self.set(vertex, class, best.flipped_if(owner == Player::Adam))?;
        Ok(Effect { changed, switched: choice != old })
    }

    /// [Improves](Self::improve) the `vertices` one after the other, notes which have `changed`, and counts the switches.
    #[inline(never)]
    pub(super) fn improve_all(
        &mut self,
        table: &Table<'_, N>,
        vertices: Range<usize>,
        direction: Direction,
        may_switch: [bool; 2],
        changed: &mut VertexSet,
    ) -> Result<usize, Halt> {
        let (rows, mut switches) = (table.rows(), 0);
        let lead = direction.sign() * 4 * LOOKAHEAD as isize;
        for vertex in
            (0..vertices.len()).map(|step| vertices.start + direction.nth(step, vertices.len()))
        {
            let ahead = (rows.starts[vertex] as usize).wrapping_add_signed(lead);
            for &target in rows.targets.get(ahead..ahead.wrapping_add(4)).unwrap_or_default() {
                prefetch(&self.all, target as usize);
            }
            let effect = self.improve(&rows, vertex as Vertex, may_switch)?;
            changed.insert_if(effect.changed, vertex as Vertex);
            switches += usize::from(effect.switched);
        }
        Ok(switches)
    }

    /// Makes all labels consistent, and forgets the gains that no cycle has any more.
    pub(super) fn evaluate_all(
        &mut self,
        table: &Table<'_, N>,
        control: &Control,
    ) -> Result<(), Halt> {
        let old_gains = std::mem::take(&mut self.gains);
        // Most edges lead forwards, so the last vertices go first.
        self.graph.analyse_among(&self.moves, table.arena.vertices().rev());
        control.check()?;
        self.relabel(table, table.arena.vertices(), Some(&old_gains), |_, _| {})
    }

    /// Makes the labels of `vertices` consistent. All others must be so, and have no move to these. `note` is told of
    /// each whether it has changed.
    pub(super) fn evaluate(
        &mut self,
        table: &Table<'_, N>,
        vertices: &[Vertex],
        note: impl FnMut(bool, Vertex),
    ) -> Result<(), Halt> {
        self.graph.analyse_among(&self.moves, vertices.iter().copied());
        self.relabel(table, vertices.iter().copied(), None, note)
    }

    /// Labels the `vertices` whose graph has just been analysed. They refer to `old_gains`, if the gains are being made anew.
    fn relabel(
        &mut self,
        table: &Table<'_, N>,
        vertices: impl Iterator<Item = Vertex>,
        old_gains: Option<&[Excess<N>]>,
        mut note: impl FnMut(bool, Vertex),
    ) -> Result<(), Halt> {
        let (mut graph, rows) = (std::mem::take(&mut self.graph), table.rows());
        graph.cycle_roots.extend(vertices.filter(|&vertex| self.moves[vertex as usize] == NOWHERE));
        for &root in &graph.cycle_roots {
            note(self.label_root(table, root, old_gains)?, root);
        }
        for (position, &vertex) in graph.order.iter().enumerate() {
            if let Some(coming) = graph.order.get(position..=position + 2 * LOOKAHEAD) {
                prefetch(&self.all, coming[2 * LOOKAHEAD] as usize);
                prefetch(
                    &table.columns.weights,
                    self.all[coming[LOOKAHEAD] as usize].slot as usize,
                );
            }
            let (next, slot) =
                (&self.all[self.moves[vertex as usize] as usize], self.all[vertex as usize].slot);
            let bias = rows.excess(&self.gains[next.class as usize], slot as usize) + &next.bias;
            note(self.set(vertex, next.class, bias)?, vertex);
        }
        self.graph = graph;
        Ok(())
    }

    /// Gives `root` the gain of its cycle, or of being a dead end, and tells whether its label has changed. If it had
    /// that gain, it keeps its bias, so that cycles of one gain do not shift against each other.
    fn label_root(
        &mut self,
        table: &Table<'_, N>,
        root: Vertex,
        old_gains: Option<&[Excess<N>]>,
    ) -> Result<bool, Halt> {
        let gain = if self.moves[root as usize] == NOWHERE {
            table.excess_over(&table.gain_of_dead_end(table.arena.owner(root)))?
        } else {
            let slots = cycle_from(root, &self.moves).map(|vertex| self.all[vertex as usize].slot);
            let [weight, time] = table.columns.totals(slots);
            table.excess_over(&Level(Rational::new(weight, time)))?
        };
        let Label { class, bias, .. } = self.all[root as usize].clone();
        let is_same = old_gains.unwrap_or(&self.gains)[class as usize] == gain;
        if is_same && old_gains.is_none() {
            return Ok(false);
        }
        self.gains.push(gain);
        self.set(root, self.gains.len() as u32 - 1, if is_same { bias } else { N::default() })
    }

    /// Tells whether that changes the label.
    #[inline(always)]
    fn set(&mut self, vertex: Vertex, class: u32, bias: N) -> Result<bool, Halt> {
        if !bias.is_confined() {
            return Err(Halt::Overflow);
        }
        let label = &mut self.all[vertex as usize];
        let changed = (label.class != class) | (label.bias != bias);
        (label.class, label.bias) = (class, bias);
        Ok(changed)
    }
}
