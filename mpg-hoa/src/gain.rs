//! What valuations are worth, and the best of them in a label.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use mpg_core::{Control, ParseNumberError, Player, Rational, Stopped};

use crate::error::{ReadError, ReadErrorKind};
use crate::label::{Label, Literal, Logic};
use crate::signals::{Signals, is_special, quoted, spelling};
use crate::syntax::cursor::Cursor;
use crate::syntax::formula::{self, Atom};

/// What a step earns if its signals make a formula true. A price is a negative gain.
///
/// ```
/// let waiting: mpg_hoa::Gain = "request & !grant = -1/2".parse()?;
/// assert_eq!(waiting.to_string(), "request & !grant=-1/2");
/// # Ok::<(), mpg_hoa::ParseGainError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gain {
    /// The name of a signal, or such names with `!`, `&`, `|`, parentheses, `true` and `false`.
    /// Within a formula, a name with blanks or those signs stands in double quotes.
    pub formula: String,
    /// What it adds to the weight of the step.
    pub weight: Rational,
}

impl Gain {
    /// The gain of `weight` wherever `formula` holds.
    pub fn new(formula: impl Into<String>, weight: impl Into<Rational>) -> Self {
        Self { formula: formula.into(), weight: weight.into() }
    }

    fn label(&self, signals: &Signals, logic: Logic<'_>) -> Result<Label, ReadError> {
        if let Some(signal) = signals.find(&self.formula) {
            return Ok(logic.cube([(signal, true)]));
        }
        let label = formula::read(Cursor::new(&self.formula), logic, |cursor| {
            let name = match cursor.string()? {
                Some(name) => name,
                None => match cursor.take(|character| !is_special(character)) {
                    "" => return Err(cursor.expected("a signal")),
                    name => name.into(),
                },
            };
            match (signals.find(&name), name.parse()) {
                (Some(signal), _) => Ok(Atom::Literal((signal, true))),
                (None, Ok(constant)) => Ok(Atom::Label(logic.constant(constant))),
                (None, Err(_)) => Err(unknown(&name, signals)),
            }
        });
        label.map_err(|error| match error.kind() {
            ReadErrorKind::Stopped(_) => error,
            _ => {
                let cause = format!("in the gain for {}: {}", quoted(&self.formula), error.cause());
                ReadError::at(None, cause)
            }
        })
    }
}

fn unknown(name: &str, signals: &Signals) -> ReadError {
    let known = Vec::from_iter(signals.all.iter().map(|signal| spelling(&signal.name)));
    let known = if known.is_empty() { "none".into() } else { known.join(", ") };
    ReadError::at(None, format!("there is no signal {}; the automaton has {known}", quoted(name)))
}

/// Why a text is not a [`Gain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseGainError {
    /// It has no `=`.
    #[error("expected a signal or a formula, `=` and a number, such as grant=-2")]
    NoWeight,
    /// What follows the last `=` is no number.
    #[error("the weight is {0}")]
    Weight(#[from] ParseNumberError),
}

/// Reads `FORMULA=WEIGHT`.
impl FromStr for Gain {
    type Err = ParseGainError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (formula, weight) = text.rsplit_once('=').ok_or(ParseGainError::NoWeight)?;
        Ok(Self::new(formula.trim(), weight.parse::<Rational>()?))
    }
}

impl fmt::Display for Gain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.formula, self.weight)
    }
}

#[derive(Clone, Debug)]
struct Term {
    formula: Label,
    support: Vec<usize>,
    weight: Rational,
}

/// Some valuations, and what each of them gains.
pub(crate) type Tier = (Rational, Label);

/// A sum of gains, which one player makes as good as they can with the signals that they set.
#[derive(Debug)]
pub(crate) struct Sum {
    player: Player,
    terms: Vec<Term>,
    /// For each signal that the player sets, the number of terms up to the last that has it.
    needed: Vec<Option<usize>>,
}

impl Sum {
    fn new(player: Player, mut terms: Vec<Term>, sets: impl Iterator<Item = bool>) -> Self {
        // In the order of the variables, the tiers of one who sets them all are no more than the
        // label is wide.
        terms.sort_by_key(|term| term.support.last().copied());
        let mut needed = Vec::from_iter(sets.map(|is_set| is_set.then_some(0)));
        for (count, term) in (1..).zip(&terms) {
            term.support
                .iter()
                .for_each(|&signal| needed[signal] = needed[signal].and(Some(count)));
        }
        Self { player, terms, needed }
    }

