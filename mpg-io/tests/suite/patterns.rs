//! Records that follow a pattern are read by a short cut, which must change nothing.

use mpg_core::testing;
use mpg_io::{Model, Reader};

/// What stands before and after the edges, and an edge with `S`, `T`, `W` and `D` for its values.
/// At `@`, a changing number of blanks or line ends means nothing, and spoils every pattern.
const LAYOUTS: [(&str, &str, &str); 11] = [
    ("source,target,weight,time,owner\n", "S,T,W,D,Eve\n@", ""),
    ("from;x;weight;to\r\n", "\"S\";D;\"W\"; T\r\n@", ""),
    ("# source target weight\n", "S T\tW\n@", ""),
    ("", "S T {'weight': W, 'time': D}\n@", ""),
    ("digraph {\n", "  \"S\" -> \"T\" [label=\"W\", time=\"D\"];@\n", "}"),
    ("digraph { node [player=0];\n", "S->T [weight=W label=D]@\n", "}"),
    ("digraph {\n", "S -> T [label=W]@\n", "[label=77] }"),
    ("digraph {\n", "S -> T [label=W];@\n", "1 [weight=5] }"),
    (NODES, r#"{"source": S, "target": T, "weight": W, "effect": W, "time": D},@ "#, LAST),
    (NODES, r#"{"key":D,"to":"T","from":"S","weight":"W","x":null},@"#, LAST),
    (NODES, r#"{"source":S,"target":T,"weight":W,"data":{"time":D}},@"#, LAST),
];
const NODES: &str = r#"{"nodes": [{"id": 0}, {"id": 1}, {"id": 2}, {"id": "é"}], "edges": ["#;
const LAST: &str = r#"{"source": 0, "target": 0, "weight": 0}]}"#;
const ODD_VALUES: [&str; 25] = [
    "",
    " ",
    "é",
    "node",
    "-3",
    "2.5",
    "1.234",
    "1,5",
    "1e-3",
    "1/3",
    "1.0",
    "01",
    "null",
    "NA",
    "#",
    "'=a",
    "\"",
    "\\",
    "a b",
    "\n",
    "{",
    "1.2.3",
    "-",
    "99999999999999999999999",
    "a:n",
];

/// The game with its notes, or the cause of the error.
fn outcome(reader: &Reader, text: &str) -> Result<(Model, Vec<String>), String> {
    let cause = |error: String| error.split_once(": ").unwrap().1.to_owned();
    let input = reader.read("f", text.as_bytes()).map_err(|error| cause(error.to_string()))?;
    let notes = input.notes().iter().filter(|note| !note.starts_with("line ")).cloned().collect();
    Ok((input.into_model(), notes))
}

/// Tells whether the file is read at all.
fn assert_same((head, edge, foot): (&str, &str, &str), edges: &[[String; 4]]) -> bool {
    let gap = if edge.contains("\n@") { "\n" } else { " " };
    let file = |period: usize| {
        let record = |(index, values): (usize, &[String; 4])| -> String {
            let fill = |c: char| match "STWD".find(c) {
                Some(value) => values[value].clone(),
                None if c == '@' => gap.repeat(index % period),
                None => c.into(),
            };
            edge.chars().map(fill).collect()
        };
        [head, &edges.iter().enumerate().map(record).collect::<String>(), foot].concat()
    };
    let (regular, ragged) = (file(1), file(3));
    let compare = |reader: &Reader| {
        let read = outcome(reader, &regular);
        assert_eq!(read, outcome(reader, &ragged), "{}", &regular[..regular.len().min(2000)]);
        read.is_ok()
    };
    compare(&Reader::new().with_ratio());
    compare(&Reader::new())
}

fn plain_edges(count: usize) -> Vec<[String; 4]> {
    (0..count).map(|i| [i / 5 % 3, i * i % 3, i % 1000, 1 + i % 7].map(|n| n.to_string())).collect()
}

#[test]
fn an_odd_value_in_a_run_is_read_as_it_is_elsewhere() {
    testing::check(300, |(edge, column, odd): (u8, u8, u8)| {
        let mut edges = plain_edges(12);
        edges[usize::from(edge) % 12][usize::from(column) % 4] =
            ODD_VALUES[usize::from(odd) % ODD_VALUES.len()].into();
        LAYOUTS.into_iter().for_each(|layout| _ = assert_same(layout, &edges));
    });
}

#[test]
fn a_run_of_many_pieces_keeps_its_order_across_a_break() {
    let mut edges = plain_edges(150_000);
    edges[130_000][2] = "1234567890123456789012".into();
    for layout in [LAYOUTS[0], LAYOUTS[4], LAYOUTS[8]] {
        assert!(assert_same(layout, &edges));
    }
}
