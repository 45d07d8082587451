//! Boolean formulas: labels, aliases, acceptance conditions and gains.

use mpg_core::Stopped;

use super::cursor::Cursor;
use crate::error::ReadError;
use crate::label::{Cubes, Label, Literal, Logic};

/// What stands between the operators.
pub(crate) enum Atom {
    Literal(Literal),
    Label(Label),
}

/// What has been read since an opening parenthesis, or since the start.
#[derive(Default)]
struct Group {
    is_negated: bool,
    /// The finished disjuncts: those that have only literals, and the others.
    cubes: Cubes,
    terms: Vec<Label>,
    /// The conjuncts of the current one.
    literals: Vec<Literal>,
    factors: Vec<Label>,
}

impl Group {
    fn add(&mut self, atom: Atom, is_negated: bool, logic: Logic<'_>) -> Result<(), Stopped> {
        match atom {
            Atom::Literal((variable, value)) => self.literals.push((variable, value != is_negated)),
            Atom::Label(label) if is_negated => self.factors.push(logic.not(&label)?),
            Atom::Label(label) => self.factors.push(label),
        }
        Ok(())
    }

    fn end_term(&mut self, logic: Logic<'_>) -> Result<(), Stopped> {
        if self.factors.is_empty() {
            self.cubes.push(&mut self.literals);
        } else {
            self.factors.push(logic.cube(self.literals.drain(..)));
            self.terms.push(logic.all(std::mem::take(&mut self.factors))?);
        }
        Ok(())
    }

    fn end(mut self, logic: Logic<'_>) -> Result<Label, Stopped> {
        if self.cubes.is_empty() && self.factors.is_empty() {
            self.terms.push(logic.cube(self.literals));
        } else {
            self.end_term(logic)?;
            self.terms.push(logic.union(&self.cubes)?);
        }
        logic.any(self.terms)
    }
}

/// Reads all that is left at `cursor` as a formula with `!`, `&` and `|`. It does not recurse, so
/// parentheses may nest to any depth.
pub(crate) fn read<'t>(
    mut cursor: Cursor<'t>,
    logic: Logic<'_>,
    atom: impl Fn(&mut Cursor<'t>) -> Result<Atom, ReadError>,
) -> Result<Label, ReadError> {
    let (mut group, mut outer) = (Group::default(), Vec::new());
    logic.afford(0)?;
    loop {
        let mut is_negated = false;
        while cursor.eat(b'!') {
            is_negated = !is_negated;
        }
        if cursor.eat(b'(') {
            logic.afford(size_of_val(&*outer))?;
            outer.push(std::mem::replace(&mut group, Group { is_negated, ..Group::default() }));
            continue;
        }
        group.add(atom(&mut cursor)?, is_negated, logic)?;
        while cursor.peek() == Some(b')') {
            let Some(parent) = outer.pop() else { break };
            cursor.expect(b')')?;
            let closed = std::mem::replace(&mut group, parent);
            let is_negated = closed.is_negated;
            group.add(Atom::Label(closed.end(logic)?), is_negated, logic)?;
        }
        if cursor.eat(b'|') {
            group.end_term(logic)?;
        } else if !cursor.eat(b'&') {
            break;
        }
    }
    if !outer.is_empty() {
        return Err(cursor.expected("`&`, `|` or `)`"));
    }
    cursor.finish("`&`, `|` or the end of the formula")?;
    Ok(group.end(logic)?)
}
