//! From a strategy on the arena to a machine on the signals.

use std::sync::Arc;

use mpg_core::{Control, EdgeIndex, NodeIndex, Player, Stopped};

use super::merge::{self, Transitions};
use super::{Machine, unsuited};
use crate::label::Label;
use crate::specification::Specification;
use crate::work::{Distinct, Memo, number};

impl Specification {
    /// The machine that plays `strategy` on the [`arena`](Self::arena), with equivalent states merged.
    ///
    /// The strategy starts in its first state. Each has, for each of Adam's moves, Eve's edge and
    /// the next state. The machine sets outputs that gain the most on that edge.
    #[doc(hidden)]
    pub fn machine(
        &self,
        strategy: &[Vec<(EdgeIndex, u32)>],
        control: &Control,
    ) -> Result<Machine, Stopped> {
        self.suit_machines()?;
        let (arena, logic) = (self.arena(control)?, self.signals.logic(control));
        let (mut labels, mut by_edge, mut by_label) =
            (Distinct::default(), Memo::default(), Memo::default());
        let mut label_of = |edge| {
            let taken = arena.move_at(edge).ok_or_else(|| unsuited("that is no move of Eve's"))?;
            let label = taken.branch.label;
            let choice = by_label.get(label, || self.choice(self.steps.label(label), control))?;
            Ok(number(
                &mut labels,
                logic.and(&arena.plan.turns[taken.turn as usize].covers, choice)?,
            ))
        };
        let mut transition = |&(edge, next)| Ok((*by_edge.get(edge, || label_of(edge))?, next));
        let states = strategy.iter().map(|moves| moves.iter().map(&mut transition).collect());
        let states: Vec<Transitions> = states.collect::<Result<_, Stopped>>()?;

        let (merged, mut parts) = (merge::merged(&states, &mut labels, logic)?, Memo::default());
        let mut states = vec![Vec::new(); merged.len()];
        for (own, transitions) in states.iter_mut().zip(merged) {
            for (label, target) in transitions {
                let parts = parts.get(label, || self.separate(&labels[label as usize], control))?;
                own.extend(parts.iter().map(|part| (part.clone(), target)));
            }
        }
        Ok(Machine { signals: Arc::clone(&self.signals), initial: 0, states })
    }

    /// The initial state, if there is one, and signals tell Eve all that Adam does.
    #[doc(hidden)]
    pub fn suit_machines(&self) -> Result<NodeIndex, Stopped> {
        if self.steps.forks.iter().any(|fork| fork.picker == Player::Adam) {
            return Err(unsuited(
                "a machine cannot see which transitions Adam picks: the game has no `controllable-AP:`",
            ));
        }
        self.graph()
            .initial()
            .ok_or_else(|| unsuited("a machine is for an automaton with one initial state"))
    }

    /// For each input that `label` allows, one of its best outputs. An output stays the same for all
    /// inputs if it can, which saves transitions.
    fn choice(&self, label: &Label, control: &Control) -> Result<Label, Stopped> {
        let logic = self.signals.logic(control);
        let best = self.prices.outputs.best(label, logic)?.into_iter().map(|(_, tier)| tier);
        let mut best = logic.any(best.collect())?;
        let inputs = |label: &Label| self.signals.part(Player::Adam, label, control);
        let (all, is_output) = (inputs(&best)?, self.signals.is_of(Player::Eve));
        for output in best.support().into_iter().filter(|&signal| is_output(signal)) {
            for value in [false, true] {
                let fixed = logic.and(&best, &logic.cube([(output, value)]))?;
                if fixed == best || inputs(&fixed)? == all {
                    best = fixed;
                    break;
                }
            }
        }
        logic.any(self.separate(&best, control)?)
    }

    /// Labels that each pair a condition on the inputs with one valuation of the outputs, as tools
    /// expect of a machine. For each input of `label`, just one has its first outputs.
    fn separate(&self, label: &Label, control: &Control) -> Result<Vec<Label>, Stopped> {
        let (signals, logic) = (&*self.signals, self.signals.logic(control));
        let (mut open, mut parts) = (label.clone(), Vec::new());
        while !open.is_empty() {
            let first = signals.part(Player::Eve, &open, control)?.first();
            let part = logic.and(&open, &logic.cube(signals.literals(Player::Eve, first)))?;
            open = logic.minus(&open, &signals.part(Player::Adam, &part, control)?)?;
            parts.push(part);
        }
        Ok(parts)
    }
}
