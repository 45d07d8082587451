//! The options and messages of reading, as the command's users meet them.

use std::io::Write;
use std::process::{Command, Output, Stdio};

fn mpg(arguments: &str, input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpg"));
    command.args(arguments.split(' ')).stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn the_weight_option_picks_a_column() {
    let run = mpg("convert - --weight toll --to edge-list", "from,to,weight,toll\np,p,1,-2.5\n");
    assert_eq!(String::from_utf8(run.stdout).unwrap(), "# source target weight\np p -2.5\n");
}

#[test]
fn errors_and_notes_name_the_option_that_bears_on_them() {
    let cases = [
        ("info -", "from,to,toll\np,p,1\n", 2, "(see --weight)"),
        ("info -", "hello", 2, "(see --from)"),
        ("info - --from pgsolver", "0 -1 0 0;", 2, "(see --from vertex-weights)"),
        ("info -", "p p 1", 0, "(see --owner eve)"),
        ("info - --owner eve", "0 MIN 0:1;", 0, "(see --owner)"),
        ("info - --weight toll", "0 MIN 0:1;", 0, "(see --weight)"),
        ("info -", "0 MIN 0:1:2;", 0, "(see --ratio)"),
        ("info - --ratio", "from,to,weight\np,p,1\n", 2, "(see --time)"),
        ("info - --time t --weight T", "from,to,t\np,p,1\n", 2, "cannot hold both"),
        ("convert - --to dimacs", "1 MAX 1:1;", 0, "(see --owner eve)"),
        ("convert - --to vertex-weights", "0 MAX 0:1;", 0, "(see --from vertex-weights)"),
    ];
    for (arguments, input, status, words) in cases {
        let run = mpg(arguments, input);
        let said = String::from_utf8(run.stderr).unwrap();
        assert!(run.status.code() == Some(status) && said.contains(words), "{arguments}: {said}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn text_that_outgrows_the_address_space_is_a_limit_and_no_crash() {
    let script = "ulimit -v 300000; yes | \"$0\" info - --threads 1";
    let run = Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_mpg")]).output().unwrap();
    assert_eq!(run.status.code(), Some(3), "{}", String::from_utf8_lossy(&run.stderr));
}
