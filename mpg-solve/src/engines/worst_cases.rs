//! Each hard game slows its victim down as much as its source says.

use mpg_core::generate::worst_case::{ladder, two_counters, two_cycles};
use mpg_core::{Control, Game, Int, NodeIndex, Player, Rational, Solver, Stage, Threshold, Value};

use super::tangles::TangleLearning;
use crate::graph::Arena;
use crate::run::Run;
use crate::{Gkk, zwick_paterson};

/// The visits to edges that `run` counts, for each edge of `game`.
fn passes(game: &Game, run: impl FnOnce(&Control)) -> u64 {
    let control = Control::default();
    run(&control);
    control.done(Stage::Solving) / game.edge_count() as u64
}

/// The longest play, of at most `limit` steps, in which Eve's last option at her first vertex
/// gives a greater total than her first. She must own every vertex.
fn longest_misleading_play(game: &Game, limit: u64) -> u64 {
    let (mut totals, mut longest) = (vec![Int::ZERO; game.vertex_count()], 0);
    for steps in 1..=limit {
        let options = |vertex| -> Vec<Int> {
            game.moves(vertex).map(|e| &game.graph()[e] + &totals[game.target(e).index()]).collect()
        };
        let at_start = options(NodeIndex::new(0));
        if at_start.last() > at_start.first() {
            longest = steps;
        }
        totals = game.vertices().map(|v| options(v).into_iter().max().unwrap()).collect();
    }
    longest
}

/// The steps that Zwick and Paterson take depend on the size alone. What the game decides is
/// whether fewer would do.
#[test]
fn two_cycles_mislead_zwick_and_paterson_for_a_fixed_share_of_their_cubic_number_of_steps() {
    for (k, largest) in [(3_u64, 2), (3, 20), (6, 2), (12, 2)] {
        let game = two_cycles(3 * k as usize + 1, &largest.into(), &Control::default()).unwrap();
        let cubic = k.pow(3) * largest;
        let needed = longest_misleading_play(&game, 3 * cubic);
        assert!((cubic..2 * cubic).contains(&needed), "{needed} steps at k = {k}");

        let taken = passes(&game, |control| {
            let values = zwick_paterson(&game, control).unwrap();
            assert_eq!(values[0], Value::Finite(Rational::new(1, k)));
        });
        assert!((needed..150 * needed).contains(&taken), "{taken} steps at k = {k}");
    }
}

#[test]
fn gkk_takes_twice_the_rounds_for_each_rung_of_the_ladder() {
    for k in 4..=11 {
        let game = ladder(2 * k + 2, &Control::default()).unwrap();
        let taken = passes(&game, |control| {
            let solution = Gkk::new().solve(&game, &Threshold::default(), control).unwrap();
            assert_eq!(solution.region(Player::Adam).count(), 0);
        });
        // A round makes three passes, and part of a fourth.
        let rounds = 3 * ((1 << k) - 1);
        assert!((3 * rounds..4 * rounds).contains(&taken), "{taken} passes at k = {k}");
    }
}

#[test]
fn tangle_learning_takes_twice_the_passes_for_each_bit_of_two_counters() {
    let taken = |k: usize| {
        let game = two_counters(3 * k * k + 5 * k, &Control::default()).unwrap();
        let arena = Arena::new(game.arena());
        passes(game.arena(), |control| {
            let mut search =
                TangleLearning::new(&arena, |v| game.priority(v.into()), Run::new(control));
            assert_eq!(search.run(u64::MAX), Ok(true));
            let eves = arena.vertices().filter(|&v| search.outcome(v).unwrap().0 == Player::Eve);
            assert_eq!(2 * eves.count(), arena.vertex_count());
        })
    };
    let taken = Vec::from_iter((5..=9).map(taken));
    assert!(taken.windows(2).all(|pair| 10 * pair[1] >= 18 * pair[0]), "{taken:?}");
}
