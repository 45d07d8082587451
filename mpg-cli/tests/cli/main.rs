//! The command as its users meet it.

mod cycles;
mod goals;
mod memory;
mod output;
mod pairs;
mod race;
mod ratios;
mod reading;
mod specifications;
mod zero_time;

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

const ROVER: &str = "arena 2;\n0 MAX 1:-2,1:-7,0:-1 \"base\";\n1 MIN 0:7,0:3;\n2 MAX 2:-1;\n";
/// Lifting on the interval climbs through 10^18 states here.
const ENDLESS: &str = "1;0 MAX 0:-1,1:-1000000000000000000;1 MAX 1:0;";

struct Folder(TempDir);

struct Exit {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.put(name, text));
        folder
    }

    fn put(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn get(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    fn spawn(&self, arguments: &str) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mpg"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn run(&self, arguments: &str) -> Exit {
        finish(self.spawn(arguments))
    }

    fn ok(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, Some(0), "{arguments}: {}", run.err);
        run.out
    }

    fn fails(&self, arguments: &str, status: i32, message: &str) {
        let run = self.run(arguments);
        assert_eq!(run.status, Some(status), "{arguments}: {}", run.err);
        assert!(run.err.contains(message), "{arguments}: {}", run.err);
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{arguments} --format json"))).unwrap()
    }
}

fn finish(child: Child) -> Exit {
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Exit { status: output.status.code(), out, err }
}

fn column(answer: &Value, field: &str) -> Value {
    answer["vertices"].as_array().unwrap().iter().map(|vertex| vertex[field].clone()).collect()
}

#[test]
fn json_has_the_promised_fields() {
    let folder = Folder::with(&[("g", ROVER)]);
    let solved = folder.json("solve g");
    assert_eq!(solved["version"], 1);
    assert_eq!(column(&solved, "id"), json!(["0", "1", "2"]));
    assert_eq!(column(&solved, "winner"), json!(["eve", "eve", "adam"]));
    assert_eq!(column(&solved, "move"), json!(["1", null, null]));
    let values = folder.json("values g --play base");
    assert_eq!(column(&values, "value"), json!(["1/2", "1/2", "-1"]));
    assert_eq!(values["play"], json!({"path": [], "cycle": ["0", "1"]}));
    assert_eq!(column(&folder.json("credits g"), "credit"), json!(["2", "0", "inf"]));
    assert_eq!(column(&folder.json("solve g --threshold -1"), "winner")[2], "eve");
    assert_eq!(column(&folder.json("solve g --threshold 0.5 --strict"), "winner")[0], "adam");
}

#[test]
fn whatever_is_saved_can_be_verified() {
    let folder = Folder::with(&[("g", ROVER), ("p", "parity 1;0 2 0 0,1;1 3 1 1;")]);
    for command in ["solve", "values", "credits"] {
        for options in
            ["-o s.json", "--certificate -o s.json", "-o s.csv", "--certificate -o s.csv"]
        {
            folder.ok(&format!("{command} g {options}"));
            assert!(
                folder
                    .ok(&format!("verify g {}", options.rsplit(' ').next().unwrap()))
                    .contains("verified")
            );
        }
    }
    folder.ok("solve g --threshold 1/2 --strict --certificate -o s.json");
    assert!(folder.ok("verify g s.json").contains("> 1/2; verified"));
    folder.put("padded", "digraph { \" b \" -> \" b \" [label=1] }");
    folder.ok("values padded -o s.csv");
    folder.ok("verify padded s.csv");
    folder.ok("solve p -o s.sol");
    assert_eq!(folder.get("s.sol"), "paritysol 2;\n0 0 0;\n1 1 1;\n");
    folder.ok("verify p s.sol");
}

#[test]
fn files_saved_in_version_1_still_open() {
    let saved = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/saved");
    let folder = Folder::with(&[]);
    let names: Vec<String> = fs::read_dir(&saved)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .filter(|name| saved.join(name).is_file())
        .collect();
    names.iter().for_each(|name| folder.put(name, &fs::read_to_string(saved.join(name)).unwrap()));
    let (games, answers): (Vec<_>, Vec<_>) =
        names.iter().partition(|name| name.starts_with("game"));
    assert_eq!((games.len(), answers.len()), (5, 7));
    for (game, answer) in
        games.iter().flat_map(|game| answers.iter().map(move |answer| (game, answer)))
    {
        folder.ok(&format!("verify {game} {answer}"));
    }
}

