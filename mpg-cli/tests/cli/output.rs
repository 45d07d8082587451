//! No file is lost to `-o`, and no failure to a closed pipe.
#![cfg(unix)]

use std::fs;
use std::io::Read;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

const GAME: &str = "arena 1;\n0 MAX 1:-2;\n1 MIN 0:3;\n";

/// A folder with the game `g`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.0.path().join("g"), GAME).unwrap();
        folder
    }

    fn command(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell
            .arg("-c")
            .arg(script)
            .env("MPG", env!("CARGO_BIN_EXE_mpg"))
            .current_dir(self.0.path());
        shell
    }

    fn expect(&self, script: &str, status: i32, message: &str) {
        let Output { status: actual, stderr, .. } = self.command(script).output().unwrap();
        let said = String::from_utf8(stderr).unwrap();
        assert!(
            actual.code() == Some(status) && said.contains(message),
            "{script}: {actual}, {said}"
        );
    }

    fn get(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn no_command_replaces_its_input_under_any_name() {
    let folder = Folder::new();
    folder.expect("ln g hard && ln -s g soft && \"$MPG\" solve g -o a.json", 0, "");
    for call in ["solve g", "info g", "draw g", "compare g", "verify g a.json", "draw - <g"] {
        for name in ["g", "hard", "soft"] {
            folder.expect(&format!("\"$MPG\" {call} -o {name}"), 2, "would replace");
        }
    }
    folder.expect("\"$MPG\" verify g a.json -o a.json", 2, "would replace");
    assert_eq!(folder.get("g"), GAME);
}

#[test]
fn a_descriptor_is_written_to_where_it_stands() {
    let folder = Folder::new();
    let calls = ["/dev/stdout >>log", "/dev/stderr 2>>log", "/dev/fd/7 7>>log"];
    folder.expect("echo before >log", 0, "");
    for call in calls {
        folder.expect(&format!("\"$MPG\" convert g --to arena -o {call}"), 0, "");
    }
    assert_eq!(folder.get("log"), format!("before\n{}", GAME.repeat(calls.len())));
}

#[test]
fn a_read_only_file_stays_and_a_dangling_link_is_followed() {
    let folder = Folder::new();
    folder.expect("echo old >kept && chmod a-w kept && \"$MPG\" solve g -o kept", 2, "read-only");
    assert_eq!(folder.get("kept"), "old\n");
    folder.expect(
        "mkdir d && ln -s new d/link && \"$MPG\" convert g --to arena -o d/link && test -L d/link",
        0,
        "",
    );
    assert_eq!(folder.get("d/new"), GAME);
    folder.expect("ln -s round round && \"$MPG\" solve g -o round", 2, "circle");
}

#[test]
fn an_ignored_hangup_stays_ignored() {
    // Opening the pipe returns only once the run has begun to read it.
    let script = "mkfifo pipe; trap '' HUP; \"$MPG\" solve pipe -o out.csv & exec 3>pipe; \
                  kill -HUP $!; sleep 0.1; cat g >&3; exec 3>&-; wait $!";
    let folder = Folder::new();
    folder.expect(script, 0, "verified");
    assert!(folder.get("out.csv").starts_with("id,winner,move"));
}

#[test]
fn a_closed_pipe_hides_no_earlier_failure() {
    let folder = Folder::new();
    let calls = [
        ("solve missing g", 2),
        ("info missing g", 2),
        ("compare missing g", 2),
        ("universal check --vertices 2 --weights=-3..3 --set 0,1", 1),
    ];
    for (call, status) in calls {
        // The run starts when its standard input ends, which is after its output has closed.
        let mut shell = folder.command(&format!("cat >/dev/null; exec \"$MPG\" {call}"));
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = shell.spawn().unwrap();
        drop((child.stdout.take(), child.stdin.take()));
        child.stderr.take().unwrap().read_to_end(&mut Vec::new()).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status), "{call}");
    }
}
