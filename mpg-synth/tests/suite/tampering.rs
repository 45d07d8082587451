//! Whatever the checker accepts is true.

use std::cell::Cell;

use mpg_core::{
    Control, Credit, EdgeIndex, Int, NodeIndex, Player, Priority, Rational, Threshold, Value,
};
use mpg_goals::{Answer, Bound, Claim, Controller, Goal, Guarantee, Phase, Row};

use crate::controllers::{any_question, is_good};
use crate::games::{Case, Dice, for_seeds};

/// The game with one owner, priority or weight changed.
fn neighbour(case: &Case, dice: &mut Dice) -> Case {
    let Case { mut game, mut goal } = case.clone();
    let vertex = NodeIndex::new(dice.below(game.vertex_count()));
    match (dice.below(3), &mut goal, game.moves(vertex).next()) {
        (0, Goal::Parity(priorities), _) => {
            priorities[vertex.index()] = Priority(dice.below(7) as u64)
        }
        (1, _, Some(edge)) => game.set_weight(edge, game.weight(edge) + dice.pick(&[-1, 1]).into()),
        _ => {
            let (owner, mut builder) = (game.owner(vertex).opponent(), game.into_builder());
            builder.set_owner(vertex, owner);
            game = builder.build().unwrap();
        }
    }
    Case { game, goal }
}

fn any_move(case: &Case, vertex: NodeIndex, player: Player, dice: &mut Dice) -> Option<EdgeIndex> {
    let moves = Vec::from_iter(case.game.moves(vertex));
    (case.game.owner(vertex) == player && !moves.is_empty()).then(|| dice.pick(&moves))
}

fn damage(case: &Case, player: Player, table: &mut Vec<Row>, dice: &mut Dice) {
    let vertex = NodeIndex::new(dice.below(case.game.vertex_count()));
    let (edge, shift) = (any_move(case, vertex, player, dice), dice.pick(&[-2, -1, 1, 2]));
    let moved = |bound: &Bound| match bound {
        Bound::Level(level) => Bound::Level(level + shift),
        Bound::Infinite { potential } => Bound::Infinite { potential: potential + shift },
    };
    let own = Vec::from_iter((0..table.len()).filter(|&row| table[row].vertex == vertex));
    match (dice.below(6), (!own.is_empty()).then(|| dice.pick(&own))) {
        (0, Some(row)) => table[row].bound = moved(&table[row].bound),
        (1, Some(row)) => table[row].edge = edge,
        (2, Some(row)) => _ = table.remove(row),
        (3, Some(row)) => {
            table[row].bound = Bound::Infinite { potential: table[row].bound.height().clone() }
        }
        (4, _) => table.iter_mut().for_each(|row| row.bound = moved(&row.bound)),
        _ => {
            let height = Int::from(dice.below(9));
            let bound =
                dice.pick(&[Bound::Level(height.clone()), Bound::Infinite { potential: height }]);
            table.push(Row { vertex, phase: Phase::START, bound, edge });
            table.sort_by_key(|row| {
                (row.vertex, row.phase, row.bound.level().is_none(), row.bound.height().clone())
            });
        }
    }
}

/// Changes what is claimed of one vertex, or of the whole.
fn misstate(claim: &mut Claim, dice: &mut Dice) {
    let number = Rational::new(dice.between(0, 8), dice.pick(&[1, 1, 2]));
    let at = |count: usize, dice: &mut Dice| dice.below(count);
    match claim {
        Claim::Winners { threshold, .. } if dice.percent(50) => {
            let level = dice.pick(&[
                threshold.level().clone(),
                threshold.level() + Rational::new(1, 7),
                -number,
            ]);
            *threshold = dice.pick(&[Threshold::at_least(level.clone()), Threshold::above(level)]);
        }
        Claim::Winners { winners, .. } => {
            let vertex = at(winners.len(), dice);
            winners[vertex] = winners[vertex].opponent();
        }
        Claim::Values(values) => {
            let old = dice.pick(values);
            let near =
                old.finite().map_or(number, |mean| mean + Rational::new(dice.pick(&[-1, 1]), 1000));
            let new = dice.pick(&[Value::Infinity, Value::NegInfinity, Value::Finite(near)]);
            values.iter_mut().filter(|value| **value == old).for_each(|value| *value = new.clone());
        }
        Claim::Credits { capacity, .. } if dice.percent(50) => {
            *capacity = dice.pick(&[None, Some(number.clone()), Some(number)])
        }
        Claim::Credits { credits, .. } => {
            let vertex = at(credits.len(), dice);
            credits[vertex] = dice.pick(&[Credit::Infinite, Credit::Finite(number)]);
        }
        _ => unreachable!(),
    }
}