    /// For each valuation of the other signals, the player's best within `label`. The best tier is
    /// first.
    pub(crate) fn best(&self, label: &Label, logic: Logic<'_>) -> Result<Vec<Tier>, Stopped> {
        self.eliminate(label.clone(), true, logic)
    }

    /// The same without the player's signals: the valuations of the others, by the best that they allow.
    pub(crate) fn offers(&self, label: &Label, logic: Logic<'_>) -> Result<Vec<Tier>, Stopped> {
        self.eliminate(self.hide(label, 0, logic)?, false, logic)
    }

    /// Adds one term after another. Once no later term has a signal of the player's, a valuation
    /// that differs only there from a better one is dropped. So sums that nobody would choose are
    /// never formed.
    fn eliminate(
        &self,
        label: Label,
        keeps_choices: bool,
        logic: Logic<'_>,
    ) -> Result<Vec<Tier>, Stopped> {
        let mut tiers = vec![(Rational::ZERO, label)];
        for (count, term) in (1..).zip(&self.terms) {
            let mut sums = BTreeMap::<_, Vec<_>>::new();
            for (gain, tier) in tiers.drain(..) {
                let with = (&gain + &term.weight, logic.and(&tier, &term.formula)?);
                let parts = [with, (gain, logic.minus(&tier, &term.formula)?)];
                for (gain, part) in parts.into_iter().filter(|(_, part)| !part.is_empty()) {
                    sums.entry(gain).or_default().push(part);
                }
            }
            let mut better = logic.constant(false);
            while let Some((gain, parts)) =
                if self.player == Player::Eve { sums.pop_last() } else { sums.pop_first() }
            {
                let tier = logic.minus(&logic.any(parts)?, &better)?;
                if !tier.is_empty() {
                    let shadow = self.hide(&tier, count, logic)?;
                    if !sums.is_empty() {
                        better = logic.or(&better, &shadow)?;
                    }
                    tiers.push((gain, if keeps_choices { tier } else { shadow }));
                }
            }
        }
        Ok(tiers)
    }

    /// `label` without the player's signals that only the first `count` terms have.
    fn hide(&self, label: &Label, count: usize, logic: Logic<'_>) -> Result<Label, Stopped> {
        logic.exists(label, |signal| self.needed[signal].is_some_and(|needed| needed <= count))
    }

    /// The best tier of `label`, for a player who sets all signals.
    pub(crate) fn top(&self, label: &Label, logic: Logic<'_>) -> Result<Tier, Stopped> {
        let top = self.best(label, logic)?.into_iter().next();
        Ok(top.unwrap_or_else(|| (Rational::ZERO, label.clone())))
    }
}

/// The gains, as each player sees them.
#[derive(Debug)]
pub(crate) struct Prices {
    /// Those that depend on the inputs alone, which Adam sets.
    pub(crate) inputs: Sum,
    /// The others, for Eve, who knows the inputs.
    pub(crate) outputs: Sum,
    /// All, for when Adam sets every signal.
    all: Sum,
}

impl Prices {
    pub(crate) fn new(
        gains: &[Gain],
        signals: &Signals,
        control: &Control,
    ) -> Result<Self, ReadError> {
        let term = |gain: &Gain| {
            let formula = gain.label(signals, signals.logic(control))?;
            Ok(Term { support: formula.support(), formula, weight: gain.weight.clone() })
        };
        let all = gains.iter().map(term).collect::<Result<Vec<_>, ReadError>>()?;
        let is_output = signals.is_of(Player::Eve);
        let (hers, his) =
            all.iter().cloned().partition(|term| term.support.iter().copied().any(is_output));
        let every = || signals.all.iter().map(|_| true);
        Ok(Self {
            inputs: Sum::new(Player::Adam, his, every()),
            outputs: Sum::new(Player::Eve, hers, (0..signals.all.len()).map(is_output)),
            all: Sum::new(Player::Adam, all, every()),
        })
    }

    /// The least that a valuation in `label` gains, and one that gains so little.
    pub(crate) fn worst(
        &self,
        label: &Label,
        logic: Logic<'_>,
    ) -> Result<(Rational, Arc<[Literal]>), Stopped> {
        let (gain, tier) = self.all.top(label, logic)?;
        Ok((gain, tier.first().into_iter().enumerate().collect()))
    }
}
