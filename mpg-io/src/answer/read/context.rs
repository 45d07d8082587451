//! What all parts of a saved answer are read with: its game, and its numbers.

use mpg_core::{Control, Game, Int, Rational, Threshold, Value};

use super::ids::Ids;
use super::root::Root;
use crate::answer::copies::EdgeOrder;
use crate::note::Hint;
use crate::text::cursor::first_of;
use crate::text::flaw::Flaw;
use crate::text::numeral::Growth;
use crate::text::{Text, digits};

pub(super) struct Context<'a> {
    pub(super) ids: Ids<'a>,
    pub(super) control: &'a Control,
    pub(super) growth: Growth,
}

impl Context<'_> {
    /// The threshold of this `level` and strictness, if either is stated.
    #[inline(always)]
    pub(super) fn threshold(
        &self,
        level: Option<Text<'_>>,
        is_strict: Option<bool>,
    ) -> Result<Option<Threshold>, Flaw> {
        let level = level.map(|level| self.growth.number("the threshold", &level)).transpose()?;
        Ok(match is_strict {
            Some(true) => Some(Threshold::above(level.unwrap_or_default())),
            _ => level.map(Threshold::at_least),
        })
    }

    #[inline]
    pub(super) fn number(&self, what: &str, text: &Text<'_>) -> Result<Value, Flaw> {
        if let Some(whole) = digits::integer(text) {
            return Ok(Value::Finite(whole.into()));
        }
        if text.ends_with(['f', 'F']) {
            if let Ok(infinite) = text.parse() {
                return Ok(infinite);
            }
        }
        short_fraction(text).map_or_else(|| self.growth.number(what, text), Ok).map(Value::Finite)
    }

    /// Heeds what `root` says of the order in which it counts edges.
    pub(super) fn take_order(&mut self, root: &Root<'_>) -> Result<(), Flaw> {
        if let Some(word) = root.scalar("order")? {
            let mut orders = [EdgeOrder::Any, EdgeOrder::BySource].into_iter();
            let order = orders.find(|order| order.name() == Some(&word));
            let order = order.ok_or_else(|| word.flaw("the order must be any or source"))?;
            self.ids.shares_order = EdgeOrder::of(self.ids.game) <= order;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn bias(&self, cell: &Text<'_>) -> Result<Rational, Flaw> {
        match self.number("the bias", cell)? {
            Value::Finite(bias) => Ok(bias),
            _ => Err(cell.flaw("a bias is finite; where the value is infinite, leave it empty")),
        }
    }

    /// A credit in the integers of the game, or `None` if it is infinite. A least credit is a sum
    /// of weights, so it is whole in them.
    #[inline]
    pub(super) fn energy(&self, cell: &Text<'_>) -> Result<Option<Int>, Flaw> {
        match self.number("the credit", cell)? {
            Value::Infinity => Ok(None),
            Value::NegInfinity => Err(cell.flaw("a credit cannot be -inf")),
            Value::Finite(credit) => whole(&(credit * self.ids.game.denominator().into()))
                .map(Some)
                .ok_or_else(|| Flaw::misfit(cell.offset, "this credit is no sum of weights")),
        }
    }

    #[inline(always)]
    pub(super) fn potential(&self, text: &Text<'_>) -> Result<Int, Flaw> {
        if let Some(short) = digits::integer(text) {
            return Ok(short.into());
        }
        whole(&self.growth.number("the potential", text)?)
            .ok_or_else(|| text.flaw("a potential must be a whole number"))
    }
}

#[inline]
fn short_fraction(text: &str) -> Option<Rational> {
    let slash = first_of(text, 0, [b'/']);
    let below = digits::natural(text.get(slash + 1..)?).filter(|&below| below > 0)?;
    Some(Rational::new(digits::integer(&text[..slash])?, below))
}

#[inline]
fn whole(number: &Rational) -> Option<Int> {
    (number.denominator() == Int::ONE).then(|| number.numerator())
}

/// Fails if an answer that `is_ratio`, or says that it is not, is held against the other kind of game.
#[inline]
pub(super) fn check_payoff(game: &Game, is_ratio: Option<bool>) -> Result<(), Flaw> {
    let cause = match (is_ratio, game.times()) {
        (Some(true), None) if game.edge_count() > 0 => {
            "the answer is about ratios, and the game was read without times"
        }
        (Some(false), Some(_)) => "the answer is about means, and the game was read with times",
        _ => return Ok(()),
    };
    Err(Flaw::misfit(None, cause).with_hint(Hint::Ratio))
}
