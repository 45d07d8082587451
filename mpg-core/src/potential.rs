//! A certificate's integers, with the unit that they count in.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use crate::{Game, Int, Rational};

/// An integer for each vertex. Like the integers of a game, they are over a denominator: the
/// product of those of the weights and the times.
#[derive(Clone, Debug)]
pub(crate) struct Potential {
    heights: Vec<Int>,
    /// What the heights have yet to be multiplied by, and the products once somebody has asked.
    pending: Option<(Arc<Factors>, OnceLock<Vec<Int>>)>,
    /// `None` stands for that of whichever game is at hand.
    pub(crate) denominator: Option<Int>,
}

/// For each level `a/b`, the common factor of `b·e` and `a·d`, and so of all excesses over it.
///
/// In a game of doubles it has about 60 bits. Leaving it out keeps a certificate off the heap.
#[derive(Debug)]
pub(crate) struct Factors {
    by_level: Vec<Int>,
    /// The level of each vertex, unless there is only one.
    levels: Vec<u32>,
}

impl Factors {
    /// `None` if all are 1.
    pub(crate) fn of<'a>(
        game: &Game,
        levels: impl Iterator<Item = &'a Rational>,
        level_by_vertex: &[u32],
    ) -> Option<Arc<Self>> {
        if denominator_for(game) == Int::ONE {
            return None;
        }
        let factor = |(a, b): (&Int, &Int)| {
            // As `a` and `b` are coprime, this is `gcd(b·e, a·d)` without its long products.
            let (d, e) = (game.denominator(), game.time_denominator());
            let (first, second) = (b.gcd(d), a.gcd(e));
            d.div_euclid(&first).gcd(&e.div_euclid(&second)) * first * second
        };
        let by_level: Vec<Int> = levels.map(Rational::terms).map(factor).collect();
        let matters = by_level.iter().any(|factor| *factor != Int::ONE);
        matters.then(|| Arc::new(Self { by_level, levels: level_by_vertex.to_vec() }))
    }
}

impl Potential {
    pub(crate) fn new(heights: Vec<Int>) -> Self {
        Self { heights, pending: None, denominator: None }
    }

    /// In the units of `game`, from heights that lack their `factors`.
    pub(crate) fn factored(game: &Game, heights: Vec<Int>, factors: Option<Arc<Factors>>) -> Self {
        let pending = factors.map(|factors| (factors, OnceLock::new()));
        Self { heights, pending, denominator: Some(denominator_for(game)) }
    }

    /// The integers, in full.
    pub(crate) fn heights(&self) -> &[Int] {
        let Some((factors, products)) = &self.pending else { return &self.heights };
        let levels = factors.levels.iter().chain(std::iter::repeat(&0));
        let product = |(height, &level): (&Int, &u32)| height * &factors.by_level[level as usize];
        products.get_or_init(|| self.heights.iter().zip(levels).map(product).collect())
    }

    /// The heights without their factors and those by level, if it has them and in the units of `game`.
    pub(crate) fn factored_for(&self, game: &Game) -> Option<(&[Int], &[Int])> {
        let (factors, _) = self.pending.as_ref().filter(|_| self.foreign_to(game).is_none())?;
        Some((&self.heights, &factors.by_level))
    }

    /// The heights over the denominator of `game`. They are rounded down, which keeps every bound
    /// on a difference that is whole.
    pub(crate) fn heights_for(&self, game: &Game) -> Cow<'_, [Int]> {
        let Some(own) = self.foreign_to(game) else { return Cow::Borrowed(self.heights()) };
        let wanted = denominator_for(game);
        self.heights().iter().map(|height| (height * &wanted).div_euclid(own)).collect()
    }

    pub(crate) fn in_units_of(self, game: &Game) -> Self {
        let converted = match self.foreign_to(game) {
            Some(_) => Self::new(self.heights_for(game).into_owned()),
            None => self,
        };
        Self { denominator: Some(denominator_for(game)), ..converted }
    }

    /// The denominator, if it is not that of `game`.
    fn foreign_to(&self, game: &Game) -> Option<&Int> {
        self.denominator.as_ref().filter(|&own| *own != denominator_for(game))
    }
}

/// The denominator of the excesses, apart from that of the level.
pub(crate) fn denominator_for(game: &Game) -> Int {
    game.denominator() * game.time_denominator()
}

/// Only the integers count, whether or not their unit has been named.
impl PartialEq for Potential {
    fn eq(&self, other: &Self) -> bool {
        self.heights() == other.heights()
    }
}

impl Eq for Potential {}
