//! Answers, machines and runs for random specifications.

use std::collections::BTreeSet;

use mpg_core::{Control, Credit, NodeIndex, Player, Rational, Stopped, Value};
use mpg_goals::{Answer, Claim, Ending, Question};
use mpg_hoa::{Machine, Run, Secured, Specification};

use crate::listed::{Dice, Outcome, Table, question};

const START: usize = 0;

/// For each state of a machine, each valuation that it allows with the next state.
type Rules = Vec<Vec<(usize, usize)>>;

fn read(table: &Table, dice: &mut Dice) -> Specification {
    let is_split = table.is_deterministic() && dice.one_in(3);
    let text = if is_split { table.to_split_hoa(dice) } else { table.to_hoa(dice) };
    Specification::read(&text, &table.gains(), &Control::default())
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

fn solve(specification: &Specification, question: &Question) -> mpg_hoa::Answer {
    let answer = mpg_mealy::solve(specification, question, &Control::default()).unwrap();
    assert_eq!(answer.verify(specification, &Control::default()), Ok(Ok(())));
    answer
}

fn facts(
    answer: &Answer,
    state: usize,
) -> (Player, Option<&Value>, Option<&Credit>, Option<&Rational>) {
    let state = NodeIndex::new(state);
    (answer.winner(state), answer.value(state), answer.credit(state), answer.capacity())
}

fn is_lost(answer: &Answer) -> bool {
    let (winner, value, ..) = facts(answer, START);
    value.map_or(winner == Player::Adam, |value| *value == Value::NegInfinity)
}

/// What the listed product of a machine says of its first pair.
fn judge(table: &Table, rules: &Rules, question: &Question) -> Answer {
    let count = table.rows.len();
    let turns = |pair: usize| {
        let own = &rules[pair / count];
        let answers = own.iter().map(|&(valuation, next)| {
            let paired = |(outcome, gain): (Outcome, _)| {
                (Outcome { target: next * count + outcome.target, ..outcome }, gain)
            };
            table.answers(pair % count, valuation).into_iter().map(paired).collect()
        });
        let is_open = |&inputs: &usize| own.iter().all(|(own, _)| own & !table.outputs != inputs);
        answers.chain(table.inputs().filter(is_open).map(|_| Vec::new())).collect()
    };
    table.solve_nodes(&Vec::from_iter((0..rules.len() * count).map(turns)), question)
}

fn secured(answer: &Answer) -> Option<Secured> {
    match facts(answer, START) {
        _ if is_lost(answer) => None,
        (_, Some(mean), ..) => Some(Secured::Mean(mean.clone())),
        (.., Some(Credit::Finite(credit)), capacity) => {
            Some(Secured::Battery { credit: credit.clone(), capacity: capacity.cloned() })
        }
        _ => unreachable!(),
    }
}

fn rules_of(machine: &Machine, table: &Table) -> Rules {
    let bit = |name: &str| 1 << name[1..].parse::<usize>().unwrap();
    let rule = |state, inputs: usize| {
        let reaction = machine.react(state, |name| inputs & bit(name) != 0).unwrap();
        (reaction.outputs.into_iter().map(bit).fold(inputs, |all, own| all | own), reaction.state)
    };
    (0..machine.state_count())
        .map(|state| table.inputs().map(|own| rule(state, own)).collect())
        .collect()
}

/// Moore's algorithm.
fn count_of_distinct_states(rules: &Rules) -> usize {
    let (mut classes, mut count) = (vec![0; rules.len()], 1);
    loop {
        let behaviour =
            |own: &Vec<(usize, usize)>| Vec::from_iter(own.iter().map(|&(v, to)| (v, classes[to])));
        let all = Vec::from_iter(rules.iter().map(behaviour));
        let distinct = Vec::from_iter(BTreeSet::from_iter(&all));
        if distinct.len() == std::mem::replace(&mut count, distinct.len()) {
            return count;
        }
        classes = all.iter().map(|own| distinct.binary_search(&own).unwrap()).collect();
    }
}

/// Holds each step of a `run` from the start against the table, and then its ending.
fn assert_is_a_run(table: &Table, run: &Run, capacity: Option<&Rational>) {
    let (mut state, mut level, mut marks) = (START, run.level.clone(), 0);
    for (at, step) in run.path.iter().chain(&run.cycle).enumerate() {
        assert_eq!(step.state.index(), state);
        let Some(target) = step.target else {
            return assert_eq!(run.ending, Ending::Stuck(Player::Eve));
        };
        let valuation =
            step.signals.iter().rev().fold(0, |all, own| 2 * all + usize::from(own.unwrap()));
        let fits = |(outcome, gain): &(Outcome, Rational)| {
            let after = &level + gain + Rational::from(outcome.weight);
            outcome.target == target.index()
                && step.level == *capacity.map_or(&after, |most| most.min(&after))
        };
        let (outcome, _) = table.answers(state, valuation).into_iter().find(fits).unwrap();
        marks |= if at < run.path.len() { 0 } else { outcome.marks };
        (state, level) = (target.index(), step.level.clone());
    }
    assert!(run.cycle.first().is_none_or(|first| first.state.index() == state));
    match &run.ending {
        Ending::Repeats(_) if table.is_deterministic() => assert!(table.accepts(marks)),
        Ending::OddPriority(_) | Ending::Starves(_) if table.is_deterministic() => {
            assert!(!table.accepts(marks))
        }
        Ending::Flat => assert!(level < Rational::ZERO),
        _ => {}
    }
}

#[test]
fn answers_are_those_of_the_game_with_every_valuation() {
    let mut outcomes = BTreeSet::new();
    for mut dice in Dice::each(600) {
        let (table, question) = (Table::random(&mut dice), question(&mut dice));
        let specification = read(&table, &mut dice);
        let (own, listed) = (solve(&specification, &question), table.solve(&question));
        for state in 0..table.rows.len() {
            assert_eq!(
                facts(&own.states, state),
                facts(&listed, state),
                "{}",
                specification.text()
            );
        }
        outcomes.insert((format!("{:?}", specification.form()), is_lost(&listed)));
    }
    assert_eq!(outcomes.len(), 6, "each form is both won and lost");
}

#[test]
fn a_false_claim_is_refused_with_or_without_the_proof() {
    for mut dice in Dice::each(50) {
        let (control, specification) =
            (Control::default(), read(&Table::random(&mut dice), &mut dice));
        let mut answer = solve(&specification, &Question::Values);
        let Claim::Values(values) = &mut answer.states.claim else { unreachable!() };
        values[START] = Value::Finite(Rational::new(1, 1000));
        assert!(answer.verify(&specification, &control).unwrap().is_err());
        answer.proof = None;
        mpg_mealy::certify(&specification, &mut answer, &control).unwrap();
        let refusal = answer.verify(&specification, &control).unwrap().unwrap_err();
        assert!(refusal.to_string().starts_with("vertex 0 has the value"), "{refusal}");
    }
}

#[test]
fn a_machine_keeps_its_promise_and_has_no_equivalent_states() {
    let (control, mut counting) = (Control::default(), 0);
    for mut dice in Dice::each(500) {
        let (table, question) = (Table::random(&mut dice), question(&mut dice));
        let specification = read(&table, &mut dice);
        let (answer, tolerance) =
            (solve(&specification, &question), Rational::new(dice.below(3), 4));
        let (machine, promise) =
            match mpg_mealy::controller(&specification, &answer, Some(&tolerance), &control) {
                Ok(Some(found)) => found,
                Ok(None) if is_lost(&answer.states) => continue,
                Err(Stopped::Unsuited(cause))
                    if tolerance == Rational::ZERO && cause.contains("needs a tolerance") =>
                {
                    continue;
                }
                other => panic!("{other:?} for {question:?} on {}", specification.text()),
            };
        let machine =
            Machine::read(&machine.to_hoa(&control).unwrap(), &specification, &control).unwrap();
        let rules = rules_of(&machine, &table);
        assert_eq!(count_of_distinct_states(&rules), rules.len());
        counting += usize::from(rules.len() > 2 * table.rows.len());
        let (_, value, credit, capacity) = facts(&answer.states, START);
        let asked =
            credit.map_or(Question::Values, |_| Question::Credits { capacity: capacity.cloned() });
        assert_eq!(secured(&judge(&table, &rules, &asked)).as_ref(), Some(&promise));
        match (promise, &question) {
            (Secured::Battery { credit: needed, .. }, _) => {
                assert_eq!(Some(&Credit::Finite(needed)), credit)
            }
            (Secured::Mean(mean), Question::Winners(bar)) if bar.tie_winner() == Player::Adam => {
                assert_eq!(bar.winner(&mean), Player::Eve);
            }
            (Secured::Mean(mean), Question::Winners(bar)) => {
                assert!(mean >= Value::Finite(bar.level() - &tolerance))
            }
            (Secured::Mean(mean), _) => {
                assert!(mean >= Value::Finite(value.unwrap().finite().unwrap() - &tolerance))
            }
            _ => unreachable!(),
        }
    }
    assert!(counting > 5, "only {counting} machines count");
}

#[test]
fn anyones_machine_is_judged_by_all_that_its_labels_allow() {
    let (control, mut verdicts) = (Control::default(), [0; 2]);
    for mut dice in Dice::each(600) {
        let (table, question) = (Table::random(&mut dice), question(&mut dice));
        let (specification, count) = (read(&table, &mut dice), 1 + dice.below(2));
        let rules: Rules = Vec::from_iter((0..count).map(|_| {
            let choices = table.inputs().flat_map(|inputs| [inputs; 2]).enumerate().filter_map(
                |(at, inputs)| {
                    let valuation = inputs | dice.below(1 << table.signals) & table.outputs;
                    (dice.one_in(20) == (at % 2 == 1)).then(|| (valuation, dice.below(count)))
                },
            );
            choices.collect()
        }));
        let mut text = format!(
            "HOA: v1 Start: 0 Acceptance: 0 t {}--BODY--\n",
            table.alphabet(dice.one_in(2))
        );
        for (state, own) in rules.iter().enumerate() {
            text += &format!("State: {state}\n");
            for next in 0..count {
                let valuations =
                    Vec::from_iter(own.iter().filter(|rule| rule.1 == next).map(|rule| rule.0));
                text += &format!(
                    "{} {next}\n",
                    table.label(&valuations, (1 << table.signals) - 1, &mut dice)
                );
            }
        }
        let machine = Machine::read(&(text + "--END--"), &specification, &control).unwrap();
        let verdict = mpg_mealy::check(&specification, &machine, &question, &control).unwrap();
        let listed = judge(&table, &rules, &question);
        let expected = match question {
            Question::Winners(_) if !is_lost(&listed) => {
                secured(&judge(&table, &rules, &Question::Values))
            }
            _ => secured(&listed),
        };
        assert_eq!(verdict.as_ref().ok(), expected.as_ref());
        verdicts[usize::from(verdict.is_ok())] += 1;
        verdict.err().inspect(|run| assert_is_a_run(&table, run, listed.capacity()));
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

#[test]
fn a_run_follows_the_specification_and_ends_as_the_answer_says() {
    for mut dice in Dice::each(400) {
        let (table, question) = (Table::random(&mut dice), question(&mut dice));
        let (specification, tolerance) = (read(&table, &mut dice), Rational::new(1, 2));
        let answer = solve(&specification, &question);
        let run = mpg_mealy::play(
            &specification,
            &answer,
            0.into(),
            Some(&tolerance),
            &Control::default(),
        )
        .unwrap();
        assert_is_a_run(&table, &run, answer.states.capacity());
        match (&run.ending, &question) {
            (Ending::Repeats(mean), Question::Winners(bar)) if is_lost(&answer.states) => {
                assert_eq!(bar.winner(&Value::Finite(mean.clone())), Player::Adam);
            }
            (ending, _) => {
                assert_eq!(matches!(ending, Ending::Repeats(_)), !is_lost(&answer.states))
            }
        }
    }
}
