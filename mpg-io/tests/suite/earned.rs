//! A reading has to be earned: a file gives the game that was meant, a note, or a refusal.

use std::fmt::Write;
use std::path::Path;

use mpg_core::testing::{self, SmallGame};
use mpg_core::{EdgeIndex, Game, NodeIndex, Player};
use mpg_io::{Format, Hint, Input, Model, ReadError, Reader, write_game};

/// Ids for up to six vertices. Most are words or marks of some format. None is a negative weight:
/// with such ids, a row of pairs can be an ordinary edge to the letter.
const IDS: [[&str; 6]; 11] = [
    ["0", "1", "2", "3", "4", "5"],
    ["1", "2", "3", "4", "5", "6"],
    ["3", "0", "5", "1", "2", "4"],
    ["source", "target", "weight", "from", "to", "time"],
    ["p", "a", "c", "sp", "1", "2"],
    ["parity", "arena", "start", "energy", "MAX", "0"],
    ["db:1", "a/b", "hoa:x", "x@y", "-7", "1.5"],
    ["(0, 0)", "(0, 1)", "a,b", "s|0|1", "x;y", "1 2 3"],
    ["inf", "NA", "nan", ".", "V1", "V2"],
    ["digraph", "{", "%", "#1", "->", "q:"],
    ["s|0|", "t|1|2", "x,y,", "u,0,1", "p;q;", "|"],
];

fn read(reader: &Reader, file: &str) -> Result<Input, ReadError> {
    reader.read("f", file.as_bytes())
}

fn renamed(game: Game, ids: u8, owner: Option<Player>) -> Game {
    let (vertices, mut game) = (Vec::from_iter(game.vertices()), game.into_builder());
    for vertex in vertices {
        game.set_id(vertex, IDS[usize::from(ids) % IDS.len()][vertex.index()]);
        owner.into_iter().for_each(|owner| game.set_owner(vertex, owner));
    }
    game.build().unwrap()
}

/// All that decides an answer, with vertices as `id` calls them.
fn outline(game: &Game, id: impl Fn(NodeIndex) -> String) -> Vec<String> {
    let edge = |e| {
        let (source, target) = (game.source(e), game.target(e));
        let numbers = format!("{} {}", game.weight(e), game.time(e));
        format!("{} {} > {} {numbers}", game.owner(source), id(source), id(target))
    };
    let mut edges: Vec<_> = game.graph().edge_indices().map(edge).collect();
    edges.sort();
    edges
}

/// Whether `input` has the edges of `game`, by their ids or, in a format of numbers, their places.
fn is_same(input: &Input, game: &Game) -> bool {
    let outlines = |game: &Game| {
        [outline(game, |v| game.id(v).into()), outline(game, |v| v.index().to_string())]
    };
    let is_same = |(read, meant)| read == meant;
    input
        .model()
        .mean_payoff()
        .is_some_and(|read| outlines(read).into_iter().zip(outlines(game)).any(is_same))
}

/// Notes on owners and dead ends come with right readings too, and warn of no other.
fn has_doubt(input: &Input) -> bool {
    let doubts = |note: &String| {
        !note.contains("dead end") && !matches!(Hint::for_note(note), Some(Hint::Owner(_)))
    };
    input.notes().iter().any(doubts)
}

fn assert_not_misread(reader: &Reader, file: &str, game: &Game) {
    if let Ok(input) = read(reader, file) {
        assert!(is_same(&input, game) || has_doubt(&input), "read as {}:\n{file}", input.format());
    }
}

/// Calls `check` with each file that holds one of the games on the graph of `small`.
fn for_each_file(small: &SmallGame, ids: u8, check: impl Fn(&Reader, Format, &str, &Game)) {
    let games = [
        (small.light_game(), Reader::new()),
        (small.light_timed_game(), Reader::new().with_ratio()),
    ];
    for ((game, reader), owner) in
        games.iter().flat_map(|game| [(game, None), (game, Some(Player::Adam))])
    {
        let model = Model::MeanPayoff(renamed(game.clone(), ids, owner));
        for &format in Format::ALL {
            let mut bytes = Vec::new();
            let Ok(notes) = write_game(&mut bytes, &model, format) else { continue };
            if !notes.iter().any(|note| note.contains("times") || Hint::for_note(note).is_some()) {
                check(reader, format, &String::from_utf8(bytes).unwrap(), model.arena());
            }
        }
    }
}

#[test]
fn what_we_write_is_read_as_it_was_meant_whatever_the_ids() {
    testing::check(500, |(small, ids): (SmallGame, u8)| {
        for_each_file(&small, ids, |reader, format, file, game| {
            let input = read(reader, file).unwrap_or_else(|error| panic!("{error}\n{file}"));
            assert!(is_same(&input, game), "{format} as {}:\n{file}", input.format());
        });
    });
}

