//! Asking glibc's allocator to use freed memory again.
//!
//! By default it hands middling blocks back to the system, which must clear them for the next array,
//! and keeps small ones for the thread that made them. `docs/performance.md` gives the gain.

#![allow(unsafe_code)]

use libc::{M_ARENA_MAX, M_MMAP_THRESHOLD, M_TRIM_THRESHOLD, c_int};

/// Larger blocks still come from the system and go back to it. They get huge pages, which are cheap to
/// clear, and the holes that they would leave add a tenth to the peak of `values`.
const LARGEST_KEPT: c_int = 4 << 20;

/// To be called before any thread is started.
pub(crate) fn keep_freed_memory() {
    // Two threads can share a heap without waiting for each other much.
    let heaps = std::thread::available_parallelism().map_or(1, |cores| cores.get().div_ceil(2));
    let heaps = c_int::try_from(heaps).unwrap_or(c_int::MAX);
    for (option, value) in
        [(M_MMAP_THRESHOLD, LARGEST_KEPT), (M_TRIM_THRESHOLD, c_int::MAX), (M_ARENA_MAX, heaps)]
    {
        // SAFETY: `mallopt` takes two integers and only changes where later blocks come from. If it
        // refuses a value, all stays as it was. No other thread is allocating yet.
        unsafe { libc::mallopt(option, value) };
    }
}
