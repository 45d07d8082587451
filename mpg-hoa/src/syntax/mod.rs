//! An automaton as its file has it, by version 1 of the Hanoi Omega-Automata format.

mod body;
pub(crate) mod cursor;
pub(crate) mod formula;
mod header;

use std::collections::HashMap;

use body::{Body, Written};
pub(crate) use body::{State, Transition};
use cursor::Cursor;
use formula::Atom;
pub(crate) use header::Header;

use crate::error::{ReadError, ReadErrorKind};
use crate::label::{Label, Logic};
use crate::signals::quoted;
use crate::work::side_by_side;

/// Whether `text` starts as an automaton does, perhaps after comments or after `ltlsynt`'s verdict.
pub fn is_hoa(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    cursor.eat_word("REALIZABLE");
    let version = cursor.eat_word("HOA:").then(|| cursor.word().strip_prefix('v')).flatten();
    version.is_some_and(|number| number.starts_with(|first: char| first.is_ascii_digit()))
}

pub(crate) struct Automaton {
    pub(crate) states: Vec<State>,
    pub(crate) labels: Vec<Label>,
    /// Lists of acceptance sets, each ascending.
    pub(crate) marks: Vec<Vec<u32>>,
}

impl Automaton {
    /// Reads the body after `header`. Each signal of the file stands for one of the `variables` of
    /// `logic`, or else must not be used.
    pub(crate) fn read(
        cursor: Cursor<'_>,
        header: &Header<'_>,
        variables: &[Option<usize>],
        logic: Logic<'_>,
    ) -> Result<Self, ReadError> {
        let mut scope = Scope { header, variables, logic, aliases: HashMap::new() };
        header.aliases.iter().try_for_each(|&alias| scope.define(alias))?;
        let Body { states, labels, marks } = Body::read(cursor, header, logic.control)?;
        if let Some((movers, offset)) =
            header.movers.as_ref().filter(|(all, _)| all.len() != states.len())
        {
            let cause = format!("this gives {} players for {} states", movers.len(), states.len());
            return Err(ReadError::at(*offset, cause));
        }
        let labels = side_by_side(labels.len(), logic.control, |at| scope.label(labels[at]))?;
        Ok(Self { states, labels, marks: marks.into_iter().collect() })
    }

    /// The transitions of `state` that some valuation allows.
    pub(crate) fn possible<'a>(&'a self, state: &'a State) -> impl Iterator<Item = &'a Transition> {
        state.transitions.iter().filter(|each| !self.labels[each.label as usize].is_empty())
    }
}

/// What the words of a label mean.
struct Scope<'a> {
    header: &'a Header<'a>,
    variables: &'a [Option<usize>],
    logic: Logic<'a>,
    aliases: HashMap<&'a str, Label>,
}

impl<'a> Scope<'a> {
    fn define(&mut self, mut item: Cursor<'a>) -> Result<(), ReadError> {
        let start = item.start();
        item.expect(b'@')?;
        let (name, label) = (item.word(), self.label(Written::Formula(item))?);
        let twice = |_| Err(ReadError::at(start, format!("the alias @{name} is defined twice")));
        self.aliases.insert(name, label).map_or(Ok(()), twice)
    }

    fn label(&self, written: Written<'_>) -> Result<Label, ReadError> {
        match written {
            Written::Formula(text) => formula::read(text, self.logic, |cursor| self.atom(cursor)),
            Written::Implicit(bits) => {
                let literal = |signal| Ok((self.variable(signal)?, bits >> signal & 1 == 1));
                let literals = (0..self.variables.len()).map(literal);
                Ok(self.logic.cube(literals.collect::<Result<Vec<_>, ReadError>>()?))
            }
        }
    }

    #[inline]
    fn atom(&self, cursor: &mut Cursor<'_>) -> Result<Atom, ReadError> {
        if cursor.has_number() {
            let signal = cursor.below(self.variables.len(), "signal")?;
            return Ok(Atom::Literal((self.variable(signal as usize)?, true)));
        }
        let mut place = *cursor;
        match (cursor.eat(b'@'), cursor.word()) {
            (true, name) => self.aliases.get(name).cloned().map(Atom::Label).ok_or_else(|| {
                ReadError::at(
                    place.start(),
                    format!("the alias @{name} is not defined before this"),
                )
            }),
            (false, word @ ("t" | "f")) => Ok(Atom::Label(self.logic.constant(word == "t"))),
            _ => Err(place.expected("the number of a signal, an alias, `t` or `f`")),
        }
    }

    #[inline]
    fn variable(&self, signal: usize) -> Result<usize, ReadError> {
        self.variables[signal].ok_or_else(|| {
            let (name, offset) = &self.header.names[signal];
            ReadError::at(*offset, format!("the specification has no signal {}", quoted(name)))
                .of_kind(ReadErrorKind::Misfit)
        })
    }
}
