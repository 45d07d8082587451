//! The checker accepts a claim exactly if enumeration finds it true.

use mpg_core::Player::{Adam, Eve};
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Credit, Credits, Fault, Game, Int, NodeIndex, ParityGame, Player};
use mpg_core::{Rational, Refusal, Solution, Strategy, Threshold, Value, Values};

/// Every choice of a move at each vertex that has one.
fn full_strategies(game: &Game) -> Vec<Strategy> {
    let mut all = vec![Vec::new()];
    for vertex in game.vertices().filter(|&vertex| !game.is_dead_end(vertex)) {
        let extend = |edge| all.iter().map(move |edges| [&edges[..], &[edge]].concat());
        all = game.moves(vertex).flat_map(extend).collect();
    }
    all.into_iter().map(|edges| Strategy::from_edges(game, edges)).collect()
}

/// A few of them, spread evenly.
fn some_strategies(game: &Game) -> impl Iterator<Item = Strategy> {
    let all = full_strategies(game);
    let step = all.len().div_ceil(8) | 1;
    all.into_iter().step_by(step)
}

/// `winners`, and each way to change one of them.
fn with_one_changed(winners: &[Player]) -> Vec<Vec<Player>> {
    let mut all = vec![winners.to_vec(); winners.len() + 1];
    winners.iter().enumerate().for_each(|(index, winner)| all[index][index] = winner.opponent());
    all
}

/// The same game with all its integers, the denominator too, `factor` times as large.
fn expanded(game: &Game, factor: i64) -> Game {
    let larger = Game::from_graph(game.graph(), |&owner| owner, |weight| weight * factor);
    over(larger.unwrap(), game.denominator() * factor)
}

fn over(game: Game, denominator: Int) -> Game {
    let mut game = game.into_builder();
    game.set_denominator(denominator);
    game.build().unwrap()
}

/// Whether each winner's entry in `wins`, which is by player and vertex, bears the claim out.
fn borne_out(winners: &[Player], wins: &[Vec<bool>; 2]) -> bool {
    winners.iter().enumerate().all(|(index, &winner)| wins[winner as usize][index])
}

/// The edges of the cycle at fault, if it is one. They must join up.
fn cycle_of<'a>(
    game: &Game,
    verdict: &'a Result<(), Refusal>,
) -> Option<&'a [mpg_core::EdgeIndex]> {
    let Fault::Cycle(cycle) = verdict.as_ref().err()?.fault() else { return None };
    let mut links = cycle.iter().zip(cycle.iter().cycle().skip(1));
    assert!(!cycle.is_empty() && links.all(|(&a, &b)| game.target(a) == game.source(b)));
    Some(cycle)
}

#[test]
fn winners_are_accepted_exactly_if_their_moves_win() {
    testing::check(400, |(small, level, strict, light): (SmallGame, i8, bool, bool)| {
        let game = over(if light { small.light_game() } else { small.game() }, Int::from(3));
        let level = Rational::new(level % 3, 2);
        let threshold = if strict { Threshold::above(level) } else { Threshold::at_least(level) };
        let right: Vec<_> = testing::values(&game).iter().map(|v| threshold.winner(v)).collect();
        for strategy in some_strategies(&game) {
            let wins = Player::BOTH.map(|player| {
                let worst = testing::guarantees(&game, player, &strategy);
                worst.iter().map(|value| threshold.winner(value) == player).collect::<Vec<_>>()
            });
            for winners in with_one_changed(&right) {
                let expected = borne_out(&winners, &wins);
                let verdict =
                    Solution::new(threshold.clone(), winners, strategy.clone()).verify(&game);
                assert_eq!(verdict.is_ok(), expected);
                cycle_of(&game, &verdict);
            }
            for (player, start) in game.vertices().flat_map(|v| [(Eve, v), (Adam, v)]) {
                let verdict = strategy.verify(&game, player, [start], &threshold);
                assert_eq!(verdict.is_ok(), wins[player as usize][start.index()]);
            }
        }
    });
}