/// Makes the credits those that the `table` of `player` claims.
fn follow(claim: &mut Claim, player: Player, table: &[Row]) {
    let Claim::Credits { credits, .. } = claim else { return };
    let credit = |row: &Row| {
        row.bound.level().map_or(Credit::Infinite, |level| Credit::Finite(level.into()))
    };
    for (vertex, own) in credits.iter_mut().enumerate() {
        let mut rows =
            table.iter().filter(|row| (row.vertex.index(), row.phase) == (vertex, Phase::START));
        *own = match player {
            Player::Eve => rows.next().map_or(Credit::Infinite, credit),
            Player::Adam => rows.next_back().map_or(Credit::Finite(Rational::ZERO), credit),
        };
    }
}

#[test]
fn no_false_answer_passes() {
    let false_ones = Cell::new(0);
    for_seeds(700, |dice| {
        let case = Case::any(dice, 6);
        let honest = case.ask(&any_question(&case, dice));
        for _ in 0..12 {
            let (mut case, Answer { mut claim, certificate }) = (case.clone(), honest.clone());
            let mut certificate = certificate.unwrap();
            match dice.below(4) {
                0 => case = neighbour(&case, dice),
                1 => misstate(&mut claim, dice),
                _ => {
                    // Both tables have to be fooled, so the other one is that of a neighbour.
                    case = neighbour(&case, dice);
                    let (player, mut other) = (
                        dice.pick(&Player::BOTH),
                        case.ask(&honest.question()).certificate.unwrap(),
                    );
                    let (own, theirs) = match player {
                        Player::Eve => (&mut certificate.eve, &mut other.eve),
                        Player::Adam => (&mut certificate.adam, &mut other.adam),
                    };
                    (0..dice.below(3)).for_each(|_| damage(&case, player, own, dice));
                    follow(&mut claim, player, own);
                    std::mem::swap(own, theirs);
                    certificate = other;
                }
            }
            let mut answer = Answer { claim, certificate: Some(certificate) };
            let is_true = case.ask(&answer.question()).claim == answer.claim;
            assert!(is_true || !case.accepts(&answer), "{answer:?}");
            false_ones.set(false_ones.get() + usize::from(!is_true));

            answer.certificate = None;
            assert!(!case.accepts(&answer));
            mpg_synth::certify(case.task(), &mut answer, &Control::default()).unwrap();
            assert_eq!(case.accepts(&answer), is_true);
        }
    });
    assert!(false_ones.get() > 3000, "{false_ones:?}");
}

#[test]
fn a_controller_that_passes_wins() {
    let (passed, refused) = (Cell::new(0), Cell::new(0));
    for_seeds(700, |dice| {
        let (case, control) = (Case::any(dice, 6), Control::default());
        let answer = case.ask(&any_question(&case, dice));
        let honest =
            mpg_synth::controller(case.task(), &answer, Some(&Rational::new(1, 2)), &control)
                .unwrap();
        for _ in (0..6).filter(|_| !honest.rules().is_empty()) {
            let (mut case, mut guarantee, mut rules) =
                (case.clone(), honest.guarantee().clone(), honest.rules().to_vec());
            let at = dice.below(rules.len());
            match (dice.below(5), &mut guarantee) {
                (0, _) => rules[at].edge = any_move(&case, rules[at].vertex, Player::Eve, dice),
                (1, _) => rules[at].level = &rules[at].level + Rational::from(dice.pick(&[-1, 1])),
                (2, _) => _ = rules.remove(at),
                (3, Guarantee::Battery { capacity }) => *capacity = Some(dice.below(6).into()),
                (3, Guarantee::Mean(means)) => {
                    means[rules[at].vertex.index()] = Value::Finite(dice.between(-2, 2).into())
                }
                _ => case = neighbour(&case, dice),
            }
            let controller = Controller::new(guarantee, rules);
            let is_accepted = controller.verify(case.task(), &control).unwrap().is_ok();
            let mut starts =
                case.game.vertices().filter(|&vertex| controller.start(vertex).is_some());
            assert!(
                !is_accepted || starts.all(|start| is_good(&case, &controller, start)),
                "{controller:?}"
            );
            let tally = if is_accepted { &passed } else { &refused };
            tally.set(tally.get() + 1);
        }
    });
    assert!(passed.get() > 500 && refused.get() > 500, "{passed:?} {refused:?}");
}
