//! The answers that say something of each vertex.

use std::cell::OnceCell;

use mpg_core::{
    BestCycle, Biases, Credit, Credits, Game, NodeIndex, Player, Solution, Strategy, Threshold,
    Value, Values,
};
use mpg_goals::{Claim, Controller};

use super::Answer;
use super::notation::Notation;

/// The ways in which answers are shown.
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    Vertices(ByVertex<'a>),
    Cycle(&'a BestCycle),
    Goal(&'a mpg_goals::Answer),
    Controller(&'a Controller),
}

impl Answer {
    pub(crate) fn view(&self) -> View<'_> {
        match self {
            Self::Winners(solution) => View::Vertices(ByVertex::Winners(solution)),
            Self::Values(values) => View::Vertices(ByVertex::Values(values, None)),
            Self::Biases(biases) => View::Vertices(ByVertex::Values(biases.values(), Some(biases))),
            Self::Credits(credits) => View::Vertices(ByVertex::Credits(credits)),
            Self::Cycle(cycle) => View::Cycle(cycle),
            Self::Goal(answer) => View::Goal(answer),
            Self::Specification(answer) => View::Goal(&answer.states),
            Self::Controller(controller) => View::Controller(controller),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum ByVertex<'a> {
    Winners(&'a Solution),
    Values(&'a Values, Option<&'a Biases>),
    Credits(&'a Credits),
}

impl<'a> ByVertex<'a> {
    /// Who wins `vertex`; for values, at the threshold zero.
    pub(crate) fn winner(self, vertex: NodeIndex) -> Player {
        match self {
            Self::Winners(solution) => solution.winner(vertex),
            Self::Values(values, _) => Threshold::default().winner(values.value(vertex)),
            Self::Credits(credits) => credits.solution().winner(vertex),
        }
    }

    /// How many vertices Eve wins.
    pub(crate) fn won_by_eve(self, game: &Game) -> usize {
        let Self::Values(values, _) = self else {
            return game.vertices().filter(|&vertex| self.winner(vertex) == Player::Eve).count();
        };
        let zero = Threshold::default();
        let lost = values.distinct().partition_point(|value| zero.winner(value) == Player::Adam);
        game.vertices().filter(|&vertex| values.rank(vertex) >= lost).count()
    }

    pub(crate) fn strategy(self) -> &'a Strategy {
        match self {
            Self::Winners(solution) => solution.strategy(),
            Self::Values(values, _) => values.strategy(),
            Self::Credits(credits) => credits.strategy(),
        }
    }

    /// The title of the number that each vertex has, if they have one.
    pub(crate) fn measure(self) -> Option<&'static str> {
        match self {
            Self::Winners(_) => None,
            Self::Values(..) => Some("value"),
            Self::Credits(_) => Some("credit"),
        }
    }

    /// The value or the credit of `vertex`.
    pub(crate) fn number(self, vertex: NodeIndex) -> Option<Value> {
        match self {
            Self::Winners(_) => None,
            Self::Values(values, _) => Some(values.value(vertex).clone()),
            Self::Credits(credits) => Some(as_value(credits.credit(vertex))),
        }
    }

    /// The number of each vertex as text. Where values are few, each is printed only once.
    pub(crate) fn numbers(self, notation: Notation) -> impl Fn(NodeIndex) -> Option<String> {
        const REMEMBERED_VALUES: usize = 1 << 12;
        let distinct = if let Self::Values(values, _) = self { values.distinct() } else { &[] };
        let printed = vec![OnceCell::new(); distinct.len().min(REMEMBERED_VALUES)];
        move |vertex| match self {
            Self::Values(values, _) => {
                let print = || notation.value(values.value(vertex));
                let slot = printed.get(values.rank(vertex));
                Some(slot.map_or_else(print, |slot| slot.get_or_init(print).clone()))
            }
            _ => self.number(vertex).map(|number| notation.value(&number)),
        }
    }
}

/// The title of the number that each vertex has in an `answer` about a goal, if they have one.
pub(crate) fn measure(answer: &mpg_goals::Answer) -> Option<&'static str> {
    match answer.claim {
        Claim::Values(_) => Some("value"),
        Claim::Credits { .. } => Some("credit"),
        _ => None,
    }
}

/// That number of `vertex`.
pub(crate) fn number(answer: &mpg_goals::Answer, vertex: NodeIndex) -> Option<Value> {
    answer.value(vertex).cloned().or_else(|| answer.credit(vertex).cloned().map(as_value))
}

fn as_value(credit: Credit) -> Value {
    match credit {
        Credit::Finite(credit) => Value::Finite(credit),
        Credit::Infinite => Value::Infinity,
    }
}
