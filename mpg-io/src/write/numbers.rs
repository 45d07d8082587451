//! Weights and times as text.

use std::fmt;

use mpg_core::{EdgeIndex, Game, Int, Rational};

/// Prints a quotient without making a fraction where there is none.
fn print(numerator: &Int, denominator: &Int, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if *denominator == Int::ONE {
        fmt::Display::fmt(numerator, f)
    } else {
        fmt::Display::fmt(&Rational::new(numerator, denominator), f)
    }
}

/// The weight of an edge.
pub(crate) struct Weight<'a>(pub(crate) &'a Game, pub(crate) EdgeIndex);

impl fmt::Display for Weight<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self(game, edge) = self;
        print(&game.graph()[edge], game.denominator(), f)
    }
}

/// The time of an edge behind a separator, or nothing in a game without times.
pub(crate) struct Time<'a>(pub(crate) &'a str, pub(crate) &'a Game, pub(crate) EdgeIndex);

impl fmt::Display for Time<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self(separator, game, edge) = self;
        let Some(times) = game.times() else { return Ok(()) };
        f.write_str(separator)?;
        print(&times[edge.index()], game.time_denominator(), f)
    }
}

/// The weights or the times of a game as decimals, which other tools can read, or else as fractions.
pub(crate) struct Decimals<'a> {
    game: &'a Game,
    /// `None` for the weights.
    times: Option<&'a [Int]>,
    denominator: &'a Int,
    /// The places that serve all numbers, and the factor from the denominator to that power of ten.
    scale: Option<(usize, Int)>,
}

impl<'a> Decimals<'a> {
    pub(crate) fn of_weights(game: &'a Game) -> Self {
        Self::new(game, None, game.denominator())
    }

    pub(crate) fn of_times(game: &'a Game) -> Option<Self> {
        game.times().map(|times| Self::new(game, Some(times), game.time_denominator()))
    }

    fn new(game: &'a Game, times: Option<&'a [Int]>, denominator: &'a Int) -> Self {
        /// Enough for the shortest decimal of any float.
        const MAX_PLACES: usize = 350;
        let powers = std::iter::successors(Some(Int::ONE), |power| Some(power * Int::from(10)));
        let scale = (0..=MAX_PLACES)
            .zip(powers)
            .find(|(_, power)| power.rem_euclid(denominator).is_zero())
            .map(|(places, power)| (places, power.div_euclid(denominator)));
        Self { game, times, denominator, scale }
    }

    pub(crate) fn are_whole(&self) -> bool {
        *self.denominator == Int::ONE
    }

    /// Whether decimals can hold the numbers.
    pub(crate) fn is_exact(&self) -> bool {
        self.scale.is_some()
    }

    pub(crate) fn text(&self, edge: EdgeIndex) -> String {
        let numerator = self.times.map_or(&self.game.graph()[edge], |times| &times[edge.index()]);
        let Some((places @ 1.., factor)) = &self.scale else {
            return Rational::new(numerator, self.denominator).to_string();
        };
        let digits = format!("{:0>1$}", (numerator.abs() * factor).to_string(), places + 1);
        let (whole, decimals) = digits.split_at(digits.len() - places);
        let sign = if numerator.is_negative() { "-" } else { "" };
        format!("{sign}{whole}.{decimals}").trim_end_matches('0').trim_end_matches('.').into()
    }
}
