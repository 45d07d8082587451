//! The rivals, the hard games, and what `compare` reports.

use serde_json::json;

use super::{ENDLESS, Folder, ROVER};

#[test]
fn the_rivals_solve_and_take_no_graph() {
    let folder = Folder::with(&[("g", ROVER)]);
    for rival in ["gkk", "strategy-improvement"] {
        let summary = folder.ok(&format!("solve g --algorithm {rival} --format summary"));
        assert!(summary.contains("Eve wins 2, Adam wins 1"), "{summary}");
        folder.fails(&format!("solve g --algorithm {rival} --graph interval"), 2, "--graph is for");
    }
}

#[test]
fn repeats_give_the_median_and_end_at_the_first_failure() {
    let folder = Folder::with(&[("g", ROVER), ("slow", ENDLESS)]);
    let race = folder.json("compare g slow --algorithms gkk,product:interval --repeat 3");
    assert_eq!((&race["repeat"], &race["timeout"]), (&json!(3), &json!(10.0)));
    let [solved, _, _, failed] = race["rows"].as_array().unwrap().as_slice() else {
        panic!("{race}")
    };

    let mut times: Vec<f64> = serde_json::from_value(solved["all_seconds"].clone()).unwrap();
    times.sort_by(f64::total_cmp);
    assert_eq!((times.len(), Some(times[1])), (3, solved["seconds"].as_f64()));
    let once = folder.json("compare g --algorithms gkk");
    assert_eq!((&solved["work"], &solved["eve_wins"]), (&once["rows"][0]["work"], &json!(2)));

    assert_eq!((&failed["result"], &failed["eve_wins"]), (&json!("memory"), &json!(null)));
    assert_eq!(failed["all_seconds"], json!([failed["seconds"]]));
    folder.fails("compare g --repeat 0", 2, "--repeat");
}

#[test]
fn the_plot_counts_the_solved_games_beside_the_results() {
    let folder = Folder::with(&[("g", ROVER), ("slow", ENDLESS)]);
    folder.ok("compare g slow --algorithms gkk,product:interval --plot race.svg -o race.json");
    let plot = folder.get("race.svg");
    for label in ["gkk (2)", "product:interval (1)", "games solved, of 2"] {
        assert!(plot.contains(label), "{label}");
    }
    assert!(folder.get("race.json").starts_with('{'));
    assert_eq!(folder.file_count(), 4);

    folder.fails("compare slow --algorithms product:interval --plot none.svg", 3, "no algorithm");
    assert!(folder.get("none.svg").contains("product:interval (0)"));
}

#[test]
fn a_plot_that_cannot_be_written_is_refused_before_the_race() {
    let folder = Folder::with(&[("g", ROVER)]);
    for (options, reason) in [
        ("--plot g", "would replace the game"),
        ("--plot race.png", "must end in .svg"),
        ("--plot nowhere/race.svg", "folder does not exist"),
        ("--plot race.svg -o ./race.svg", "the same place"),
        ("--plot -", "the same place"),
    ] {
        let run = folder.run(&format!("compare g {options}"));
        assert_eq!((run.status, run.out.as_str()), (Some(2), ""), "{options}");
        assert!(run.err.contains(reason), "{options}: {}", run.err);
    }
    assert_eq!((folder.get("g").as_str(), folder.file_count()), (ROVER, 1));
}

#[test]
fn the_hard_games_are_written_in_a_format_that_holds_them() {
    let folder = Folder::with(&[]);
    for (family, answer) in [
        ("two-cycles", "Eve wins 22, Adam wins 0"),
        ("ladder", "Eve wins 22, Adam wins 0"),
        ("two-counters", "Eve wins 11, Adam wins 11"),
    ] {
        folder.ok(&format!("generate {family} --vertices 23 -o game"));
        let summary = folder.ok("solve game --format summary");
        assert!(summary.contains(answer), "{summary}");
        assert_eq!(summary.contains("parity game"), family == "two-counters");
    }
    folder.fails("generate ladder --max-weight 9", 2, "ladder has no choice of --max-weight");
    folder.fails("generate ladder --vertices 10000000", 3, "memory budget");
}
