//! The levels at which a graph is searched for a better cycle.
//!
//! The best ratio so far is the natural level, and the only one that can end the search. But a
//! better cycle may be only a little better, time after time. So after a few such tries, every other
//! level is a *leap*. Leaps double the gain until one finds no cycle, and then each takes a third or
//! more off the range that is left. `docs/method.md` counts them.

use mpg_core::Rational;

use crate::tuning::Tuning;

#[derive(Default)]
pub(super) struct Aims {
    given: u32,
    /// The best ratio at the last try before the leaps.
    start: Rational,
    /// No cycle is below this.
    floor: Option<Rational>,
}

impl Aims {
    /// The next level, which is `best` or less. Each try before it must have lowered `best`.
    pub(super) fn next(&mut self, best: &Rational, tuning: &Tuning) -> Rational {
        let tries = if tuning.uses.leaps { tuning.cycle_tries } else { u32::MAX };
        self.given += 1;
        if self.given == tries {
            self.start = best.clone();
        }
        if self.given <= tries || (self.given - tries) % 2 == 0 {
            return best.clone();
        }
        let third = match &self.floor {
            Some(floor) => (best.clone() - floor.clone()) * Rational::new(1, 3),
            None => self.start.clone() - best.clone(),
        };
        let high = best.clone() - third.clone();
        high.simplest_between(&(high.clone() - third))
    }

    /// Takes note that no cycle is below `level`.
    pub(super) fn rule_out(&mut self, level: Rational) {
        self.floor = Some(level);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ratios are the whole numbers up to `2^bits`, and each search finds the worst that it may.
    #[test]
    fn the_least_gains_leave_the_number_of_levels_logarithmic() {
        for bits in [4, 20, 60] {
            let (mut aims, mut best) = (Aims::default(), Rational::from(1_u64 << bits));
            for count in 1.. {
                assert!(count <= Tuning::DEFAULT.cycle_tries + 6 * bits, "{count}");
                let aim = aims.next(&best, &Tuning::DEFAULT);
                let below = (aim.numerator() - 1).div_euclid(&aim.denominator());
                match below.is_negative() {
                    false => best = below.into(),
                    true if aim == best => break,
                    true => aims.rule_out(aim),
                }
            }
            assert_eq!(best, Rational::ZERO);
        }
    }
}
