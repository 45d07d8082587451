//! DIMACS graphs.

#![no_main]

use mpg_io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in [Some(Format::Dimacs), None] {
        mpg_fuzz::read(bytes, format);
    }
});
