//! Small automata times a counter, on each of which some engine is quadratic.

use mpg_core::Player::{Adam, Eve};
use mpg_core::{Control, Extremum, Game, Int, Player, Rational, Stage};

use super::{ALL, CREDITS, CYCLE, LEAST_CYCLE, ROUNDS, VALUES, WINNERS, assert_saving, built};
use crate::run::Run;
use crate::tuning::Switches;

/// The next state, the step of the counter, a weight, and a further weight for each unit of the counter.
type Transition = (usize, i64, i64, i64);

/// What becomes of an edge that leads past an end of the counter.
#[derive(Clone, Copy)]
enum Ends {
    Clamp,
    Wrap,
    Drop,
}

#[derive(Clone, Copy)]
struct Counter(Ends, &'static [(Player, &'static [Transition])]);

/// It is slow for the cycle search.
const TANK: Counter =
    Counter(Ends::Drop, &[(Adam, &[(0, 2, 0, 0), (0, -1, 0, -1), (0, -2, 0, -1)])]);

/// It is slow for the rounds.
const COUNTDOWN: Counter = Counter(
    Ends::Wrap,
    &[(Adam, &[(0, -1, 1, -1), (1, -2, 0, -1)]), (Eve, &[(0, 0, 0, -1), (1, -2, 1, -1)])],
);

/// The level at which Adam turns round moves by one in each pair of rounds.
const TURNING_POINT: Counter = Counter(
    Ends::Wrap,
    &[
        (Eve, &[(0, -1, 6, 0), (1, 0, 7, 1)]),
        (Adam, &[(2, 1, -3, 1), (1, -2, -5, 1)]),
        (Adam, &[(0, 2, 6, -1)]),
    ],
);

/// Its greatest cycle mean is slow for both the cycle search and policy iteration.
const DETOUR: Counter = Counter(
    Ends::Clamp,
    &[
        (Eve, &[(4, -1, 1, 1)]),
        (Adam, &[(2, -2, 0, 0), (3, 2, 1, -1)]),
        (Adam, &[(0, 1, -2, 1)]),
        (Adam, &[(2, 1, 0, 1), (0, 1, -1, 1), (0, -1, 3, 0)]),
        (Adam, &[(0, 0, 0, 0), (3, -2, -3, -1), (1, 0, 1, -1)]),
    ],
);

/// It is slow for the descent of credits.
const DEBT: Counter = Counter(
    Ends::Drop,
    &[
        (Adam, &[(2, 1, 0, 1), (0, 2, -1, -1), (3, 2, 0, 1)]),
        (Adam, &[(2, 1, 0, -1), (3, 2, 1, 1)]),
        (Eve, &[(1, 0, -1, 1), (2, 2, 1, -1), (3, 1, 1, -1)]),
        (Adam, &[(2, 0, -1, 1), (2, -1, -1, 0), (3, -2, 1, 0)]),
    ],
);

/// At its value, the rounds are slow from the potential that the levels before have left.
const FALSE_START: Counter = Counter(
    Ends::Wrap,
    &[
        (Eve, &[(1, 2, 21, 0)]),
        (Adam, &[(3, -1, -79, 1), (2, 1, 98, -1)]),
        (Eve, &[(1, -2, 24, 0), (1, 2, -48, 0)]),
        (Adam, &[(2, -2, -33, 1), (1, 0, -95, 0)]),
    ],
);

impl Counter {
    fn game(self, vertices: usize) -> Game {
        let Self(ends, states) = self;
        let levels = (vertices / states.len()) as i64;
        built(levels as usize * states.len(), |vertex| {
            let (level, (owner, transitions)) =
                ((vertex / states.len()) as i64, states[vertex % states.len()]);
            let edge = |&(state, step, weight, slope): &Transition| {
                let next = match ends {
                    Ends::Clamp => (level + step).clamp(0, levels - 1),
                    Ends::Wrap => (level + step).rem_euclid(levels),
                    Ends::Drop => Some(level + step).filter(|next| (0..levels).contains(next))?,
                };
                Some((next as usize * states.len() + state, weight + slope * level))
            };
            (owner, transitions.iter().filter_map(edge).collect())
        })
    }
}

#[test]
fn no_question_is_quadratic_on_a_counter() {
    let bounds = [(TANK, 300), (COUNTDOWN, 300), (TURNING_POINT, 700), (DETOUR, 300), (DEBT, 300)];
    for (index, (counter, bound)) in bounds.into_iter().enumerate() {
        let game = counter.game(20_000);
        let passes = [WINNERS, VALUES, CREDITS, CYCLE, LEAST_CYCLE].map(|ask| {
            let control = Control::default();
            ask(&game, Run::new(&control));
            control.done(Stage::Solving) / (game.vertex_count() + game.edge_count()) as u64
        });
        assert!(passes.iter().all(|&passes| passes < bound), "{index}: {passes:?}");
    }
}

#[test]
fn a_chase_follows_a_front_to_the_end_of_its_row() {
    let game = TURNING_POINT.game(30_000);
    assert_saving(2.0, VALUES, &game, ROUNDS, Switches { chase: false, ..ROUNDS });
}

#[test]
fn a_restart_from_zero_leaves_a_bad_start_behind() {
    let game = FALSE_START.game(20_000);
    assert_saving(1.5, VALUES, &game, ALL, Switches { restarts: false, ..ALL });
}

#[test]
fn the_best_cycle_saves_a_single_player_the_bisections() {
    let game = DETOUR.game(10_000);
    assert_saving(2.0, VALUES, &game, ROUNDS, Switches { best_cycle: false, ..ROUNDS });
}

#[test]
fn rivals_relieve_the_cycle_search_and_the_descent() {
    let alone = Switches { rivals: false, ..ALL };
    assert_saving(3.0, CYCLE, &DETOUR.game(20_000), ALL, alone);
    assert_saving(3.0, CREDITS, &DEBT.game(10_000), ALL, alone);
}

#[test]
fn the_least_mean_of_a_bare_graph_comes_from_the_rivals_too() {
    let (game, control) = (TANK.game(3000), Control::default());
    let least = crate::min_cycle_mean(game.graph(), Int::clone).unwrap();
    let total: Int = least.edges().iter().map(|&edge| game.graph()[edge].clone()).sum();
    assert_eq!(&Rational::new(total, least.edges().len()), least.mean());
    let best = crate::best_cycle(&game, Extremum::Least, &control).unwrap();
    assert_eq!(Some(least.mean()), best.value().finite());
}
