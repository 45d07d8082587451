//! Doing each distinct piece of work once, and side by side.

use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fxhash::{FxBuildHasher, FxHashMap};
use mpg_core::{Control, Stopped};
use rayon::prelude::*;

/// Distinct items, numbered in the order of their arrival.
pub(crate) type Distinct<T> = indexmap::IndexSet<T, FxBuildHasher>;

/// The number of `item` among `all`, to which it is added if it is new.
pub(crate) fn number<T: Hash + Eq>(all: &mut Distinct<T>, item: T) -> u32 {
    all.insert_full(item).0 as u32
}

/// Results that are worked out when they are first asked for.
pub(crate) struct Memo<K, V>(FxHashMap<K, V>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<K: Hash + Eq, V> Memo<K, V> {
    pub(crate) fn get(
        &mut self,
        key: K,
        work: impl FnOnce() -> Result<V, Stopped>,
    ) -> Result<&V, Stopped> {
        Ok(match self.0.entry(key) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(work()?),
        })
    }
}

/// The results of `work` on `0..count`, on as many threads as `control` allows. Of several errors,
/// the first is given, and no work is started after it.
pub(crate) fn side_by_side<T: Send, E: Send>(
    count: usize,
    control: &Control,
    work: impl Fn(usize) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let share = control.threads().map_or(1, |threads| count / threads.get());
    let (mut results, first_error) = (Vec::new(), AtomicUsize::new(count));
    let work = |at: usize| {
        (at < first_error.load(Relaxed))
            .then(|| work(at).inspect_err(|_| _ = first_error.fetch_min(at, Relaxed)))
    };
    (0..count).into_par_iter().with_min_len(share).map(work).collect_into_vec(&mut results);
    results.into_iter().flatten().collect()
}
