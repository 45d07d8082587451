//! Files as they are saved and typed give the same game as a clean one.

use std::io::Write;

use mpg_core::{Game, Player, Rational};
use mpg_io::{DeadEnds, Format, Input, Reader};

fn read(bytes: impl AsRef<[u8]>) -> Input {
    Reader::new().read("game", bytes.as_ref()).unwrap_or_else(|error| panic!("{error}"))
}

/// The owners and edges by id, in an order that no format changes.
fn outline(game: &Game) -> String {
    let vertex = |vertex| {
        let edges =
            game.moves(vertex).map(|e| format!(" {}:{}", game.id(game.target(e)), game.weight(e)));
        format!("{} {}{}", game.id(vertex), game.owner(vertex), edges.collect::<String>())
    };
    let mut vertices: Vec<String> = game.vertices().map(vertex).collect();
    vertices.sort();
    vertices.join("; ")
}

const OUTLINE: &str = "0 Eve 1:-5/2 0:-5/2; 1 Adam 0:3";
const CLEAN: [(Format, &str); 9] = [
    (Format::Arena, "1;\n0 MAX 1:-2.5,0:-2.5;\n1 MIN 0:3;\n"),
    (Format::Energy, "energy 2;\n0 0 1 -2.5,0 -2.5;\n1 1 0 3;\n"),
    (Format::VertexWeights, "parity 1;\n0 -2.5 0 1,0;\n1 3 1 0;\n"),
    (
        Format::Dot,
        "digraph {\n0 [player=0, weight=-2.5];\n1 [player=1, weight=3];\n0 -> 1 -> 0 -> 0;\n}\n",
    ),
    (Format::Csv, "source,target,weight,owner\n0,1,-2.5,Eve\n0,0,-2.5,Eve\n1,0,3,Adam\n"),
    (
        Format::Json,
        "{\"nodes\": [{\"id\": 0, \"owner\": 0}, {\"id\": 1, \"owner\": 1}],\n\"links\": [{\"source\": 0, \"target\": 1, \"weight\": -2.5},\n{\"source\": 0, \"target\": 0, \"weight\": -2.5}, {\"source\": 1, \"target\": 0, \"effect\": 3}]}\n",
    ),
    (Format::EdgeList, "source target weight owner\n0 1 -2.5 Eve\n0 0 -2.5 Eve\n1 0 3 Adam\n"),
    (
        Format::MatrixMarket,
        "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 2 -2.5\n1 1 -2.5\n2 1 3\n",
    ),
    (
        Format::Graphml,
        "<graphml>\n<key id='w' for='edge' attr.name='weight'><default>-2.5</default></key>\n<graph edgedefault='directed'>\n<node id='0'><data key='owner'>Eve</data></node>\n<node id='1'><data key='owner'>Adam</data></node>\n<edge source='0' target='1'/>\n<edge source='0' target='0'/>\n<edge source='1' target='0'><data key='w'>3</data></edge>\n</graph>\n</graphml>\n",
    ),
];

fn gzip(text: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text).unwrap();
    packer.finish().unwrap()
}

fn bzip2(text: &[u8]) -> Vec<u8> {
    let mut packer = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    packer.write_all(text).unwrap();
    packer.finish().unwrap()
}

