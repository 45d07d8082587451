//! Weights and times as text.

use std::fmt;

use mpg_core::{EdgeIndex, Game, Int, Rational};

/// Enough for the shortest decimal of any float.
const MAX_PLACES: usize = 350;

/// How the numbers of a game are spelt.
pub(crate) struct Figures<'a> {
    game: &'a Game,
    pub(crate) weights: Unit<'a>,
    pub(crate) times: Unit<'a>,
}

/// The common denominator of some numbers.
pub(crate) struct Unit<'a> {
    denominator: &'a Int,
    /// The decimal places that serve them all, and the factor up to that power of ten.
    scale: Option<(usize, Int)>,
}

/// A number behind some text, or nothing at all.
pub(crate) struct Figure<'a>(&'a str, Option<&'a Int>, &'a Unit<'a>);

impl<'a> Figures<'a> {
    pub(crate) fn fractions(game: &'a Game) -> Self {
        Self::new(game, 0)
    }

    /// As decimals, which other tools can read, or else as fractions.
    pub(crate) fn decimals(game: &'a Game) -> Self {
        Self::new(game, MAX_PLACES)
    }

    fn new(game: &'a Game, most_places: usize) -> Self {
        let unit = |denominator| {
            let powers = std::iter::successors(Some(Int::ONE), |power| Some(power * Int::from(10)));
            let scale = (0..=most_places)
                .zip(powers)
                .find(|(_, power)| power.rem_euclid(denominator).is_zero())
                .map(|(places, power)| (places, power.div_euclid(denominator)));
            Unit { denominator, scale }
        };
        Self { game, weights: unit(game.denominator()), times: unit(game.time_denominator()) }
    }

    pub(crate) fn weight(&self, edge: EdgeIndex) -> Figure<'_> {
        Figure("", Some(&self.game.graph()[edge]), &self.weights)
    }

    /// The time of `edge` behind `lead`, or nothing in a game without times.
    pub(crate) fn time(&'a self, lead: &'a str, edge: EdgeIndex) -> Figure<'a> {
        Figure(lead, self.game.times().map(|times| &times[edge.index()]), &self.times)
    }
}

impl Unit<'_> {
    pub(crate) fn is_whole(&self) -> bool {
        *self.denominator == Int::ONE
    }

    pub(crate) fn has_fractions(&self) -> bool {
        self.scale.is_none()
    }
}

impl fmt::Display for Figure<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self(lead, Some(numerator), unit) = self else { return Ok(()) };
        f.write_str(lead)?;
        match &unit.scale {
            None => Rational::new(numerator, unit.denominator).fmt(f),
            Some((0, _)) => numerator.fmt(f),
            Some((places, factor)) => {
                let decimal =
                    decimal(numerator.is_negative(), &(numerator.abs() * factor), *places);
                f.write_str(decimal.trim_end_matches('0').trim_end_matches('.'))
            }
        }
    }
}

/// The `digits` with a point before so many `places`, and perhaps a minus.
pub(crate) fn decimal(is_negative: bool, digits: &Int, places: usize) -> String {
    let digits = digits.to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, decimals) = digits.split_at(digits.len() - places);
    let (sign, point) = (if is_negative { "-" } else { "" }, if places > 0 { "." } else { "" });
    format!("{sign}{whole}{point}{decimals}")
}
