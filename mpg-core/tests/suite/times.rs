//! Ratio games: what the builder takes, and what the checker makes of times and of best cycles.

use mpg_core::Extremum::{Greatest, Least};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{BestCycle, BuildError, Credits, EdgeIndex, Excess, Fault, Game, GameBuilder, Int};
use mpg_core::{NodeIndex, Player, Rational, Solution, Strategy, Threshold, Value, Values};

/// A draft of Eve's with these sources, targets, weights and times.
fn draft(edges: &[(u32, u32, i64, i64)]) -> GameBuilder {
    let mut game = Game::builder();
    for _ in 0..edges.iter().map(|edge| edge.0.max(edge.1) + 1).max().unwrap_or(0) {
        game.vertex(Player::Eve);
    }
    for &(from, to, weight, time) in edges {
        let edge = game.edge(from.into(), to.into(), weight);
        game.set_time(edge, time);
    }
    game
}

fn edges(indices: &[u32]) -> Vec<EdgeIndex> {
    indices.iter().map(|&index| index.into()).collect()
}

/// The same game with the integers of its weights and of its times multiplied by 2 and 3.
fn expanded(game: &Game) -> Game {
    let larger = Game::from_graph(game.graph(), |&owner| owner, |weight| weight * 2);
    let mut larger = larger.unwrap().into_builder();
    for (edge, time) in game.graph().edge_indices().zip(game.times().unwrap_or_default()) {
        larger.set_time(edge, time * 3);
    }
    larger.set_denominator(game.denominator() * 2);
    larger.set_time_denominator(game.time_denominator() * 3);
    larger.build().unwrap()
}

/// A move at each vertex that has one, picked by the digits of `seed`.
fn strategy(game: &Game, seed: u64) -> Strategy {
    let pick = |vertex: NodeIndex| {
        let moves: Vec<_> = game.moves(vertex).collect();
        moves.iter().copied().cycle().nth((seed >> (3 * vertex.index()) & 7) as usize)
    };
    game.vertices().map(pick).collect()
}

#[test]
fn an_edge_without_a_time_takes_one_in_the_divided_units() {
    let mut game = draft(&[(0, 1, 3, 5)]);
    let back = game.edge(1.into(), 0.into(), 6);
    game.set_time_denominator(10);
    game.set_denominator(2);
    let mut resumed = game.build().unwrap().into_builder();
    let late = resumed.edge(0.into(), 0.into(), 1);
    let game = resumed.build().unwrap();
    assert_eq!(game.times(), Some(&[5, 10, 10].map(Int::from)[..]));
    assert_eq!([0.into(), back, late].map(|e| game.time(e).to_string()), ["1/2", "1", "1"]);
    assert_eq!(game.ratio(&edges(&[0, 1])), Some(Rational::from(3)));
    assert_eq!(game.ratio(&[]), None);
}

#[test]
fn an_edge_without_a_time_takes_one_before_between_and_after_those_that_have_one() {
    let mut game = Game::builder();
    let vertex = game.vertex(Player::Eve);
    let loops = [0; 5].map(|weight| game.edge(vertex, vertex, weight));
    game.set_time(loops[1], 5);
    game.set_time(loops[3], Rational::new(1, 3));
    game.set_time_denominator(2);
    let game = game.build().unwrap();
    assert_eq!(loops.map(|edge| game.time(edge).to_string()), ["1", "5/2", "1", "1/6", "1"]);
}

#[test]
fn a_denominator_alone_makes_no_ratio_game() {
    let mut game = Game::builder();
    game.set_time_denominator(10);
    let game = game.build().unwrap();
    assert_eq!((game.times(), game.time_denominator()), (None, &Int::ONE));
}

#[test]
fn games_are_equal_only_if_their_times_are() {
    let [game, slower] = [2, 3].map(|time| draft(&[(0, 0, 1, time)]).build().unwrap());
    assert_ne!(game, slower);
    assert_eq!(game, expanded(&game));
}

