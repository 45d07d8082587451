//! The integers by which edges change the level of a table.

use mpg_core::{EdgeIndex, Game, Int, Rational, Refusal, Strategy, Value, Values};

/// A game's weights as whole multiples of a unit.
pub(super) struct Whole<'a> {
    game: &'a Game,
    /// The number of units in 1.
    per_one: Rational,
    /// The number of units in one of the game's integers, unless that is 1.
    factor: Option<[Int; 2]>,
}

impl<'a> Whole<'a> {
    /// In units of `1/denominator`, if all weights are whole in those.
    pub(super) fn new(game: &'a Game, denominator: &Int) -> Result<Self, Refusal> {
        let factor = Rational::new(denominator, game.denominator());
        let (above, below) = (factor.numerator(), factor.denominator());
        let divides_all = || game.graph().edge_weights().all(|w| w.rem_euclid(&below).is_zero());
        if !denominator.is_positive() || below != Int::ONE && !divides_all() {
            return Err(Refusal::shape("the certificate's denominator is not one of the weights"));
        }
        let factor = (above != below).then_some([above, below]);
        Ok(Self { game, per_one: denominator.into(), factor })
    }

    #[inline]
    pub(super) fn weight(&self, edge: EdgeIndex) -> Int {
        let integer = &self.game.graph()[edge];
        match &self.factor {
            Some([above, below]) => integer.div_euclid(below) * above,
            None => integer.clone(),
        }
    }

    /// The number of units in `amount`.
    pub(super) fn count(&self, amount: &Rational) -> Rational {
        amount * &self.per_one
    }

    /// The highest whole level within `capacity`. A fraction of a unit more never pays for an edge.
    pub(super) fn capacity(&self, capacity: &Rational) -> Result<Int, Refusal> {
        if *capacity < Rational::ZERO {
            return Err(Refusal::shape("the capacity is negative"));
        }
        let units = self.count(capacity);
        Ok(units.numerator().div_euclid(&units.denominator()))
    }

    /// What turns a weight `w` into `stretch·(b·w − a) + tie`, where `mean` is `a/b` units. At an
    /// infinite mean every edge counts against the player who gains by it, who must therefore end
    /// the play.
    pub(super) fn line(&self, mean: &Value, stretch: &Int, tie: i64) -> Line {
        match mean {
            Value::Infinity => Line { slope: Int::ZERO, offset: Int::from(-1) },
            Value::NegInfinity => Line { slope: Int::ZERO, offset: Int::ONE },
            Value::Finite(mean) => {
                let mean = self.count(mean);
                Line {
                    slope: stretch * mean.denominator(),
                    offset: Int::from(tie) - stretch * mean.numerator(),
                }
            }
        }
    }
}

/// The map from `w` to `slope·w + offset`.
pub(super) struct Line {
    pub(super) slope: Int,
    offset: Int,
}

impl Line {
    #[inline]
    pub(super) fn at(&self, weight: Int) -> Int {
        weight * &self.slope + &self.offset
    }
}

/// The weights of the edges within each class of vertices that share a mean.
pub(super) struct Classes<'a> {
    whole: &'a Whole<'a>,
    pub(super) means: &'a Values,
    /// By the rank of the mean.
    pub(super) lines: Vec<Line>,
}

impl<'a> Classes<'a> {
    /// The `means` of all vertices, in the form that [`new`](Self::new) takes.
    pub(super) fn rank(game: &Game, means: &[Value]) -> Result<Values, Refusal> {
        Refusal::unless_sized(game, means.len(), "values")?;
        Ok(Values::new(means, Strategy::default()))
    }

    pub(super) fn new(whole: &'a Whole<'a>, means: &'a Values, stretch: &Int, tie: i64) -> Self {
        let lines = means.distinct().iter().map(|mean| whole.line(mean, stretch, tie)).collect();
        Self { whole, means, lines }
    }

    /// `None` for an edge between two classes.
    #[inline]
    pub(super) fn weight(&self, edge: EdgeIndex) -> Option<Int> {
        let game = self.whole.game;
        let [from, to] = [game.source(edge), game.target(edge)].map(|end| self.means.rank(end));
        (from == to).then(|| self.lines[from].at(self.whole.weight(edge)))
    }
}
