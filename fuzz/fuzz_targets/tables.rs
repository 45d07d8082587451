//! CSV, edge lists, matrices and JSON.

#![no_main]

use mpg_io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in
        [Some(Format::Csv), Some(Format::EdgeList), Some(Format::Matrix), Some(Format::Json), None]
    {
        mpg_fuzz::read(bytes, format);
    }
});
