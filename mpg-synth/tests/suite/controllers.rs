//! Controllers and runs, played out against every opponent.

use mpg_core::{
    Control, Credit, EdgeIndex, Extremum, Game, NodeIndex, Player, Rational, Threshold, Value,
};
use mpg_goals::{Answer, Claim, Controller, Ending, Guarantee, Question, State};

use crate::games::{Case, Dice, for_seeds};
use crate::oracle;

pub(crate) fn any_question(case: &Case, dice: &mut Dice) -> Question {
    let level = Rational::new(dice.between(-3, 2), dice.between(1, 2));
    match dice.below(6) {
        0 => Question::Values,
        1 => Question::Winners(Threshold::at_least(level)),
        2 => Question::Winners(Threshold::above(level)),
        3 => Question::Credits { capacity: None },
        4 => Question::LeastCapacity(NodeIndex::new(dice.below(case.game.vertex_count()))),
        _ => {
            Question::Credits { capacity: Some(dice.between(0, 3 * case.largest_weight()).into()) }
        }
    }
}

fn options(case: &Case, controller: &Controller, state: &State) -> Vec<(EdgeIndex, Option<State>)> {
    let allowed = |&edge: &_| {
        case.game.owner(state.vertex()) == Player::Adam || controller.choice(state) == Some(edge)
    };
    let edges = case.game.moves(state.vertex()).filter(allowed);
    edges.map(|edge| (edge, controller.advance(case.task(), state, edge))).collect()
}

/// Whether `controller` meets the goal and keeps its guarantee from `start`, in the game of all its
/// plays.
pub(crate) fn is_good(case: &Case, controller: &Controller, start: NodeIndex) -> bool {
    let (game, Some(first)) = (&case.game, controller.start(start)) else { return false };
    let moves = |vertex, state: &State| (game.owner(vertex), options(case, controller, state));
    if oracle::wins(case, &[(start, first.clone())], moves) != [true] {
        return false;
    }
    let steps = |state: &State| {
        let next = options(case, controller, state).into_iter();
        next.map(|(edge, state)| (edge, game.weight(edge), state.unwrap()))
    };
    let plays = Game::explore(first, |_| Player::Adam, steps, &Control::default()).unwrap();
    let all = plays.game();
    if let Guarantee::Battery { capacity } = controller.guarantee() {
        // The level that it counts is never more than the battery has.
        let fits = |level: &Rational| {
            *level >= Rational::ZERO && capacity.as_ref().is_none_or(|most| level <= most)
        };
        let is_paid = |edge| {
            *plays[all.target(edge)].level() <= plays[all.source(edge)].level() + all.weight(edge)
        };
        return all.vertices().all(|state| fits(plays[state].level()))
            && all.graph().edge_indices().all(is_paid);
    }
    let worst = mpg_solve::best_cycle(all, Extremum::Least, &Control::default()).unwrap();
    Some(worst.value()) >= controller.mean(start)
}

/// Whether the controller of `answer` does at `vertex` what it should, given that it is good.
fn keeps_to(
    answer: &Answer,
    controller: &Controller,
    vertex: NodeIndex,
    tolerance: &Rational,
) -> bool {
    let secures = |value: &Value| {
        let least = value.finite().map_or(value.clone(), |mean| Value::Finite(mean - tolerance));
        controller.mean(vertex).map_or(*value == Value::NegInfinity, |mean| *mean >= least)
    };
    match &answer.claim {
        Claim::Values(values) => secures(&values[vertex.index()]),
        _ if answer.winner(vertex) == Player::Adam => controller.start(vertex).is_none(),
        Claim::Winners { threshold, .. } if threshold.tie_winner() == Player::Adam => {
            threshold.winner(controller.mean(vertex).unwrap()) == Player::Eve
        }
        Claim::Winners { threshold, .. } => secures(&Value::Finite(threshold.level().clone())),
        _ => {
            answer.credit(vertex).cloned()
                == controller.start(vertex).map(|s| Credit::Finite(s.level().clone()))
        }
    }
}

#[test]
fn controllers_do_what_their_answers_promise_and_so_do_their_reachable_parts() {
    for_seeds(600, |dice| {
        let (case, control) = (
            Case::any(dice, 7).scaled(&dice.pick(&[1.into(), Rational::new(1, 2)])),
            Control::default(),
        );
        let (answer, tolerance) =
            (case.ask(&any_question(&case, dice)), Rational::new(1, dice.between(1, 4)));
        let whole =
            mpg_synth::controller(case.task(), &answer, Some(&tolerance), &control).unwrap();
        assert_eq!(whole.verify(case.task(), &control), Ok(Ok(())));
        assert!(case.game.vertices().all(|vertex| keeps_to(&answer, &whole, vertex, &tolerance)));

        let start = NodeIndex::new(dice.below(case.game.vertex_count()));
        let part = whole.reachable_from(case.task(), [start]);
        assert_eq!(part.verify(case.task(), &control), Ok(Ok(())));
        assert_eq!(part.start(start), whole.start(start));
        assert!(
            part.rules().is_empty()
                || is_good(&case, &whole, start) && is_good(&case, &part, start)
        );
    });
}

#[test]
fn a_run_ends_badly_exactly_where_eve_loses() {
    for_seeds(1500, |dice| {
        let case = Case::any(dice, 10);
        let (answer, start) =
            (case.ask(&any_question(&case, dice)), dice.below(case.game.vertex_count()));
        let (start, tolerance) = (NodeIndex::new(start), Rational::new(1, 2));
        let run =
            mpg_synth::play(case.task(), &answer, start, Some(&tolerance), &Control::default())
                .unwrap();
        let worth = match run.ending() {
            Ending::Stuck(player) => Value::best_for(player.opponent()),
            Ending::Repeats(mean) => Value::Finite(mean.clone()),
            Ending::Unfinished => panic!("no run on such a small game is that long"),
            _ => Value::NegInfinity,
        };
        let with_tolerance =
            worth.finite().map_or(worth.clone(), |mean| Value::Finite(mean + &tolerance));
        match (&answer.claim, answer.winner(start)) {
            (Claim::Values(values), _) => {
                assert!((worth..=with_tolerance).contains(&values[start.index()]))
            }
            (Claim::Winners { threshold, .. }, Player::Eve) => {
                assert_eq!(threshold.winner(&with_tolerance), Player::Eve)
            }
            (Claim::Winners { threshold, .. }, Player::Adam) => {
                assert_eq!(threshold.winner(&worth), Player::Adam)
            }
            (_, winner) => assert_eq!(worth == Value::NegInfinity, winner == Player::Adam),
        }
    });
}
