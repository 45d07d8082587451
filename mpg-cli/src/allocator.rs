//! The system's allocator, asking Linux for huge pages under large arrays, and ending the run in good
//! order when there is no more memory.
//!
//! A run touches most of its memory only a few times, so page faults and misses of the address
//! cache are much of its time. `docs/performance.md` gives the gain.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::process;

use crate::failure::Status;
use crate::output;

const HUGE_PAGE: usize = 2 << 20;

/// glibc keeps blocks up to this size in a cache for each thread. Its `realloc` passes that by, and
/// takes the lock of a heap.
const LARGEST_CACHED: usize = 1024;

struct HugePages;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

/// Advises every page that `block` touches. A large block is a mapping of its own, and advice on
/// only a part would split that, after which `realloc` has to copy where it could remap.
#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    if size >= 2 * HUGE_PAGE {
        // SAFETY: `sysconf` only reads a constant of the system.
        let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let lead = block.addr() % page;
        // SAFETY: these pages are mapped, since each holds a part of the block. The advice changes
        // neither their content nor their validity, and if it is refused, all stays as it was.
        unsafe { libc::madvise(block.wrapping_sub(lead).cast(), lead + size, libc::MADV_HUGEPAGE) };
    }
    block
}

/// Left to itself, Rust would abort, and the library of big integers would panic. This neither
/// unwinds nor needs memory.
#[cold]
fn out_of_memory() -> ! {
    // The lock keeps a second thread from exiting before the first has cleaned up.
    let mut stderr = io::stderr().lock();
    let _abandoned = output::try_to_abandon();
    let _ = stderr
        .write_all(b"error: the run is past the limit of the memory that the system grants\n");
    process::exit(Status::Limit as i32)
}

// SAFETY: every method passes its arguments to `System`, under the same contract, and returns its
// result unless that is null.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if size <= LARGEST_CACHED {
            // SAFETY: the caller vouches for the new size under the old alignment, and for `block`.
            // The new block is another one, and both hold the bytes that are copied.
            return unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
                moved
            };
        }
        // SAFETY: as above.
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}
