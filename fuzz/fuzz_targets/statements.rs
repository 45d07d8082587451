//! The arena, energy and PGSolver syntax, numerals, and telling formats apart.

#![no_main]

use mpg_io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in [None, Some(Format::Arena), Some(Format::Energy), Some(Format::Pgsolver)] {
        mpg_fuzz::read(bytes, format);
    }
});
