//! A table in the HOA format, in any of the ways to spell it.

use std::collections::BTreeMap;

use crate::listed::{Dice, Kind, Outcome, Table};

impl Table {
    /// The canonical formula of the format's specification.
    fn acceptance(&self) -> String {
        let Kind::Parity { is_max, is_even } = self.kind else {
            return (0..self.sets).fold("t".into(), |all, set| format!("{all} & Inf({set})"));
        };
        let weakest_first = (0..self.sets).map(|at| if is_max { at } else { self.sets - 1 - at });
        weakest_first.fold(if self.accepts(0) { "t" } else { "f" }.into(), |rest, set| {
            match (set % 2 == 0) == is_even {
                true => format!("Inf({set}) | ({rest})"),
                false => format!("Fin({set}) & ({rest})"),
            }
        })
    }

    /// The lines that name the signals.
    pub(crate) fn alphabet(&self, names_outputs: bool) -> String {
        let names = String::from_iter((0..self.signals).map(|signal| format!(" \"s{signal}\"")));
        let outputs = (0..self.signals).filter(|signal| self.outputs >> signal & 1 == 1);
        let outputs = String::from_iter(outputs.rev().map(|signal| format!(" {signal}")));
        let aliases = (0..self.signals).map(|signal| format!("Alias: @not-{signal} !{signal}\n"));
        let controllable = names_outputs.then(|| format!("controllable-AP:{outputs}\n"));
        format!(
            "{}AP: {}{names}\n{}",
            String::from_iter(aliases),
            self.signals,
            controllable.unwrap_or_default()
        )
    }

    /// A formula for these `valuations` of the signals in `mask`.
    pub(crate) fn label(&self, valuations: &[usize], mask: usize, dice: &mut Dice) -> String {
        let all = || (0..1 << self.signals).filter(|valuation| valuation & !mask == 0);
        let is_negated = dice.one_in(4);
        let is_in = |valuation: usize| valuations.contains(&valuation) != is_negated;
        let cubes = all().filter(|&valuation| is_in(valuation)).map(|valuation| {
            // Leaving out a signal that does not matter makes cubes overlap.
            let loose = (1 << dice.below(self.signals + 1)) & mask;
            let kept = if is_in(valuation ^ loose) { mask & !loose } else { mask };
            let mut words = Vec::from_iter((0..self.signals).filter(|at| kept >> at & 1 == 1).map(
                |at| match (valuation >> at & 1, dice.below(12)) {
                    (1, 0) => format!("!@not-{at}"),
                    (1, _) => format!("{at}"),
                    (_, 0) => format!("(@not-{at} /* ] /* */ */)"),
                    _ => format!("!{at}"),
                },
            ));
            let turn = dice.below(words.len() + 1);
            words.rotate_left(turn);
            if words.is_empty() { "t".into() } else { words.join("&") }
        });
        let cubes = Vec::from_iter(cubes);
        let formula = if cubes.is_empty() { "f".into() } else { cubes.join(" | ") };
        if is_negated { format!("[!({formula})]") } else { format!("[{formula}]") }
    }

    fn marks(&self, marks: usize) -> String {
        let sets = (0..self.sets).filter(|set| marks >> set & 1 == 1);
        format!("{{{}}}", Vec::from_iter(sets.map(|set| set.to_string())).join(" "))
    }

    /// The transitions of `state` on these `valuations`, as conditions on the signals in `mask`.
    fn transitions(
        &self,
        state: usize,
        valuations: impl Iterator<Item = usize>,
        (mask, shared): (usize, usize),
        dice: &mut Dice,
    ) -> String {
        let mut labels = BTreeMap::<Outcome, Vec<_>>::new();
        for valuation in valuations {
            let cell = self.rows[state][valuation].iter();
            cell.for_each(|&outcome| labels.entry(outcome).or_default().push(valuation & mask));
        }
        String::from_iter(labels.iter().map(|(outcome, valuations)| {
            self.label(valuations, mask, dice) + &self.destination(outcome, shared)
        }))
    }

    /// All of a transition after its label, but for the marks that are `shared` with its state.
    fn destination(&self, Outcome { target, marks, weight }: &Outcome, shared: usize) -> String {
        format!(" {target} <{weight}>{}\n", self.marks(marks & !shared))
    }

    /// The sets that all transitions of `state` are in.
    fn shared(&self, state: usize) -> usize {
        self.rows[state].iter().flatten().fold((1 << self.sets) - 1, |all, own| all & own.marks)
    }

    fn whole(&self, header: String, mut states: Vec<String>, dice: &mut Dice) -> String {
        let turn = dice.below(states.len());
        states.rotate_left(turn);
        let (sets, condition, body) = (self.sets, self.acceptance(), states.concat());
        format!("HOA: v1 Acceptance: {sets} {condition}\nStart: 0\n{header}--BODY--\n{body}--END--")
    }

    /// With a transition for each step.
    pub(crate) fn to_hoa(&self, dice: &mut Dice) -> String {
        let every = (1 << self.signals) - 1;
        let state = |(state, row): (usize, &Vec<Vec<Outcome>>)| {
            let shared = self.shared(state);
            let transitions = match row.iter().all(|cell| cell.len() == 1) && dice.one_in(2) {
                true => row.iter().map(|cell| self.destination(&cell[0], shared)).collect(),
                false => self.transitions(state, 0..=every, (every, shared), dice),
            };
            format!("State: {state} \"a \\\" name\" {}\n{transitions}", self.marks(shared))
        };
        let states = self.rows.iter().enumerate().map(state).collect();
        let names_outputs = self.is_deterministic() && (self.outputs != every || dice.one_in(2));
        self.whole(self.alphabet(names_outputs), states, dice)
    }

    /// As a game of Spot's, in which the states of Eve come after the table's own.
    pub(crate) fn to_split_hoa(&self, dice: &mut Dice) -> String {
        let (count, inputs) = (self.rows.len(), Vec::from_iter(self.inputs()));
        let (mut his, mut hers) = (Vec::new(), Vec::new());
        for state in 0..count {
            let (shared, mut text) = (self.shared(state), format!("State: {state}\n"));
            for &own in &inputs {
                let (label, next) = (
                    self.label(&[own], !self.outputs % (1 << self.signals), dice),
                    count + hers.len(),
                );
                // In a parity condition, a transition in no set is as weak as can be.
                text += &format!("{label} {next} {}\n", self.marks(shared));
                let answers =
                    self.transitions(state, self.completions(own), (self.outputs, shared), dice);
                hers.push(format!("State: {next}\n{answers}"));
            }
            his.push(text);
        }
        let players =
            format!("spot-state-player:{}{}\n", " 0".repeat(count), " 1".repeat(hers.len()));
        self.whole(self.alphabet(true) + &players, [his, hers].concat(), dice)
    }
}
