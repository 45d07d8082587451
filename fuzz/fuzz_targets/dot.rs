//! DOT files.

#![no_main]

use mpg_io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in [Some(Format::Dot), None] {
        mpg_fuzz::read(bytes, format);
    }
});
