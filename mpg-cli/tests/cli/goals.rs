//! Weights with priorities or sets to visit, capacities, runs and controllers.

use serde_json::{Value, json};

use super::{Folder, column};

/// Eve charges at the dock. Adam says what the way back from the field costs.
const SITE: &str = r#"digraph {
    dock [owner=Eve, priority=1, initial=true]; field [owner=Adam, priority=2, far=true];
    shed [owner=Eve, priority=1]; pit [owner=Eve, priority=1];
    dock -> dock [weight=0.5]; dock -> field [weight=-3]; field -> dock [weight=-1]; field -> dock [weight=-4];
    dock -> shed [weight=-2, tools=yes]; shed -> dock [weight=-2]; pit -> pit [weight=-1];
}"#;
const GOALS: [&str; 3] = ["--parity", "--visit far --visit tools", "--visit tools"];

fn site() -> Folder {
    Folder::with(&[("g", SITE)])
}

#[test]
fn each_goal_has_its_own_least_capacity() {
    let folder = site();
    let least = |goal: &str| {
        folder.json(format!("credits g --capacity least {goal}").trim())["capacity"].clone()
    };
    assert_eq!(GOALS.map(least), ["7", "7", "4"]);
    assert_eq!(least(""), "0");
    assert_eq!(
        column(&folder.json("credits g --parity --capacity 6.9"), "credit"),
        json!(["inf", "inf", "inf", "inf"])
    );
    assert_eq!(
        column(&folder.json("values g --parity"), "value"),
        json!(["1/2", "1/2", "1/2", "-inf"])
    );
    assert_eq!(
        column(&folder.json("credits g --capacity 3"), "move"),
        json!(["dock", null, "dock", null])
    );
    assert!(folder.run("credits g").err.contains("(see --parity)"));
}

