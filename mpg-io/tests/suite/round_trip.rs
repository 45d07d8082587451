//! What is written is read back the same, or the writer says what it loses.

use mpg_core::testing::{self, SmallGame};
use mpg_core::{EdgeIndex, Game, Int, NodeIndex, Player, Rational};
use mpg_io::{Format, Model, Reader, WriteError, write_game};

const AWKWARD: [&str; 23] = [
    "",
    " ",
    " plain",
    "plain\t",
    "\u{feff}plain",
    "20",
    "20.0",
    "%",
    "{x",
    "a\rb",
    "//",
    "plain",
    "two words",
    "\"quoted\"; ",
    "back\\",
    "=SUM(A1)",
    "'-x",
    "#1,2",
    "世界",
    "line\nbreak",
    "007",
    "node",
    "<&>\u{9b}",
];

fn written(model: &Model, format: Format) -> Result<(Vec<u8>, Vec<String>), WriteError> {
    let mut bytes = Vec::new();
    write_game(&mut bytes, model, format).map(|notes| (bytes, notes))
}

/// The game with its edges grouped by source, as some formats must have them.
fn rebuilt(
    game: &Game,
    owner: impl Fn(NodeIndex) -> Player,
    weight: impl Fn(NodeIndex, &Int) -> Int,
) -> Game {
    let mut copy = Game::builder();
    game.vertices().for_each(|vertex| _ = copy.vertex(owner(vertex)));
    for edge in game.vertices().flat_map(|vertex| game.moves(vertex)) {
        let copied = copy.edge(
            game.source(edge),
            game.target(edge),
            weight(game.source(edge), &game.graph()[edge]),
        );
        if let Some(times) = game.times() {
            copy.set_time(copied, &times[edge.index()]);
        }
    }
    copy.set_time_denominator(game.time_denominator());
    copy.build().unwrap()
}

fn plain(game: &Game) -> Game {
    rebuilt(game, |vertex| game.owner(vertex), |_, weight| weight.clone())
}

fn assert_round_trip(model: &Model, format: Format) {
    let (bytes, notes) = written(model, format).unwrap();
    assert!(!notes.iter().any(|note| note.contains("lost")), "{notes:?}");
    let reader =
        if model.arena().times().is_some() { Reader::new().with_ratio() } else { Reader::new() };
    let input = reader.read("written", &bytes[..]).unwrap();
    assert_eq!((input.format(), input.model()), (format, model));
}

