//! Random numbers that are the same on every machine.

use oorandom::Rand64;

use crate::Int;

pub(super) struct Dice(Rand64);

impl Dice {
    pub(super) fn new(seed: u64) -> Self {
        Self(Rand64::new(seed.into()))
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0.rand_range(0..bound as u64) as usize
    }

    /// A number below a bound that is halved a random number of times, which gives `x` a chance in
    /// proportion to about `1/(x + 1)`.
    pub(super) fn mostly_small(&mut self, bound: usize) -> usize {
        let halvings = self.below(bound.ilog2().max(1) as usize);
        self.below(bound >> halvings)
    }

    /// A number from `-largest` to `largest`. Spare random bits make the remainder as good as
    /// uniform.
    pub(super) fn weight(&mut self, largest: &Int) -> Int {
        let choices = largest + largest + 1;
        let draw = match u64::try_from(&choices) {
            Ok(choices) => Int::from(self.0.rand_range(0..choices)),
            Err(_) => self.words(choices.bits() / 64 + 2).rem_euclid(&choices),
        };
        draw - largest
    }

    fn words(&mut self, count: usize) -> Int {
        if count == 1 {
            return self.0.rand_u64().into();
        }
        (self.words(count - count / 2) << (64 * (count / 2))) + self.words(count / 2)
    }
}
