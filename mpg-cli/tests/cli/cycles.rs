//! `cycle`, with `verify` and `draw` on its answers.

use serde_json::json;

use crate::Folder;

/// The least ratio, 1/2, is on two cycles that share `a`. The least mean is on the loop at `=c`.
const GRAPH: &str = "from,to,weight,time,owner\n\
    a,b,1,4,Eve\na,b,2,1,Eve\nb,a,1,0,Adam\na,a,3,6,Eve\nb,=c,-5,1,Adam\n=c,=c,0.75,0.5,Eve\n=c,end,0,1,Eve\n";

#[test]
fn the_best_cycle_comes_with_its_edges_and_owners_play_no_part() {
    let folder = Folder::with(&[("g", GRAPH)]);
    let values = ["", " --max", " --ratio", " --max --ratio"];
    let values = values.map(|options| folder.json(&format!("cycle g{options}"))["value"].clone());
    assert_eq!(values, ["3/4", "3", "1/2", "3"]);
    let best = folder.json("cycle g --ratio --critical");
    assert_eq!([&best["version"], &best["question"]], [&json!(1), &json!("cycle")]);
    let critical = best["critical"].as_array().unwrap();
    assert_eq!(Vec::from_iter(critical.iter().map(|edge| &edge["edge"])), [0, 2, 3]);
    let first = json!({"source": "a", "target": "b", "edge": 0, "weight": "1", "time": "4"});
    assert_eq!(critical[0], first);
    assert_eq!(folder.run("cycle g --ratio").err, "");
}

#[test]
fn the_summary_tells_the_sign_or_that_there_is_no_cycle() {
    let folder = Folder::with(&[("loss", "a a -1e-9"), ("even", "a a 0"), ("tree", "a b 1")]);
    assert!(folder.ok("cycle loss --decimals 2").contains("is -0.00, which is negative"));
    assert!(folder.ok("cycle even").contains("is 0, which is not negative"));
    assert!(folder.ok("cycle tree").contains("there is no cycle"));
    assert_eq!(folder.json("cycle tree")["value"], "inf");
    assert_eq!(folder.json("cycle tree --max")["value"], "-inf");
}

#[test]
fn every_saved_cycle_verifies_without_its_options() {
    let folder = Folder::with(&[("g", GRAPH), ("tree", "from,to,weight,time\na,b,1,2\n")]);
    for game in ["g", "tree"] {
        for options in ["", " --max", " --ratio --critical", " --max --ratio --critical"] {
            let summary = folder.ok(&format!("cycle {game}{options} --format summary"));
            for (file, more) in [("a.json", ""), ("a.json", " --certificate"), ("a.csv", "")] {
                folder.ok(&format!("cycle {game}{options}{more} --decimals 1 -o {file}"));
                assert_eq!(folder.ok(&format!("verify {game} {file}")), summary);
            }
        }
    }
    folder.ok("cycle g --ratio -o a.json");
    folder.put("a.json", &folder.get("a.json").replace("\"max\":false", "\"max\":true"));
    folder.fails("verify g a.json", 1, "is not the greatest");
}

#[test]
fn what_has_no_form_for_a_cycle_is_refused() {
    let folder = Folder::with(&[("g", GRAPH), ("p", "parity 0; 0 2 0 0;")]);
    folder.fails("cycle p", 2, "no meaning in a parity game");
    folder.fails("cycle g --format pgsolver", 2, "only winners and moves");
    folder.fails("cycle g --format csv --certificate", 2, "use json");
    folder.fails("draw g --max", 2, "--cycle");
}

#[test]
fn a_picture_has_the_cycle_and_the_critical_edges_in_bold() {
    let folder = Folder::with(&[("g", GRAPH)]);
    let picture = folder.ok("draw g --cycle --ratio --critical --format dot");
    assert_eq!(picture.matches("penwidth=3").count(), 3);
    assert!(picture.contains("least ratio, 1/2") && picture.contains("\"3/4 : 1/2\""));
    let picture = folder.ok("draw g --cycle");
    assert!(picture.matches("url(#best)").count() == 1 && !picture.contains("Eve"));
}