#[test]
fn saved_answers_record_their_question_and_are_judged_with_or_without_the_certificate() {
    let folder = site();
    let questions = [
        ("credits g --capacity least --play field", r#""capacity":"#, r#""capacity":"8","x":"#),
        ("credits g --capacity 9 --play pit", r#""credit":"0""#, r#""credit":"1""#),
        ("credits g", r#""credit":"4""#, r#""credit":"7/2""#),
        ("values g --play dock", r#""value":"1/2""#, r#""value":"1/3""#),
        ("solve g --threshold 1/2 --play pit", r#""strict":false"#, r#""strict":true"#),
    ];
    for (goal, (question, right, wrong)) in
        GOALS.iter().flat_map(|goal| questions.map(|question| (goal, question)))
    {
        for saved in ["a.csv", "a.json", "a.json --certificate"] {
            folder.ok(&format!("{question} {goal} -o {saved}"));
            let name = saved.split(' ').next().unwrap();
            assert!(folder.ok(&format!("verify g {name}")).contains("verified"));
            if name == "a.json" {
                assert!(folder.get(name).contains(right));
                folder.put(name, &folder.get(name).replace(right, wrong));
                folder.fails("verify g a.json", 1, "a.json");
            }
        }
    }
}

#[test]
fn all_else_that_a_saved_answer_says_is_judged_too() {
    let folder = site();
    folder.ok("credits g --parity --capacity 7 --play pit --certificate -o a.json");
    folder.ok("credits g --capacity 3 -o a.csv");
    let changes = [
        ("a.json", r#""ending":"flat""#, r#""ending":"starves""#, "ending"),
        ("a.json", r#""levels":["7","6""#, r#""levels":["7","7""#, "levels"),
        ("a.json", r#""bound":"14""#, r#""bound":"13""#, "not shown to win"),
        ("a.json", r#""winner":"eve""#, r#""winner":"adam""#, "contradicts"),
        ("a.json", r#""id":"dock","winner""#, r#""id":"dock","move":"dock","winner""#, "memory"),
        ("a.json", r#""goal":"parity""#, r#""goal":"visit""#, "the goal of the answer"),
        ("a.csv", "dock,eve,dock", "dock,eve,shed", "does not pay"),
        ("a.csv", "none,3", "none,4", "not the same"),
    ];
    for (name, right, wrong, cause) in changes {
        assert!(folder.get(name).contains(right), "{right}");
        folder.put("b", &folder.get(name).replacen(right, wrong, 1));
        folder.fails("verify g b", 1, cause);
    }
    folder.fails("verify g a.csv --parity", 1, "goal");
}

#[test]
fn a_controller_is_saved_checked_and_secures_what_the_summary_says() {
    let folder = site();
    for (question, gist) in [
        ("credits g --capacity least", "never runs flat at capacity 7"),
        ("values g", "secures the mean 23/50"),
        ("solve g --threshold 1/2 --tolerance 1/4", "secures the mean 1/4"),
        ("solve g --threshold 1/3 --strict", "secures the mean 28/75"),
        ("solve g", "secures the mean 0"),
    ] {
        for goal in &GOALS[..2] {
            assert!(
                folder.ok(&format!("{question} {goal} --controller c.json")).contains(gist),
                "{question}"
            );
            assert!(folder.ok("verify g c.json").contains(gist));
            let mut saved: Value = serde_json::from_str(&folder.get("c.json")).unwrap();
            saved["rules"].as_array_mut().unwrap().retain(|rule| rule["move"] != "field");
            folder.put("c.json", &saved.to_string());
            folder.fails("verify g c.json", 1, "not shown to meet the goal");
        }
    }
    folder.ok("values g --controller plain.json -o values.json");
    assert!(folder.ok("verify g plain.json").contains("secures the mean 1/2"));
}

#[test]
fn a_run_shows_how_eve_loses() {
    let folder = site();
    let play = |call: &str| folder.json(call)["play"].clone();
    assert_eq!(
        play("credits g --capacity 3 --play field"),
        json!({"path": ["field", "dock"], "cycle": [], "edges": [3], "levels": ["3", "-1"], "ending": "flat"})
    );
    assert_eq!(play("credits g --play pit")["ending"], "drains");
    assert!(
        folder.ok("credits g --visit far --capacity 6 --play dock").contains("it never visits far")
    );
    assert!(
        folder
            .ok("credits g --parity --capacity 6 --play dock")
            .contains("its highest priority is 1")
    );
    assert!(
        folder
            .ok("credits g --parity --play dock")
            .contains("dock (0) -> 14 times round -> dock (7) -> field (4)")
    );
    assert!(folder.ok("solve g --threshold 1 --play dock").contains("with mean 1/2"));
}

#[test]
fn answers_with_other_columns_do_not_share_a_table() {
    let folder = Folder::with(&[("plain", "0 MAX 0:1;"), ("both", "parity 0;\n0 2 0 0 1;")]);
    assert_eq!(folder.ok("values both both --format csv").lines().count(), 3);
    folder.fails("values plain both --format csv", 2, "other columns");
    folder.fails("credits both plain --capacity 1 --format csv", 2, "other columns");
}

#[test]
fn a_picture_shows_the_goal_the_credits_and_the_capacity() {
    let picture = site().ok("draw g --parity --capacity least --format dot");
    for part in [r"field\n{2}\n(4)", "the least capacity: 7", "-3 at 7"] {
        assert!(picture.contains(part), "{part}: {picture}");
    }
    assert!(site().ok("draw g --visit tools --values").contains("-2 {tools}"));
}

#[test]
fn what_makes_no_sense_is_refused_and_leaves_no_file() {
    let folder = site();
    folder.put("timed", "0 MAX 0:1:2;");
    folder.put("parity", "parity 0; 0 2 0 0;");
    folder.put("gap", "digraph { a [priority=1]; a -> b -> a [weight=1] }");
    for (call, cause) in [
        ("credits g --capacity=-1", "negative"),
        ("credits g --capacity most", "least"),
        ("credits g --visit bank", r#"no vertex or edge has the attribute "bank""#),
        ("credits g --visit far --parity", "one or the other"),
        ("credits gap --parity", r#"vertex "b" has no priority"#),
        ("credits timed --parity", "priority beside weights"),
        ("credits timed --ratio --capacity 3", "ratio"),
        ("values g --parity --ratio", "times do not go with"),
        ("values timed --ratio --controller c", "times do not go with"),
        ("credits parity --capacity 3", "no weights"),
        ("values g --parity --bias", "biases"),
        ("values g --parity --tolerance 0 --controller c", "needs a tolerance"),
        ("solve g --parity --algorithm gkk", "--algorithm"),
        ("cycle g --parity", "no meaning"),
        ("compare g --parity", "priorities"),
        ("credits g --parity --certificate -o a.csv", "use json"),
        ("credits g gap --controller c", "one file"),
        ("credits g --controller g", "would replace"),
        ("credits g --controller c -o ./c", "another output"),
    ] {
        folder.fails(call, 2, cause);
        assert_eq!(folder.file_count(), 4, "{call}");
    }
}
