//! Every game within the limit is drawn, whole, with no node on another.
#![cfg(feature = "svg")]

use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Game, NodeIndex, Player, Solution, Strategy, Threshold};
use mpg_io::{Answer, Format, Model, Picture, Reader, Report, write_game};

/// The graph of `game` as SVG. With all weights 0 and all vertices Adam's, Eve wins with no move.
fn drawn(game: &Game) -> String {
    let game = Game::from_graph(game.graph(), |_| Player::Adam, |_| 0).unwrap();
    let winners = vec![Player::Eve; game.vertex_count()];
    let answer = Answer::Winners(Solution::new(Threshold::default(), winners, Strategy::default()));
    let (mut text, mut svg) = (Vec::new(), Vec::new());
    write_game(&mut text, &Model::MeanPayoff(game), Format::Arena).unwrap();
    let input = Reader::new().read("game", &text[..]).unwrap();
    Picture::of(&Report::checked(&input, &answer).unwrap()).write_svg(&mut svg).unwrap();
    String::from_utf8(svg).unwrap()
}

fn assert_drawn(game: &Game) {
    let svg = drawn(game);
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
    assert_eq!(svg.matches("marker-end").count(), game.edge_count());
    let number = |line: &str, name: &str| -> f64 {
        line.split_once(&format!(" {name}=\""))
            .unwrap()
            .1
            .split('"')
            .next()
            .unwrap()
            .parse()
            .unwrap()
    };
    let names = svg.lines().filter(|line| line.contains("class=\"name\""));
    let centres: Vec<_> = names.map(|line| [number(line, "x"), number(line, "y")]).collect();
    assert_eq!(centres.len(), game.vertex_count());
    for (index, a) in centres.iter().enumerate() {
        assert!(
            centres[..index].iter().all(|b| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) > 36.0)
        );
    }
}

#[test]
fn small_games_are_drawn() {
    testing::check(1000, |small: SmallGame| assert_drawn(&small.light_game()));
}

#[test]
fn random_games_are_drawn_up_to_the_limit() {
    for (vertices, degree) in [(9, 1), (12, 3), (20, 20), (44, 9), (100, 4), (150, 2)] {
        for seed in 0..3 {
            let recipe = Recipe::new(Family::Sparse, vertices).with_degree(degree).with_seed(seed);
            assert_drawn(&recipe.generate().unwrap());
        }
    }
}

#[test]
fn the_deepest_and_the_widest_games_are_drawn() {
    let shapes: [fn(usize) -> [usize; 2]; 5] = [
        |_| [0, 0],
        |_| [0, 1],
        |edge| [0, edge % 150],
        |edge| [edge % 149, edge % 149 + 1],
        |edge| if edge < 149 { [edge, edge + 1] } else { [edge % 2, edge % 148 + 2] },
    ];
    for ends in shapes {
        let mut game = Game::builder();
        (0..150).for_each(|_| _ = game.vertex(Player::Adam));
        game.edges((0..400).map(ends).map(|[a, b]| (NodeIndex::new(a), NodeIndex::new(b), 0)));
        assert_drawn(&game.build().unwrap());
    }
}
