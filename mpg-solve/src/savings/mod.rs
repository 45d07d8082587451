//! A heuristic can never be wrong, only useless. So each is switched off in turn, on a game where it should save work.

mod counters;

use mpg_core::generate::{Family, Recipe};
use mpg_core::{Control, Extremum, Game, Int, NodeIndex, Player, Stage, Threshold};

use crate::engines::guess::Guess;
use crate::graph::{Arena, Level};
use crate::questions::{best_cycle, credits, values, winners};
use crate::run::Run;
use crate::schedule::prove;
use crate::tuning::{Switches, Tuning};

/// Gives a checked answer.
type Ask = fn(&Game, Run<'_>);

const WINNERS: Ask =
    |game, run| winners::find(game, &Threshold::default(), run).unwrap().verify(game).unwrap();
const VALUES: Ask = |game, run| values::find(game, run).unwrap().verify(game).unwrap();
const CREDITS: Ask = |game, run| credits::find(game, run).unwrap().verify(game).unwrap();
const CYCLE: Ask = |game, run| {
    best_cycle::find(game, Extremum::Greatest, false, run).unwrap().verify(game).unwrap()
};
const LEAST_CYCLE: Ask =
    |game, run| best_cycle::find(game, Extremum::Least, false, run).unwrap().verify(game).unwrap();

/// A pass in floats is several times quicker than an exact one, so this leaves them out of the count.
const WINNERS_AFTER_A_GUESS: Ask = |game, run| {
    let (arena, uncounted) = (Arena::new(game), Control::default());
    let mut guess =
        Guess::for_level(&arena, &Level::default(), Run { control: &uncounted, ..run }).unwrap();
    prove(&arena, Level::default(), Player::Eve, &mut guess.start, run).unwrap();
};

/// Asserts that the work is at least `factor` times as much `without` a heuristic as with the switches `base`.
#[track_caller]
fn assert_saving(factor: f64, ask: Ask, game: &Game, base: Switches, without: Switches) {
    let [with, without] = [base, without].map(|uses| {
        let control = Control::default();
        ask(game, Run { control: &control, tuning: &Tuning { uses, ..Tuning::DEFAULT } });
        control.done(Stage::Solving)
    });
    assert!(without as f64 >= factor * with as f64, "{with} with it, and {without} without");
}

/// Every switch is named, so that a new one cannot be added without a look at this file.
const ALL: Switches = Switches {
    floats: true,
    climb: true,
    kernel: true,
    strides: true,
    outright: true,
    top_bits: true,
    penalties: true,
    pass_on: true,
    chase: true,
    candidates: true,
    best_cycle: true,
    restarts: true,
    leaps: true,
    policies: true,
    rivals: true,
    flow_order: true,
    split_first: true,
};

/// Policy iteration would step in for a heuristic of the rounds, at a price of its own.
const ROUNDS: Switches = Switches { policies: false, rivals: false, ..ALL };

fn generated(family: Family) -> Game {
    Recipe::new(family, 12_000).generate().unwrap()
}

fn built<W: Into<Int>>(count: usize, vertex: impl Fn(usize) -> (Player, Vec<(usize, W)>)) -> Game {
    let mut game = Game::builder();
    (0..count).for_each(|source| _ = game.vertex(vertex(source).0));
    for source in 0..count {
        game.edges(
            vertex(source)
                .1
                .into_iter()
                .map(|(to, weight)| (NodeIndex::new(source), NodeIndex::new(to), weight)),
        );
    }
    game.build().unwrap()
}

/// `game` with `change` applied to the target and the weight of each edge, and the vertex `v` taken from `source(v)`.
fn rebuilt(
    game: &Game,
    source: impl Fn(usize) -> usize,
    change: impl Fn(usize, usize, &Int) -> Vec<(usize, Int)>,
) -> Game {
    built(game.vertex_count(), |vertex| {
        let old = NodeIndex::new(source(vertex));
        let edges = game
            .moves(old)
            .flat_map(|edge| change(vertex, game.target(edge).index(), &game.graph()[edge]));
        (game.owner(old), edges.collect())
    })
}

#[test]
fn floats_and_their_kernel_settle_a_random_game_of_one_value() {
    let game = generated(Family::Bipartite);
    assert_saving(2.0, VALUES, &game, ALL, Switches { floats: false, ..ALL });
    assert_saving(1.3, VALUES, &game, ALL, Switches { kernel: false, ..ALL });
}

#[test]
fn strides_save_most_rounds_on_long_cycles() {
    assert_saving(
        4.0,
        WINNERS_AFTER_A_GUESS,
        &generated(Family::Ring),
        ROUNDS,
        Switches { strides: false, ..ROUNDS },
    );
}

/// Each vertex pays its way down to one that waits for free, so every value is zero.
#[test]
fn a_climb_ends_exactly_at_a_tie_among_small_integers() {
    let game = built(4000, |v| {
        let tolls = [(v / 20, 1 + v % 3), (v / 50, 2)];
        (Player::BOTH[v % 2], tolls.map(|(target, toll)| (target, -(toll.min(v) as i64))).into())
    });
    assert_saving(4.0, WINNERS_AFTER_A_GUESS, &game, ALL, Switches { climb: false, ..ALL });
}

#[test]
fn floats_give_up_after_two_sweeps_where_they_gain_nothing() {
    for family in [Family::Stock, Family::Pursuit, Family::Tandem] {
        let (game, control) = (generated(family), Control::default());
        let guess =
            Guess::for_level(&Arena::new(&game), &Level::default(), Run::new(&control)).unwrap();
        assert!(guess.start.potential.is_empty(), "{family:?}");
        assert!(control.done(Stage::Solving) <= 2 * game.edge_count() as u64, "{family:?}");
    }
}

#[test]
fn a_start_that_is_a_proof_needs_no_round() {
    assert_saving(
        10.0,
        WINNERS,
        &generated(Family::Solo),
        ALL,
        Switches { outright: false, ..ALL },
    );
}

/// Counted work does not tell the width of a number, but the memory budget does.
#[test]
fn top_bits_keep_huge_weights_out_of_the_rounds() {
    let game = rebuilt(
        &Recipe::new(Family::Dense, 200).generate().unwrap(),
        |v| v,
        |_, to, weight| vec![(to, (weight.clone() << 8000) + Int::from(to))],
    );
    let game = rebuilt(
        &game,
        |v| v,
        |v, to, weight| vec![(to, if v % 2 == 0 { -weight } else { weight.clone() })],
    );
    let control = Control::default().with_memory_budget(2 << 20);
    let fits = |top_bits| {
        let tuning =
            &Tuning { uses: Switches { top_bits, outright: false, ..ALL }, ..Tuning::DEFAULT };
        winners::find(&game, &Threshold::default(), Run { control: &control, tuning }).is_ok()
    };
    assert_eq!([true, false].map(fits), [true, false]);
}

#[test]
fn penalties_do_not_blind_the_floats() {
    let plain = generated(Family::Bipartite);
    let game = rebuilt(
        &plain,
        |v| v,
        |v, to, weight| {
            let fine = plain.owner(NodeIndex::new(v)).gain(-(Int::ONE << 400));
            [(to, weight.clone())].into_iter().chain((v % 100 == 0).then_some((v, fine))).collect()
        },
    );
    assert_saving(2.0, WINNERS_AFTER_A_GUESS, &game, ALL, Switches { penalties: false, ..ALL });
}

/// A forbidden move inflates the credits that the descent starts from. Each vertex can then afford its
/// step towards the best loop only once the next has come down.
#[test]
fn passing_credits_on_brings_a_row_down_at_once() {
    let count = 1000;
    let row = built(count, |v| {
        let (size, ends) = (count as i64, [v.saturating_sub(1), (v + 1).min(count - 1)]);
        let mut edges = vec![(v, v as i64 - size + 2), (ends[0], -size), (ends[1], -size)];
        edges.extend((v % 100 == 7).then_some((v * 7919 % count, -(10_i64.pow(15)))));
        (Player::Eve, edges)
    });
    assert_saving(3.0, CREDITS, &row, ALL, Switches { pass_on: false, chase: false, ..ALL });
}

#[test]
fn candidates_save_bisections() {
    assert_saving(
        2.0,
        VALUES,
        &generated(Family::Hubs),
        ROUNDS,
        Switches { candidates: false, ..ROUNDS },
    );
}

#[test]
fn leaps_skip_a_long_run_of_small_gains() {
    assert_saving(
        5.0,
        CYCLE,
        &generated(Family::Queue),
        ROUNDS,
        Switches { leaps: false, ..ROUNDS },
    );
}

#[test]
fn policy_iteration_saves_the_decisions_that_close_in_on_a_value() {
    assert_saving(1.8, VALUES, &generated(Family::Tandem), ALL, ROUNDS);
}

/// A plan of 600 stages that starts again after the last, with 20 states in each.
#[test]
fn the_flow_order_restores_a_scrambled_plan() {
    // The factors are inverses modulo the number of vertices.
    let (count, [scramble, restore]) = (12_000, [5143, 7]);
    let game = built(count, |vertex| {
        let (stage, state) = (vertex * restore % count / 20, vertex * restore % count % 20);
        let edge = |step: usize| {
            let target = (stage + 1) * 20 + (state + step).clamp(1, 20) - 1;
            (target * scramble % count, ((3 * vertex + step).pow(2) % 10_007 % 201) as i64 - 100)
        };
        (Player::BOTH[stage % 2], [0, 1, 2].map(edge).into())
    });
    assert_saving(2.0, VALUES, &game, ALL, Switches { flow_order: false, ..ALL });
}

#[test]
fn a_game_of_many_values_is_split_before_policy_iteration() {
    assert_saving(
        3.0,
        VALUES,
        &generated(Family::Grid),
        ALL,
        Switches { split_first: false, ..ALL },
    );
}

/// With turns of a single pass, the rivals find most answers, and each engine goes on from what another has left.
#[test]
fn all_answers_hold_when_the_turns_are_short() {
    let control = Control::default();
    for (seed, family) in (0..60).zip(Family::ALL.iter().cycle()) {
        let game = Recipe::new(*family, 20 + 3 * seed as usize).with_seed(seed).generate().unwrap();
        let tuning = &Tuning {
            uses: Switches { policies: seed % 2 == 0, ..ALL },
            favourite_turn: 1,
            rival_share: 1,
            proof_turn: 1,
            split_turn: 1,
            policy_turn: 1,
            rounds_before_chase: 1,
            ..Tuning::DEFAULT
        };
        for ask in [WINNERS, VALUES, CREDITS, CYCLE, LEAST_CYCLE] {
            ask(&game, Run { control: &control, tuning });
        }
    }
}
