//! Files that are easy to misread have their right reading, a note, or a refusal.

use std::fmt::Write;

use crate::listing::edges;
use mpg_core::{Int, Player, Priority, Rational};
use mpg_io::{Format, Hint, Input, ReadError, Reader};

fn read_with(reader: &Reader, file: &str) -> Input {
    reader.read("f", file.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{file}"))
}

fn read(file: &str) -> Input {
    read_with(&Reader::new(), file)
}

fn refusal(file: &str) -> ReadError {
    Reader::new().read("f", file.as_bytes()).expect_err(file)
}

fn assert_edges(cases: &[(&str, &str)]) {
    for (file, expected) in cases {
        assert_eq!(edges(read(file).model().arena()), *expected, "{file}");
    }
}

fn assert_refused(cases: &[(&str, &str)]) {
    for (file, words) in cases {
        let message = refusal(file).to_string();
        assert!(message.contains(words) && !message.contains("--"), "{message}\n{file}");
    }
}

fn graphml(keys: &str, graph: &str) -> String {
    format!("<graphml>{keys}<graph edgedefault='directed'><node id='p'/>{graph}</graph></graphml>")
}

#[test]
fn dot_has_the_edges_that_graphviz_finds() {
    assert_edges(&[
        // A subgraph keeps its own defaults, and takes the others anew from its parent.
        (
            "digraph { subgraph s { edge [label=4] } edge [label=1]; subgraph s { p -> q } }",
            "p>q:4",
        ),
        (
            "digraph { edge [label=1]; subgraph s {} edge [label=2]; subgraph s { p -> q } }",
            "p>q:2",
        ),
        // Its name holds only within its parent.
        ("digraph { { subgraph s { p } } r -> subgraph s { q } [label=1] }", "r>q:1"),
        (
            "digraph { subgraph t { subgraph s { p } } subgraph t { r -> subgraph s { q } [label=1] } }",
            "r>p:1 r>q:1",
        ),
        // Its members are taken when the statement ends.
        ("digraph { subgraph s { p } -> subgraph s { q } [label=1] }", "p>p:1 p>q:1 q>p:1 q>q:1"),
        (
            "digraph { p -> q [key=x, label=1]; p -> q [key=y, label=2]; p -> q [key=x, label=3] }",
            "p>q:2 p>q:3",
        ),
        ("digraph { p -> q [key=x, label=1]; q -> p [key=x, label=2] }", "p>q:1 q>p:2"),
        ("digraph { edge [key=x]; p -> q [label=1]; p -> q [label=2] }", "p>q:1 p>q:2"),
        ("strict digraph { p -> q [label=1]; p -> q [key=x, label=2] }", "p>q:1"),
        ("digraph { edge [weight=8]; p -> q [weight=\"\", label=2]; q -> p }", "p>q:2 q>p:8"),
        ("digraph { edge [weight=8]; { edge [weight=\"\"]; p -> q [label=2] } }", "p>q:2"),
        ("digraph { node [weight=8]; p [weight=\"\"]; p -> q [label=2]; q -> p }", "p>q:2 q>p:8"),
        ("digraph { edge [dir=none]; p -> q [dir=forward, effect=2] }", "p>q:2"),
    ]);
    let input =
        read("digraph { node [player=1]; subgraph s { node [player=0] } subgraph s { p } q }");
    let game = input.model().arena();
    assert_eq!([0, 1].map(|vertex| game.owner(vertex.into())), [Player::Eve, Player::Adam]);
}

#[test]
fn reopening_a_subgraph_costs_only_what_is_added() {
    let mut file = String::from("digraph {");
    (0..200_000).for_each(|id| writeln!(file, "subgraph s {{ {id} }} -> {{}}").unwrap());
    file += "0 -> subgraph s {} [label=1] }";
    assert_eq!(read(&file).model().arena().edge_count(), 200_000);
}

#[test]
fn tables_lose_no_row_and_invent_no_vertex() {
    assert_edges(&[
        ("from,to,weight\rp,q,1\r\nq,p,2\n# note\rq,q,3\r", "p>q:1 q>p:2 q>q:3"),
        ("from, to, weight\n\"p\", \"q, r\" , 1\n \"q, r\",p,2", "p>q, r:1 q, r>p:2"),
        ("from,to,weight\n7,8.0,1\n8,7.0,2\n9,,\n", "7>8:1 8>7:2"),
        ("from,to,weight\n1.1,1.10,1\n1.10,1.1,2\n", "1.10>1.1:2 1.1>1.10:1"),
        ("from,to,weight\n2,2.0,1\n2.0,2,2\n", "2.0>2:2 2>2.0:1"),
        ("from,to,weight\n1.0,2.0,1\n", "1.0>2.0:1"),
        ("source,to,from,weight\nbook,q,p,1\n", "p>q:1"),
        ("#;from;to;weight\n1;p;q;1\n", "p>q:1"),
        ("\"a\nb\",from,to,weight\nx,p,q,1\n", "p>q:1"),
        ("from\tto\tweight\n1\tp\tq\t1\n2\tq\tp\t2\n", "p>q:1 q>p:2"),
        ("from,to,weight,type\np,q,1,Directed\n", "p>q:1"),
    ]);
}

#[test]
fn a_comment_ends_at_any_line_end() {
    assert_edges(&[
        ("0 MAX 1:1; # one\r1 MIN 0:2;\n", "0>1:1 1>0:2"),
        ("0 MAX 1:1 \"one\"\r;1 MIN 0:2;\n", "0>1:1 1>0:2"),
        ("p x 2 2\ra 1 2 1\nc one\ra 2 1 2\n", "1>2:1 2>1:2"),
        ("digraph {\n// one\rp -> q [label=1]\n}", "p>q:1"),
        (
            "{\"nodes\": [{\"id\": 0}], \"edges\": [ // one\r{\"from\": 0, \"to\": 0, \"weight\": 1}\n]}",
            "0>0:1",
        ),
    ]);
    assert_eq!(refusal("from,to,weight\rp,q,1\r\nq,p,x\n").place(), Some((3, 5)));
}

#[test]
fn edge_lists_are_read_as_their_tools_write_them() {
    let files = [
        "3 4 1.5\n4 3 -2\n",
        "  3\t4   1.5 # first\n\n% second\n4 3 -2",
        "3,4,1.5\n4,3,-2\n",
        "3;4;1,5\n4;3;-2\n",
        "3 4 {'weight': 1.5}\n4 3 {'tag': \"it's, {\", 'weight': np.float64(-2.0), 'at': (1, 2)}\n",
        "3,4,{'a': 0, 'weight': 1.5}\n4,3,{'weight': -2}\n",
        "# Directed graph\n# FromNodeId\tToNodeId\tSign\n3\t4\t1.5\n4\t3\t-2\n",
        "# weight target source\n1.5 4 3\n-2 3 4\n",
        "weight from to\n1.5 3 4\n-2 4 3\n",
        "tail head weight\n3 4 1.5\n4 3 -2\n",
        "\"from\" \"to\" \"weight\"\n\"1\" 3 4 1.5\n\"2\" 4 3 -2\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 3 4 1.5\n\"2\" 4 3 -2\n",
        "\"1\" 3 4 1.5\n\"2\" 4 3 -2\n",
        "3 4 1.5 1700000000\n4 3 -2 1700000001\n",
    ];
    for file in files {
        let input = read(file);
        assert_eq!(
            (input.format(), &*edges(input.model().arena())),
            (Format::EdgeList, "3>4:3/2 4>3:-2"),
            "{file}"
        );
    }
    assert_edges(&[
        ("New York\tOslo\t1\n", "New York>Oslo:1"),
        ("a 1 2\n1 a 3\n", "1>a:3 a>1:2"),
        ("energy start 1\nstart energy 2\n", "energy>start:1 start>energy:2"),
        ("0 1 1\n1 0 0\n", "0>1:1 1>0:0"),
    ]);
}

#[test]
fn statements_without_a_header_are_no_edge_list() {
    for file in ["0 2 0 0", "0 2 0 0;", "0 2 0 1;\n1 2 0 0", "0 2 0\n0;", "0 2 0 0 \"p q\""] {
        assert_eq!(read(file).format(), Format::Pgsolver, "{file}");
    }
    assert_eq!(read("# source, target, weight\n0 MAX 0:1").format(), Format::Arena);
}

#[test]
fn a_matrix_has_an_edge_for_each_entry() {
    let matrix = |rest| format!("%%MatrixMarket matrix {rest}");
    assert_edges(&[
        (
            &matrix("coordinate real symmetric\n% c\n2 2 2\n2 1 1.5\n2 2 3\n"),
            "1>2:3/2 2>1:3/2 2>2:3",
        ),
        (&matrix("coordinate integer skew-symmetric\n2 2 1\n2 1 4\n"), "1>2:-4 2>1:4"),
        (&matrix("array integer general\n2 2\n1\n2\n3\n0\n"), "1>1:1 1>2:3 2>1:2 2>2:0"),
        (&matrix("array integer symmetric\n2 2\n1\n2\n3\n"), "1>1:1 1>2:2 2>1:2 2>2:3"),
        (&matrix("array integer skew-symmetric\n2 2\n5\n"), "1>1:0 1>2:-5 2>1:5 2>2:0"),
    ]);
    assert_refused(&[
        (&matrix("coordinate pattern general\n1 1 1\n1 1\n"), "has no weights"),
        (&matrix("coordinate real general\n1 2 0\n"), "square"),
        (&matrix("coordinate real general\n1 1 2\n1 1 1\n"), "cut short"),
        (&matrix("array real general\n4000000000 4000000000\n"), "at most"),
    ]);
}

#[test]
fn attributes_are_found_wherever_a_tool_keeps_them() {
    let key = "<key id='w' for='edge' attr.name='Weight'><default>4</default></key>";
    let late =
        "<edge source='p' target='&lt;'/><node id='&#60;'><data key='x'><a>1</a></data></node>";
    let own = "<edge source='p' target='p'><data key='w'> <![CDATA[1]]>&#50; </data></edge>";
    assert_edges(&[
        (&graphml(key, &[late, own].concat()), "p><:4 p>p:12"),
        (
            r#"{"links": [{"source": 0, "target": 0, "data": {"weight": "2"}}], "nodes": [{"id": 0}]}"#,
            "0>0:2",
        ),
        (
            r#"{"nodes": [{"id": 0, "x": [NaN, {"y": -Infinity}]}], "edges": [{"from": 0, "to": 0, "effect": 2}]}"#,
            "0>0:2",
        ),
    ]);
    assert_refused(&[
        (&graphml(key, "<edge source='p' target='q'/>"), "there is no vertex \"q\""),
        (&graphml(key, "<hyperedge/>"), "hyperedges"),
        (&graphml(key, "</graph><graph>"), "second graph"),
        (&graphml(key, "<node id='q'>"), "bad XML"),
        ("<graphml><graph>", "cut short"),
    ]);
}

#[test]
fn any_column_or_attribute_can_be_the_weight() {
    let files = [
        "from,to,Toll\np,p,6\n",
        "u v toll\np p 6\n",
        "p p {'toll': 6}\n",
        "digraph { p -> p [toll=6] }",
        r#"{"nodes": [{"id": "p"}], "edges": [{"from": "p", "to": "p", "toll": 6}]}"#,
        &graphml(
            "<key id='k' attr.name='toll'/>",
            "<edge source='p' target='p'><data key='k'>6</data></edge>",
        ),
    ];
    let picking = |name, file| read_with(&Reader::new().with_weight(name), file);
    for file in files {
        assert_eq!(edges(picking("toll", file).model().arena()), "p>p:6");
        assert_eq!(refusal(file).hint(), Some(Hint::Weight), "{file}");
    }
    assert_eq!(edges(picking("4", "q q 1 6").model().arena()), "q>q:6");
    let other =
        Reader::new().with_weight("toll").read("f", &b"digraph { p -> p [weight=1, label=1] }"[..]);
    assert_eq!(other.unwrap_err().to_string(), "f:1:11: the edge \"p\" -> \"p\" has no \"toll\"");
    assert_eq!(Hint::for_note(&picking("toll", "0 MAX 0:1;").notes()[0]), Some(Hint::Weight));
}

#[test]
fn priorities_without_weights_make_a_parity_game() {
    let files = [
        "digraph { p [priority=3]; p -> p [label=wait] }",
        r#"{"nodes": [{"id": 0, "priority": 3}], "edges": [{"from": 0, "to": 0}]}"#,
        &graphml(
            "<key id='priority' for='node'><default>3</default></key>",
            "<edge source='p' target='p'/>",
        ),
    ];
    for file in files {
        assert_eq!(read(file).model().parity().unwrap().priority(0.into()), Priority(3));
    }
    assert_refused(&[
        ("digraph { p [priority=3]; p -> q }", "\"q\" has no priority"),
        ("digraph { p [priority=-3]; p -> p }", "a priority is a whole number"),
        ("digraph { p [priority=3]; p -> p; p -> p [weight=1] }", "has no weight"),
    ]);
}

#[test]
fn what_could_change_the_answer_and_goes_unused_gets_a_note() {
    let cases = [
        ("p x 1 1\na 1 1 4 2\n", "times"),
        ("from,to,weight,transit\np,p,4,2\n", "times"),
        ("p p {'weight': 4, 'time': 2}", "times"),
        ("digraph { p -> p [label=4, time=2] }", "times"),
        (
            r#"{"nodes": [{"id": 0}], "edges": [{"from": 0, "to": 0, "weight": 4, "time": 2}]}"#,
            "times",
        ),
        ("digraph { p [priority=2]; p -> p [label=4] }", "priorities"),
        ("from,to,weight,priority\np,p,4,2\n", "priorities"),
        ("from,to,weight,reward\np,p,4,2\n", "\"reward\" could be the weight"),
        ("digraph { p -> p [weight=4, effect=2] }", "\"effect\" could be the weight"),
        ("digraph { p -> p [label=4, effect=2] }", "\"effect\" could be the weight"),
        ("digraph { p [effect=2]; p -> p [label=4] }", "\"effect\" could be the weight"),
        ("q q 4 2", "column 4"),
        ("0,1,2\n1,1,4\n", "pandas"),
        ("0\t1\t2\t3\n1\t1\t4\t1\n", "pandas"),
        ("#p q 1\nq #p 2\n", "line 1 looks like a row"),
        ("from,to,weight,source\np,p,4,book\n", "from \"from\" to \"to\""),
        ("from,to,weight\np,p,4\n# p,p,2\n", "line 3 looks like a row"),
        ("from,to,weight\n1,1.0,4\n", "one vertex"),
        ("parity 9;\n0 2 0 0;", "the header promises"),
        ("%%MatrixMarket matrix coordinate real general\n1 1 2\n1 1 1\n1 1 2\n", "parallel edges"),
    ];
    for (file, words) in cases {
        let notes = read(file).notes().join("\n");
        assert!(notes.contains(words) && !notes.contains("--"), "{notes}\n{file}");
    }
    assert_eq!(read("p x 1 1\na 1 1 4 1\n").notes(), ["no owners, so all is Adam's"]);
}

#[test]
fn what_has_two_readings_is_refused() {
    assert_refused(&[
        ("digraph { p -> q [label=1, dir=back] }", "dir=back"),
        ("remark,from,to,weight\n# 3 in the list,p,p,4\n", "a row or a comment"),
        ("src,from,target,weight\np,q,r,1\n", "could be an end"),
        ("from,to,weight,Type\np,q,1,Directed\np,q,1,Undirected\n", "undirected"),
        ("from,to,weight,directed\np,q,1,FALSE\n", "undirected"),
        ("# Undirected graph: roads\n1 2 3\n", "undirected"),
        ("% sym weighted\n1 2 3\n", "undirected"),
        (&graphml("", "<edge source='p' target='p' directed='false'/>"), "undirected"),
        ("1 2\n2 1\n", "has no weight"),
        ("1 2 3\n2 1\n", "has no weight"),
        ("1 2 3\n2 1 3 4\n", "more cells"),
        ("p q oops\nq p 3\n", "no column \"weight\""),
        ("parity 9;\n0 2 0 0,5;", "cut short"),
        ("parity 9;\n0 2 0 0", "cut short"),
    ]);
}

#[test]
fn a_known_format_that_is_not_read_is_refused_by_name() {
    assert_refused(&[
        ("UNREALIZABLE\n", "ltlsynt"),
        ("graph [\n directed 1\n]", "GML"),
        ("Creator \"someone\"\ngraph\n[\n]", "GML"),
        ("<?xml version='1.0'?>\n<gexf></gexf>", "GEXF"),
        ("*Vertices 2\n", "Pajek"),
        ("PK\u{3}\u{4}....xl/workbook.xml", "xlsx"),
        ("PK\u{3}\u{4}....game.mpg", "zip"),
    ]);
}

#[test]
fn pgsolver_files_are_read_as_people_write_them() {
    let input = read(
        "parity 1\nstart 1\n0 2 0 1 \"g(\\\"x\\\"; 2)\";\n1 1 1 0 \"end\\\"; 2 1 1 0 \"z\";"
            .replace("parity 1", "parity 2")
            .as_str(),
    );
    let game = input.model().arena();
    assert_eq!(game.initial(), Some(1.into()));
    assert_eq!([0, 1, 2].map(|v| game.name(v.into()).unwrap()), ["g(\"x\"; 2)", "end\\", "z"]);
}

#[test]
fn every_weight_is_its_number_over_the_least_denominator() {
    let lists = [
        ("0.5 -0.25 3.0 2.50", "4"),
        ("0.2 1/3 -7. .5", "30"),
        ("0.000000000000000001 9223372036854775807.5 -9223372036854775808", "1000000000000000000"),
        ("1e300 -2.5E+700 0e-99999 1024e-3", "125"),
    ];
    for (list, denominator) in lists {
        let input = read(
            &list.split(' ').map(|weight| ["p p ", weight, "\n"].concat()).collect::<String>(),
        );
        let game = input.model().arena();
        assert_eq!(game.denominator().to_string(), denominator);
        for (edge, text) in game.graph().edge_indices().zip(list.split(' ')) {
            assert_eq!(game.weight(edge), text.parse().unwrap());
        }
    }
    let tiny = read("p p 3e-600").model().arena().weight(0.into());
    assert_eq!(tiny, Rational::new(3, Int::from(10).pow(600)));
}

#[test]
fn huge_exponents_meet_their_limit() {
    assert_refused(&[
        (&"p p 1e100000\n".repeat(8000), "limit of 256 MiB"),
        ("p p 1e100001", "on exponents"),
    ]);
}

#[test]
fn a_column_that_numbers_the_rows_is_no_end() {
    assert_edges(&[
        ("index,u,v,weight,time\n0,5,6,2,1\n1,6,5,3,1\n", "5>6:2 6>5:3"),
        ("time,here,there,weight\n1,p,q,2\n", "p>q:2"),
        ("id,next,weight\np,q,2\n", "p>q:2"),
    ]);
    assert_refused(&[("id,here,there,weight\n0,p,q,2\n", "number the rows")]);
}

#[test]
fn statements_that_lack_their_semicolons_are_no_edge_list() {
    for (file, expected) in [
        ("0 4 1 0,1\n1 5 0 1", "0>0:0 0>1:0 1>1:0"),
        ("0 4 1 1\n1 5 0 0, 1\n", "0>1:0 1>0:0 1>1:0"),
        ("0 4 1 1 \"p\"\n1 5 0 0 \"q\"\n", "0>1:0 1>0:0"),
    ] {
        let input = read(file);
        assert_eq!((input.format(), &*edges(input.model().arena())), (Format::Pgsolver, expected));
    }
    assert!(read("0 1 1 1\n1 0 0 0\n").notes().concat().contains("also be read as pgsolver"));
    assert_edges(&[("0 1 1 2\n1 0 0 3\n", "0>1:1 1>0:0"), ("0 1 1 2,5\n1 0 7 3\n", "0>1:1 1>0:7")]);
}

#[test]
fn the_end_of_a_line_may_end_a_statement_of_pgsolvers() {
    let closed = read("parity 2;\nstart 1;\n0 3 0 1,2 \"p\";\n1 2 1;\n2 5 1 0;\n");
    for file in [
        "parity 2\nstart 1\n0 3 0 1,2 \"p\"\n1 2 1\n2 5 1 0\n",
        "parity 2;\r\nstart 1;\r\n0 3 0 1,2 \"p\" # first\r\n1 2 1 # stuck\r\n\r\n2 5 1 0;\r\n",
        // A statement may still go on in the next line.
        "parity 2;\nstart 1;\n0 3 0\n1\n,2\n\"p\"\n1 2 1\n2 5 1\n0\n",
    ] {
        let open = read(file);
        assert_eq!((open.model(), open.notes()), (closed.model(), closed.notes()), "{file}");
    }
    assert_edges(&[("parity 1;\n0 -3 0 1\n1 2 1\n", "0>1:-3")]);
    assert_refused(&[
        ("parity 1;\n0 3 0 1 1 2 1 0\n", "','"),
        ("parity 1;\n0 3 0 1\n1 2 1", "cut short"),
    ]);
}

#[test]
fn an_effect_in_dot_is_the_weight_only_if_the_file_needs_it() {
    assert_edges(&[
        ("digraph { p -> p [label=4, effect=\"n := 0\"] }", "p>p:4"),
        ("digraph { p -> p [label=4, effect=2] }", "p>p:4"),
        ("digraph { p [weight=4]; p -> p [effect=2] }", "p>p:4"),
        ("digraph { p [effect=2]; p -> p [label=4] }", "p>p:4"),
        ("digraph { p -> p [label=go, effect=2] }", "p>p:2"),
        ("digraph { p -> p [label=4, effect=2]; p -> q [effect=1] }", "p>p:2 p>q:1"),
    ]);
    let long = format!("digraph {{\n{}}}", "p -> p [label=4, effect=2];\n".repeat(3000));
    assert_eq!(edges(read(&long).model().arena()), ["p>p:4"; 3000].join(" "));
    let text = read("digraph { p -> p [label=4, effect=reset] }");
    assert_eq!(text.notes(), ["no owners, so all is Adam's"]);
}

#[test]
fn an_error_names_a_format_that_was_only_guessed() {
    assert_refused(&[
        ("0 3 1 2", "guessed to be pgsolver"),
        ("p q 1\nq p x", "guessed to be edge-list"),
    ]);
    assert_eq!(refusal("0 3 1 2").hint(), Some(Hint::Format(Some(Format::EdgeList))));
    let told = Reader::new().with_format(Format::Pgsolver).read("f", &b"0 3 1 2"[..]).unwrap_err();
    for error in [told, refusal("parity 0; 0 3 1 2;")] {
        assert!(!error.to_string().contains("guessed"), "{error}");
    }
}

#[test]
fn lists_come_with_counts_joints_and_any_kind_of_number() {
    assert_edges(&[
        ("2 2\n1 2 3\n2 1 4\n", "1>2:3 2>1:4"),
        ("# size\n9\n1,2,3\n2,1,4\n", "1>2:3 2>1:4"),
        ("p q 0x1.8p+1\nq p -0x1p-2\n", "p>q:3 q>p:-1/4"),
        ("p q 3\n\u{feff}q p 4\n", "p>q:3 q>p:4"),
        ("from,to,weight\np,q,3\n\u{feff}From,To,Weight\nq,p,4\n", "p>q:3 q>p:4"),
        ("1 2 3,5 7,5\n2 1 4,5 8,5\n", "1>2:7/2 2>1:9/2"),
        ("p p {'weight': Fraction(1, 3)}\np p {'weight': 2}\n", "p>p:1/3 p>p:2"),
        (
            "source target {'weight': 3}\ntarget source {'weight': 4}\n",
            "source>target:3 target>source:4",
        ),
    ]);
    let indexed = read_with(&Reader::new().with_weight("V3"), "\tV1\tV2\tV3\n0\t4\t1\t2\n");
    assert_eq!(edges(indexed.model().arena()), "4>1:2");
    let picked = read_with(&Reader::new().with_weight("4"), "p q red 3\nq p blue 4\n");
    assert_eq!(edges(picked.model().arena()), "p>q:3 q>p:4");
    assert_refused(&[
        ("2 3\n1 2 3\n2 1 4\n", "cut short"),
        ("p q red 3\nq p blue 4\n", "numbers under \"4\""),
        ("from,to,road,toll\n1,2,tar,3\n", "numbers under \"toll\""),
        ("p q nan\nq p 2\n", "\"nan\" is not a finite number"),
        (&"p p 0x1p100000\n".repeat(30_000), "limit of 256 MiB"),
        ("18446744073709551616 MAX 0:1;\n", "2^64"),
        ("TimedEventGraph 1 1\n0 0: 2 1\n", "timed event graph"),
        ("<?xml version='1.0'?>\n<sdf3 type='sdf'/>", "SDF3"),
    ]);
    assert!(read("0,0,1\nfrom,to,weight\n0,0,2\n").notes()[0].contains("line 1 looks like a row"));
}

#[test]
fn json_has_no_number_with_letters_or_two_points() {
    let game = |id| format!(r#"{{"nodes": [{{"id": {id}}}], "edges": []}}"#);
    for number in ["1abc.2.3", "1.2.3", "1e", "1e+", "1-2", "0x10", "1e5.0"] {
        assert_refused(&[(&game(number), "no such number")]);
    }
    for number in ["-1", "1.50", "1E-5", "123456789012345678901234567890.5e+1"] {
        assert_eq!(read(&game(number)).model().arena().id(0.into()), number);
    }
}

/// The loop `p -> p` with these attributes, in each format that has any.
fn loops_with(vertex: &[(&str, &str)], edge: &[(&str, &str)]) -> [String; 4] {
    let list = |pairs: &[(&str, &str)], item: fn(&str, &str) -> String| -> String {
        pairs.iter().map(|(key, value)| item(key, value)).collect()
    };
    let both = |item| [vertex, edge].map(|pairs| list(pairs, item));
    let [dot, json, xml] = [
        both(|key, value| format!("{key}=\"{value}\" ")),
        both(|key, value| format!(r#", "{key}": "{value}""#)),
        both(|key, value| format!("<data key='{key}'>{value}</data>")),
    ];
    let (titles, cells) = (both(|key, _| format!(",{key}")), both(|_, value| format!(",{value}")));
    [
        format!("digraph {{ p [{}]; p -> p [{}] }}", dot[0], dot[1]),
        format!(
            r#"{{"nodes": [{{"id": "p"{}}}], "edges": [{{"from": "p", "to": "p"{}}}]}}"#,
            json[0], json[1]
        ),
        format!(
            "<graphml><graph><node id='p'>{}</node><edge source='p' target='p'>{}</edge></graph></graphml>",
            xml[0], xml[1]
        ),
        format!("from,to{}\np,p{}\n", titles.concat(), cells.concat()),
    ]
}

#[test]
fn every_spelling_of_undirected_is_refused() {
    let marks = [
        ("directed", "False", "True"),
        ("Directed", "0", "1"),
        ("is_directed", "no", "yes"),
        ("undirected", "TRUE", "FALSE"),
        ("type", "Undirected", "both"),
        ("direction", "both", "north"),
    ];
    for (key, undirected, directed) in marks {
        let files = |value| {
            let dictionary = format!("p p {{'weight': 1, '{key}': {value}}}");
            loops_with(&[], &[("weight", "1"), (key, value)]).into_iter().chain([dictionary])
        };
        files(undirected).for_each(|file| assert_refused(&[(&file, "undirected")]));
        files(directed).for_each(|file| assert_edges(&[(&file, "p>p:1")]));
    }
    let late = |head: &str, edge: &str, foot: &str| {
        [
            head,
            &edge.replace('@', "road").repeat(9),
            &edge.replace('@', "undirected").repeat(2),
            foot,
        ]
        .concat()
    };
    for file in [
        "<graphml><graph edgedefault='Undirected'><node id='p'/><edge source='p' target='p'/>",
        &graphml("", "<edge source='p' target='p' directed='False'/>"),
        r#"{"directed": 0}"#,
        r#"{"options": {"type": "undirected"}}"#,
        "digraph { directed=false; p -> p [label=1] }",
        "# directed: false\n1 2 3\n",
        "# graph: UNDIRECTED\n1 2 3\n",
        "%sym\tposweighted\n1 2 3\n",
        "% bip posweighted\n1 2 3\n",
        &late("digraph {\n", "p -> p [label=1, type=@];\n", "}"),
        &late(
            r#"{"nodes": [{"id": 0}], "edges": ["#,
            r#"{"from": 0, "to": 0, "weight": 1, "type": "@"},"#,
            "",
        ),
    ] {
        assert_refused(&[(file, "undirected")]);
    }
    for file in
        ["# formerly undirected\n1 1 3", "# non-directed\n1 1 3", "c undirected\np sp 1 1\na 1 1 3"]
    {
        assert!(read(file).notes()[0].contains("undirected"), "{file}");
    }
}

#[test]
fn two_owners_must_agree_and_a_second_weight_is_named() {
    for file in loops_with(&[("owner", "Eve"), ("player", "1")], &[("weight", "1")]) {
        assert_refused(&[(&file, "owner")]);
    }
    let nested = r#"{"nodes": [{"id": 0, "owner": 0, "data": {"owner": 1}}], "edges": []}"#;
    assert_refused(&[(nested, "two owners")]);
    for pairs in [[("weight", "1"), ("Weight", "7")], [("Weight", "7"), ("weight", "1")]] {
        let [dot, _, xml, _] = loops_with(&[], &pairs);
        let dictionary =
            format!("p p {{{}}}", pairs.map(|(k, v)| format!("'{k}': {v}")).join(", "));
        for input in [dot, xml, dictionary].map(|file| read(&file)) {
            assert_eq!(edges(input.model().arena()), "p>p:1");
            assert_eq!(Hint::for_note(&input.notes()[0]), Some(Hint::Weight));
        }
    }
}

#[test]
fn graphml_may_have_a_prefix_and_one_key_id_for_two_things() {
    let file = "<g:graphml xmlns:g='x'><g:key id='k' for='node' attr.name='owner'/>
        <g:key id='k' for='edge' attr.name='weight'/><g:graph>
        <g:node id='p'><g:data key='k'>Eve</g:data></g:node>
        <g:edge source='p' target='p'><g:data key='k'>4</g:data></g:edge></g:graph></g:graphml>";
    let input = read(file);
    let game = input.model().arena();
    assert_eq!((game.owner(0.into()), &*edges(game)), (Player::Eve, "p>p:4"));
}

#[test]
fn a_long_default_is_stored_once() {
    let long = "x".repeat(100);
    for file in [
        graphml(
            &format!("<key id='name' for='node'><default>{long}</default></key>"),
            "<node id='q'><data key='name'>own</data></node><node id='r'/>",
        ),
        format!("digraph {{ node [label={long}]; p; q [label=own]; r }}"),
    ] {
        let input = read(&file);
        let [p, q, r] = [0, 1, 2].map(|vertex| input.model().arena().name(vertex.into()).unwrap());
        assert!(std::ptr::eq(p, r) && (p, q) == (&*long, "own"));
    }
}

#[test]
fn a_long_file_of_statements_may_count_from_anywhere() {
    const COUNT: u64 = 30_000;
    for first in [0, 1, (1 << 32) - COUNT / 2, 1 << 32, u64::MAX - COUNT] {
        let ring = |last_target: u64| {
            let target = |v| first + if v + 1 < COUNT { v + 1 } else { last_target };
            String::from_iter((0..COUNT).map(|v| format!("{} MAX {}:{v};\n", first + v, target(v))))
        };
        let game = read(&ring(0)).into_model().arena().clone();
        for (edge, v) in game.graph().edge_indices().zip(0..) {
            let ends = [game.source(edge), game.target(edge)].map(|end| end.index() as u64);
            assert_eq!((ends, game.weight(edge)), ([v, (v + 1) % COUNT], v.into()));
        }
        assert_eq!(game.edge_count() as u64, COUNT);
        assert_eq!(refusal(&ring(COUNT)).place().map(|(line, _)| line as u64), Some(COUNT));
    }
}
