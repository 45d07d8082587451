//! Saved answers, `paritysol` among them, and the checker on whatever they claim.

#![no_main]

use std::sync::LazyLock;

use mpg_core::Control;
use mpg_io::{Input, Reader, SavedAnswer};

static GAMES: LazyLock<[Input; 6]> = LazyLock::new(|| {
    [
        (Reader::new(), include_str!("../../examples/rover.mpg")),
        (Reader::new(), include_str!("../../examples/arbiter.pg")),
        (Reader::new(), "p sp 2 3\na 1 2 4\na 2 1 0\na 1 1 2\n"),
        (Reader::new(), "parity 1; 0 1 0 0,1 1,-3; 1 2 1 0,0 0,-1/2;"),
        (Reader::new().with_visit("north"), include_str!("../../examples/courier.dot")),
        (Reader::new().with_ratio(), "0 MAX 1:4:0,1:9:5/2; 1 MIN 0:-1,1:2:3,2:0; 2 MIN;"),
    ]
    .map(|(reader, text)| reader.read("example", text.as_bytes()).expect("a valid example"))
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let control = Control::default();
    let Ok(saved) = SavedAnswer::read("fuzz", bytes, &control) else { return };
    drop(saved.prepare(Reader::new()));
    for input in GAMES.iter() {
        if let Ok(answer) = saved.answer_for(input, None, &control) {
            drop(answer.verify(input.model()));
        }
    }
});
