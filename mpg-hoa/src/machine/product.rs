//! All that a machine can do, against its specification.
//!
//! This is how machines are checked, so it uses nothing of the way from a specification to its
//! arena, nor of the way back.

use std::sync::Arc;

use mpg_core::{Control, Player, Rational, Stopped};

use super::{Machine, unsuited};
use crate::arena::{Arena, Plan, Turn};
use crate::label::{Label, Literal};
use crate::specification::Specification;
use crate::steps::{Branch, Form};
use crate::work::{Distinct, Memo, number};

/// Some valuations of a machine's label, all of which allow the same branches.
struct Case {
    covers: Label,
    /// The one of them that gains least.
    pick: Arc<[Literal]>,
    gain: Rational,
    /// The positions of those branches in their fork.
    branches: Vec<usize>,
}

impl Machine {
    /// The arena on the reachable pairs of states. Adam sets the inputs, and makes every choice that
    /// the machine leaves open. Eve only follows with a transition of the specification, and is
    /// stuck if the machine or the specification has none.
    ///
    /// So the machine meets the specification, with some mean or credit, if she wins with that.
    pub fn product(
        &self,
        specification: &Specification,
        control: &Control,
    ) -> Result<Arena, Stopped> {
        if self.signals() != specification.signals() {
            return Err(unsuited("the machine is for a specification with other signals"));
        }
        let (signals, steps) = (&*specification.signals, &specification.steps);
        let logic = signals.logic(control);
        let start = (self.initial as u32, specification.suit_machines()?.index() as u32);
        let mut pairs = Distinct::from_iter([start]);
        let mut plan = Plan { initial: Some(0), ..Plan::default() };
        let (mut cases, mut unanswered) = (Memo::default(), Memo::default());
        while let Some(&(own, state)) = pairs.get_index(plan.states.len()) {
            control.check()?;
            let (node, fork) = (plan.states.len() as u32, &steps.forks[state as usize]);
            plan.states.push(state);
            let transitions = &self.states[own as usize];
            let labels = Vec::from_iter(transitions.iter().map(|(label, _)| label));
            let covers = unanswered.get(labels.clone(), || {
                let allowed = logic.any(labels.into_iter().cloned().collect())?;
                logic.not(&signals.part(Player::Adam, &allowed, control)?)
            })?;
            if !covers.is_empty() {
                let pick = signals.literals(Player::Adam, covers.first()).into();
                plan.add(Turn { node, pick, covers: covers.clone() }, [], control)?;
            }
            for (label, next) in transitions {
                let split = || split(label.clone(), state, specification, control);
                for Case { covers, pick, gain, branches } in cases.get((label, state), split)? {
                    let branches =
                        branches.iter().map(|&at| &fork.branches[at]).map(|branch| Branch {
                            target: number(&mut pairs, (*next, branch.target)),
                            weight: &branch.weight + gain,
                            ..*branch
                        });
                    let turn = Turn { node, pick: pick.clone(), covers: covers.clone() };
                    plan.add(turn, branches, control)?;
                }
            }
        }
        specification.build(plan, control)
    }
}

/// The valuations of `label`, by the branches of `state` that they allow.
fn split(
    label: Label,
    state: u32,
    specification: &Specification,
    control: &Control,
) -> Result<Vec<Case>, Stopped> {
    let (steps, logic) = (&specification.steps, specification.signals.logic(control));
    let is_deterministic = specification.form() != Form::Graph;
    let (mut parts, mut settled) = (vec![(label, Vec::new())], Vec::new());
    for (position, branch) in steps.forks[state as usize].branches.iter().enumerate() {
        let mut allowing = Vec::new();
        for (part, branches) in &mut parts {
            let both = logic.and(part, steps.label(branch.label))?;
            if !both.is_empty() {
                *part = logic.minus(part, &both)?;
                allowing.push((both, [&branches[..], &[position]].concat()));
            }
        }
        parts.retain(|(part, _)| !part.is_empty());
        if is_deterministic { &mut settled } else { &mut parts }.append(&mut allowing);
    }
    let cases = parts.into_iter().chain(settled).filter(|(part, _)| !part.is_empty());
    let cases = cases.map(|(covers, branches)| {
        let (gain, pick) = specification.prices.worst(&covers, logic)?;
        Ok(Case { covers, pick, gain, branches })
    });
    cases.collect()
}
