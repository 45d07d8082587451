//! Nothing that could change the answer goes unused in silence.

use mpg_core::Player;
use mpg_io::{Format, Hint, Input, Note, Reader};

fn read(reader: Reader, file: &str) -> Input {
    reader.read("f", file.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{file}"))
}

fn notes(file: &str) -> String {
    read(Reader::new().ignoring_owners(), file).notes().join("; ")
}

/// A loop in each format with names, whose edge or vertex has the attribute `name` too.
fn files(name: &str) -> [String; 13] {
    let json = |node: &str, edge: &str| {
        format!(
            r#"{{"nodes": [{{"id": 0{node}}}], "edges": [{{"from": 0, "to": 0, "weight": 1{edge}}}]}}"#
        )
    };
    let graphml = |key: &str, node: &str, edge: &str| {
        format!(
            "<graphml>{key}<graph><node id='p'>{node}</node><edge source='p' target='p'{edge}\
             <data key='weight'>1</data></edge></graph></graphml>"
        )
    };
    let (member, data) = (format!(r#", "{name}": 0.5"#), "<data key='k'>0.5</data>");
    let key = format!("<key id='k' attr.name='{name}'/>");
    [
        format!("digraph {{ p -> p [weight=1, {name}=0.5] }}"),
        format!("digraph {{ edge [{name}=0.5]; p -> p [weight=1] }}"),
        format!("digraph {{ p [{name}=0.5]; p -> p [weight=1] }}"),
        json("", &member),
        json(&member, ""),
        json("", &format!(r#", "data": {{"{name}": 0.5}}"#)),
        graphml(&key, "", &format!(">{data}")),
        graphml(&key, data, ">"),
        graphml(&format!("<key id='k' attr.name='{name}'><default>0.5</default></key>"), "", ">"),
        graphml("", "", &format!(" {name}='0.5'>")),
        format!("source,target,weight,{name}\np,p,1,0.5\n"),
        format!("# source target weight {name}\np p 1 0.5\n"),
        format!("p p {{'weight': 1, '{name}': 0.5}}\n"),
    ]
}

#[test]
fn an_attribute_that_is_not_read_is_named_in_every_format() {
    for file in files("discount") {
        assert!(notes(&file).contains("\"discount\""), "{file}");
    }
    for (file, name) in [
        ("digraph { p -> p [weight=1, priority=3] }", "\"priority\" of the edges"),
        ("source,target,weight,\np,p,1,\np,p,2,7\n", "\"Unnamed: 3\""),
        (",source,target,weight\nEve,p,p,1\n", "\"Unnamed: 0\""),
        ("source,target,weight,label\np,p,1,4\n", "\"label\""),
        ("digraph { p -> p [weight=1, xlabel=3, headlabel=2] }", "\"headlabel\", \"xlabel\""),
        ("digraph { p [time=3]; p -> p [weight=1] }", "\"time\" of the vertices"),
    ] {
        assert!(notes(file).contains(name), "{file}");
    }
    let late =
        format!("digraph {{\n{}p -> p [weight=1, risk=2];\n}}", "p -> p [weight=1];\n".repeat(500));
    assert!(notes(&late).contains("\"risk\""));
    let told = read(Reader::new().with_format(Format::EdgeList), "p p 1 2 3\n");
    assert!(told.notes().concat().contains("the column \"5\" is not read"));
}

#[test]
fn one_that_only_describes_gets_no_note_but_is_named_as_a_loss() {
    for file in files("comment") {
        let input = read(Reader::new().ignoring_owners(), &file);
        assert_eq!(input.notes(), [""; 0], "{file}");
        assert!(input.losses()[0].to_string().contains("\"comment\""), "{file}");
    }
    let file = "digraph { rankdir=LR; p [name=a, label=b, priority=1]; p -> p [weight=1, label=go, time=1] }";
    assert_eq!(
        Vec::from_iter(read(Reader::new(), file).losses().iter().map(Note::to_string)),
        [
            "the attributes \"label\", \"time\" of the edges are lost",
            "the attributes \"label\", \"priority\" of the vertices are lost",
            "the attribute \"rankdir\" of the graph is lost",
        ]
    );
}

#[test]
fn shapes_may_tell_the_owners_where_nothing_else_does() {
    let file = "digraph { p [shape=box]; q [shape=circle]; p -> q -> p [label=1] }";
    let input = read(Reader::new(), file);
    assert!(input.notes().concat().contains("\"shape\""));
    assert_eq!(
        Vec::from_iter(input.hinted_notes().iter().map(Note::hint)),
        [Some(Hint::Owner(None))]
    );
    assert!(read(Reader::new().with_owner(Player::Eve), file).notes()[0].contains("\"shape\""));
    assert_eq!(notes(file), "");
    assert_eq!(read(Reader::new(), &file.replace("shape", "player=0, shape")).notes(), [""; 0]);
}

#[test]
fn a_row_that_is_taken_for_a_comment_is_named() {
    for (file, line) in
        [("inf 1\n# 3 4\n2 inf\n", 2), ("#7,7\n,1\n2,\n", 1), ("# p q -9\nq p 2\np q 3\n", 1)]
    {
        assert!(notes(file).contains(&format!("line {line} looks like a row")), "{file}");
    }
    assert_eq!(notes("# made in 2020\nq p 2\np q 3\n"), "");
}

#[test]
fn doubles_that_are_printed_in_full_get_a_note() {
    for weight in ["1.000000000000000056e-01", "0.69999999999999996", "-2.9999999999999999e-01"] {
        assert!(notes(&format!("p p {weight}\n")).contains("printed in full"), "{weight}");
    }
    for weight in ["0.30000000000000004", "5.000000000000000000e-01", "3.14159265358979323846"] {
        assert_eq!(notes(&format!("p p {weight}\n")), "", "{weight}");
    }
}

#[test]
fn a_mark_for_a_gap_that_is_read_as_a_vertex_among_numbers_is_named() {
    for (file, mark) in [
        ("source,target,weight\n1,2,5\n2,NA,3\nNA,1,4\n", "\"NA\""),
        ("0 inf 5\ninf 0 1\n", "\"inf\""),
        ("1.0 2.0 5\n2.0 1.0 3\n2.0 nan 1\n1.0 1.0 4\n", "\"nan\""),
    ] {
        assert!(notes(file).contains(&format!("{mark} is read as a vertex")), "{file}");
    }
    assert_eq!(notes("source,target,weight\nEU,NA,3\nNA,EU,4\n"), "");
}

#[test]
fn a_guess_that_makes_a_matrix_square_is_named() {
    assert!(notes("10,20,30,40\n,7,,\n,,8,\n9,,,6\n,,,\n").contains("empty last row is left out"));
    assert_eq!(notes(",7,\n,,8\n9,,\n,,\n"), "");
    assert!(
        notes("7 4 9 2  \n7 4 6 2 2 \n4 7 1 2 2 2\n7 7 5  2 \n7 4 5 2  2\n4 7 5 2  \n")
            .contains("gap")
    );
}
