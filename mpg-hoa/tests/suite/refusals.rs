//! What is not read is refused by name, at its place.

use mpg_core::Control;
use mpg_hoa::{Gain, Machine, ReadErrorKind, Specification};

const GOOD: &str = r#"HOA: v1
States: 2
Start: 0
AP: 2 "r" "g"
controllable-AP: 1
Alias: @wait 0 & !1
acc-name: Buchi
Acceptance: 4 Inf(0)
--BODY--
State: 0 "idle"
[!@wait] 0 {0}
[@wait] 1
State: 1
[1] 0 <-2>
--END--
"#;

fn read(text: &str) -> Result<Specification, mpg_hoa::ReadError> {
    Specification::read(text, &[], &Control::default())
}

#[test]
fn each_fault_is_named_with_its_line() {
    let two = format!("--END--\n{GOOD}");
    let rabin = "Rabin 2\nAcceptance: 4 Fin(0)&Inf(1) | Fin(2)&Inf(3)";
    let faults = [
        ("v1", "v2", 1, "expected version v1"),
        ("States: 2", "States: 3", 15, "no `State: 2`"),
        ("States: 2", "States: 9999999999", 2, "less than 2^31"),
        ("States: 2", "States: 2 States: 2", 2, "`States:` twice"),
        ("States: 2", "Weights: 2", 2, "`Weights:` is not known"),
        ("Start: 0", "Start: 0&1", 3, "alternation"),
        ("Start: 0", "Start: 0 Start: 1", 3, "not deterministic"),
        ("Start: 0", "Start: 2", 3, "state 2 is out of range"),
        ("AP: 2", "AP: 3", 4, "declares 3 signals, and names 2"),
        ("\"g\"", "\"r\"", 4, "two signals are called \"r\""),
        ("AP: 1", "AP: 2", 5, "signal 2 is out of range"),
        ("AP: 1", "AP: 1 spot-state-player: 0", 5, "1 players for 2 states"),
        ("AP: 1", "AP: 1 spot-state-player: 0 1", 10, "depend on g, which Eve sets"),
        ("AP: 1", "AP: 1 spot-state-player: 1 0", 3, "Moore semantics"),
        ("0 & !1", "@wait", 6, "@wait is not defined"),
        ("0 & !1", "0 Alias: @wait 1", 6, "defined twice"),
        ("Buchi\nAcceptance: 4 Inf(0)", rabin, 8, "Rabin acceptance is not read"),
        ("Inf(0)", "Fin(0) | Fin(1)", 8, "acceptance is not read"),
        ("Inf(0)", "Inf(4)", 8, "acceptance set 4 is out of range"),
        ("Acceptance: 4 Inf(0)", "", 1, "no `Acceptance:`"),
        ("--BODY--", "", 10, "`--BODY--` must come before"),
        ("\"idle\"", "\"idle", 10, "string is not closed"),
        ("State: 0 ", "State: [t] 0 ", 11, "a label goes on a state"),
        (
            "[@wait] 1",
            "[0] 1",
            12,
            "not deterministic: r & g allows this transition, and the one in line 11",
        ),
        ("[@wait] 1", "[@wait] 1&0", 12, "alternation"),
        ("[@wait] 1", "[@wait] 1 {7}", 12, "acceptance set 7 is out of range"),
        ("State: 1", "State: 0", 13, "state 0 is listed twice"),
        ("[1] 0 <-2>", "0 0 0", 13, "2^2 transitions, and not 3"),
        ("[1]", "[2]", 14, "signal 2 is out of range"),
        ("[1]", "[g]", 14, "found `g`"),
        ("[1]", "[(1]", 14, "`)`"),
        ("[1]", "[1 0]", 14, "found `0`"),
        ("[1]", "[1", 14, "not closed by `]`"),
        ("<-2>", "<two>", 14, "the weight is not a number"),
        ("<-2>", "/* /* */", 14, "comment is not closed"),
        ("--END--", "--ABORT--", 15, "aborted"),
        ("--END--\n", "", 15, "`--END--`"),
        ("--END--\n", &two, 16, "several automata"),
    ];
    read(GOOD).unwrap();
    for (good, bad, line, cause) in faults {
        let error = read(&GOOD.replacen(good, bad, 1)).unwrap_err();
        assert!(
            error.place().unwrap().0 == line && error.cause().contains(cause),
            "{bad}: {error}"
        );
    }
}

#[test]
fn an_unknown_signal_in_a_gain_lists_the_known_ones() {
    let refusal =
        |formula| Specification::read(GOOD, &[Gain::new(formula, 1)], &Control::default());
    let error = refusal("r & !grant").unwrap_err().to_string();
    assert!(error.ends_with("there is no signal \"grant\"; the automaton has r, g"), "{error}");
    assert!(refusal("r &").unwrap_err().cause().contains("expected a signal"));
}

#[test]
fn a_machine_must_fit_its_specification() {
    let specification = read(GOOD).unwrap();
    let good = r#"HOA: v1 Start: 0 AP: 3 "g" "x" "r" controllable-AP: 0 Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--"#;
    let read = |text: &str| Machine::read(text, &specification, &Control::default());
    assert_eq!(
        read(&format!("REALIZABLE\n{good}")).unwrap().react(0, |_| false).unwrap().outputs,
        ["g"]
    );
    let further = good.replace("AP: 0", "AP: 0 1").replace("[0]", "[0&!1 | !0&1&!1]");
    assert_eq!(read(&further).unwrap().react(0, |_| true).unwrap().outputs, ["g"]);
    for (old, new, kind, cause) in [
        ("[0]", "[1]", ReadErrorKind::Misfit, "no signal \"x\""),
        ("AP: 0", "AP: 0 2", ReadErrorKind::Misfit, "\"r\" is an input"),
        ("0 t", "1 Inf(0)", ReadErrorKind::Malformed, "no Mealy machine"),
        ("Start: 0", "", ReadErrorKind::Malformed, "one initial state"),
    ] {
        let error = read(&good.replace(old, new)).unwrap_err();
        assert!(*error.kind() == kind && error.cause().contains(cause), "{new}: {error}");
    }
}

#[test]
fn no_damage_causes_a_panic() {
    let (mut accepted, control) = (0, Control::default());
    for at in 0..GOOD.len() {
        let (before, after) = GOOD.split_at(at);
        let spliced = ["", "é", "0", "1", "\"", "/*", "(", "]", "@", "&", "\\"]
            .map(|new| format!("{before}{new}{}", &after[1..]));
        for text in spliced.iter().map(String::as_str).chain([before]) {
            accepted += read(text).map_or(0, |own| usize::from(own.arena(&control).is_ok()));
        }
    }
    assert!(accepted > 10);
}
