//! No cliffs: bounds on counted work, in passes over the game.

use mpg_core::generate::{Family, Recipe};
use mpg_core::{
    Control, EdgeIndex, Game, Int, NodeIndex, Player, Rational, Solver, Stage, Threshold,
};
use mpg_solve::PotentialIteration;

const SHAPES: [Family; 15] = [
    Family::Sparse,
    Family::Ties,
    Family::Hubs,
    Family::Solo,
    Family::Waiting,
    Family::Grid,
    Family::Ring,
    Family::Layers,
    Family::History,
    Family::Stock,
    Family::Pursuit,
    Family::Queue,
    Family::Tandem,
    Family::Rise,
    Family::Slope,
];

/// The work that `question` counts, over the size of `game`.
fn passes(game: &Game, question: impl FnOnce(&Control)) -> u64 {
    let control = Control::default();
    question(&control);
    control.done(Stage::Solving) / (game.vertex_count() + game.edge_count()) as u64
}

fn passes_to_solve(game: &Game, level: Rational) -> u64 {
    passes(game, |control| {
        let solution = PotentialIteration::new().solve(game, &Threshold::at_least(level), control);
        assert_eq!(solution.unwrap().verify(game), Ok(()));
    })
}

fn passes_for_values(game: &Game) -> u64 {
    passes(game, |control| {
        assert_eq!(mpg_solve::values_with(game, control).unwrap().verify(game), Ok(()))
    })
}

/// The game in which Eve owns the vertices marked `E`, and each vertex has the `edges` given.
fn game<W: Into<Int>, E: IntoIterator<Item = (usize, W)>>(
    owners: &str,
    edges: impl Fn(usize) -> E,
) -> Game {
    let mut game = Game::builder();
    owners
        .chars()
        .for_each(|owner| _ = game.vertex(if owner == 'E' { Player::Eve } else { Player::Adam }));
    for vertex in 0..owners.len() {
        game.edges(
            edges(vertex)
                .into_iter()
                .map(|(to, weight)| (NodeIndex::new(vertex), NodeIndex::new(to), weight)),
        );
    }
    game.build().unwrap()
}

#[test]
fn values_take_few_passes_on_every_shape_with_or_without_times() {
    for family in SHAPES {
        let plain = Recipe::new(family, 12_000).generate().unwrap();
        let mut timed = plain.clone().into_builder();
        (0..plain.edge_count())
            .for_each(|edge| timed.set_time(EdgeIndex::new(edge), 1 + edge * edge % 1009 % 100));
        let found = [plain, timed.build().unwrap()].map(|game| passes_for_values(&game));
        assert!(found.iter().all(|&passes| passes < 400), "{family:?}: {found:?}");
    }
}

#[test]
fn deciding_at_a_value_or_next_to_it_takes_few_passes() {
    for family in SHAPES {
        let game = Recipe::new(family, 6000).generate().unwrap();
        let values = mpg_solve::values(&game).unwrap();
        let value = values.value(NodeIndex::new(3000)).finite().unwrap();
        for step in [-1, 0, 1] {
            let passes = passes_to_solve(&game, value.clone() + Rational::new(step, 1000));
            assert!(passes < 100, "{family:?}: {passes}");
        }
    }
}

/// Each loop is a little better than the last, and Adam's vertices between them hide the next one.
#[test]
fn a_row_of_ever_better_cycles_is_not_climbed_one_by_one() {
    let row = |count: usize| {
        game(&"EA".repeat(count), |v| match (v % 2, (v + 2).min(2 * count - 1)) {
            (0, _) => vec![(v, v as i64), (v + 1, -1_000_000)],
            (_, far) => vec![((v + 1).min(2 * count - 1), 2 * count as i64), (far, 1_000_000)],
        })
    };
    let [small, large] = [500, 16_000].map(|count| passes_for_values(&row(count)));
    assert!(large <= 2 * small + 10, "{small}, then {large}");
}

/// Eve lets water out of a reservoir, and Adam chooses the rain. The weights have the 50 bits of
/// doubles, and one move in fifty may go anywhere at a `penalty`.
fn reservoir(levels: usize, penalty: &Int) -> Game {
    let unit = |weight: i64| Int::from(weight) * 137_000_000_000_001;
    game(&"EA".repeat(levels), |v| {
        let (level, price) = (v / 2, 3 + 5 * v / levels);
        let release = |by: usize| {
            (2 * level.saturating_sub(by) + 1, unit((by.min(level) * price) as i64 - 12))
        };
        let rain = |by: usize| {
            let flood = if level + by < levels { 0 } else { 50 };
            (2 * (level + by).min(levels - 1), unit(((v * v + by) % 7 % 3) as i64 - flood))
        };
        let (edges, fine) = match v % 2 {
            0 => ([0, 2, 5].map(release), -penalty),
            _ => ([1, 2, 4].map(rain), penalty.clone()),
        };
        edges.into_iter().chain((v % 51 == 0).then_some((v * 7919 % (2 * levels), fine)))
    })
}

