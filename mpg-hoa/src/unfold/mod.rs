//! From the steps of a specification to its arena, without listing valuations.

mod classes;

use std::cmp::Reverse;

use mpg_core::{Control, Player, Rational, Stopped};

use crate::arena::{Plan, Turn};
use crate::gain::Prices;
use crate::signals::Signals;
use crate::steps::{Branch, Fork, Steps};
use crate::work::{Distinct, number, side_by_side};

/// An option of Eve's: on the inputs of `domain`, she can take `branch` and gain `gain` or more.
struct Offer<'a> {
    domain: u32,
    branch: &'a Branch,
    gain: &'a Rational,
}

/// The turns and moves of each state. Each label and each set of domains is worked on only once.
pub(crate) fn plan(
    steps: &Steps,
    (signals, prices): (&Signals, &Prices),
    control: &Control,
) -> Result<Plan, Stopped> {
    let logic = signals.logic(control);
    let stairs = side_by_side(steps.labels.len(), control, |label| {
        let mut stairs = prices.outputs.offers(&steps.labels[label], logic)?;
        for at in 1..stairs.len() {
            stairs[at].1 = logic.or(&stairs[at - 1].1, &stairs[at].1)?;
        }
        Ok(stairs)
    })?;
    let mut domains = Distinct::default();
    let stairs = Vec::from_iter(stairs.into_iter().map(|stairs| {
        Vec::from_iter(
            stairs.into_iter().map(|(gain, domain)| (gain, number(&mut domains, domain))),
        )
    }));
    let mut situations = Distinct::default();
    let situation_of = Vec::from_iter(steps.forks.iter().map(|fork| {
        (fork.picker == Player::Eve).then(|| {
            let offers = offers(fork, &stairs);
            let own = Vec::from_iter(by_domain(&offers).map(|offers| offers[0].domain));
            number(&mut situations, own)
        })
    }));
    let classes = side_by_side(situations.len(), control, |situation| {
        let own =
            situations[situation].iter().map(|&domain| domains[domain as usize].clone()).collect();
        classes::of(own, (signals, prices), control)
    })?;

    let mut plan = Plan { states: (0..steps.forks.len() as u32).collect(), ..Plan::default() };
    for ((node, fork), situation) in (0..).zip(&steps.forks).zip(situation_of) {
        control.check()?;
        let Some(situation) = situation else {
            add_his_picks(&mut plan, node, steps, (signals, prices), control)?;
            continue;
        };
        let offers = offers(fork, &stairs);
        let offers = Vec::from_iter(by_domain(&offers));
        for class in &classes[situation as usize] {
            let turn = Turn { node, pick: class.pick.clone(), covers: class.covers.clone() };
            let open = class.members.iter().flat_map(|&member| offers[member]);
            plan.add(turn, best_branches(open, &class.gain), control)?;
        }
    }
    Ok(plan)
}

/// Those of `fork`, by domain. `stairs` has the gains and domains of each label.
fn offers<'a>(fork: &'a Fork, stairs: &'a [Vec<(Rational, u32)>]) -> Vec<Offer<'a>> {
    let mut offers = Vec::with_capacity(fork.branches.len());
    for branch in &fork.branches {
        let stairs = stairs[branch.label as usize].iter();
        offers.extend(stairs.map(|(gain, domain)| Offer { domain: *domain, branch, gain }));
    }
    offers.sort_by_key(|offer| offer.domain);
    offers
}

fn by_domain<'a, 'b>(offers: &'a [Offer<'b>]) -> impl Iterator<Item = &'a [Offer<'b>]> {
    offers.chunk_by(|a, b| a.domain == b.domain)
}

/// Of the `offers` with one target and one colour, the heaviest. All gain `extra` besides.
fn best_branches<'a>(offers: impl Iterator<Item = &'a Offer<'a>>, extra: &Rational) -> Vec<Branch> {
    let mut branches = Vec::from_iter(offers.map(|Offer { branch, gain, .. }| Branch {
        weight: &(&branch.weight + *gain) + extra,
        ..**branch
    }));
    let outcome = |branch: &Branch| (branch.target, branch.colour);
    branches
        .sort_by(|a, b| (outcome(a), Reverse(&a.weight)).cmp(&(outcome(b), Reverse(&b.weight))));
    branches.dedup_by_key(|branch| outcome(branch));
    branches
}

/// Where Adam picks the branch and all signals, each branch is a turn with one move.
fn add_his_picks(
    plan: &mut Plan,
    node: u32,
    steps: &Steps,
    (signals, prices): (&Signals, &Prices),
    control: &Control,
) -> Result<(), Stopped> {
    let logic = signals.logic(control);
    steps.forks[node as usize].branches.iter().try_for_each(|branch| {
        let covers = steps.label(branch.label).clone();
        let (gain, pick) = prices.worst(&covers, logic)?;
        let turn = Turn { node, pick, covers };
        plan.add(turn, [Branch { weight: &branch.weight + gain, ..*branch }], control)
    })
}
