//! A certificate's integers, with the unit that they count in.

use std::borrow::Cow;

use crate::{Game, Int};

/// An integer for each vertex. Like the integers of a game, they are over a denominator: the
/// product of those of the weights and the times.
#[derive(Clone, Debug, Eq)]
pub(crate) struct Potential {
    pub(crate) heights: Vec<Int>,
    /// `None` stands for that of whichever game is at hand.
    pub(crate) denominator: Option<Int>,
}

impl Potential {
    pub(crate) fn new(heights: Vec<Int>) -> Self {
        Self { heights, denominator: None }
    }

    /// The heights over the denominator of `game`. They are rounded down, which keeps every bound
    /// on a difference that is whole.
    pub(crate) fn heights_for(&self, game: &Game) -> Cow<'_, [Int]> {
        let wanted = denominator_for(game);
        match self.denominator.as_ref().filter(|&own| *own != wanted) {
            None => Cow::Borrowed(&self.heights),
            Some(own) => self.heights.iter().map(|p| (p * &wanted).div_euclid(own)).collect(),
        }
    }

    pub(crate) fn in_units_of(mut self, game: &Game) -> Self {
        if let Cow::Owned(heights) = self.heights_for(game) {
            self.heights = heights;
        }
        Self { denominator: Some(denominator_for(game)), ..self }
    }
}

fn denominator_for(game: &Game) -> Int {
    game.denominator() * game.time_denominator()
}

/// Only the integers count, whether or not their unit has been named.
impl PartialEq for Potential {
    fn eq(&self, other: &Self) -> bool {
        self.heights == other.heights
    }
}