#[test]
fn the_size_of_a_penalty_makes_no_work() {
    let passes = |bits: usize| passes_for_values(&reservoir(2000, &(Int::ONE << bits)));
    let [modest, huge @ ..] = [80, 150, 1000].map(passes);
    assert!(huge.iter().all(|&huge| huge <= 2 * modest), "{modest}, then {huge:?}");
}

/// A forbidden move inflates the credits that the descent starts from. Each vertex can then afford its
/// step towards the best loop only once the next has come down.
#[test]
fn credits_do_not_come_down_a_row_one_vertex_for_each_round() {
    let passes = |count: usize| {
        let row = game(&"E".repeat(count), |v| {
            let (size, ends) = (count as i64, [v.saturating_sub(1), (v + 1).min(count - 1)]);
            let mut edges = vec![(v, v as i64 - size + 2), (ends[0], -size), (ends[1], -size)];
            edges.extend((v % 100 == 7).then_some((v * 7919 % count, -(10_i64.pow(15)))));
            edges
        });
        passes(&row, |control| {
            assert_eq!(mpg_solve::credits_with(&row, control).unwrap().verify(&row), Ok(()));
        })
    };
    let [small, large] = [1000, 16_000].map(passes);
    assert!(large <= 2 * small + 10, "{small}, then {large}");
}

#[test]
fn rounds_move_to_wider_numbers_when_a_potential_outgrows_theirs() {
    // The weights fit a word with room to spare, but their sum along half of the cycle does not.
    for bits in [44, 108] {
        let weight = |v| if v < 500 { Int::ONE << bits } else { -(Int::ONE << bits) };
        let cycle = game(&"EA".repeat(500), |v| [((v + 1) % 1000, weight(v))]);
        for threshold in [Threshold::at_least(0), Threshold::above(0)] {
            let solution =
                PotentialIteration::new().solve(&cycle, &threshold, &Control::default()).unwrap();
            assert_eq!(solution.winners(), [threshold.tie_winner(); 1000]);
            assert_eq!(solution.verify(&cycle), Ok(()));
        }
    }
}

/// These came from a search that mutated small games towards the most work for one question.
#[test]
fn the_hardest_small_games_known_take_few_passes() {
    let pairs = |owners, text: &str| {
        let edge = |word: &str| {
            word.split_once(':').map(|(to, w)| (to.parse().unwrap(), w.parse().unwrap()))
        };
        let edges: Vec<(usize, i64)> = text.split_whitespace().filter_map(edge).collect();
        game(owners, |vertex| [edges[2 * vertex], edges[2 * vertex + 1]])
    };
    let for_winners = pairs(
        "EEEAAEAAEEEAAAAE",
        "3:-84675993272 5:11691523396 12:1 5:44375932635 9:2274057144 1:100413779375
         15:-28379508590 1:70131670519 12:30671294672 6:182480609973 4:60062419500 14:6204484
         4:-30670444555 14:-80829453629 15:-100411738331 0:0 3:-55846012117 12:-69625491789
         8:121872934812 4:76359632638 5:30071269764 4:-30071269765 4:-29377249558
         15:-354355515464 0:-599925221 7:89018108048 6:125350726 3:-81553684718 1:-30677509511
         11:34590799464 6:0 9:-2551427855",
    );
    let passes_for_winners = passes_to_solve(&for_winners, Rational::ZERO);
    assert!(passes_for_winners <= 60, "{passes_for_winners}");
    let for_values = pairs(
        "AAEAAAEEEE",
        "9:-8053190733 7:-11344602574 0:-21995821842 1:2295222053 3:23555247031 7:-8720526096
         1:-69373380 4:-4791419614 3:2301370722 5:8735889904 8:1116 1:-16675726143 1:9498344
         4:23916065946 8:18202411218 2:-12182608489 4:-16544004634 5:-1457622020 3:5084300097
         8:16584914447",
    );
    assert!(passes_for_values(&for_values) <= 160);
    let for_credits = pairs(
        "AEEAEEAEEEEA",
        "3:-133248970875 8:-101885175586 7:-538206235659 11:29003364708 4:-57179197730
         0:162743018768 10:11834024224 6:34724207566 8:-139778 0:254563369542 0:-3189578233
         8:19066985214 0:230037558754 10:-28453370519 6:840166046007 4:-2258472 1:49021469
         4:-68395568887 10:642644 11:647158 2:-111 6:-647157 0:84026390377 11:68287293846",
    );
    let credits = |control: &Control| {
        assert_eq!(
            mpg_solve::credits_with(&for_credits, control).unwrap().verify(&for_credits),
            Ok(())
        );
    };
    assert!(passes(&for_credits, credits) <= 30);
}
