//! What is known of a part's values, and the rule that keeps the number of decisions logarithmic.
//!
//! A cycle of the current strategies is usually an excellent level to try, but it can gain as little
//! as one cycle each time. So such tries are paid for: a part starts with a few, and earns more
//! whenever it, or the range of its values, is halved. With none left, the range is bisected.

use mpg_core::{Int, Player, Rational, Value};

/// The values of a part lie between `low` and `high`, or are infinite.
#[derive(Clone)]
pub(super) struct Bounds {
    low: Rational,
    high: Rational,
    /// Whether `low` itself is possible, and `high`: Eve, or Adam, has shown no more than that.
    is_closed: [bool; 2],
    /// For each player, whether the value that is best for them is possible. Their end has then never moved.
    may_be_infinite: [bool; 2],
    /// How many candidates may still be tried, and how many after each halving of the part.
    tries: u32,
    most_tries: u32,
    /// The size of the part and the width of the range when each was last halved.
    size: usize,
    width: Rational,
}

impl Bounds {
    /// For `size` vertices whose values lie strictly between two levels, unless they `may_be_infinite`.
    pub(super) fn between(
        [low, high]: [Rational; 2],
        may_be_infinite: bool,
        size: usize,
        tries: u32,
    ) -> Self {
        let (width, may_be_infinite) = (&high - &low, [may_be_infinite; 2]);
        Self {
            low,
            high,
            is_closed: [false; 2],
            may_be_infinite,
            tries,
            most_tries: tries,
            size,
            width,
        }
    }

    /// The level at which `player` wins only where the value is infinite, if it still may be.
    pub(super) fn horizon(&self, player: Player) -> Option<&Rational> {
        self.may_be_infinite[player as usize].then_some([&self.high, &self.low][player as usize])
    }

    pub(super) fn rule_out_infinity(&mut self) {
        self.may_be_infinite = [false; 2];
    }

    pub(super) fn admit_value(&self, value: &Value) -> bool {
        match value {
            Value::NegInfinity => self.horizon(Player::Adam).is_some(),
            Value::Finite(level) => self.admit(level),
            Value::Infinity => self.horizon(Player::Eve).is_some(),
        }
    }

    pub(super) fn admit(&self, value: &Rational) -> bool {
        self.low < *value && *value < self.high || self.secured_by(value).is_some()
    }

    /// The player who is known to get `level` or better everywhere, if the ties are still in question.
    pub(super) fn secured_by(&self, level: &Rational) -> Option<Player> {
        let ends = Player::BOTH.into_iter().zip([&self.low, &self.high]).zip(self.is_closed);
        ends.filter(|&((_, end), is_closed)| is_closed && end == level)
            .map(|((player, _), _)| player)
            .next()
    }

    /// Whether `candidate` may be tried, which is then paid for. Asking for the ties at a
    /// bound is free, since it can be done only once for each bound.
    pub(super) fn afford(&mut self, candidate: &Rational) -> bool {
        let price = u32::from(self.secured_by(candidate).is_none());
        self.tries.checked_sub(price).map(|left| self.tries = left).is_some()
    }

    /// A short fraction that takes at least a third off the range. Once the range has room for only
    /// one fraction with a denominator up to `largest`, it is that one, the value of the whole part.
    pub(super) fn middle(&self, largest: &Int) -> Rational {
        let width = &self.high - &self.low;
        if &width * Rational::from(largest * largest) < Rational::from(1) {
            let is_value = |end: &&Rational| self.admit(end) && end.denominator() <= *largest;
            let end = [&self.low, &self.high].into_iter().find(is_value);
            return end.cloned().unwrap_or_else(|| self.low.simplest_between(&self.high));
        }
        let third = width * Rational::new(1, 3);
        (&self.low + &third).simplest_between(&(&self.high - third))
    }

    /// Takes note that `player` gets `level` or better everywhere.
    pub(super) fn secure(&mut self, player: Player, level: &Rational, size: usize) {
        if self.admit(level) && self.secured_by(level) != Some(player) {
            *self = self.won(player, level, true, size);
        }
    }

    /// For a piece of `size` vertices that `winner` has won at `level`, perhaps `with_ties`.
    pub(super) fn won(
        &self,
        winner: Player,
        level: &Rational,
        with_ties: bool,
        size: usize,
    ) -> Self {
        let mut bounds = self.clone();
        *[&mut bounds.low, &mut bounds.high][winner as usize] = level.clone();
        bounds.is_closed[winner as usize] = with_ties;
        bounds.may_be_infinite[winner.opponent() as usize] = false;
        bounds.earned(size)
    }

    fn earned(mut self, size: usize) -> Self {
        if 2 * size <= self.size {
            (self.size, self.tries) = (size, self.tries.max(self.most_tries));
        }
        let width = &self.high - &self.low;
        if &width + &width <= self.width {
            (self.width, self.tries) = (width, self.tries.max(1));
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TRIES: u32 = 5;

    /// How many decisions it takes to find `value` if every candidate is all but useless.
    fn decisions(value: &Rational, weight_bits: usize, size: usize) -> usize {
        let limit = Rational::from(Int::ONE << weight_bits);
        let mut bounds = Bounds::between([-limit.clone(), limit], false, size, TRIES);
        for count in 1.. {
            assert!(bounds.admit(value));
            let timid =
                bounds.low.clone() + Rational::new(u8::from(!bounds.is_closed[0]), Int::ONE << 99);
            let level = if bounds.afford(&timid) { timid } else { bounds.middle(&size.into()) };
            let ties_stand_apart = bounds.secured_by(&level).is_some();
            bounds = match value.cmp(&level) {
                std::cmp::Ordering::Equal if ties_stand_apart => return count,
                std::cmp::Ordering::Less => bounds.won(Player::Adam, &level, false, size),
                _ => bounds.won(Player::Eve, &level, !ties_stand_apart, size),
            };
        }
        unreachable!()
    }

    #[test]
    fn useless_candidates_leave_the_number_of_decisions_logarithmic() {
        for (weight_bits, size_bits) in [(1, 4), (10, 10), (60, 20), (300, 30)] {
            let size = 1_usize << size_bits;
            for length in [1, size / 3, size - 1] {
                let total = (Int::from(length) << weight_bits).div_euclid(&7.into()) - 1;
                let count = decisions(&Rational::new(total, length), weight_bits, size);
                let halvings = weight_bits + 2 * size_bits + 2;
                assert!(count <= 6 * halvings + 2 * TRIES as usize + 2, "{count}");
            }
        }
    }
}
