//! Saved answers, `paritysol` among them, and the checker on whatever they claim.

#![no_main]

use std::sync::LazyLock;

use mpg_io::{Answer, Input, Reader};

static GAMES: LazyLock<[Input; 2]> = LazyLock::new(|| {
    [include_str!("../../examples/rover.mpg"), include_str!("../../examples/arbiter.pg")]
        .map(|text| Reader::new().read("example", text.as_bytes()).expect("a valid example"))
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for model in GAMES.iter().map(Input::model) {
        if let Ok(answer) = Answer::read("fuzz", bytes, model, None) {
            drop(answer.verify(model));
        }
    }
});