#[test]
fn a_wrong_answer_is_status_1_and_an_unreadable_one_status_2() {
    let folder = Folder::with(&[("g", ROVER)]);
    let cases = [
        (
            "id,winner,move\n0,eve,0\n1,eve,\n2,adam,\n",
            1,
            "allows the cycle 0 -> 0, whose mean is -1",
        ),
        ("id,winner,move\n0,eve,2\n", 1, "s:2:7: the game has no edge \"0\" -> \"2\""),
        ("id,winner,move\n0,eve,1\n1,eve,\n", 1, "vertex \"2\" is missing"),
        ("id,credit,move\n0,3,1\n1,0,\n2,inf,\n", 1, "vertex 0 has a larger credit than Eve needs"),
        ("id,value,move\n0,1,1\n1,1,0\n2,-1,2\n", 1, "1/2, where the value is said to be 1"),
        ("id,winner,value,move\n0,adam,1/2,1\n1,eve,1/2,0\n2,adam,-1,2\n", 1, "contradicts"),
        ("{\"version\": 2}", 2, "version \"2\""),
        ("{\"vertices\": [", 2, "cut short"),
    ];
    for (text, status, message) in cases {
        folder.put("s", text);
        folder.fails("verify g s", status, message);
    }
}

#[test]
fn bad_calls_and_limits_have_their_statuses() {
    let folder = Folder::with(&[("g", ROVER), ("p", "parity 0;0 2 0 0;"), ("slow", ENDLESS)]);
    folder.fails("solve missing", 2, "missing: ");
    folder.fails("values p", 2, "values have no meaning in a parity game");
    folder.fails("credits p", 2, "--from vertex-weights");
    folder.fails("solve p --threshold 1", 2, "no meaning");
    folder.fails("solve g -o ./g", 2, "would replace the game");
    folder.fails("solve g -o no/such", 2, "its folder does not exist");
    folder.fails("solve g --graph tree", 2, "parity games only");
    folder.fails("values g --play nowhere", 2, "there is no vertex \"nowhere\"");
    folder.fails("solve g --max-memory 10", 3, "memory budget");
    folder.fails("solve slow --algorithm product --graph interval", 3, "try lifting");
    folder.fails(
        "solve slow --algorithm lifting --graph interval --timeout 0.05",
        3,
        "out of time",
    );
}

#[test]
fn a_game_can_come_through_a_pipe() {
    let folder = Folder::with(&[]);
    let mut child = folder.spawn("solve - --format summary");
    child.stdin.take().unwrap().write_all(ROVER.as_bytes()).unwrap();
    let run = finish(child);
    assert_eq!((run.status, &*run.err), (Some(0), ""));
    assert!(run.out.starts_with("<stdin>: mean-payoff game read as arena, 3 vertices"));
}

#[test]
fn the_time_limit_holds_while_waiting_for_input() {
    let folder = Folder::with(&[]);
    let mut child = folder.spawn("solve - --timeout 0.05 -o out");
    let _open = child.stdin.take();
    assert_eq!((finish(child).status, folder.file_count()), (Some(3), 0));
}

#[test]
fn a_bad_file_does_not_stop_the_rest() {
    let folder = Folder::with(&[("a", ROVER), ("bad", "0;\n0 MAX 9:1;"), ("b", "0;0 MIN 0:-1;")]);
    let run = folder.run("solve bad a b --format csv -q");
    assert_eq!((run.status, &*run.err), (Some(2), "error: bad:2:7: there is no vertex 9\n"));
    assert_eq!(run.out, "file,id,winner,move\na,0,eve,1\na,1,eve,\na,2,adam,\nb,0,adam,0\n");
    assert_eq!(folder.ok("solve a b --format json").lines().count(), 2);
}

