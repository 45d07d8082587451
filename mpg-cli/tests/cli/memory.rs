//! A run ends with an answer or with status 3, and asks the budget before it takes the memory.
#![cfg(target_os = "linux")]

use std::process::{Command, Stdio};

use super::{Folder, finish};

/// A row of 5,000 vertices that ends in a loop, with these numbers on its last edge.
fn row(numbers: &str) -> String {
    let steps = (0..4999).map(|vertex| format!("{vertex} MAX {}:1;\n", vertex + 1));
    steps.chain([format!("4999 MAX 5000:{numbers};\n5000 MAX 5000:1;\n")]).collect()
}

/// What a run says that fails with status 3 in an address space of 150 MB.
fn cramped(folder: &Folder, arguments: &str) -> String {
    let mut shell = Command::new("sh");
    let script = format!("ulimit -v 150000; exec \"$0\" {arguments} --threads 1");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_mpg")]).current_dir(folder.0.path());
    let shell = shell.stdout(Stdio::null()).stderr(Stdio::piped());
    let run = finish(shell.spawn().unwrap());
    assert_eq!(run.status, Some(3), "{arguments}: {}", run.err);
    run.err
}

#[test]
fn one_long_number_does_not_spread_past_the_budget() {
    let (heavy, slow) = (row("-1e100000"), row("1:1e100000"));
    let folder = Folder::with(&[("heavy", &heavy), ("slow", &slow), ("light", &row("-1"))]);
    for arguments in [
        "solve heavy",
        "credits heavy",
        "values heavy",
        "cycle heavy",
        "solve heavy --graph interval",
        "solve heavy --graph digit-set",
        "solve light --threshold 1e100000",
        "solve light --threshold 1e-100000",
        "solve light --threshold 1e100000 --algorithm product",
        "values slow --ratio --bias",
    ] {
        let said = cramped(&folder, &format!("{arguments} --max-memory 20M"));
        assert!(said.contains("past the memory budget"), "{arguments}: {said}");
    }
}

#[test]
fn nor_does_one_long_name_in_a_picture() {
    let edges = String::from_iter((0..5000).map(|vertex| format!("{vertex} -> 0 [label=1];")));
    let game = format!("digraph {{ node [label={}]; {edges} }}", "x".repeat(40_000));
    let said = cramped(&Folder::with(&[("g", &game)]), "draw g --format dot --max-memory 20M");
    assert!(said.contains("the picture needs"), "{said}");
}

#[test]
fn memory_that_the_system_refuses_is_a_limit_and_leaves_no_file() {
    let folder = Folder::with(&[("heavy", &row("-1e100000"))]);
    assert!(cramped(&folder, "solve heavy -o out").contains("that the system grants"));
    assert_eq!(folder.file_count(), 1);
}
