//! What the hardware has a say in: the width of numbers, threads and the cache.

mod floats;
mod number;
mod prefetch;
mod quad;
mod sizes;
pub(crate) mod threads;

pub(crate) use floats::{Conversion, FloatUnit};
pub(crate) use number::{Number, Width, bits_of, in_width};
pub(crate) use prefetch::prefetch;
pub(crate) use quad::Quad;
pub(crate) use sizes::{BATCH, DENSE, GRAIN, GROUPING_THREADS, LOOKAHEAD};