#[test]
fn a_file_that_has_lost_its_header_is_not_misread() {
    testing::check(1000, |(small, ids): (SmallGame, u8)| {
        for_each_file(&small, ids, |reader, format, file, game| {
            let rest = file.split_once('\n').unwrap().1;
            // Without its header, a matrix of two or three rows is an ordinary list to the letter.
            if format != Format::Matrix || game.vertex_count() > 3 {
                assert_not_misread(reader, rest, game);
            }
        });
    });
}

/// Ways to write a graph that are not ours. In a row for each edge, `S`, `T` and `W` stand for its
/// parts. In a row for each vertex, `S` and `O` stand for it and its owner, and what is between `<`
/// and `>` comes for each of its edges, with the character after the `>` between them.
const LAYOUTS: [&str; 22] = [
    "S T W",
    "S,T,W",
    "S\tT\tW",
    "S T W;",
    "S -> T W",
    "S->T W 1",
    "S - T W",
    "S T: W",
    "(S, T, W)",
    "[S, T, W],",
    "x : W, S -> T",
    "e S T W",
    "S T {'weight': W}",
    "S: <T W> ",
    "S : <T W> ",
    "S: <T,W> ",
    "S <T,W> ",
    "S <T:W> ",
    "S <(T, W)> ",
    "S -> <T W>,",
    "S O <T>, <W>,",
    "S O <T W>,;",
];

fn written_in(layout: &str, game: &Game) -> String {
    let of_edge = |text: &str, edge: EdgeIndex| {
        let part = |c| match c {
            'S' => game.id(game.source(edge)).into(),
            'O' => (game.owner(game.source(edge)) as u8).to_string(),
            'T' => game.id(game.target(edge)).into(),
            'W' => game.weight(edge).to_string(),
            _ => c.to_string(),
        };
        text.chars().map(part).collect::<String>()
    };
    let mut file = String::new();
    for edges in game.vertices().map(|vertex| Vec::from_iter(game.moves(vertex))) {
        let rows = if layout.contains('<') { edges.len().min(1) } else { edges.len() };
        for &edge in &edges[..rows] {
            let mut parts = layout.split('<');
            file += &of_edge(parts.next().unwrap(), edge);
            for (each, after) in parts.map(|part| part.split_once('>').unwrap()) {
                let items: Vec<_> = edges.iter().map(|&edge| of_edge(each, edge)).collect();
                write!(file, "{}{}", items.join(&after[..1]), &after[1..]).unwrap();
            }
            file.push('\n');
        }
    }
    file
}

#[test]
fn a_foreign_layout_is_not_misread() {
    testing::check(1000, |(small, ids): (SmallGame, u8)| {
        let game = small.light_game();
        // The first three lists of ids are numbers. Others would need quotes that these layouts lack.
        let ids = if ids % 2 == 0 { ids % 3 } else { 3 + ids / 2 % 4 };
        for layout in LAYOUTS {
            let game = renamed(game.clone(), ids, (!layout.contains('O')).then_some(Player::Adam));
            let file = written_in(layout, &game);
            let counts = format!("{} {}\n{file}", game.vertex_count(), game.edge_count());
            [file, counts].iter().for_each(|file| assert_not_misread(&Reader::new(), file, &game));
        }
    });
}

#[test]
fn an_ordinary_list_is_read_with_or_without_a_count() {
    testing::check(500, |(small, ids): (SmallGame, u8)| {
        let game =
            renamed(small.light_game(), [0, 1, 2, 6][usize::from(ids) % 4], Some(Player::Adam));
        for layout in
            ["S T W", "S,T,W", "S, T, W", "S; T; W", "S | T | W", "S\tT\tW", "S T {'weight': W}"]
        {
            let (vertices, edges) = (game.vertex_count(), game.edge_count());
            for counts in
                [String::new(), format!("{vertices} {edges}\n"), format!("{vertices}\n{edges}\n")]
            {
                let file = counts + &written_in(layout, &game);
                let input = read(&Reader::new(), &file);
                assert!(edges == 0 || input.is_ok_and(|input| is_same(&input, &game)), "{file}");
            }
        }
    });
}

#[test]
fn a_guess_that_leaves_a_doubt_says_so() {
    for (file, words) in [
        ("p q 1\nr s 2\n", "no target is ever a source"),
        ("r q 1 2\nq r 3 4\n", "column 4 goes unused"),
        ("p q 1 red\nq p 3 blue\n", "column 4 goes unused"),
        ("0 1 2\n1 2 3\n2 3 0\n3 0 1\n", "its successors"),
        ("2 2 3\n1 2 5\n2 1 6\n1 1 7\n", "Matrix Market"),
        ("2 2 1\n1 2 5\n2 1 6\n", "numbers of vertices and edges"),
        ("0 0 1 1;\n1 1 0 0;\n", "also be read as energy"),
        ("0 2 0 0", "also be read as edge-list"),
    ] {
        let input = read(&Reader::new(), file).unwrap();
        let note = input.notes().iter().find(|note| note.contains(words)).expect(file);
        assert!(matches!(Hint::for_note(note), Some(Hint::Format(_))), "{note}");
        let told = read(&Reader::new().with_format(input.format()), file).unwrap();
        assert!(!told.notes().contains(note), "{note}");
    }
}