#[test]
fn bad_times_are_refused_with_their_place() {
    let negative = draft(&[(0, 0, 1, 1), (0, 0, 1, -1)]);
    assert_eq!(negative.build(), Err(BuildError::NegativeTime(1.into())));

    let [mut foreign, mut undivided] = [(); 2].map(|()| draft(&[(0, 0, 1, 1)]));
    foreign.set_time(1.into(), 1);
    assert_eq!(foreign.build(), Err(BuildError::UnknownEdge(1.into())));
    undivided.set_time_denominator(0);
    assert_eq!(undivided.build(), Err(BuildError::Denominator));

    let mut deadlock = draft(&[(0, 1, 1, 0), (1, 0, 1, 1), (1, 2, 1, 0), (2, 1, 1, 0)]);
    deadlock.set_id(2.into(), "press");
    let error = deadlock.build().unwrap_err();
    assert_eq!(error.to_string(), "the cycle 1 -> press -> 1 has the total time zero");
    assert!(
        matches!(error, BuildError::ZeroTimeCycle { edges: found, .. } if found == edges(&[2, 3]))
    );
}

#[test]
fn the_excess_is_the_weight_less_the_level_times_the_time() {
    testing::check(500, |(small, numerator, timed): (SmallGame, i8, bool)| {
        let game = expanded(&if timed { small.timed_game() } else { small.game() });
        let level = Rational::new(numerator % 9, 4);
        let excess = Excess::over(&level, &game);
        for edge in game.graph().edge_indices() {
            let over = |time| {
                (game.weight(edge) - level.clone() * time)
                    * (excess.scale() * game.denominator()).into()
            };
            let found = [excess.of_edge(&game, edge), excess.of(&game.graph()[edge])];
            assert!(found.iter().all(|x| x.bits() <= excess.bits(game.weight_bits())));
            assert_eq!(found.map(Rational::from), [game.time(edge), 1.into()].map(over));
        }
    });
}

#[test]
fn winners_and_values_are_accepted_exactly_if_the_moves_attain_their_ratios() {
    testing::check(1500, |(small, seed, strict): (SmallGame, u64, bool)| {
        let game = expanded(&small.timed_game());
        let moves = strategy(&game, seed);
        let [low, high] = Player::BOTH.map(|player| testing::guarantees(&game, player, &moves));
        for claimed in [&low, &high] {
            assert_eq!(Values::new(claimed, moves.clone()).verify(&game).is_ok(), low == high);
        }
        for level in low.iter().filter_map(Value::finite).cloned() {
            let line = if strict { Threshold::above(level) } else { Threshold::at_least(level) };
            let winners =
                |values: &[Value]| values.iter().map(|v| line.winner(v)).collect::<Vec<_>>();
            let claim = Solution::new(line.clone(), winners(&low), moves.clone());
            assert_eq!(claim.verify(&game).is_ok(), winners(&low) == winners(&high));
        }
    });
}

#[test]
fn a_ratio_game_has_no_credits_and_its_refusals_speak_of_ratios() {
    let game = draft(&[(0, 0, 3, 2)]).build().unwrap();
    let claim = |line| Solution::new(line, vec![Player::Eve], strategy(&game, 0));
    let credits = Credits::new(&game, claim(Threshold::default()), vec![Int::ZERO]);
    assert_eq!(credits.verify(&game).unwrap_err().to_string(), "a ratio game has no credits");
    assert_eq!(
        claim(Threshold::at_least(2)).verify(&game).unwrap_err().to_string(),
        "Eve's strategy allows the cycle 0 -> 0, whose ratio is 3/2"
    );
    let values = Values::new(&[Value::Finite(2.into())], strategy(&game, 0));
    assert_eq!(
        values.verify(&game).unwrap_err().to_string(),
        "Eve's strategy allows the cycle 0 -> 0, whose ratio is 3/2, where the value is said to be 2"
    );
}

