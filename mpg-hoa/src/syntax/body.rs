//! The states and transitions of an automaton. Labels are only collected, as their texts.

use fxhash::FxHashMap;
use mpg_core::{Control, Rational};

use super::cursor::Cursor;
use super::header::{self, Header};
use crate::error::ReadError;
use crate::work::{Distinct, number};

/// About what a transition takes, from here to the graph of the states.
const TRANSITION_BYTES: usize = 250;

#[derive(Debug)]
pub(crate) struct State {
    pub(crate) name: Option<String>,
    pub(crate) transitions: Vec<Transition>,
    pub(crate) offset: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Transition {
    pub(crate) label: u32,
    pub(crate) target: u32,
    /// Which acceptance sets it is in, with those of its source.
    pub(crate) marks: u32,
    pub(crate) weight: Rational,
    pub(crate) offset: usize,
}

/// A label as the file gives it.
#[derive(Clone, Copy)]
pub(super) enum Written<'t> {
    Formula(Cursor<'t>),
    /// The valuation with these bits.
    Implicit(usize),
}

#[derive(Default)]
pub(super) struct Body<'t> {
    pub(super) states: Vec<State>,
    /// Tools repeat their labels a great deal, so each text is there once.
    pub(super) labels: Vec<Written<'t>>,
    pub(super) marks: Distinct<Vec<u32>>,
}

struct Parser<'t, 'a> {
    cursor: Cursor<'t>,
    header: &'a Header<'t>,
    body: Body<'t>,
    formulas: FxHashMap<&'t str, u32>,
    /// The number of the first implicit label. The others follow it.
    implicit: Option<u32>,
    /// The acceptance sets of the current transition.
    sets: Vec<u32>,
    bytes: usize,
    weight_bytes: u64,
}

impl<'t> Body<'t> {
    /// Reads all that follows `--BODY--`.
    pub(super) fn read(
        cursor: Cursor<'t>,
        header: &Header<'t>,
        control: &Control,
    ) -> Result<Self, ReadError> {
        let (body, formulas, implicit, sets, bytes, weight_bytes) = Default::default();
        let mut parser =
            Parser { cursor, header, body, formulas, implicit, sets, bytes, weight_bytes };
        let mut listed = Vec::new();
        while parser.cursor.eat_word("State:") {
            listed.push(parser.state(control)?);
        }
        let Parser { mut cursor, mut body, .. } = parser;
        let end = cursor.start();
        if !cursor.eat_word("--END--") {
            return Err(cursor.expected("a transition, `State:` or `--END--`"));
        }
        if cursor.rest().starts_with("HOA:") {
            let cause = "several automata in one file are not read, and a second starts here; \
                         ltlsynt prints one whole game with --decompose=no --polarity=no \
                         --global-equivalence=no";
            return Err(ReadError::at(cursor.start(), cause));
        }
        cursor.finish("the end of the file")?;
        body.states = in_order(listed, header, end)?;
        Ok(body)
    }
}

/// The states by their numbers, if each is `listed` once before the `end`.
fn in_order(
    mut listed: Vec<(u32, State)>,
    header: &Header<'_>,
    end: usize,
) -> Result<Vec<State>, ReadError> {
    listed.sort_by_key(|&(number, _)| number);
    if let Some([_, (number, again)]) = listed.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(ReadError::at(again.offset, format!("state {number} is listed twice")));
    }
    let count = (0..).zip(&listed).take_while(|&(own, &(number, _))| own == number).count();
    let transitions = listed.iter().flat_map(|(_, state)| &state.transitions);
    let mut mentions =
        transitions.map(|each| (each.target, each.offset)).chain(header.starts.iter().copied());
    let gap = (count < header.state_count.unwrap_or(listed.len())).then_some((count as u32, end));
    match gap.or_else(|| mentions.find(|&(state, _)| state as usize >= count)) {
        Some((state, offset)) => {
            Err(ReadError::at(offset, format!("the body has no `State: {state}`")))
        }
        None => Ok(listed.into_iter().map(|(_, state)| state).collect()),
    }
}

