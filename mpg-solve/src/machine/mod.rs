//! What the hardware has a say in: the width of numbers, threads and the cache.

mod number;
mod prefetch;
mod quad;
pub(crate) mod threads;

pub(crate) use number::{Number, Width, bits_of};
pub(crate) use prefetch::prefetch;
pub(crate) use quad::Quad;
