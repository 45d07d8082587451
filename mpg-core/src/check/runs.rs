//! How the checker's work is divided. With the feature `rayon`, the parts share the threads of the
//! pool that the caller is in. The refusal is always that of the first part that has one.

use std::ops::Range;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

use super::{Halt, Refusal};
use crate::{Control, Stage};

/// So many edges stay in the cache between two passes over them.
const LENGTH: usize = 1 << 12;

/// The results of `check` on the runs of `0..count`, in their order.
pub(super) fn each<T: Send>(
    count: usize,
    control: &Control,
    check: impl Fn(Range<usize>) -> Result<T, Refusal> + Sync,
) -> Result<Vec<T>, Halt> {
    let runs = 0..count.div_ceil(LENGTH);
    let check = |run: usize| {
        let run = run * LENGTH..count.min((run + 1) * LENGTH);
        control.meter(Stage::Checking).tick(run.len())?;
        control.check()?;
        Ok(check(run)?)
    };
    #[cfg(feature = "rayon")]
    if rayon::current_thread_index().is_some() {
        // Behind `dyn`, rayon is compiled once for each type of result, and not for each check.
        let (check, mut results): (&(dyn Fn(usize) -> _ + Sync), _) = (&check, Vec::new());
        runs.into_par_iter().map(check).collect_into_vec(&mut results);
        return results.into_iter().collect();
    }
    runs.map(check).collect()
}

/// Runs two checks, neither of which relies on the other.
pub fn both(
    first: impl FnOnce() -> Result<(), Halt> + Send,
    second: impl FnOnce() -> Result<(), Halt> + Send,
) -> Result<(), Halt> {
    #[cfg(feature = "rayon")]
    if rayon::current_thread_index().is_some() {
        let (first, second) = rayon::join(first, second);
        return first.and(second);
    }
    first().and_then(|()| second())
}