#[test]
fn ids_may_hold_any_mark_if_the_edges_bear_them_out() {
    for (file, vertices) in [
        ("db:1 web:2 3\nweb:2 db:1 4\n", 2),
        ("0,0 0,1 3\n0,1 0,0 4\n0,1 1,1 5\n0,0 0,0 6\n", 3),
        ("(0,0) (0,1) 3\n(0,1) (1,1) 4\n", 3),
        ("* a 3\na b 4\nb a 5\nb _ 6\n", 4),
        ("p: q: 3\nq: p: 4\n", 2),
        ("\"p:\" q 3\nq q 4\n", 2),
        ("Paris, France\tOslo\t3\nOslo\tOslo\t4\n", 2),
    ] {
        let input = read(&Reader::new(), file).unwrap_or_else(|error| panic!("{error}"));
        let found = (input.model().arena().vertex_count(), has_doubt(&input));
        assert_eq!(found, (vertices, false), "{file}");
    }
}

#[test]
fn a_list_may_start_as_another_format_does() {
    for file in [
        "hoa:x hoa:x 2\n",
        "# source target weight time\np 2 1 2\na 2 0 0\n",
        "0 \"\" \"\"\n1 0 1\n1 0 -2\n1 1 4\n",
    ] {
        assert_eq!(read(&Reader::new(), file).unwrap().format(), Format::EdgeList, "{file}");
    }
}

#[test]
fn of_two_separators_the_one_that_the_edges_bear_out_counts() {
    for (file, id) in [
        ("0 0 1,0 1 0,5\n0 1 0,0 0 1,6\n", "0 0 1"),
        ("a|0|1|1 a|1|1|0 3\na|1|1|0 a|0|1|1 4\n", "a|0|1|1"),
    ] {
        let input = read(&Reader::new(), file).unwrap();
        assert_eq!(input.model().arena().id(0.into()), id);
        assert!(input.notes().concat().contains("more than one separator"));
    }
}

#[test]
fn what_is_no_longer_guessed_is_still_read_when_told() {
    for file in [
        "0: 1 6\n1: 0 2\n",
        "0 0 1,0 2,1\n1 1 0 3\n",
        "0 1 5 2 3\n1 2 4\n",
        "0 1 2 3\n1 0 2\n2 0 1\n3 0 1\n",
    ] {
        assert!(matches!(read(&Reader::new(), file).unwrap_err().hint(), Some(Hint::Format(_))));
        let told = read(&Reader::new().with_format(Format::EdgeList), file).unwrap();
        assert_eq!(told.model().arena().edge_count(), file.lines().count());
    }
    for file in ["p q 3 1\nq p 2 1\n", "src,x,3\nx,dst,2\nsrc,dst,1\n", "c p 3 1\np c 2 0\n"] {
        let hint = read(&Reader::new(), file).unwrap_err().hint();
        assert_eq!(hint, Some(Hint::Format(Some(Format::EdgeList))), "{file}");
    }
}

#[test]
fn a_guess_never_gives_a_game_without_edges() {
    for file in ["1 2 1;\n2 1 0;\n", "one;\ntwo;\n", "tail head weight\n", "nan nan\nnan nan\n"] {
        assert!(read(&Reader::new(), file).is_err(), "{file}");
    }
}

#[test]
fn none_of_our_sources_and_docs_is_a_game() {
    fn visit(path: &Path, count: &mut usize) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if path.is_dir() && !matches!(&*name, "target" | ".git" | "saved" | "corpus" | "artifacts")
        {
            path.read_dir().unwrap().for_each(|entry| visit(&entry.unwrap().path(), count));
        }
        let endings =
            [".rs", ".py", ".pyi", ".md", ".toml", ".lock", ".svg", ".txt", "-MIT", "-APACHE"];
        if path.is_file() && endings.iter().any(|ending| name.ends_with(ending)) {
            assert!(Reader::new().read_path(path).is_err(), "{}", path.display());
            *count += 1;
        }
    }
    // A published crate has only its own files.
    let (own, mut count) = (Path::new(env!("CARGO_MANIFEST_DIR")), 0);
    visit(own.parent().filter(|root| root.join(".ci").is_dir()).unwrap_or(own), &mut count);
    assert!(count > 50);
}
