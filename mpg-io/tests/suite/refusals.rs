//! A refusal names the first thing that is wrong, or what the file seems to be.

use mpg_io::{Format, Reader};

fn refusal(reader: &Reader, file: impl AsRef<[u8]>) -> String {
    match reader.read("f", file.as_ref()) {
        Ok(input) => panic!("{input:?}"),
        Err(error) => error.to_string(),
    }
}

fn speaks_of_lists(message: &str) -> bool {
    ["edge-list", "edge list", "list of edges"].iter().any(|words| message.contains(words))
}

#[test]
fn what_is_not_read_is_called_by_its_name_whatever_it_was_taken_for() {
    let files: [(&[u8], &str); 12] = [
        (
            b"<?xml version='1.0'?>\n<!-- x -->\n<a:net>\n<arc from='1' to='2' w='3'/>\n</a:net>",
            "XML with the root \"net\"",
        ),
        (b"<graph><vertex id='1'/></graph>\n", "XML with the root \"graph\""),
        (b"[[0, 4],\n [6, 0]]\n", "brackets"),
        (b"[[inf 4.  1.]\n [6.  inf 1.]\n [2.  2.  3.]]", "brackets"),
        (b"matrix([[-1, 4],\n        [6, 0]], dtype=int8)\n", "brackets"),
        (b"A = [0 4; 6 0];\n", "brackets"),
        (b"[\n{\"source\": 1, \"target\": 1, \"weight\": 2}\n]\n", "JSON array"),
        (b"\x93NUMPY\x01\x00v\x00{'descr': '<f8'}\n", "numpy"),
        (b"MATLAB 5.0 MAT-file, Platform: GLNXA64\0\0", "MAT-file"),
        (b"\x7fELF\x02\x01\x01\0\0\0\n\x03\0>\0", "not a text file"),
        (b"# name: A\n# type: int8 matrix\n# ndims: 2\n 2 2\n 0\n 1\n 1\n 0\n", "Octave"),
        (b"# Transitions (MDP)\n2 2 2\n0 0 1 x\n1 0 0 y\n", "PRISM"),
    ];
    for reader in [Reader::new(), Reader::new().with_format(Format::Matrix)] {
        for (file, words) in files {
            let message = refusal(&reader, file);
            assert!(message.contains(words) && !speaks_of_lists(&message), "{message}");
        }
    }
}

#[test]
fn the_first_thing_that_is_wrong_is_named() {
    let drawn = "<graphml><key id='g' for='edge' yfiles.type='edgegraphics'/><graph><node id='p'/>\
                 <edge source='p' target='p'><data key='g'><y:EdgeLabel>4</y:EdgeLabel></data></edge>\
                 </graph></graphml>";
    let typed = "<graphml><graph><node id='p'/><edge source='p' target='p' type='Undirected'/>";
    for (file, words) in [
        ("parity 0;\n0 1 0 0;\nparity 0;\n0 2 0 0;\n", "f:3:1: a second game"),
        ("arena 0;\n0 MAX 0:1;\narena 0;\n0 MAX 0:1;\n", "f:3:1: a second game"),
        ("parity 0;\n0 4,5 0 0;\n", "f:2:4: this vertex has several priorities"),
        ("1 1\n2\n0 1 -4\n1 0 3\n", "f:1:1: this is neither an edge nor a count"),
        ("digraph { p -> p [toll=3] }", "\"toll\" of the edges is not read"),
        (drawn, "yEd"),
        (typed, "undirected"),
    ] {
        let message = refusal(&Reader::new(), file);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn lists_are_explained_only_to_what_is_nearly_one() {
    for file in ["hello", "Dear all,\nthe run took 3 hours\nand then it stopped.\nBye\n"] {
        let message = refusal(&Reader::new(), file);
        assert!(message.contains("cannot tell") && !speaks_of_lists(&message), "{message}");
    }
    for file in ["p q heavy\nq p light\n", "p q\nq p\n"] {
        assert!(speaks_of_lists(&refusal(&Reader::new(), file)), "{file}");
    }
}

#[test]
fn a_limit_on_the_header_is_named_when_it_is_passed() {
    let table = "source,target,weight\np,p,1\n";
    let wide = format!("source,target,weight,{}\np,p,1,2\n", "x".repeat(1 << 16));
    let low = format!("{}{table}", "a remark\n".repeat(100));
    for reader in [Reader::new(), Reader::new().with_format(Format::Csv)] {
        assert!(refusal(&reader, &wide).contains("f:1:1: this line is past the limit of 64 KiB"));
        assert!(refusal(&reader, &low).contains("f:101:1: this header is past the limit of 99"));
        assert!(reader.read("f", &low.as_bytes()["a remark\n".len()..]).is_ok());
    }
    let long = format!("{} p 1\n", "x".repeat(1 << 16));
    assert!(refusal(&Reader::new(), long).contains("limit of 64 KiB"));
    assert!(refusal(&Reader::new(), "p sp 99999999999999999999 1\na 1 1 1\n").contains("at most"));
}

#[test]
fn what_only_happens_to_fit_a_format_is_refused() {
    let variable = |rows: &str| {
        format!(
            "# name: A\n# type: matrix\n# rows: {}\n# columns: 3\n{rows}\n",
            rows.lines().count()
        )
    };
    for (file, words) in [
        (variable("1 2 5\n2 1 4\n").repeat(2), "several variables"),
        (variable("1 2 5\n2 1 4\n3 3 3\n").repeat(2), "several variables"),
        ("r\u{2}\u{1}\0\0\0 Dec 2026\n".into(), "not a text file"),
        // An adjacency list, whose first two lines together would be one of PGSolver's statements.
        ("0 1\n1 2\n2 0 1\n".into(), "one row has 3 cells"),
    ] {
        let message = refusal(&Reader::new(), file);
        assert!(message.contains(words), "{message}");
    }
}
