//! The inputs that are worth setting for Adam.
//!
//! Each of Eve's options is open to her on a *domain* of inputs. Adam has no use for inputs that
//! leave her all the options of some others, and gain her no less. So only the minimal sets of
//! options count. They are found one by one, and the others, which may be exponentially many, are
//! never looked at.

use std::sync::Arc;

use mpg_core::{Control, Player, Rational, Stopped};

use crate::gain::Prices;
use crate::label::{Label, Literal, Logic};
use crate::signals::Signals;

pub(super) struct Class {
    /// One valuation of the inputs.
    pub(super) pick: Arc<[Literal]>,
    /// The positions of the domains that it is in.
    pub(super) members: Vec<usize>,
    /// What it gains in itself.
    pub(super) gain: Rational,
    /// The inputs that are in those domains too, gain no less, and belong to no earlier class.
    pub(super) covers: Label,
}

/// Classes that together cover all inputs.
pub(super) fn of(
    domains: Vec<Label>,
    (signals, prices): (&Signals, &Prices),
    control: &Control,
) -> Result<Vec<Class>, Stopped> {
    let logic = signals.logic(control);
    let unions = Unions::new(domains, logic)?;
    let (mut open, mut classes, mut members) = (logic.constant(true), Vec::new(), Vec::new());
    while !open.is_empty() {
        let (gain, worst) = prices.inputs.top(&open, logic)?;
        let mut trail = vec![Stage { inputs: worst, next: 0, members: 0 }];
        // All that was decided up to a stage still holds while some of its inputs are open.
        while let Some(stage) = trail.pop() {
            let inputs = logic.and(&stage.inputs, &open)?;
            if inputs.is_empty() {
                continue;
            }
            members.truncate(stage.members);
            let least = unions.avoid(Stage { inputs, ..stage }, &mut members, &mut trail, logic)?;
            let meet = logic.all(members.iter().map(|&own| unions.0[0][own].clone()).collect())?;
            let covers = logic.and(&meet, &open)?;
            open = logic.minus(&open, &covers)?;
            let pick = signals.literals(Player::Adam, least.first()).into();
            classes.push(Class { pick, members: members.clone(), gain: gain.clone(), covers });
        }
    }
    Ok(classes)
}

/// A point in the search for a minimal set: the `inputs` avoid all domains before the `next`, but
/// for so many `members`, which they cannot.
struct Stage {
    inputs: Label,
    next: usize,
    members: usize,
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

    /// Takes each further domain out of the inputs of `stage`, in turn, and gives what is left. One
    /// that would leave none is a member instead. Each stage that it narrows goes on the `trail`.
    fn avoid(
        &self,
        stage: Stage,
        members: &mut Vec<usize>,
        trail: &mut Vec<Stage>,
        logic: Logic<'_>,
    ) -> Result<Label, Stopped> {
        let Stage { mut inputs, mut next, .. } = stage;
        // The row of the largest union that starts with a domain.
        let widest = |domain: usize| (domain.trailing_zeros() as usize).min(self.0.len() - 1);
        let mut row = widest(next);
        while let Some(union) = self.0[row].get(next >> row) {
            let rest = logic.minus(&inputs, union)?;
            match (rest.is_empty(), row) {
                (true, 0) => members.push(next),
                (true, _) => {
                    row -= 1;
                    continue;
                }
                (false, _) if rest == inputs => {}
                (false, _) => {
                    let inputs = std::mem::replace(&mut inputs, rest);
                    trail.push(Stage { inputs, next, members: members.len() });
                }
            }
            next += 1 << row;
            row = widest(next);
        }
        Ok(inputs)
    }
}
