//! DIMACS and Matrix Market files.

#![no_main]

use mpg_io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in [Some(Format::Dimacs), Some(Format::MatrixMarket), None] {
        mpg_fuzz::read(bytes, format);
    }
});
