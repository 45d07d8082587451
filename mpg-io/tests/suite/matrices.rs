//! Square tables, as tools save them.

use crate::listing::edges;
use mpg_core::Value;
use mpg_io::{Format, Hint, Input, ReadError, Reader};

fn read(reader: &Reader, file: &str) -> Result<Input, ReadError> {
    reader.clone().ignoring_owners().read("f", file.as_bytes())
}

fn hints(input: &Input) -> Vec<Hint> {
    input.notes().iter().filter_map(|note| Hint::for_note(note)).collect()
}

#[test]
fn every_tools_matrix_is_told_and_read() {
    let (numbered, named) = ("0>1:5/2 1>2:0 2>0:-7 2>2:1", "p>q:5/2 q>r:0 r>p:-7 r>r:1");
    let files = [
        ("# a comment\n-inf 2.5e+00 -inf\n-inf -inf 0.0e+00\n-7.0e+00 -inf 1.0e+00\n", numbered),
        ("Inf,2.5,Inf\r\nInf,Inf,0\r\n-7,Inf,1\r\n,,\r\n", numbered),
        ("inf;2.5;inf;\n  \ninf;inf;0;\n-7;inf;1;\n", numbered),
        (",p,q,r,\np,,2.5,,\nq,,,0,\nr,-7,,1,\n", named),
        ("\t2.5\t\n\t\t0\n-7\t\t1\n", numbered),
        (" .  2.5  .\n .  .  0.\n-7.  .  1.\n", numbered),
        ("3\n-%inf 2.5 Nan\nNan Nan 0\n-7 Nan 1\n", numbered),
        (",0,1,2\n0,,2.5,\n1,,,0.0\n2,-7.0,,1.0\n", numbered),
        ("0,1,2\n,2.5,\n,,0.0\n-7.0,,1.0\n", numbered),
        ("city,p,q,r\np,,2.5,\nq,,,0\nr,-7,,1\n", named),
        (",r,p,q\np,,,2.5\nq,0,,\nr,1,-7,\n", named),
        (",p,q,r\n0,,2.5,\n1,,,0\n2,-7,,1\n", named),
        ("p,q,r\n,2.5,\n,,0\n-7,,1\n", named),
        ("p,,2.5,\nq,,,0\nr,-7,,1\n", named),
        ("\"p\" \"q\" \"r\"\n\"p\" NA 2.5 NA\n\"q\" NA NA 0\n\"r\" -7 NA 1\n", named),
        ("\"\";\"V1\";\"V2\";\"V3\"\n\"p\";NA;2,5;NA\n\"q\";NA;NA;0\n\"r\";-7;NA;1\n", named),
        ("\"\",\"V1\",\"V2\"\n\"1\",NA,4\n\"2\",6,NA\n", "1>2:4 2>1:6"),
        (",4.0,7.0\n4.0,,\n7.0,,\n", "0>1:4 0>2:7 1>0:4 2>0:7"),
        (",source,target\nsource,,1\ntarget,2,\n", "source>target:1 target>source:2"),
        (",1.5,2.5\n1.5,,4\n2.5,6,\n", "1.5>2.5:4 2.5>1.5:6"),
        ("node,1,2\n1,,4\n2,6,\n", "1>2:4 2>1:6"),
        ("1,2,3\n,4,\n,,5\n,,\n", "1>2:4 2>3:5"),
        ("p,,2.5,\nq,7,,\nr,,1,\n", "p>q:5/2 q>p:7 r>q:1"),
        ("p,,2.5,\n8,7,,\nr,,1,\n", "8>p:7 p>8:5/2 r>8:1"),
        ("p,q,r,\n1,2.5,,\n2,,0,\n3,,1,\n", "p>p:1 p>q:5/2 q>p:2 q>r:0 r>p:3 r>r:1"),
        ("%inf 2.5 %nan\n%nan %inf 0\n-7 %inf 1\n", numbered),
        ("#N/A,2.5,#N/A\n#N/A,#N/A,0\n-7,#N/A,1\n", numbered),
        (" p q r\np  2.5 \nq   0\nr -7  1\n", named),
        (" 0 1 2\n0  2.5 1\n1 3  0\n2 -7 4 \n", "0>1:5/2 0>2:1 1>0:3 1>2:0 2>0:-7 2>1:4"),
        ("0 1 2\n0  2.5 1\n1 3  0\n2 -7 4 \n", "0>1:5/2 0>2:1 1>0:3 1>2:0 2>0:-7 2>1:4"),
        ("Travel times\ninf 2.5 inf\ninf inf 0\n-7 inf 1\n", numbered),
        ("sep=;\n;p;q;r\np;;2,5;\nq;;;0\nr;-7;;1\n", named),
        ("Hours,,,\n,,,\n,p,q,r\np,,2.5,\nq,,,0\nr,-7,,1\n", named),
        ("2 5\n3 3.5\n", "0>0:2 0>1:5 1>0:3 1>1:7/2"),
    ];
    for (file, expected) in files {
        let input = read(&Reader::new(), file).unwrap_or_else(|error| panic!("{error}\n{file}"));
        let found = (input.format(), &*edges(input.model().arena()));
        assert_eq!(found, (Format::Matrix, expected), "{file}");
    }
}