#[test]
fn a_potential_is_accepted_exactly_if_the_winners_are_right_and_every_edge_fits() {
    testing::check(400, |(small, seed): (SmallGame, u64)| {
        let (game, threshold) = (small.light_game(), Threshold::at_least(Rational::new(1, 2)));
        let right: Vec<_> = testing::values(&game).iter().map(|v| threshold.winner(v)).collect();
        for (strategy, turn) in some_strategies(&game).zip(0..) {
            let height = |v: NodeIndex| (seed >> (turn + 4 * v.index()) & 7) as i64;
            let fits = game.graph().edge_indices().all(|edge| {
                let (from, to) = (game.source(edge), game.target(edge));
                let slack = &game.graph()[edge] * 2 - 1 + height(from) - height(to);
                let winner = right[from.index()];
                let avoided = game.owner(from) == winner && strategy.get(from) != Some(edge);
                avoided || if winner == Eve { slack >= Int::ZERO } else { slack <= Int::ZERO }
            });
            let bare = Solution::new(threshold.clone(), right.clone(), strategy);
            let expected = fits && bare.verify(&game).is_ok();
            let potential = game.vertices().map(|v| height(v).into()).collect();
            let certified = bare.with_potential(Some(potential)).in_units_of(&game);
            assert_eq!(certified.verify(&game).is_ok(), expected);
            assert_eq!(certified.verify(&expanded(&game, 50)).is_ok(), expected);
        }
    });
}

#[test]
fn values_are_accepted_exactly_if_both_strategies_attain_them() {
    testing::check(400, |small: SmallGame| {
        let game = over(small.game(), Int::from(2));
        let right = testing::values(&game);
        for strategy in some_strategies(&game) {
            let [low, high] = Player::BOTH.map(|p| testing::guarantees(&game, p, &strategy));
            let infinite = [Value::NegInfinity, Value::Infinity].map(|v| vec![v; right.len()]);
            for claimed in [&right, &low, &high].into_iter().chain(&infinite) {
                let verdict = Values::new(claimed, strategy.clone()).verify(&game);
                assert_eq!(verdict.is_ok(), low == *claimed && high == *claimed);
                cycle_of(&game, &verdict);
            }
        }
    });
}

#[test]
fn credits_are_accepted_with_some_moves_exactly_if_they_are_the_least() {
    testing::check(400, |(small, subsets): (SmallGame, [u8; 4])| {
        let game = small.game();
        let split = |credit| match credit {
            Credit::Finite(energy) => (Eve, energy.numerator()),
            Credit::Infinite => (Adam, Int::from(-1)),
        };
        let (winners, right): (Vec<_>, Vec<_>) =
            testing::credits(&game).into_iter().map(split).unzip();
        let strategies = full_strategies(&game);
        let accepted = |winners: &[Player], energies: &[Int], on: &Game| {
            strategies.iter().any(|strategy| {
                let solution =
                    Solution::new(Threshold::default(), winners.into(), strategy.clone());
                Credits::new(&game, solution, energies.into()).verify(on).is_ok()
            })
        };
        assert!(
            accepted(&winners, &right, &game) && accepted(&winners, &right, &expanded(&game, 3))
        );
        for (subset, change) in subsets.into_iter().zip([1, -1, 1, 5]) {
            let changed = |index: usize| winners[index] == Eve && subset >> index & 1 == 1;
            let energy = |index: usize| &right[index] + change * i64::from(changed(index));
            let energies: Vec<_> = (0..right.len()).map(energy).collect();
            assert_eq!(accepted(&winners, &energies, &game), energies == right);
        }
        let lost = vec![Adam; winners.len()];
        assert_eq!(accepted(&lost, &right, &game), lost == winners);
    });
}