#[test]
fn a_failed_run_leaves_the_old_file_alone() {
    let folder = Folder::with(&[("g", ROVER), ("slow", ENDLESS), ("out", "old")]);
    folder.fails("solve slow --graph interval --timeout 0.05 -o out", 3, "out of time");
    folder.fails("convert g --to dimacs -o out", 2, "dimacs cannot hold this game");
    assert_eq!((&*folder.get("out"), folder.file_count()), ("old", 3));
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_no_half_written_file() {
    let folder = Folder::with(&[("slow", ENDLESS)]);
    let mut child = folder.spawn("solve slow --graph interval --timeout 60 -o out");
    while folder.file_count() == 1 {
        std::thread::yield_now();
    }
    Command::new("sh").arg("-c").arg(format!("kill -INT {}", child.id())).status().unwrap();
    // A shell goes on with its loop unless the child dies of the signal.
    let signal = std::os::unix::process::ExitStatusExt::signal(&child.wait().unwrap());
    assert_eq!((signal, folder.file_count()), (Some(2), 1));
}

#[test]
fn an_output_is_packed_as_its_name_says() {
    let folder = Folder::with(&[("g", ROVER)]);
    for (ending, packer) in [("gz", "gzip"), ("BZ2", "bzip2")] {
        folder.ok(&format!("convert g -o g.json.{ending}"));
        let info = folder.json(&format!("info g.json.{ending}"));
        assert_eq!([&info["format"], &info["compression"]], ["json", packer]);
        folder.ok(&format!("values g -o a.csv.{ending}"));
        folder.ok(&format!("verify g a.csv.{ending}"));
    }
    folder.fails("solve g -o a.json.xz", 2, ".xz");
    folder.fails("solve g -o a.tar.gz", 2, ".tar");
    assert_eq!(folder.file_count(), 5);
}

#[test]
fn convert_names_what_it_drops() {
    let folder = Folder::with(&[("g.csv", "id,from,to,minutes,weight,name\n1,p,p,3,4,mill\n")]);
    let said = folder.run("convert g.csv --weight minutes -o g.csv").err;
    assert!(said.contains(r#"the columns "id", "name", "weight" are lost"#), "{said}");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::with(&[]);
    folder.ok("generate chain --vertices 30000 -o g.mpg");
    for arguments in [
        "solve g.mpg",
        "solve g.mpg --format csv",
        "convert g.mpg --to csv",
        "universal list --vertices 9 --weights=0..2^70 --graph interval",
    ] {
        let mut child = folder.spawn(arguments);
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let run = finish(child);
        assert_eq!((run.status, &*run.err), (Some(0), ""), "{arguments}");
    }
}

#[test]
fn names_stay_text_in_every_output() {
    let game = json!({"nodes": [{"id": "=<b>&\"\u{1b}[2J"}, {"id": "-3"}], "edges": [{"source": "-3", "target": "=<b>&\"\u{1b}[2J", "weight": 1}]});
    let folder = Folder::with(&[("g", &game.to_string())]);
    assert!(folder.ok("solve g").contains(r#"=<b>&"\u{1b}[2J"#));
    assert_eq!(folder.json("solve g")["vertices"][0]["id"], game["nodes"][0]["id"]);
    assert!(folder.ok("solve g --format csv").contains("\n\"'=<b>&\"\"\u{1b}[2J\",eve,\n-3,eve,"));
    assert!(folder.ok("draw g").contains(r#"<title>=&lt;b&gt;&amp;"\u{1b}[2J</title>"#));
    assert!(folder.ok("draw g --format dot").contains(r#"tooltip="=<b>&amp;\"\\u{1b}[2J""#));
}

#[test]
fn a_large_game_is_drawn_in_pieces() {
    let folder = Folder::with(&[]);
    folder.ok("generate torus --vertices 400 -o g.mpg");
    folder.fails("draw g.mpg", 2, "--around");
    assert_eq!(
        folder.ok("draw g.mpg --around 7 --depth 1 --format dot").matches("shape=").count(),
        5
    );
    for (family, vertices) in
        ["sparse", "islands", "chain"].into_iter().flat_map(|f| [0, 1, 2, 9].map(|n| (f, n)))
    {
        folder.ok(&format!("generate {family} --vertices {vertices} -o g.mpg"));
        assert_eq!(folder.ok("draw g.mpg --values").matches("marker-end").count(), 2 * vertices);
    }
}

#[test]
fn the_least_universal_set_is_listed_and_so_is_the_best_one_when_time_runs_out() {
    let folder = Folder::with(&[]);
    let check = |class: &str, listed: &str| {
        let set = listed.lines().collect::<Vec<_>>().join(",");
        folder.ok(&format!("universal check {class} --set {set}"))
    };
    let class = "--vertices 2 --weights=-13..13";
    let least = folder.ok(&format!("universal least {class}"));
    assert_eq!(check(class, &least), "universal, with 6 states\n");

    let class = "--vertices 3 --weights=-20..20";
    let stopped = folder.run(&format!("universal least {class} --timeout 1"));
    assert_eq!(stopped.status, Some(3));
    let size = stopped.out.lines().count();
    assert!(stopped.err.contains("out of time: the least size is at least "), "{}", stopped.err);
    assert!(stopped.err.ends_with(&format!(" and at most {size}\n")), "{}", stopped.err);
    assert_eq!(check(class, &stopped.out), format!("universal, with {size} states\n"));
}

#[test]
fn universal_graphs_are_measured_listed_and_checked() {
    let folder = Folder::with(&[]);
    let sizes = folder.ok("universal size --vertices 3 --weights=-71..71");
    assert!(sizes.lines().any(|line| line.starts_with("interval") && line.ends_with(" 143")));
    assert!(sizes.lines().any(|line| line.contains("2(b^n") && line.ends_with(" 182")));
    assert_eq!(
        folder.ok("universal list --vertices 2 --weights=-3,10 --graph weight-sum"),
        "-3\n0\n10\n"
    );
    folder.ok("universal check --vertices 2 --weights=-6..6 --set 0,1,4,6");
    let refuted = folder.run("universal check --vertices 2 --weights=-6..6 --set 0,1,6");
    assert_eq!(refuted.status, Some(1));
    assert!(refuted.out.ends_with("0 MIN 1:4;\n1 MIN 0:-4;\n"), "{}", refuted.out);
}

#[test]
fn compare_reports_agreement_and_limits() {
    let folder = Folder::with(&[("g", ROVER), ("slow", ENDLESS)]);
    let results = |arguments| {
        let table = folder.ok(arguments);
        table
            .lines()
            .skip(1)
            .map(|row| row.split(',').nth(2).unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        results(
            "compare g --format csv --algorithms auto,product,lifting:digit-set,zwick-paterson"
        ),
        "agrees agrees agrees agrees"
    );
    assert_eq!(
        results(
            "compare slow --format csv --algorithms auto,product:interval,lifting:interval --timeout 0.5"
        ),
        "agrees memory timeout"
    );
    folder.fails("compare slow --algorithms product:interval", 3, "no algorithm finished");
}

#[test]
fn info_counts_weights_dead_ends_and_components() {
    let info = Folder::with(&[("g", "3;0 MAX 1:1,2:1;1 MIN 0:-0.5;2 MIN;3 MAX;")]).json("info g");
    let facts = [
        "format",
        "distinct_weights",
        "least_weight",
        "dead_ends",
        "strong_components",
        "weak_components",
    ];
    assert_eq!(json!(facts.map(|fact| &info[fact])), json!(["arena", 2, "-1/2", 2, 3, 2]));
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let folder = Folder::with(&[]);
    let (help, script) = (folder.ok("--help"), folder.ok("completions bash"));
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert_eq!(commands.len(), 12);
    for command in commands {
        assert!(folder.ok(&format!("{command} --help")).contains("Example:\n"), "{command}");
        assert!(script.contains(command));
    }
}

#[test]
fn the_memory_budget_holds_for_an_answer_and_for_a_reduction() {
    let padded = format!("id,winner,move\n0,eve,1\n1,eve,\n2,adam,\n{}", "\n".repeat(1 << 17));
    let steep: String = (0..2000).map(|v| format!("{v} {v} 0 {v};\n")).collect();
    let folder = Folder::with(&[("g", ROVER), ("a", &padded), ("p", &steep)]);
    folder.ok("verify g a");
    folder.fails("verify g a --max-memory 100K", 3, "memory budget");
    folder.ok("convert p --to pgsolver --max-memory 300K");
    folder.fails("convert p --to arena --max-memory 300K", 3, "the reduction to mean payoff");
}

#[test]
fn only_what_can_be_done_is_offered() {
    let folder = Folder::with(&[]);
    folder.fails("generate sparse --max-weight=-3", 2, "cannot be negative");
    assert!(!folder.ok("universal size --help").contains("tree"));
    folder.fails("universal size --vertices 2 --weights 1 --graph tree", 2, "possible values");
}