#[test]
fn a_cycle_is_accepted_exactly_if_it_is_best_and_its_critical_edges_are_all_there() {
    testing::check(1500, |(small, seed, timed): (SmallGame, u64, bool)| {
        let game = if timed { small.timed_game() } else { small.game() };
        let cycle = |start| strategy(&game, seed).play(&game, start).cycle().to_vec();
        for (extremum, none) in [(Least, Value::Infinity), (Greatest, Value::NegInfinity)] {
            let (best, critical) = testing::best_cycles(&game, extremum);
            for cycle in game.vertices().map(cycle).chain([Vec::new()]) {
                let value = game.ratio(&cycle).map_or(none.clone(), Value::Finite);
                let overstated = BestCycle::new(extremum, best.clone(), cycle.clone());
                assert_eq!(overstated.verify(&game).is_ok(), value == best);
                let claim = BestCycle::new(extremum, value.clone(), cycle);
                let with = |listed| claim.clone().with_critical_edges(Some(listed)).verify(&game);
                assert_eq!(with(critical.clone()).is_ok(), value == best);
                for edge in game.graph().edge_indices().filter(|_| value == best) {
                    let toggled = game
                        .graph()
                        .edge_indices()
                        .filter(|e| critical.contains(e) != (*e == edge));
                    assert_eq!(with(toggled.collect()).unwrap_err().fault(), &Fault::Edge(edge));
                }
            }
        }
    });
}

#[test]
fn the_certificate_of_a_cycle_must_hold_on_every_edge_in_any_units() {
    // The excesses over 3/2 are 5, -5 and 1, and then 2 or -2 on the way out.
    let game =
        |exit| draft(&[(0, 1, 4, 1), (1, 0, 2, 3), (0, 0, 2, 1), (1, 2, exit, 2)]).build().unwrap();
    let verdict = |game: &Game, heights: &[i64]| {
        let claim = BestCycle::new(Least, "3/2".parse().unwrap(), edges(&[0, 1]));
        let claim = claim.with_potential(Some(heights.iter().map(|&h| h.into()).collect()));
        let fault = |game| claim.clone().verify(game).err().map(|refusal| refusal.fault().clone());
        let converted = claim.clone().in_units_of(game).verify(&expanded(game));
        assert_eq!(converted.is_ok(), fault(game).is_none());
        fault(game)
    };
    assert_eq!(verdict(&game(4), &[0, 5, 7]), None);
    assert_eq!(verdict(&game(2), &[0, 5, 3]), None);
    assert_eq!(verdict(&game(4), &[0, 5, 8]), Some(Fault::Edge(3.into())));
    assert_eq!(verdict(&game(4), &[0, 4, 0]), Some(Fault::Edge(1.into())));
    assert_eq!(verdict(&game(4), &[0, 5]), Some(Fault::Shape));
}

#[test]
fn a_wrong_cycle_is_refused_with_the_cause() {
    let game = draft(&[(0, 1, 4, 1), (1, 0, 2, 3), (0, 0, 2, 1)]).build().unwrap();
    for (value, cycle, reason) in [
        ("2", &[3][..], "there is no edge 3"),
        ("4", &[0], "the edge 0 -> 1 does not lead to the next edge of the cycle"),
        ("3/2", &[0, 1, 0, 1], "vertex 1 is on the cycle twice"),
        ("3/2", &[2], "the cycle 0 -> 0 has the ratio 2, not 3/2"),
        ("3/2", &[], "no cycle is given for the value 3/2"),
        ("-inf", &[], "no cycle is given for the value -inf"),
        ("inf", &[], "the cycle 0 -> 0 has the ratio 2, so inf is not the least"),
        ("2", &[2], "the cycle 1 -> 0 -> 1 has the ratio 3/2, so 2 is not the least"),
    ] {
        let claim = BestCycle::new(Least, value.parse().unwrap(), edges(cycle));
        assert_eq!(claim.verify(&game).unwrap_err().to_string(), reason);
    }
}
