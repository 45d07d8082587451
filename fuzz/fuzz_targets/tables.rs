//! What surrounds the CSV and JSON libraries: headers, places, decimal marks and comments.

#![no_main]

use mpg_io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in [Some(Format::Csv), Some(Format::Json)] {
        mpg_fuzz::read(bytes, format);
    }
});
