//! Small random specifications as tables, and their games with every valuation listed.

use mpg_core::{Control, Game, Player, Rational, Threshold, Value};
use mpg_goals::{Answer, Claim, Goal, Question, Set, Task};
use mpg_hoa::Gain;
use oorandom::Rand32;

pub(crate) struct Dice(Rand32);

impl Dice {
    /// One for each of `count` seeds, or for `MPG_SEEDS` times as many.
    pub(crate) fn each(count: u64) -> impl Iterator<Item = Self> {
        let times = std::env::var("MPG_SEEDS").map_or(1, |times| times.parse().unwrap());
        (0..count * times).map(|seed| Self(Rand32::new(seed)))
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.0.rand_range(0..count as u32) as usize
    }

    pub(crate) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Parity { is_max: bool, is_even: bool },
    Buchi,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Outcome {
    pub(crate) target: usize,
    /// The acceptance sets, as bits.
    pub(crate) marks: usize,
    pub(crate) weight: i32,
}

/// A valuation is a number, with a bit for each signal.
#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) signals: usize,
    /// The bits of the outputs.
    pub(crate) outputs: usize,
    pub(crate) kind: Kind,
    pub(crate) sets: usize,
    /// By state and by valuation. There are several outcomes only if all signals are outputs.
    pub(crate) rows: Vec<Vec<Vec<Outcome>>>,
    /// The bits that must be true, those that must be false, and the weight.
    gains: Vec<(usize, usize, Rational)>,
}

/// Some of what Adam can do in a step: for each way, Eve's answers with what they gain besides.
pub(crate) type Turns = Vec<Vec<(Outcome, Rational)>>;

impl Table {
    pub(crate) fn random(dice: &mut Dice) -> Self {
        let (signals, states, sets) = (dice.below(5), 1 + dice.below(4), dice.below(5));
        let all = 1 << signals;
        let is_free = dice.one_in(5);
        let outputs = if is_free { all - 1 } else { dice.below(all) };
        let parity = Kind::Parity { is_max: dice.one_in(2), is_even: dice.one_in(2) };
        let kind = if dice.one_in(3) { Kind::Buchi } else { parity };
        let rows = (0..states).map(|_| {
            let outcomes = Vec::from_iter((0..1 + dice.below(5)).map(|_| Outcome {
                target: dice.below(states),
                marks: dice.below(1 << sets),
                weight: if dice.one_in(3) { dice.below(7) as i32 - 2 } else { 0 },
            }));
            let cell = |_| {
                let count =
                    if dice.one_in(7) { 0 } else { 1 + usize::from(is_free && dice.one_in(3)) };
                (0..count).map(|_| outcomes[dice.below(outcomes.len())]).collect()
            };
            (0..all).map(cell).collect()
        });
        let rows = rows.collect();
        let gain = |_| {
            let [first, second] = [0; 2].map(|_| (1 << dice.below(signals + 1)) % all);
            let weight = Rational::new(dice.below(9) as i32 - 4, 1 + dice.below(2));
            (first, if dice.one_in(2) { second } else { 0 }, weight)
        };
        let gains = (0..signals + 1).map(gain).collect();
        let mut table = Self { signals, outputs, kind, sets, rows, gains };
        if dice.one_in(2) {
            table.charge_for_acceptance();
        }
        table
    }

    /// Makes Eve want to put acceptance off, which takes memory.
    fn charge_for_acceptance(&mut self) {
        let mut rows = std::mem::take(&mut self.rows);
        for outcome in rows.iter_mut().flatten().flatten() {
            outcome.weight += if self.accepts(outcome.marks) { -3 } else { 3 };
        }
        self.rows = rows;
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        self.rows.iter().flatten().all(|cell| cell.len() <= 1)
    }

    pub(crate) fn gains(&self) -> Vec<Gain> {
        let gain = |(yes, no, weight): &(usize, usize, Rational)| {
            let word = |bit: usize, sign| (bit > 0).then(|| format!("{sign}s{}", bit.ilog2()));
            let words = [word(*yes, "").or(Some("true".into())), word(*no, "!")];
            Gain::new(Vec::from_iter(words.into_iter().flatten()).join(" & "), weight.clone())
        };
        self.gains.iter().map(gain).collect()
    }

    pub(crate) fn gain(&self, valuation: usize) -> Rational {
        let held =
            self.gains.iter().filter(|(yes, no, _)| valuation & yes == *yes && valuation & no == 0);
        held.fold(Rational::ZERO, |sum, (.., weight)| &sum + weight)
    }

    pub(crate) fn inputs(&self) -> impl Iterator<Item = usize> {
        (0..1 << self.signals).filter(|valuation| valuation & self.outputs == 0)
    }

