//! The sizes that suit today's caches and cores. Hot loops need them as constants.

/// The fewest vertices or edges that are worth handing to another thread.
pub(crate) const GRAIN: usize = 1 << 12;
/// Work is cut into so many shares for each thread, so that none waits long for another.
pub(crate) const SHARES: usize = 16;
/// The most threads that group edges. Each of them looks at all edges, so more would not pay.
pub(crate) const GROUPING_THREADS: usize = 4;
/// So many edges, with a number for each, stay in the innermost cache from one loop to the next.
pub(crate) const BATCH: usize = 2048;
/// How many vertices ahead each step of a chain of cache misses is started, to hide the wait.
pub(crate) const LOOKAHEAD: usize = 8;
/// Going through all vertices in order is quicker than picking some, if those are one in this many.
pub(crate) const DENSE: usize = 4;