#[test]
fn a_square_that_is_as_good_a_list_stays_one_and_names_the_matrix() {
    let wide: String = (0..5).map(|v| format!("{v} {} 7 8 9\n", (v + 1) % 5)).collect();
    let like_labels = ["start 1 2\n1 2 5\n2 1 4\n", "3 2\n3 1 5\n2 1 3\n"];
    for file in like_labels.into_iter().chain([
        "1 2 7\n5 6 8\n3 4 9\n",
        "1,2,7,\n2,3,8,1\n3,4,9,\n4,1,9,2\n",
        &wide,
    ]) {
        let input = read(&Reader::new(), file).unwrap();
        assert_eq!(input.format(), Format::EdgeList, "{file}");
        assert!(hints(&input).contains(&Hint::Format(Some(Format::Matrix))), "{file}");
    }
    for file in ["1 2 nan\n2 3 8\n3 1 9\n", "u,v,cost\n1,2,7\n2,3,8\n3,1,9\n", "1 2\n2 1\n"] {
        let error = read(&Reader::new(), file).unwrap_err();
        assert_eq!(error.hint(), Some(Hint::Format(Some(Format::Matrix))), "{file}");
    }
    for file in [
        "EU,AS,3\nAS,NA,2\nNA,EU,5\n",
        "p q 1\nq r 2\nr inf 3\ninf p 4\n",
        "s s 4 4 8\nNA q 8 4 2\nq NA 8 3 1\nq r 8 4 9\nq r 7 4 4\n",
        "u v weight x\n0 7 8 1 1\n1 7 8 2 1\n2 8 7 3 1\n3 8 9 4 1\n4 9 7 5 1\n",
        "0 5 -2 3 4\n1 4 4 4 9\n",
        "EU,AS,3,1\nAS,NA,2,1\nEU,NA,1,2\n",
    ] {
        assert_eq!(read(&Reader::new(), file).unwrap().format(), Format::EdgeList, "{file}");
    }
    let titled = format!("u v weight x y\n{}", "1 2 3 4 5\n".repeat(5));
    assert_eq!(read(&Reader::new(), &titled).unwrap().format(), Format::EdgeList);
    let full = "1 2 3 4 5\n".repeat(5);
    assert_eq!(read(&Reader::new(), &full).unwrap().format(), Format::Matrix);
    assert_eq!(read(&Reader::new().with_weight("5"), &full).unwrap().format(), Format::EdgeList);
}

