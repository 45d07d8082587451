//! Bad input gets its place and its cause.

use std::fmt::Write;

use mpg_core::{Control, Stopped};
use mpg_io::{ReadErrorKind, Reader};

fn assert_refused(cases: &[(&str, &str)]) {
    for (file, expected) in cases {
        let message = Reader::new().read("f", file.as_bytes()).expect_err(file).to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn line_formats() {
    assert_refused(&[
        (" \n# nothing\n", "f: the file is empty"),
        ("hello", "f:1:1: cannot tell the format"),
        ("paritysol 1;\n0 0;", "f:1:1: this is a solution"),
        ("1;\n0 MAX 1:1 \"é\"; 1 MIN 0:1,2:1;", "f:2:26: there is no vertex 2"),
        ("0;\n0 MAX 0:1;\n0 MIN 0:1;", "f:3:1: vertex 0 is declared a second time"),
        ("0;\n0 BOB 0:1;", "f:2:3: \"BOB\" is no player"),
        ("0;\n0 MAX 0;", "f:2:8: expected ':' and a weight, found ';'"),
        ("0;\n0 MAX 0:;", "f:2:9: expected a weight"),
        ("0;\n0 MAX 0:NaN;", "f:2:9: the weight \"NaN\" is not a finite number"),
        ("0;\n0 MAX 0:\u{1b}[2J;", r#"f:2:9: the weight "\u{1b}[2J" is not a number"#),
        ("1;\n0 MAX 1:1\n1 MIN 0:1;", "f:2:10: a ';' is missing here"),
        ("1\n0 MAX 1:1;\n1 MIN 0:1;", "f:1:2: a ';' is missing here"),
        ("0;\n0 MAX 0:1,", "f:2:11: expected the id of a successor, but the text ends here"),
        ("0;\n0 MAX 0:1 \"na", "f:2:11: this name has no closing quote"),
        (
            "2;\n0 MAX 1:1;\n1 MIN 0:1;",
            "f:1:1: the header promises vertices up to 2, but they stop at 1",
        ),
        ("parity 0;\n0 1 0 5;\n5 1 0 0;", "f:3:1: vertex 5 is past the header's 0"),
        ("parity 0;\nstart 3;\n0 1 0 0;", "f:2:7: there is no vertex 3"),
        ("p sp 2 2\na 1 2 1\n", "f:1:1: the header promises 2 edges, but the file has 1"),
        ("p sp 2 1\na 0 2 1\n", "f:2:3: there is no vertex 0"),
        ("p sp 2 1\na 1 2\n", "f:2:6: expected a weight"),
    ]);
}

#[test]
fn formats_with_names() {
    assert_refused(&[
        ("graph { a -- b }", "f:1:1: the graph is undirected"),
        ("digraph { a -- b }", "f:1:13: this edge is undirected"),
        ("digraph { a -> b }", "f:1:11: the edge \"a\" -> \"b\" has no weight"),
        ("digraph { a [player=0]\na [player=1] }", "f:2:11: vertex \"a\" has two owners"),
        (
            "digraph { a [player=0]; a -> b -> a [label=1] }",
            "f:1:30: vertex \"b\" has no owner, but others",
        ),
        ("digraph { a [weight=1]; a -> a [weight=2] }", "f:1:40: both this edge and its source"),
        (
            "digraph { a -> a [label=1]",
            "f:1:27: expected a vertex, an edge or '}', but the file ends",
        ),
        ("digraph { \"a", "f:1:11: this \" never closes"),
        ("{\"nodes\": [{\"id\": 0}],\n\"edges\": [", "f:2:10: the JSON ends too soon"),
        (
            r#"{"nodes": [{"id": 0}], "edges": [{"from": 0, "to": 0, "weight": NaN}]}"#,
            "f:1:65: the weight \"NaN\" is not a finite number",
        ),
        ("{\"a\": [{\"b\": 1]}", "f:1:15: expected ',' or '}', found ']'"),
        ("{\"a\": +1}", "f:1:7: JSON has no such number"),
        ("{} {}", "f:1:4: expected the end of the file"),
        ("{\"directed\": false}", "f:1:14: the graph is undirected"),
        (
            "{\"nodes\": [],\n\"edges\": [{\"source\": 1, \"to\": 1}]}",
            "f:2:22: there is no vertex \"1\"",
        ),
        (
            "{\"nodes\": [{\"id\": 0}], \"edges\": [{\"source\": 0, \"target\": 0}]}",
            "f:1:34: the edge \"0\" -> \"0\" has no weight",
        ),
        ("digraph { a -> b [label=1, dir=both] }", "f:1:32: this makes an edge undirected"),
        ("from,to,weight\n#1,a,-5\na,#1,1\n", "f:2:1: this could be a row or a comment"),
        ("from,to,weight\na,a,1\n#1,a,-5", "f:3:1: this could be a row or a comment"),
        ("from,to\na,a\n", "f:1:1: the header has no column \"weight\""),
        ("from,to,weight\na,a,\n", "f:2:1: the edge \"a\" -> \"a\" has no weight"),
        ("from,to,weight\r\n\r\na,a,x\r\n", "f:3:5: the weight \"x\" is not a number"),
        ("from,to,weight\na,a,2,5\n", "f:2:7: this row has more cells than the header"),
        ("from,to,weight\na,a,\"1", "f:2:1: a quote in this row never closes"),
        ("from,to,weight\na,a,1\nb", "f:3:1: this row has no target"),
        ("from;to;weight\na;a;1,234\n", "f:2:5: the weight \"1,234\" is ambiguous"),
        ("from;to;weight\na;a;0,5\na;a;1.234\n", "f:3:5: the weight \"1.234\" is ambiguous"),
        ("from,to,weight,owner\na,a,1,Eve\na,a,2,Adam\n", "f:3:7: vertex \"a\" has two owners"),
        ("from,to,weight,owner\na,b,1,Eve\nb,a,2,\n", "f:3:1: vertex \"b\" has no owner"),
    ]);
}

#[test]
fn limits_are_met_without_allocating_for_them() {
    let nested = format!("digraph {}", "{".repeat(100_000));
    let primes =
        (1..3000).map(|k| format!("0:1/{}", (1_u64 << 62) + k)).collect::<Vec<_>>().join(",");
    let denominators = format!("0;\n0 MAX {primes};");
    assert_refused(&[
        ("1000000000000;\n0 MAX 0:1;", "f:1:1: the header promises vertices up to 1000000000000"),
        ("p sp 1000000000000 0", "f:1:1: a game has at most 2147483647 vertices"),
        ("p sp 2000000000 0", "f:1:1: the header promises 2000000000 vertices, past the limit"),
        (
            "0;\n0 MAX 0:1e999999999;",
            "f:2:9: the weight \"1e999999999\" is past the limit of 100000 on exponents",
        ),
        ("0;\n99999999999999999999 MAX;", "f:2:1: \"99999999999999999999\" is past the limit"),
        (&nested, "f:1:110: subgraphs are nested past the limit of 100"),
    ]);
    let message = Reader::new().read("f", denominators.as_bytes()).unwrap_err().to_string();
    assert!(
        message.ends_with("the common denominator passes the limit of 65536 bits"),
        "{message}"
    );

    let cramped = Reader::new().with_control(Control::default().with_memory_budget(1 << 20));
    let endless = cramped.read("f", std::io::repeat(b' ')).unwrap_err();
    assert!(matches!(endless.kind(), ReadErrorKind::Stopped(Stopped::Memory { .. })));
}

#[test]
fn the_budget_is_asked_while_the_text_is_read() {
    // Each file has a fault at its end, which reading must not get to.
    let rows = |row: &str, count| row.repeat(count) + "?";
    let cramped = Reader::new().with_control(Control::default().with_memory_budget(1 << 20));
    assert_refused(&[(
        &format!("from,to,weight\np,p,1{}", ",".repeat(1 << 17)),
        "f:2:131076: this row is past the limit",
    )]);
    for file in [
        rows("p p 1e99999\n", 100),
        rows("1 1 1\n", 150_000),
        rows("0 MAX 0:1,0:1,0:1,0:1,0:1;\n", 35_000),
        format!("p sp 1 120000\n{}", rows("a 1 1 1\n", 120_000)),
        format!("digraph {{ {}", rows("p->", 50_000).replace('?', "p; ?")),
    ] {
        let error = cramped.read("f", file.as_bytes()).unwrap_err();
        assert!(matches!(error.kind(), ReadErrorKind::Stopped(Stopped::Memory { .. })), "{error}");
    }
    let shared = format!("p p 1e-19000\n{}", "p p 1\n".repeat(1000));
    let error = cramped.read("f", shared.as_bytes()).unwrap_err();
    assert!(matches!(error.kind(), ReadErrorKind::Stopped(Stopped::Memory { .. })), "{error}");
}

#[test]
fn a_fault_deep_in_a_long_file_has_its_place() {
    let mut file = String::from("59999;\n");
    for vertex in 0..60_000 {
        let target = if vertex == 50_000 { 70_000 } else { vertex };
        writeln!(file, "{vertex} MAX 0:1, # a comment that ends like a statement;\n{target}:2;")
            .unwrap();
    }
    assert_eq!(Reader::new().read("f", file.as_bytes()).unwrap_err().place(), Some((100_003, 1)));
}

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let file = format!("digraph {{{} p -> p [label=1] {}}}", "{".repeat(100), "}".repeat(100));
    let read = move || Reader::new().read("f", file.as_bytes()).unwrap();
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(read).unwrap();
    assert_eq!(thread.join().unwrap().model().arena().edge_count(), 1);
}
