//! What the format allows is read.

use mpg_core::{Control, Priority};
use mpg_hoa::{Gain, Specification, is_hoa};

fn read(header: &str, body: &str) -> Specification {
    let text = format!("/* first */ HOA: v1.1 {header} --BODY-- {body} --END-- /* last */");
    assert!(is_hoa(&text));
    Specification::read(&text, &[], &Control::default()).unwrap()
}

fn labels(specification: &Specification) -> Vec<String> {
    let edges = specification.graph().graph().edge_indices();
    edges.map(|edge| specification.describe(edge, &Control::default()).unwrap()).collect()
}

const TWO: &str =
    r#"AP: 2 "a" "b c" Acceptance: 2 t tool: "x" "1" properties: !weak spot.other: 1 t "--END--""#;

#[test]
fn labels_may_be_implicit_or_on_states() {
    let implicit = ["!a & !\"b c\"", "a & !\"b c\"", "!a & \"b c\" {1}", "a & \"b c\""];
    assert_eq!(labels(&read(TWO, "State: 0 0 0 0 {1} 0")), implicit);
    assert_eq!(labels(&read(TWO, "State: [!0] 0 {1} 0 0 {0}")), ["!a {1}", "!a {0 1}"]);
}

#[test]
fn negation_binds_tightest_and_then_conjunction() {
    let body = "State: 0 [!0&1 | 0&1] 0 [!(0|1)] 0 [!!0&(f|t)] 0 [0&!0] 0 [0 | 0&1 | !0] 0";
    assert_eq!(labels(&read(TWO, body)), ["\"b c\"", "!a & !\"b c\"", "a", "false", "true"]);
}

#[test]
fn parentheses_nest_to_any_depth() {
    let deep = format!("State: 0 [{}0{}] 0", "!(".repeat(20_001), ")".repeat(20_001));
    assert_eq!(labels(&read(TWO, &deep)), ["!a"]);
}

#[test]
fn acceptance_is_told_by_its_meaning() {
    // The priorities of a transition in no set, in set 0 and in set 1.
    for (condition, expected) in [
        ("Fin(0) & Inf(1)", [1, 3, 2]),
        ("Inf(1) & Fin(0)", [1, 3, 2]),
        ("Fin(0) | Inf(1)", [0, 1, 2]),
        ("Inf(0) | Inf(1)", [1, 2, 2]),
        ("Fin(!0)", [1, 0, 1]),
        ("Inf(0) | Fin(0)", [0, 0, 0]),
        ("f", [1, 1, 1]),
    ] {
        let own = read(
            &format!("Acceptance: 2 {condition}"),
            "State: 0 [t] 0 [t] 1 {0} [t] 2 {1} State: 1 State: 2",
        );
        let task = own.arena(&Control::default()).unwrap().task();
        let entry = |edge: u32| task.priority(task.game().target(edge.into()), Default::default());
        assert_eq!([0, 1, 2].map(entry), expected.map(Priority), "{condition}");
    }
}

#[test]
fn a_gain_may_name_any_signal() {
    let text = r#"HOA: v1 AP: 3 "x >= 2" "true" "a\"b" Acceptance: 0 t --BODY-- State: 0 [0&!1&2] 0 --END--"#;
    let gains = ["x >= 2=1", r#""x >= 2" & "a\"b" = 10"#, "true=100", "!false=1000"];
    let gains = gains.map(|gain| gain.parse::<Gain>().unwrap());
    let own = Specification::read(text, &gains, &Control::default()).unwrap();
    assert_eq!(own.arena(&Control::default()).unwrap().task().game().weight(0.into()), 1011.into());
}