#[test]
fn a_full_square_is_a_matrix_if_it_says_so_or_holds_no_ids() {
    let octave = |rows: usize, body: &str| {
        format!("# name: M\n# type: matrix\n# rows: {rows}\n# columns: 3\n{body}\n\n")
    };
    let ring = " 1 2 7\n 2 3 8\n 3 1 9\n";
    let labelled = "p,1,2,3,4\nq,1,2,3,4\nr,1,2,3,4\ns,1,2,3,4\n";
    for file in
        [&octave(3, ring), "0.5 1.5 2\n1.5 0.5 3\n2 3 0.5\n", "0,5;1;2\n1;1;3\n2;7;4\n", labelled]
    {
        assert_eq!(read(&Reader::new(), file).unwrap().format(), Format::Matrix, "{file}");
    }
    let longer = octave(4, &format!("{ring} 1 1 0\n"));
    assert_eq!(read(&Reader::new(), &longer).unwrap().format(), Format::EdgeList);
    let cut = read(&Reader::new(), &octave(3, " 1 2 7\n 2 3 8\n")).unwrap_err();
    assert!(cut.to_string().contains("promise 3 rows"));
}

#[test]
fn a_damaged_matrix_is_refused_for_its_damage_wherever_that_is() {
    let entry = |row: usize, column: usize| format!("{}.5", 7 * row + column);
    let whole = Vec::from_iter((0..6).map(|i| Vec::from_iter((0..6).map(|j| entry(i, j)))));
    for separator in [",", "\t", " "] {
        let assert_refused = |rows: &[Vec<String>], words: &str| {
            let file = Vec::from_iter(rows.iter().map(|row| row.join(separator))).join("\n");
            for reader in [Reader::new(), Reader::new().with_format(Format::Matrix)] {
                let error = read(&reader, &file).expect_err(&file).to_string();
                assert!(error.contains(words), "{error}\n{file}");
            }
        };
        for row in 0..6 {
            assert_refused(&[&whole[..row], &whole[row + 1..]].concat(), "5 by 6");
            // Between blanks, a `#` starts a comment within a row too.
            let strays =
                ["-", "err", "#REF!"].into_iter().take(if separator == " " { 2 } else { 3 });
            for (stray, column) in strays.flat_map(|stray| (0..6).map(move |j| (stray, j))) {
                let mut rows = whole.clone();
                rows[row][column] = stray.into();
                assert_refused(&rows, &format!("\"{stray}\""));
            }
        }
    }
    let dashes = read(&Reader::new(), ";p;q\np;-;-\nq;2;-\n").unwrap_err();
    assert_eq!(dashes.place(), Some((2, 3)));
}

#[test]
fn zero_is_an_edge_unless_it_is_said_to_be_none() {
    let market = "%%MatrixMarket matrix array real general\n2 2\n0\n6\n4\n-0.0e0\n";
    for (file, expected) in [("0 4\n6 -0.0e0\n", "0>1:4 1>0:6"), (market, "1>2:4 2>1:6")] {
        let input = read(&Reader::new(), file).unwrap();
        assert_eq!((input.model().arena().edge_count(), hints(&input)), (4, vec![Hint::NoEdge]));
        let input = read(&Reader::new().with_no_edge(Value::Finite(0.into())), file).unwrap();
        assert_eq!((&*edges(input.model().arena()), input.notes()), (expected, &[][..]));
    }
    assert_eq!(hints(&read(&Reader::new(), "0 4\n6 inf\n").unwrap()), []);
    let elsewhere = Reader::new().with_no_edge(Value::Infinity).with_format(Format::Csv);
    assert_eq!(read(&elsewhere, "from,to,weight\n").unwrap_err().hint(), Some(Hint::NoEdge));
}

