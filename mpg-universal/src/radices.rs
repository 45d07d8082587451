//! Choosing the radices that make a digit set smallest.

use mpg_core::Int;

/// Up to this size, all radices that could do better are tried.
const EXHAUSTIVE_SIZE: i64 = 1000;
/// Up to this base the size is too jagged for a descent, so every base is tried.
const SMALL_BASES: i64 = 300;
/// With this many strides, the base is past 255 and the small ones cannot compete.
const MANY_STRIDES: usize = 8;
/// Roughly the most word operations that a local search may spend.
const EFFORT: usize = 1 << 26;

/// Radices for `count` digits and distances up to `span` apart, with a small `size`.
pub(crate) fn best(count: usize, span: &Int, size: impl Fn(&[Int]) -> Int) -> Vec<Int> {
    let interval = (span + 1, vec![Int::ONE]);
    // With no radix of 1, one period alone has 2ⁿ − 1 members or more.
    if count > interval.0.bits() {
        return interval.1;
    }
    // The size is near (bⁿ + span)·n/b, which is least where bⁿ = span/(n − 1).
    let base = span.div_euclid(&Int::from(count.max(2) - 1)).root(count).max(Int::from(2));
    let words = span.bits() / 64 + 1;
    let reach = i64::try_from(&(&base * 3)).unwrap_or(0);
    let start = vec![base.clone(); count];
    let trials = EFFORT / (8 * count * words * words.isqrt());
    let mut search = Search { best: (size(&start), start), size, trials };

    let strides = std::iter::successors(Some(base >> 1), |stride| Some(stride.clone() >> 1));
    let strides: Vec<Int> = strides.take_while(Int::is_positive).take(trials).collect();
    for small in
        (2..=SMALL_BASES.min(reach)).take(trials / 2).filter(|_| strides.len() < MANY_STRIDES)
    {
        search.consider(vec![Int::from(small); count]);
    }
    for stride in &strides {
        while search.nudge(|_| stride.clone()) || search.nudge(|_| -stride) {}
    }
    for stride in &strides {
        while search.nudge_digits(stride) {}
    }
    search.best = search.best.min(interval);
    if let Some(limit) = i64::try_from(&search.best.0).ok().filter(|&size| size <= EXHAUSTIVE_SIZE)
    {
        // A lowest radix r puts every r-th integer in the set, and a higher one no fewer.
        let least = i64::try_from(&span.div_euclid(&limit.into())).unwrap_or(limit).max(2);
        search.exhaust(&mut Vec::new(), count, least, (1, 0));
    }
    search.best.1
}

struct Search<F> {
    size: F,
    /// The least size so far, and its radices.
    best: (Int, Vec<Int>),
    trials: usize,
}

impl<F: Fn(&[Int]) -> Int> Search<F> {
    fn consider(&mut self, radices: Vec<Int>) -> bool {
        let size = (self.size)(&radices);
        let better = size < self.best.0;
        if better {
            self.best = (size, radices);
        }
        better
    }

    /// Tries adding `change` to each radix of the best choice, and tells whether that helped.
    fn nudge(&mut self, change: impl Fn(usize) -> Int) -> bool {
        let Some(trials) = self.trials.checked_sub(1) else { return false };
        self.trials = trials;
        let radices: Vec<Int> =
            self.best.1.iter().enumerate().map(|(digit, radix)| radix + change(digit)).collect();
        radices.iter().all(Int::is_positive) && self.consider(radices)
    }

    /// Tries raising one radix, lowering one, and both at once. The index `count` is no digit.
    fn nudge_digits(&mut self, stride: &Int) -> bool {
        let (count, mut helped) = (self.best.1.len(), false);
        for (up, down) in
            (0..=count).flat_map(|up| (0..=count).map(move |down| (up, down))).take(self.trials)
        {
            helped |= up != down
                && self.nudge(|digit| stride * (i64::from(digit == up) - i64::from(digit == down)));
        }
        helped
    }

    /// Tries every way to extend `chosen`, whose period has this length and so many members.
    fn exhaust(
        &mut self,
        chosen: &mut Vec<i64>,
        count: usize,
        least: i64,
        (length, members): (i64, i64),
    ) {
        if chosen.len() == count {
            self.consider(chosen.iter().copied().map(Int::from).collect());
            return;
        }
        let extend =
            |(length, members): (i64, i64), radix| (length * radix, length + (radix - 1) * members);
        // Every radix is below the members of a period, except that of a lone digit.
        for radix in least..=EXHAUSTIVE_SIZE {
            let longer = extend((length, members), radix);
            let mut periods =
                std::iter::successors(Some(longer), |&period| Some(extend(period, least)));
            if periods
                .by_ref()
                .take(count - chosen.len())
                .any(|(_, members)| Int::from(members) >= self.best.0)
            {
                break;
            }
            chosen.push(radix);
            self.exhaust(chosen, count, least, longer);
            chosen.pop();
        }
    }
}
