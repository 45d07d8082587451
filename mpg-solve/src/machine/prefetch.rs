//! Asking for memory ahead of its use.

#![allow(unsafe_code)]

/// Starts loading `items[index]` into the cache. An index out of range does no harm.
///
/// A round on a large game is a chain of cache misses; `docs/performance.md` gives the gain.
#[inline]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has this instruction. It is a hint that accesses no memory in
    // the language's sense and never faults, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
    }
}
