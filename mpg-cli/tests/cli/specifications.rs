//! Specifications in HOA, their gains and their machines.

use serde_json::json;

use super::{Folder, ROVER, column};

const PRINTER: &str = include_str!("../saved/hoa/specification.ehoa");
const GAINS: &str = "--gain heat=-3 --gain job&!print=-1/2";

fn office() -> Folder {
    Folder::with(&[("s", PRINTER), ("game", ROVER)])
}

fn machine(body: &str) -> String {
    format!(
        r#"HOA: v1 Start: 0 AP: 3 "print" "heat" "job" Acceptance: 0 t --BODY-- {body} --END--"#
    )
}

#[test]
fn answers_are_by_state_and_per_step() {
    let folder = office();
    assert!(folder.ok("solve s").contains("the specification is realizable"));
    assert_eq!(
        column(&folder.json(&format!("values s {GAINS}")), "value"),
        json!(["-7/4", "-7/4", "-7/4", "-inf"])
    );
    let winner = |options| {
        folder.json(&format!("solve s {GAINS} {options}"))["vertices"][0]["winner"].clone()
    };
    assert_eq!(["--threshold -7/4", "--threshold -7/4 --strict"].map(winner), ["eve", "adam"]);
    assert_eq!(
        folder.json(&format!("credits s {GAINS} --gain true=2 --capacity least"))["capacity"],
        "3/2"
    );
}

#[test]
fn version_1_of_answers_and_machines_opens() {
    let folder = office();
    let saved = [
        (include_str!("../saved/hoa/specification.json"), "-7/4", "-3/2"),
        (include_str!("../saved/hoa/specification.csv"), ",3/2,", ",1,"),
        (include_str!("../saved/hoa/machine.hoa"), "[!1&2]", "[!1]"),
    ];
    for (text, right, wrong) in saved {
        folder.put("a", text);
        assert!(folder.ok("verify s a").contains("verified"));
        folder.put("a", &text.replacen(right, wrong, 1));
        folder.fails("verify s a", 1, "refuses");
    }
}

#[test]
fn a_saved_answer_knows_its_gains() {
    let folder = office();
    for name in ["a.json", "a.csv"] {
        folder.ok(&format!("solve s {GAINS} --threshold -2 --certificate --play 3 -o {name}"));
        assert!(folder.ok(&format!("verify s {name}")).contains("Eve wins 3"));
        folder.ok(&format!("verify s {name} --gain job&!print=-0.5 --gain heat=-3"));
        folder.fails(&format!("verify s {name} --gain heat=-3"), 1, "other gains");
        folder.fails(&format!("verify game {name}"), 2, "gains are for");
    }
}

#[test]
fn a_machine_is_checked_for_its_mean_or_its_battery() {
    let folder = office();
    folder.ok(&format!("values s {GAINS} --controller m.hoa.gz"));
    assert!(folder.ok(&format!("verify s m.hoa.gz {GAINS}")).contains("secures the mean -7/4"));
    folder.fails(&format!("verify s m.hoa.gz {GAINS} --threshold -1"), 1, "refuses the machine");
    let battery = format!("verify s m.hoa.gz {GAINS} --gain true=2 --capacity");
    assert!(folder.ok(&format!("{battery} least")).contains("level 3/2 at capacity 3/2"));
    assert!(folder.run(&format!("{battery} 1")).out.contains("goes flat"));
    assert!(folder.ok("draw m.hoa.gz --format dot").contains("job / heat &amp; !print"));
}

#[test]
fn a_machine_that_fails_gets_a_run_by_the_names_of_the_signals() {
    let folder = office();
    for (body, step, ending) in [
        ("State: 0 [!0&!1] 0", "job     !heat & !print", "the specification is violated"),
        ("State: 0 [!0&!1&!2] 0", "job     -", "no transition for these inputs"),
        ("State: 0 [!0&1] 1 State: 1 [0&1] 1", "heat & print", "does not accept"),
    ] {
        folder.put("m", &machine(body));
        let run = folder.run("verify s m");
        assert!(
            run.status == Some(1) && run.out.contains(step) && run.out.contains(ending),
            "{}",
            run.out
        );
    }
}

#[test]
fn where_eve_loses_there_is_a_play_and_no_machine() {
    let folder = Folder::with(&[("s", &PRINTER.replace("[@job & @heat & !@print] 2", ""))]);
    let run = folder.run("solve s --controller m.hoa --play");
    assert!(run.out.contains("unrealizable") && run.err.contains("no controller is written"));
    assert_eq!((run.status, folder.file_count()), (Some(0), 1));
    let run = &folder.json("solve s --play 0")["run"];
    assert_eq!(
        (&run["path"][0]["inputs"], &run["ending"]),
        (&json!({"job": true}), &json!("stuck"))
    );
}

#[test]
fn a_specification_converts_to_its_arena() {
    let folder = office();
    folder.ok(&format!("convert s {GAINS} -o arena.gmw"));
    assert_eq!(folder.json("values arena.gmw")["vertices"][0]["value"], "-7/12");
    assert_eq!(folder.ok("convert s --to hoa"), PRINTER);
    assert_eq!(folder.json("info s")["outputs"], json!(["heat", "print"]));
}

#[test]
fn what_does_not_suit_is_refused() {
    let folder = office();
    folder.put("m", &machine("State: 0"));
    folder.put("bad", &PRINTER.replace("[@print & @heat] 1", "[@print] 1"));
    for (call, message) in [
        ("solve s --gain heta=1", "the automaton has job, heat, print"),
        ("solve s --gain heat", "such as grant=-2"),
        ("solve s --controller m.json", "written in HOA"),
        ("solve s --ratio", "no times"),
        ("solve bad", "bad:26:1: the specification is not deterministic"),
        ("cycle s", "no meaning in a specification"),
        ("solve game --gain heat=1", "gains are for"),
        ("solve game --controller m.hoa", "only a specification"),
        ("verify game m", "must be its specification"),
        ("convert game --to hoa", "for specifications"),
    ] {
        folder.fails(call, 2, message);
    }
}