fn judge_parity(game: &ParityGame) {
    let (arena, right) = (game.arena(), testing::parity_winners(game));
    for strategy in some_strategies(arena) {
        let wins = Player::BOTH.map(|player| testing::parity_wins(game, player, &strategy));
        let mut claims = with_one_changed(&right);
        claims.extend(Player::BOTH.map(|player| vec![player; right.len()]));
        for winners in claims {
            let verdict = game.verify(&Solution::new(
                Threshold::default(),
                winners.clone(),
                strategy.clone(),
            ));
            assert_eq!(verdict.is_ok(), borne_out(&winners, &wins));
            if let Some(cycle) = cycle_of(arena, &verdict) {
                let top = cycle.iter().map(|&edge| game.priority(arena.source(edge)).0).max();
                assert_eq!(top.unwrap() % 2 == 1, winners[arena.source(cycle[0]).index()] == Eve);
            }
        }
    }
}

#[test]
fn parity_winners_are_accepted_exactly_if_their_moves_win() {
    testing::check(500, |small: SmallGame| {
        judge_parity(&small.parity_game());
        judge_parity(&small.steep_parity_game());
    });
}

#[test]
fn the_reduction_to_mean_payoff_keeps_the_winners_of_the_raw_priorities() {
    testing::check(500, |small: SmallGame| {
        for game in [small.parity_game(), small.steep_parity_game()] {
            let values = testing::values(&game.to_mean_payoff(&Control::default()).unwrap());
            let winners = values.iter().map(|value| Threshold::default().winner(value));
            assert!(winners.eq(testing::parity_winners(&game)));
        }
    });
}

#[test]
fn answers_hold_on_an_equal_game_with_a_smaller_denominator() {
    let mut game = Game::builder();
    let (a, b) = (game.vertex(Eve), game.vertex(Adam));
    let edges = [game.edge(a, b, -7), game.edge(b, a, 9)];
    let least = over(game.build().unwrap(), Int::from(4));
    let (game, strategy) = (expanded(&least, 25), Strategy::from_edges(&least, edges));
    let ints = |pair: [i64; 2]| pair.map(Int::from).to_vec();

    let solution = Solution::new(Threshold::default(), vec![Eve; 2], strategy.clone());
    let solution = solution.with_potential(Some(ints([-13, -191]))).in_units_of(&game);
    assert_eq!((solution.verify(&game), solution.verify(&least)), (Ok(()), Ok(())));
    assert_eq!(solution.clone().in_units_of(&least).potential(), Some(&ints([-1, -8])[..]));

    let value = Value::Finite(Rational::new(1, 4));
    let values = Values::new([&value; 2], strategy)
        .with_potentials(Some([ints([800, 0]), ints([807, 7])]))
        .in_units_of(&game);
    assert_eq!((values.verify(&game), values.verify(&least)), (Ok(()), Ok(())));

    let credits = |first| Credits::new(&game, solution.clone(), ints([first, 0])).verify(&least);
    assert_eq!(credits(175), Ok(()));
    assert_eq!(*credits(176).unwrap_err().fault(), Fault::Vertex(a));
}

#[test]
fn the_first_fault_is_named_on_any_number_of_threads() {
    const COUNT: usize = 20_000;
    let pools = [1, 4].map(|n| rayon::ThreadPoolBuilder::new().num_threads(n).build().unwrap());
    for first in [0, 4095, 4096, 12_345, COUNT - 1, COUNT] {
        // From `first` on, every loop is bad for its owner, who is said to win.
        let mut game = Game::builder();
        let winners: Vec<_> = (0..COUNT).map(|index| if index < 9 { Adam } else { Eve }).collect();
        for (index, &owner) in winners.iter().enumerate() {
            let vertex = game.vertex(owner);
            game.edge(vertex, vertex, owner.gain(if index < first { 1 } else { -1 }));
        }
        let game = game.build().unwrap();
        let strategy = Strategy::from_edges(&game, game.graph().edge_indices());
        let claim = Solution::new(Threshold::default(), winners, strategy)
            .with_potential(Some(vec![Int::ZERO; COUNT]));
        let verdict = claim.verify(&game);
        // Eve's region is judged first.
        let expected = (first < COUNT).then(|| Fault::Edge(mpg_core::EdgeIndex::new(first.max(9))));
        assert_eq!(verdict.clone().err().map(|refusal| refusal.fault().clone()), expected);
        pools.iter().for_each(|pool| assert_eq!(pool.install(|| claim.verify(&game)), verdict));
    }
}