/// What a format may lose, under the word that its note has for it. The edges are never lost.
fn aspects(game: &Game) -> [(&'static str, Vec<String>); 6] {
    let vertices = |show: &dyn Fn(NodeIndex) -> String| game.vertices().map(show).collect();
    let edges = |number: fn(&Game, EdgeIndex) -> Rational| {
        let show = |e| format!("{:?} {}", game.graph().edge_endpoints(e), number(game, e));
        let mut edges = Vec::from_iter(game.graph().edge_indices().map(show));
        edges.sort();
        edges
    };
    [
        ("edges", edges(Game::weight)),
        ("times", edges(Game::time)),
        ("owners", vertices(&|vertex| game.owner(vertex).to_string())),
        ("ids", vertices(&|vertex| game.id(vertex).into())),
        ("name", vertices(&|vertex| format!("{:?}", game.name(vertex)))),
        ("initial", vec![format!("{:?}", game.initial())]),
    ]
}

#[test]
fn every_format_keeps_a_game_or_names_each_loss_or_refuses() {
    testing::check(500, |(small, traits, shift): (SmallGame, u8, u8)| {
        let has = |bit: u8| traits >> bit & 1 == 1;
        let game = plain(&if has(0) { small.timed_game() } else { small.game() });
        let (vertices, mut game) = (Vec::from_iter(game.vertices()), game.into_builder());
        for vertex in vertices {
            let text = AWKWARD[(vertex.index() + usize::from(shift)) % AWKWARD.len()];
            has(1).then(|| game.set_id(vertex, text));
            has(2).then(|| game.set_name(vertex, &format!("{text}!")));
            has(3).then(|| game.set_initial(vertex));
            has(4).then(|| game.set_owner(vertex, Player::BOTH[usize::from(has(5))]));
        }
        game.set_denominator([1, 3, 4, 10][usize::from(traits >> 6)]);
        let model = Model::MeanPayoff(game.build().unwrap());
        for &format in Format::ALL {
            let mut bytes = Vec::new();
            let Ok(notes) = write_game(&mut bytes, &model, format) else {
                assert_eq!(bytes, [0_u8; 0], "{format} is refused too late");
                continue;
            };
            let is_lost = |what| notes.iter().any(|n| n.contains("lost") && n.contains(what));
            let reader = Reader::new().with_format(format);
            let has_times = model.arena().times().is_some() && !is_lost("times");
            let reader = if has_times { reader.with_ratio() } else { reader };
            let read = reader.read(format.name(), &bytes[..]).unwrap().into_model();
            let pairs = aspects(model.arena()).into_iter().zip(aspects(read.arena()));
            for ((what, meant), (_, found)) in pairs {
                assert!(
                    meant == found || is_lost(what),
                    "{format} has changed the {what} in silence"
                );
            }
        }
    });
}

#[test]
fn weights_of_any_size_and_unit_come_back() {
    testing::check(300, |(small, denominator): (SmallGame, u8)| {
        let mut game = plain(&small.game()).into_builder();
        game.set_denominator(denominator.max(1));
        let model = Model::MeanPayoff(game.build().unwrap());
        for format in [
            Format::Arena,
            Format::Energy,
            Format::Dot,
            Format::Json,
            Format::Csv,
            Format::EdgeList,
            Format::Graphml,
        ] {
            assert_round_trip(&model, format);
        }
    });
}

#[test]
fn times_of_any_size_and_unit_come_back() {
    testing::check(300, |small: SmallGame| {
        let game = small.timed_game();
        let model = Model::MeanPayoff(plain(&game));
        for format in [
            Format::Arena,
            Format::Dot,
            Format::Json,
            Format::Csv,
            Format::EdgeList,
            Format::Graphml,
        ] {
            assert_round_trip(&model, format);
        }
        let mut graph = rebuilt(&game, |_| Player::Adam, |_, weight| weight.clone()).into_builder();
        game.vertices().for_each(|vertex| graph.set_id(vertex, &(vertex.index() + 1).to_string()));
        let graph = Model::MeanPayoff(graph.build().unwrap());
        assert_round_trip(&graph, Format::Dimacs);
        assert_round_trip(&graph, Format::EdgeList);
        for format in [Format::Energy, Format::MatrixMarket] {
            let notes = written(&graph, format).unwrap().1;
            assert_eq!(notes.contains(&"the times are lost".into()), game.edge_count() > 0);
        }
    });
}

#[test]
fn the_narrower_formats_come_back_where_they_fit() {
    testing::check(300, |small: SmallGame| {
        let (game, parity) = (small.game(), small.parity_game());
        let priorities = game.vertices().map(|vertex| parity.priority(vertex)).collect();
        assert_round_trip(
            &Model::Parity(mpg_core::ParityGame::new(plain(parity.arena()), priorities).unwrap()),
            Format::Pgsolver,
        );
        if game.edge_count() > 0 {
            let by_vertex =
                rebuilt(&game, |v| game.owner(v), |v, _| -(Int::ONE << (40 * v.index())));
            assert_round_trip(&Model::MeanPayoff(by_vertex), Format::VertexWeights);
        }
        let mut graph = rebuilt(&game, |_| Player::Adam, |_, weight| weight.clone()).into_builder();
        game.vertices().for_each(|vertex| graph.set_id(vertex, &(vertex.index() + 1).to_string()));
        graph.set_denominator(game.edge_count() + 1);
        let graph = Model::MeanPayoff(graph.build().unwrap());
        assert_round_trip(&graph, Format::Dimacs);
        assert_round_trip(&graph, Format::MatrixMarket);
        assert_round_trip(&graph, Format::EdgeList);
    });
}

#[test]
fn awkward_ids_and_names_come_back() {
    testing::check(200, |(small, shift): (SmallGame, u8)| {
        let game = plain(&small.light_game());
        let text =
            |vertex: NodeIndex| AWKWARD[(vertex.index() + usize::from(shift)) % AWKWARD.len()];
        let (mut with_ids, mut with_names) =
            (game.clone().into_builder(), game.clone().into_builder());
        for vertex in game.vertices() {
            with_ids.set_id(vertex, text(vertex));
            with_names.set_name(vertex, text(vertex));
            with_names.set_initial(vertex);
        }
        let [with_ids, with_names] =
            [with_ids, with_names].map(|game| Model::MeanPayoff(game.build().unwrap()));
        [Format::Dot, Format::Json, Format::Csv, Format::EdgeList, Format::Graphml]
            .into_iter()
            .for_each(|format| assert_round_trip(&with_ids, format));
        [Format::Dot, Format::Json, Format::Arena, Format::Graphml]
            .into_iter()
            .for_each(|format| assert_round_trip(&with_names, format));
    });
}

#[test]
fn a_format_that_would_change_the_game_is_refused_and_losses_are_named() {
    let input =
        Reader::new().read("game", "1;start 1;0 MAX 0:1,1:2 \"a\";1 MIN 0:1;".as_bytes()).unwrap();
    for format in [Format::VertexWeights, Format::Pgsolver, Format::Dimacs, Format::MatrixMarket] {
        let mut bytes = Vec::new();
        assert!(matches!(write_game(&mut bytes, input.model(), format), Err(WriteError::Unfit(_))));
        assert!(bytes.is_empty());
    }
    assert_eq!(
        written(input.model(), Format::Csv).unwrap().1,
        ["the names are lost", "the initial vertex is lost"]
    );
}

#[test]
fn json_has_the_weight_where_networkx_and_egsolver_look_for_it() {
    let input = Reader::new().read("game", "0 MAX 0:-1/4;".as_bytes()).unwrap();
    let text = written(input.model(), Format::Json).unwrap().0;
    let edge = &serde_json::from_slice::<serde_json::Value>(&text).unwrap()["edges"][0];
    assert_eq!([&edge["weight"], &edge["effect"]], [-0.25, -0.25]);
}

#[test]
fn a_control_character_is_kept_or_the_format_refused() {
    let input = Reader::new().read("game", "\u{1b} \u{1b} 1".as_bytes()).unwrap();
    for format in [Format::Dot, Format::Json, Format::Csv, Format::EdgeList] {
        assert_round_trip(input.model(), format);
    }
    assert!(matches!(written(input.model(), Format::Graphml), Err(WriteError::Unfit(_))));
}
