//! Many signals, and labels that blow up.

use std::time::Duration;

use mpg_core::{Control, Stopped};
use mpg_goals::Question;
use mpg_hoa::{ReadErrorKind, Specification};

use crate::examples::{read, value, values};

/// An automaton on the signals `s0` and so on, of which every second is an output.
fn automaton(pairs: usize, body: &str) -> String {
    let names = String::from_iter((0..2 * pairs).map(|signal| format!(" \"s{signal}\"")));
    let outputs = String::from_iter((0..pairs).map(|pair| format!(" {}", 2 * pair + 1)));
    let count = 2 * pairs;
    format!(
        "HOA: v1 Start: 0 AP: {count}{names} controllable-AP:{outputs} Acceptance: 0 t --BODY-- {body} --END--"
    )
}

fn joined(pairs: usize, operator: &str, part: impl Fn(usize, usize) -> String) -> String {
    Vec::from_iter((0..pairs).map(|pair| part(2 * pair, 2 * pair + 1))).join(operator)
}

#[test]
fn forty_signals_are_not_listed() {
    let copy = joined(20, "&", |input, output| format!("({input}&{output} | !{input}&!{output})"));
    let gains =
        Vec::from_iter((0..40).map(|own| format!("s{own}={}", if own % 2 == 0 { 1 } else { -3 })));
    let gains = Vec::from_iter(gains.iter().map(String::as_str));
    assert_eq!(value(&read(&automaton(20, &format!("State: 0 [{copy}] 0")), &gains)), "-40");
}

#[test]
fn only_the_least_sets_of_options_are_looked_at() {
    // Each of 40 clients that asks can be served, in a state of its own. Sums of prices all differ.
    let only = |own| {
        joined(40, "&", |_, output| format!("{}{output}", if output == own { "" } else { "!" }))
    };
    let serve =
        joined(40, " ", |input, output| format!("[{input}&{}] {}", only(output), output / 2 + 1));
    let idle = joined(40, "&", |input, _| format!("!{input}"));
    let back = joined(40, " ", |_, output| format!("State: {} [t] 0", output / 2 + 1));
    let gains = Vec::from_iter((0..40).map(|own| format!("s{}=-{}", 2 * own + 1, 1_u64 << own)));
    let text = automaton(40, &format!("State: 0 {serve} [{idle}] 0 {back}"));
    let arbiter = read(&text, &Vec::from_iter(gains.iter().map(String::as_str)));
    assert_eq!(value(&arbiter), format!("-{}", 1_u64 << 38));
    assert!(arbiter.arena(&Control::default()).unwrap().task().game().edge_count() < 500);
    assert!(
        mpg_mealy::controller(&arbiter, &values(&arbiter), None, &Control::default())
            .unwrap()
            .is_some()
    );
}

#[test]
fn outputs_that_may_follow_the_inputs_do_not_have_to() {
    let implied = joined(20, "&", |input, output| format!("(!{input} | {output})"));
    let own = read(&automaton(20, &format!("State: 0 [{implied}] 0")), &[]);
    let (machine, _) =
        mpg_mealy::controller(&own, &values(&own), None, &Control::default()).unwrap().unwrap();
    assert_eq!(machine.transition_count(), 1);
}

#[test]
fn labels_that_blow_up_meet_the_limits() {
    let far_apart = Vec::from_iter((0..40).map(|own| format!("{own}&{}", own + 40))).join("|");
    let text = automaton(40, &format!("State: 0 [{far_apart}] 0"));
    let stop = |control| match Specification::read(&text, &[], &control).unwrap_err().kind() {
        ReadErrorKind::Stopped(stopped) => stopped.clone(),
        other => panic!("{other:?}"),
    };
    assert!(matches!(stop(Control::default().with_memory_budget(1 << 20)), Stopped::Memory { .. }));
    assert_eq!(stop(Control::default().with_timeout(Duration::from_millis(20))), Stopped::Deadline);
}

#[test]
fn a_machine_that_would_count_too_far_meets_the_budget() {
    let charge = r#"HOA: v1 Start: 0 AP: 1 "go" controllable-AP: 0 Acceptance: 1 Inf(0)
        --BODY-- State: 0 [0] 0 <-1e30> {0} [!0] 0 <1> --END--"#;
    let (charge, control) = (read(charge, &[]), Control::default().with_memory_budget(1 << 20));
    let answer =
        mpg_mealy::solve(&charge, &Question::Credits { capacity: None }, &control).unwrap();
    let stopped = mpg_mealy::controller(&charge, &answer, None, &control).unwrap_err();
    assert!(matches!(stopped, Stopped::Memory { .. }));
}
