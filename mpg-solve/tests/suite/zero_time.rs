//! Games in which time may stand still, against enumeration and the checker.

use crate::enumerated::{assert_values, assert_winners, thresholds};
use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{
    BestCycle, Control, Extremum, Game, NodeIndex, Player, Rational, Solution, Solver, Stage,
    Strategy, Value, Values,
};
use mpg_solve::{PotentialIteration, best_cycle_with_critical_edges};

#[test]
fn values_are_right_and_both_strategies_attain_them() {
    testing::check(6000, |(small, is_light): (SmallGame, bool)| {
        assert_values(&small.zero_time_game(is_light));
    });
}

#[test]
fn winners_agree_with_the_values_at_every_threshold() {
    testing::check(3000, |(small, is_light): (SmallGame, bool)| {
        assert_winners(&small.zero_time_game(is_light));
    });
}

#[test]
fn the_checker_accepts_exactly_the_moves_that_keep_their_promise() {
    testing::check(4000, |(small, choice): (SmallGame, u16)| {
        let game = small.zero_time_game(true);
        let pick = |vertex: NodeIndex| {
            let moves: Vec<_> = game.moves(vertex).collect();
            moves.get((usize::from(choice) >> (2 * vertex.index())) % moves.len().max(1)).copied()
        };
        let strategy: Strategy = game.vertices().map(pick).collect();
        let values = testing::values(&game);
        let [eve, adam] = Player::BOTH.map(|player| testing::guarantees(&game, player, &strategy));
        for claim in [&values, &eve, &adam] {
            let verdict = Values::new(claim, strategy.clone()).verify(&game);
            assert_eq!(verdict.is_ok(), eve == *claim && adam == *claim, "{verdict:?}");
        }
        for threshold in thresholds(&values) {
            let winners =
                |values: &[Value]| Vec::from_iter(values.iter().map(|v| threshold.winner(v)));
            let claim = Solution::new(threshold.clone(), winners(&values), strategy.clone());
            assert_eq!(claim.verify(&game).is_ok(), winners(&eve) == winners(&adam), "{threshold}");
        }
    });
}

#[test]
fn best_cycles_pass_over_those_of_no_weight_and_no_time() {
    testing::check(6000, |(small, is_light): (SmallGame, bool)| {
        let game = small.zero_time_game(is_light);
        let expected =
            [Extremum::Least, Extremum::Greatest].map(|end| testing::best_cycles(&game, end));
        let has_no_cycle = expected[0].0 > expected[1].0;
        for (end, (value, critical)) in
            [Extremum::Least, Extremum::Greatest].into_iter().zip(expected)
        {
            let found = best_cycle_with_critical_edges(&game, end, &Control::default()).unwrap();
            assert_eq!((found.value(), found.critical_edges()), (&value, Some(&critical[..])));
            assert_eq!(found.edges().is_empty(), has_no_cycle);
            assert_eq!(found.verify(&game), Ok(()));
            assert_eq!(found.with_potential(None).verify(&game), Ok(()));

            let none = BestCycle::new(end, Value::best_for(end.seeker().opponent()), Vec::new());
            assert_eq!(none.verify(&game).is_ok(), has_no_cycle);
            for edge in game.graph().edge_indices().filter(|&e| game.source(e) == game.target(e)) {
                let own = game.cycle_value(&[edge]).unwrap();
                let is_null = game.ratio(&[edge]).is_none() && game.weight(edge) == Rational::ZERO;
                let verdict = BestCycle::new(end, own.clone(), vec![edge]).verify(&game);
                assert_eq!(verdict.is_ok(), own == value && !is_null);
            }
        }
    });
}

/// `game` with no time on every so many edges, and no weight on two in three of those.
fn idling(game: &Game, period: usize) -> Game {
    let mut game = game.clone();
    let edges = game.graph().edge_indices();
    let is_instant = |index: usize| index * 7919 % 1009 % period == 0;
    edges
        .clone()
        .filter(|e| is_instant(e.index()) && e.index() % 3 > 0)
        .for_each(|e| game.set_weight(e, 0));
    let mut game = game.into_builder();
    game.allow_zero_time();
    edges.for_each(|e| game.set_time(e, if is_instant(e.index()) { 0 } else { 1 + e.index() % 3 }));
    game.build().unwrap()
}

#[test]
fn larger_games_of_every_family_pass_the_checker() {
    let control = Control::default();
    for (family, size, period) in
        Family::ALL.iter().flat_map(|&f| [(f, 60, 2), (f, 300, 3), (f, 2500, 2)])
    {
        let size =
            if matches!(family, Family::HugeWeights | Family::Dense) { size / 20 } else { size };
        let game = idling(&Recipe::new(family, size).generate().unwrap(), period);
        let found = mpg_solve::biases(&game).unwrap();
        assert_eq!(found.verify(&game), Ok(()), "{family:?}");
        let values = found.values();
        let median = &values.distinct()[values.distinct().len() / 2..][..1];
        for threshold in thresholds(median) {
            let solution = PotentialIteration::new().solve(&game, &threshold, &control).unwrap();
            assert_eq!(solution.verify(&game), Ok(()), "{family:?}");
            assert!(values.iter().all(|(v, value)| solution.winner(v) == threshold.winner(value)));
        }
        for end in [Extremum::Least, Extremum::Greatest] {
            assert_eq!(
                best_cycle_with_critical_edges(&game, end, &control).unwrap().verify(&game),
                Ok(())
            );
        }
    }
}

/// A cache of three of six pages. Hindsight pays at least once for each phase, which ends at a fourth page.
#[test]
fn a_competitive_ratio_takes_the_same_work_in_any_unit() {
    let work = [1, 7, 1000].map(passes_for_paging);
    assert!(
        work.iter()
            .all(|&passes| passes <= 50 && passes * 5 <= work[0] * 6 && work[0] * 5 <= passes * 6),
        "{work:?}"
    );
}

/// A fault has this `cost`.
fn passes_for_paging(cost: i64) -> u64 {
    // The pages of this phase and those in the cache, as bits, and the request.
    let steps = |&(phase, cache, request): &(u8, u8, u8)| {
        let pages = (0..6).map(|page| 1_u8 << page);
        let ask = |page: u8| match phase | page {
            more if more.count_ones() <= 3 => (0, 0, (more, cache, page)),
            _ => (1, 0, (page, cache, page)),
        };
        let evict = |page: u8| (0, -cost, (phase, cache & !page | request, 0));
        match request {
            0 => pages.map(ask).collect(),
            _ if cache & request != 0 => vec![(0, 0, (phase, cache, 0))],
            _ => pages.filter(|page| cache & page != 0).map(evict).collect::<Vec<_>>(),
        }
    };
    let (owner, control) =
        (|state: &(u8, u8, u8)| Player::BOTH[usize::from(state.2 == 0)], Control::default());
    let mut model = Game::explore((0, 0b111, 0), owner, steps, &Control::default()).unwrap();
    assert!(model.set_times(|&time| time).is_err());
    model.allow_zero_time();
    model.set_times(|&time| time).unwrap();

    let (game, values) = (model.game(), mpg_solve::values_with(model.game(), &control).unwrap());
    assert_eq!(
        (values.distinct(), values.verify(game)),
        (&[Value::Finite((-3 * cost).into())][..], Ok(()))
    );
    control.done(Stage::Solving) / game.edge_count() as u64
}
