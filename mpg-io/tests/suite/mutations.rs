//! Damaged files never panic a reader, and whatever is read can be written and read back.

use std::sync::LazyLock;

use mpg_core::testing;
use mpg_io::{Format, Reader, write_game};

const GAME: &str = "arena; start 2; 1 MIN 2:-2.5:0,1:-2.5:1.5 \"é\"; 2 MIN 1:3; 3 MIN;";
const OTHERS: [&str; 7] = [
    "parity 2; 0 1 0 1,2 \"é\" -4,1/2;\n1 2 1 0 3\n2 3 1;",
    "parity 1; 0 1 0 0,1 \"\" 1e1;\n1 2 1 \"b\" -6;",
    "strict digraph { node [priority=1]; subgraph s { a:n } -> {b, \"c\" + \"d\"} [key=<k>] /* é */ }",
    "a b {'weight': np.float64(2), 'é': [1]}\nb a {'weight': 1e300}\n",
    "\"V1\" \"V2\" \"V3\"\n\"1\" 1 2.0 3\n",
    "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n",
    r#"{"links": [{"from": [0], "to": [0], "data": {"weight": "\u0031"}}], "nodes": [{"id": [0]}]}"#,
];
const PIECES: [&str; 24] = [
    "", "", " ", "\t", "\n", "\r", "\"", "'", "\\", ",", ";", ":", "#", "%", "{", "}", "[", "]",
    "<", "&", "-", ".", "0", "世",
];

fn readers() -> [Reader; 2] {
    [Reader::new(), Reader::new().with_ratio()]
}

static FILES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let games = readers().map(|reader| reader.read("game", GAME.as_bytes()).unwrap());
    let pairs = games.iter().flat_map(|game| Format::ALL.iter().map(move |&format| (game, format)));
    let written = pairs.filter_map(|(game, format)| {
        let mut bytes = Vec::new();
        write_game(&mut bytes, game.model(), format).ok().map(|_| String::from_utf8(bytes).unwrap())
    });
    written.chain(OTHERS.map(String::from)).collect()
});

#[test]
fn a_damaged_file_is_refused_or_comes_back_from_its_format() {
    testing::check(1000, |edits: [(u16, u8, u8); 3]| {
        for (file, reader) in FILES.iter().flat_map(|file| readers().map(|reader| (file, reader))) {
            let mut text: Vec<char> = file.chars().collect();
            for (place, length, piece) in edits.into_iter().take(1 + usize::from(edits[0].1 / 86)) {
                let start = usize::from(place) % (text.len() + 1);
                let end = text.len().min(start + [0, 1, 1, 4, 999][usize::from(length) % 5]);
                text.splice(start..end, PIECES[usize::from(piece) % PIECES.len()].chars());
            }
            let text = String::from_iter(text);
            let Ok(input) = reader.read("damaged", text.as_bytes()) else { continue };
            let mut bytes = Vec::new();
            write_game(&mut bytes, input.model(), input.format()).unwrap();
            let again = reader.with_format(input.format()).read("written", &bytes[..]);
            let size = |game: &mpg_core::Game| (game.vertex_count(), game.edge_count());
            assert_eq!(
                size(again.expect(&text).model().arena()),
                size(input.model().arena()),
                "{text}"
            );
        }
    });
}