#[test]
fn the_entry_that_is_no_edge_is_found_as_a_double_too_or_missed_aloud() {
    let reader = |number: &str| Reader::new().with_no_edge(number.parse().unwrap());
    let file = "1.000000000000000056e-01 4\n6 0.1\n";
    assert_eq!(edges(read(&reader("0.1"), file).unwrap().model().arena()), "0>1:4 1>0:6");
    assert_eq!(hints(&read(&reader("0.2"), file).unwrap()), [Hint::NoEdge]);
    assert!(read(&reader("0"), "from,to,weight\n1,2,0\n2,3,5\n3,1,4\n").is_err());
}

#[test]
fn numbers_that_could_be_labels_or_ends_get_a_note_or_a_refusal() {
    for (file, words) in [
        (",4,7\n4,,2\n7,2,\n", "taken for labels"),
        (",2,3,4\n1,5.0,,\n2,,7.0,\n3,,,9.0\n", "taken for entries"),
        (",0,1,2\n0,1,2,5\n1,2,3,-1\n2,3,1,4\n", "if its rows are edges"),
        ("1 2\n2 3\n", "edges without weights"),
        ("p,q\n,4\n6,\n", "not labelled alike"),
        ("0,1,2\n,5,7\n3,,4\n", "a row or a column is missing"),
        ("0,,5\n1,3,\n2,8,6\n", "a row or a column is missing"),
        ("Hours,,\n,4\n6,\n", "taken for a title"),
        ("1,,4,4,4\n2,5,,5,5\n3,6,6,,6\n4,7,7,7,\n", "a row is missing"),
    ] {
        assert!(read(&Reader::new(), file).unwrap().notes().concat().contains(words), "{file}");
    }
    for (file, words) in
        [("0,1\n1,2\n2,0\n", "no weight"), (",q,r\np,1,\nq,,2\n", "different labels")]
    {
        assert!(read(&Reader::new(), file).unwrap_err().to_string().contains(words), "{file}");
    }
}

#[test]
fn matrix_markets_infinities_are_no_edges() {
    for (rest, expected) in [
        ("array real general\n2 2\n-Infinity\n1.5\n2\n-inf\n", "1>2:2 2>1:3/2"),
        ("array real symmetric\n2 2\nInfinity\n3\nnan\n", "1>2:3 2>1:3"),
        ("coordinate real general\n2 2 2\n1 1 inf\n1 2 0\n", "1>2:0"),
    ] {
        let input = read(&Reader::new(), &format!("%%MatrixMarket matrix {rest}")).unwrap();
        assert_eq!(edges(input.model().arena()), expected);
    }
}

#[test]
fn what_is_no_matrix_is_refused_with_its_cause() {
    let far = format!(
        "%%MatrixMarket matrix array real general\n400 400\ninf\n{}-inf\n",
        "1\n".repeat(400 * 400 - 2)
    );
    for (file, expected) in [
        ("inf 1\n2 -inf\n", "f:2:3: the matrix has both inf and -inf"),
        (&far, "f:160002:1: the matrix has both inf and -inf"),
        ("1 2 3 4\n5 6 7 8\n", "f:1:1: a matrix is square, and this is 2 by 4"),
        ("1 2\n3 4\n5 6\n7 8\n", "f:4:1: a matrix is square"),
        ("1 2 3\n4 5 6\n7 8\n", "f:3:1: one row has 2 cells, and another 3"),
        ("1 2 3\n4 5 6\n7 8 x\n", "f:3:5: the weight \"x\" is not a number"),
        (",p,q\np,1,2\nr,3,4\n", "f:3:1: the label \"r\" needs both a row and a column"),
        (",1,2\n\"p\",1,2\n\"p\",3,4\n", "f:3:1: vertex \"p\" is declared a second time"),
        ("1;2,500\n3;4\n", "f:1:3: the weight \"2,500\" is ambiguous"),
        ("node,1,2,3\n1,,5,7\n3,4,9,\n", "f:1:1: a matrix is square, and this is 2 by 3"),
        ("some prose\n", "f:1:1: expected a row of numbers"),
    ] {
        let error = read(&Reader::new().with_format(Format::Matrix), file).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}