impl Parser<'_, '_> {
    /// Reads a state with its transitions.
    fn state(&mut self, control: &Control) -> Result<(u32, State), ReadError> {
        control.check()?;
        let (offset, own_label) = (self.cursor.start(), self.label()?);
        let own = self.cursor.below(self.header.state_count.unwrap_or(usize::MAX), "state")?;
        let name = self.cursor.string()?;
        self.sets.clear();
        self.read_sets()?;
        let (own_sets, mut transitions) = (self.sets.clone(), Vec::new());
        let has_labels = own_label.is_none() && self.cursor.peek() == Some(b'[');
        while self.cursor.peek() == Some(b'[') || self.cursor.has_number() {
            let (offset, label) = (self.cursor.start(), self.label()?);
            if label.is_some() != has_labels {
                let cause = "a label goes on a state, on all of its transitions, or on none";
                return Err(ReadError::at(offset, cause));
            }
            let target = header::state(&mut self.cursor, self.header.state_count)?;
            let weight = self.weight(control)?;
            self.sets.clone_from(&own_sets);
            self.read_sets()?;
            let marks = match self.body.marks.get_index_of(&self.sets) {
                Some(known) => known as u32,
                None => number(&mut self.body.marks, self.sets.clone()),
            };
            let label = label.or(own_label).unwrap_or_default();
            transitions.push(Transition { label, target, marks, weight, offset });
            self.bytes = self.bytes.saturating_add(TRANSITION_BYTES);
            control.afford("the automaton", self.bytes)?;
        }
        if own_label.is_none() && !has_labels && !transitions.is_empty() {
            self.label_implicitly(&mut transitions, offset)?;
        }
        Ok((own, State { name, transitions, offset }))
    }

    fn label(&mut self) -> Result<Option<u32>, ReadError> {
        if self.cursor.peek() != Some(b'[') {
            return Ok(None);
        }
        let (mut formula, labels) = (self.cursor.enclosed(b']')?, &mut self.body.labels);
        Ok(Some(*self.formulas.entry(formula.rest()).or_insert_with(|| {
            labels.push(Written::Formula(formula));
            labels.len() as u32 - 1
        })))
    }

    /// Gives the `transitions` of the state at `offset` one valuation each.
    fn label_implicitly(
        &mut self,
        transitions: &mut [Transition],
        offset: usize,
    ) -> Result<(), ReadError> {
        let (count, signals) = (transitions.len(), self.header.names.len());
        if !count.is_power_of_two() || count.ilog2() as usize != signals {
            let cause =
                format!("without labels, a state has 2^{signals} transitions, and not {count}");
            return Err(ReadError::at(offset, cause));
        }
        let labels = &mut self.body.labels;
        let first = *self.implicit.get_or_insert_with(|| {
            labels.extend((0..count).map(Written::Implicit));
            (labels.len() - count) as u32
        });
        (first..).zip(transitions).for_each(|(label, transition)| transition.label = label);
        Ok(())
    }

    /// Reads wspot's `<weight>`, if it is there.
    fn weight(&mut self, control: &Control) -> Result<Rational, ReadError> {
        if self.cursor.peek() != Some(b'<') {
            return Ok(Rational::ZERO);
        }
        let mut inside = self.cursor.enclosed(b'>')?;
        let start = inside.start();
        let refused = |error| ReadError::at(start, format!("the weight is {error}"));
        let weight: Rational = inside.rest().parse().map_err(refused)?;
        // A few characters, as in `1e99999`, can ask for a great deal.
        self.weight_bytes += (weight.numerator().bits() + weight.denominator().bits()) as u64 / 8;
        control.afford_blowup("the weights", self.weight_bytes)?;
        control.check()?;
        Ok(weight)
    }

    /// Adds the acceptance sets in braces, if there are any.
    fn read_sets(&mut self) -> Result<(), ReadError> {
        if self.cursor.eat(b'{') {
            while !self.cursor.eat(b'}') {
                self.sets.push(self.cursor.below(self.header.set_count, "acceptance set")?);
            }
            self.sets.sort_unstable();
            self.sets.dedup();
        }
        Ok(())
    }
}
