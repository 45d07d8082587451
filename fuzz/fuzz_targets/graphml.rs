//! What surrounds the XML library: keys, defaults and nesting.

#![no_main]

use mpg_io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| mpg_fuzz::read(bytes, Some(Format::Graphml)));
