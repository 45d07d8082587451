//! Automata in HOA, with their arenas, and the same text as a machine for itself.

#![no_main]

use mpg_core::Control;
use mpg_io::mpg_hoa::{Gain, Machine, Specification};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let control = Control::default().with_memory_budget(1 << 22);
    let Ok(specification) = Specification::read(text, &[Gain::new("true", 1)], &control) else {
        return;
    };
    let _ = specification.arena(&control);
    let Ok(machine) = Machine::read(text, &specification, &control) else { return };
    let _ = machine.product(&specification, &control);
    let Ok(written) = machine.to_hoa(&control) else { return };
    let again = Machine::read(&written, &specification, &Control::default()).expect("reads back");
    assert_eq!(again.transition_count(), machine.transition_count());
});