#[test]
fn every_format_survives_every_way_of_saving() {
    for (format, text) in CLEAN {
        let marked = format!("\u{feff}{text}");
        let (head, tail) = text.as_bytes().split_at(9);
        // A matrix counts from 1 and has no owners, and XML has one letter case.
        let is_matrix = format == Format::MatrixMarket;
        let expected = if is_matrix { "1 Adam 2:-5/2 1:-5/2; 2 Adam 1:3" } else { OUTLINE };
        let shouted = if format == Format::Graphml { text.into() } else { text.to_uppercase() };
        let variants: [Vec<u8>; 19] = [
            text.replacen('\n', "\r", 2).into(),
            text.replace('\n', "\r\r\n").into(),
            [gzip(text.as_bytes()), vec![0; 512]].concat(),
            [bzip2(text.as_bytes()), vec![0; 512]].concat(),
            text.into(),
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            [b"# caf\xe9\n", text.as_bytes()].concat(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', "\n\n# a remark; with, \"marks\n").into(),
            text.replace(' ', if format == Format::EdgeList { "   " } else { "\t" }).into(),
            text.trim_end_matches(['\n', ';']).into(),
            shouted.into(),
            text.to_lowercase().into(),
            [gzip(head), gzip(tail)].concat(),
            [bzip2(head), bzip2(tail)].concat(),
        ];
        for (index, variant) in variants.into_iter().enumerate() {
            let input = read(variant);
            assert_eq!(
                (input.format(), &*outline(input.model().arena())),
                (format, expected),
                "variant {index}"
            );
        }
    }
}

#[test]
fn a_cut_archive_is_refused() {
    for (packed, packer) in
        [(gzip(CLEAN[0].1.as_bytes()), "gzip"), (bzip2(CLEAN[0].1.as_bytes()), "bzip2")]
    {
        for length in 4..packed.len() {
            let error = Reader::new().read("game", &packed[..length]).unwrap_err();
            assert_eq!(error.to_string(), format!("game: the {packer} archive is cut short"));
        }
    }
}

#[test]
fn hand_typed_files_mean_the_same() {
    let files = [
        "arena 1 9; % header\n1 min 0 : +3 ; 0 max 1:−2.50, // first\n 0:-5/2",
        "0 Eve 1:-25e-1,0:-2.5;\n1 Adam 0:3;",
        "Energy use, week 3;;;;\n;;;;\nOwner;Note;To;From;Weight\nmax;x;1;0;-2,5\n;;;;\n;\"a;b\";0;0;−2,50\nMIN;;0;1;3,0\n",
        "sep=,\nfrom, to, weight, player\n0,1,\"-2,5\",0\n0,0,-2.5,0\n1,0,3,1",
        "source\ttarget\tweight\towner\n0\t1\t-2,5\t0\n0\t0\t-2,5\t0\n1\t0\t3\t1\n",
        "/* c */ Strict DiGraph \"g\" { rankdir=LR; node [player=Adam]; edge [weight=\"-2.5\"]\n subgraph cluster { Node [player=max] \"0\" } 0:p:n -> 1; 0 -> {0 1}; 1 -> 0 [weight=3, label=<<b>x</b>>] }",
        "digraph { 0 [owner=eve][label=zero]; 1 [owner=\"Ad\" + \"am\"]; 0 -> 1, 0 [label=-25e-1]; {1} -> 0 [label=+3] }",
    ];
    for file in files {
        assert_eq!(outline(read(file).model().arena()), OUTLINE, "{file}");
    }
}

#[test]
fn weights_are_exact_and_in_the_users_units() {
    let input = read("2;\n0 MAX 1:0.1;\n1 MAX 2:0.2;\n2 MAX 0:-0.3;");
    let game = input.model().arena();
    assert_eq!(game.mean(&game.graph().edge_indices().collect::<Vec<_>>()), Some(Rational::ZERO));

    let json = r#"{"nodes": [{"id": "a"}], "edges": [{"source": "a", "target": "a", "weight": 9007199254740993}]}"#;
    assert_eq!(outline(read(json).model().arena()), "a Adam a:9007199254740993");
}

#[test]
fn integers_of_every_length_are_read_exactly() {
    for (length, digits) in
        (1..45).flat_map(|length| ["9", "1234567890", "9223372036854775808"].map(|d| (length, d)))
    {
        let number: String = digits.chars().cycle().take(length).collect();
        let input = read(format!("0;\n0 MAX 0:{number},0:-{number};\n# padding"));
        assert_eq!(outline(input.model().arena()), format!("0 Eve 0:{number} 0:-{number}"));
    }
}

#[test]
fn ids_may_have_gaps_of_any_size() {
    let input = read(
        "18446744073709551615;\n4000000000 MAX 18446744073709551615:1,4294967295:2;\n4294967295 MIN;\n18446744073709551615 MIN 4000000000:3;",
    );
    let expected = "18446744073709551615 Adam 4000000000:3; 4000000000 Eve 18446744073709551615:1 4294967295:2; 4294967295 Adam";
    assert_eq!(outline(input.model().arena()), expected);
}

#[test]
fn names_keep_their_blanks_quotes_and_scripts() {
    let name = |file: &[u8]| read(file).model().arena().name(0.into()).map(String::from);
    assert_eq!(name("0;0 MAX \"say \"hi\" # 世界\";".as_bytes()).unwrap(), "say \"hi\" # 世界");
    assert_eq!(name(br#"parity 0;0 1 0 0 "a /\ b\";"#).unwrap(), r"a /\ b\");
    assert_eq!(name(b"0;0 MAX \"\x80 caf\xe9\";").unwrap(), "€ café");
}

#[test]
fn only_a_sign_a_fraction_or_the_user_makes_priorities_weights() {
    let file = "parity 0;\n0 2 0 0;";
    assert!(read(file).model().parity().is_some());
    let forced = Reader::new().with_format(Format::VertexWeights).read("game", file.as_bytes());
    assert_eq!(outline(forced.unwrap().model().arena()), "0 Eve 0:2");
}

#[test]
fn options_settle_owners_and_dead_ends() {
    let with = |reader: Reader| {
        reader
            .read("game", "c x\np sp 2 1\na 1 2 5 9\n".as_bytes())
            .map(|input| outline(input.model().arena()))
    };
    assert_eq!(with(Reader::new()).unwrap(), "1 Adam 2:5; 2 Adam");
    assert_eq!(with(Reader::new().with_owner(Player::Eve)).unwrap(), "1 Eve 2:5; 2 Eve");
    assert_eq!(
        with(Reader::new().with_dead_ends(DeadEnds::EveLoses)).unwrap(),
        "1 Adam 2:5; 2 Eve"
    );
    let refusal = with(Reader::new().with_dead_ends(DeadEnds::Error)).unwrap_err();
    assert_eq!(refusal.to_string(), "game: vertex \"2\" is a dead end (the game has 1 dead end)");
}

#[test]
fn a_numeric_label_that_is_not_read_gets_a_note() {
    let notes = |label| {
        read(format!("digraph {{ a [player=0, weight=1]; a -> a [label={label}] }}")).notes().len()
    };
    assert_eq!(["-5", "1", "step"].map(notes), [1, 0, 0]);
}

#[test]
fn a_tuple_of_networkx_is_an_id() {
    let json = r#"{"nodes": [{"id": [0, 1]}], "links": [{"source": [0,1], "target": [ 0, 1 ], "weight": 2}]}"#;
    assert_eq!(outline(read(json).model().arena()), "[0,1] Adam [0,1]:2");
}