    /// The valuations that agree with `inputs`.
    pub(crate) fn completions(&self, inputs: usize) -> impl Iterator<Item = usize> {
        (0..1 << self.signals).filter(move |valuation| valuation & !self.outputs == inputs)
    }

    pub(crate) fn answers(&self, state: usize, valuation: usize) -> Vec<(Outcome, Rational)> {
        self.rows[state][valuation].iter().map(|&own| (own, self.gain(valuation))).collect()
    }

    /// By the format's own words for a transition in no set, or in several.
    fn priority(&self, marks: usize) -> u64 {
        let Kind::Parity { is_max, is_even } = self.kind else { return 0 };
        let mut sets = (0..self.sets as i64).filter(|set| marks >> set & 1 == 1);
        let height = match is_max {
            true => 2 + sets.next_back().unwrap_or(-1),
            false => 10 - sets.next().unwrap_or(self.sets as i64),
        };
        height as u64 + u64::from(!is_even)
    }

    /// Whether a run is accepted if it goes on with these `marks` for ever.
    pub(crate) fn accepts(&self, marks: usize) -> bool {
        match self.kind {
            Kind::Parity { .. } => self.priority(marks) % 2 == 0,
            Kind::Buchi => marks == (1 << self.sets) - 1,
        }
    }

    pub(crate) fn solve(&self, question: &Question) -> Answer {
        let turns = |state| {
            let answers = |inputs| {
                self.completions(inputs).flat_map(|own| self.answers(state, own)).collect()
            };
            self.inputs().map(answers).collect()
        };
        self.solve_nodes(&Vec::from_iter((0..self.rows.len()).map(turns)), question)
    }

    /// The answer for a game with these `nodes`. A step takes four edges here.
    pub(crate) fn solve_nodes(&self, nodes: &[Turns], question: &Question) -> Answer {
        let (mut game, mut marks) = (Game::builder(), vec![None; nodes.len()]);
        let vertices = Vec::from_iter(nodes.iter().map(|_| game.vertex(Player::Adam)));
        for (&node, turns) in vertices.iter().zip(nodes) {
            for answers in turns {
                let turn = game.vertex(Player::Eve);
                game.edge(node, turn, 0);
                marks.push(None);
                for (outcome, gain) in answers {
                    let [first, second] = [0; 2].map(|_| game.vertex(Player::Eve));
                    game.edge(turn, first, 0);
                    game.edge(first, second, gain + Rational::from(outcome.weight));
                    game.edge(second, vertices[outcome.target], 0);
                    marks.extend([Some(outcome.marks), None]);
                }
            }
        }
        let game = game.build().unwrap();
        let has = |set: usize, at: usize| marks[at].is_some_and(|marks| marks >> set & 1 == 1);
        let set = |set| Set::new("", &game, |vertex| has(set, vertex.index()), |_| false);
        let goal = match self.kind {
            Kind::Buchi if self.sets > 0 => Goal::Visit((0..self.sets).map(set).collect()),
            _ => Goal::parity(marks.iter().map(|own| own.map_or(0, |marks| self.priority(marks)))),
        };
        let per_edge = match question {
            Question::Winners(own) if own.tie_winner() == Player::Eve => {
                Question::Winners(Threshold::at_least(own.level() * Rational::new(1, 4)))
            }
            Question::Winners(own) => {
                Question::Winners(Threshold::above(own.level() * Rational::new(1, 4)))
            }
            other => other.clone(),
        };
        let task = Task::new(&game, &goal).unwrap();
        let mut claim = mpg_synth::solve(task, &per_edge, &Control::default()).unwrap().claim;
        match (&mut claim, question) {
            (Claim::Winners { threshold, winners }, Question::Winners(asked)) => {
                *threshold = asked.clone();
                winners.truncate(nodes.len());
            }
            (Claim::Values(values), _) => {
                let per_step = |own: &Value| {
                    own.finite().map_or(own.clone(), |it| Value::Finite(it * Rational::from(4)))
                };
                *values = values[..nodes.len()].iter().map(per_step).collect();
            }
            (Claim::Credits { credits, .. }, _) => credits.truncate(nodes.len()),
            _ => unreachable!(),
        }
        Answer { claim, certificate: None }
    }
}

pub(crate) fn question(dice: &mut Dice) -> Question {
    let level = Rational::new(dice.below(9) as i32 - 6, 2);
    match dice.below(7) {
        0 => Question::Winners(Threshold::at_least(level)),
        1 => Question::Winners(Threshold::above(level)),
        2 => Question::Credits { capacity: None },
        3 => Question::Credits { capacity: Some(Rational::from(dice.below(9))) },
        4 => Question::LeastCapacity(0.into()),
        _ => Question::Values,
    }
}
