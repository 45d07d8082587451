//! The manual's `console` blocks are run, and must print what they show.

use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
fn the_manual_shows_what_its_commands_print() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let scratch = tempfile::tempdir().unwrap();
    for folder in ["examples", "docs"] {
        fs::create_dir(scratch.path().join(folder)).unwrap();
    }
    for example in fs::read_dir(root.join("examples")).unwrap().map(Result::unwrap) {
        fs::copy(example.path(), scratch.path().join("examples").join(example.file_name()))
            .unwrap();
    }
    for page in [
        "README.md",
        "docs/command-line.md",
        "docs/goals.md",
        "docs/specifications.md",
        "docs/recipes.md",
        "docs/method.md",
    ] {
        let text = fs::read_to_string(root.join(page)).unwrap().replace("\r\n", "\n");
        let blocks =
            text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
        let sessions: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!sessions.is_empty(), "{page}");
        for session in sessions {
            let (line, shown) = session.split_once('\n').unwrap_or((session, ""));
            let arguments = line.strip_prefix("mpg ").expect(line);
            let mut command = Command::new(env!("CARGO_BIN_EXE_mpg"));
            let output =
                command.args(arguments.split(' ')).current_dir(scratch.path()).output().unwrap();
            let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
            assert_eq!(printed.trim_end(), shown.trim_end(), "{page}: {line}");
        }
    }
    for name in ["docs/rover.svg", "docs/printer.svg"] {
        let picture =
            |base: &Path| fs::read_to_string(base.join(name)).unwrap().replace("\r\n", "\n");
        assert_eq!(picture(scratch.path()), picture(&root), "{name} is out of date");
    }
}
