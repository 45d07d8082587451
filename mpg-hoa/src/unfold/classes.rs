//! The inputs that are worth setting for Adam.
//!
//! Each of Eve's options is open to her on a *domain* of inputs. Adam has no use for inputs that
//! leave her all the options of some others, and gain her no less. So only the minimal sets of
//! options count. They are found one by one, and the others, which may be exponentially many, are
//! never looked at.

use mpg_core::{Control, Player, Rational, Stopped};

use crate::gain::Prices;
use crate::label::{Label, Logic};
use crate::signals::Signals;

pub(super) struct Class {
    /// One valuation of the inputs.
    pub(super) pick: Label,
    /// The positions of the domains that it is in.
    pub(super) members: Vec<usize>,
    /// What it gains in itself.
    pub(super) gain: Rational,
    /// The inputs that are in those domains too, gain no less, and belong to no earlier class.
    pub(super) covers: Label,
}

/// Classes that together cover `inputs`.
pub(super) fn of(
    inputs: &Label,
    domains: Vec<Label>,
    (signals, prices): (&Signals, &Prices),
    control: &Control,
) -> Result<Vec<Class>, Stopped> {
    let logic = signals.logic(control);
    let unions = Unions::new(domains, logic)?;
    let (mut open, mut classes) = (inputs.clone(), Vec::new());
    while !open.is_empty() {
        let ((gain, mut worst), mut members) = (prices.inputs.top(&open, logic)?, Vec::new());
        unions.avoid((unions.0.len() - 1, 0), &mut worst, &mut members, logic)?;
        let covers = (members.iter())
            .try_fold(open.clone(), |covers, &member| logic.and(&covers, &unions.0[0][member]))?;
        open = logic.minus(&open, &covers)?;
        let pick = logic.cube(signals.literals(Player::Adam, worst.first()));
        classes.push(Class { pick, members, gain, covers });
    }
    Ok(classes)
}

/// The domains, then the unions of their pairs, and so on up to one. With these, a class costs some
/// operations for each of its members, and not one for each domain.
struct Unions(Vec<Vec<Label>>);

impl Unions {
    fn new(domains: Vec<Label>, logic: Logic<'_>) -> Result<Self, Stopped> {
        let mut rows = vec![domains];
        while let Some(last) = rows.last().filter(|last| last.len() > 1) {
            let pairs = last.chunks(2).map(|pair| logic.any(pair.to_vec()));
            rows.push(pairs.collect::<Result<_, _>>()?);
        }
        Ok(Self(rows))
    }

    /// Takes each domain below a union out of `inputs`, in turn. One that would leave none is a
    /// member instead.
    fn avoid(
        &self,
        (row, position): (usize, usize),
        inputs: &mut Label,
        members: &mut Vec<usize>,
        logic: Logic<'_>,
    ) -> Result<(), Stopped> {
        let Some(union) = self.0[row].get(position) else { return Ok(()) };
        let rest = logic.minus(inputs, union)?;
        if !rest.is_empty() {
            *inputs = rest;
        } else if row == 0 {
            members.push(position);
        } else {
            self.avoid((row - 1, 2 * position), inputs, members, logic)?;
            self.avoid((row - 1, 2 * position + 1), inputs, members, logic)?;
        }
        Ok(())
    }
}
