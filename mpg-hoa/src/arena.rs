//! A specification as a game in which each step takes three edges.

use std::sync::Arc;

use fxhash::FxHashMap;
use mpg_core::{
    Control, EdgeIndex, Game, GameBuilder, Int, NodeIndex, Player, Rational, Stopped, Threshold,
    Value,
};
use mpg_goals::{Claim, Goal, Question, Set, Task};

use crate::acceptance::Acceptance;
use crate::label::{Label, Literal};
use crate::steps::{Branch, Steps};
use crate::work::{Distinct, number};

/// About what a node, a turn and a move each take, with their vertices and edges.
const ITEM_BYTES: usize = 200;

/// The game that a [`Specification`](crate::Specification) stands for, alone or with a machine.
///
/// Its first vertices are the *nodes*: the states, or pairs of them. From a node, Adam goes to a
/// vertex of Eve's, which stands for the inputs that he sets. Her edge carries the whole weight of
/// the step. It leads to a vertex with the step's priority or sets, and from there an edge leads to
/// the next node. So credits are those of the specification, and means are a third of its own.
#[derive(Debug)]
pub struct Arena {
    game: Game,
    goal: Goal,
    pub(crate) plan: Plan,
}

/// An arena before it is a game.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// The state of the specification at each node.
    pub(crate) states: Vec<u32>,
    pub(crate) initial: Option<u32>,
    /// Eve's vertices, which follow the nodes.
    pub(crate) turns: Vec<Turn>,
    /// Eve's edges, which come before all others.
    pub(crate) moves: Vec<Move>,
}

/// What Eve has to answer.
#[derive(Clone, Debug)]
pub(crate) struct Turn {
    pub(crate) node: u32,
    /// The signals that Adam has set.
    pub(crate) pick: Arc<[Literal]>,
    /// The valuations for which this one stands: they are no better for him.
    pub(crate) covers: Label,
}

#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub(crate) turn: u32,
    /// Its target is a node, and its weight has the gains in it.
    pub(crate) branch: Branch,
}

impl Plan {
    /// Adds a `turn` with a move for each of `branches`.
    pub(crate) fn add(
        &mut self,
        turn: Turn,
        branches: impl IntoIterator<Item = Branch>,
        control: &Control,
    ) -> Result<(), Stopped> {
        let position = self.turns.len() as u32;
        self.turns.push(turn);
        self.moves.extend(branches.into_iter().map(|branch| Move { turn: position, branch }));
        let items = self.states.len() + self.turns.len() + self.moves.len();
        control.afford_blowup("the game of the specification", items as u64 * ITEM_BYTES as u64)
    }

    pub(crate) fn build(
        self,
        steps: &Steps,
        acceptance: &Acceptance,
        control: &Control,
    ) -> Result<Arena, Stopped> {
        afford_weights(self.moves.iter().map(|own| &own.branch.weight), control)?;
        let (nodes, turns) = (self.states.len() as u32, self.turns.len() as u32);
        let mut entries = Distinct::default();
        let entry_of = Vec::from_iter(self.moves.iter().map(|Move { branch, .. }| {
            nodes + turns + number(&mut entries, (branch.target, branch.colour))
        }));
        let mut game = GameBuilder::with_capacity(
            self.states.len() + self.turns.len() + entries.len(),
            self.moves.len() + self.turns.len() + entries.len(),
        );
        let counts =
            [(nodes, Player::Adam), (turns, Player::Eve), (entries.len() as u32, Player::Adam)];
        counts
            .into_iter()
            .for_each(|(count, owner)| (0..count).for_each(|_| _ = game.vertex(owner)));
        game.edges(self.moves.iter().zip(entry_of).map(|(own, entry)| {
            ((nodes + own.turn).into(), entry.into(), own.branch.weight.clone())
        }));
        game.edges((nodes..).zip(&self.turns).map(|(own, turn)| (turn.node.into(), own.into(), 0)));
        game.edges(
            (nodes + turns..).zip(&entries).map(|(own, &(to, _))| (own.into(), to.into(), 0)),
        );
        self.initial.into_iter().for_each(|initial| game.set_initial(initial.into()));
        let game = game.build().map_err(|error| Stopped::Unsuited(error.to_string()))?;
        let colour = |vertex: NodeIndex| {
            let entry = vertex.index().checked_sub((nodes + turns) as usize)?;
            Some(&steps.colours[entries[entry].1 as usize])
        };
        let goal = match acceptance.set_names() {
            None => {
                Goal::parity(game.vertices().map(|own| colour(own).map_or(0, |it| it.priority)))
            }
            Some(names) => {
                Goal::Visit(Vec::from_iter(names.iter().enumerate().map(|(set, name)| {
                    let has = |own| colour(own).is_some_and(|colour| colour.visits.contains(&set));
                    Set::new(name, &game, has, |_| false)
                })))
            }
        };
        control.check().map(|()| Arena { game, goal, plan: self })
    }
}

/// Fails unless there is room for a game with these `weights`, over their common denominator.
pub(crate) fn afford_weights<'a>(
    weights: impl Iterator<Item = &'a Rational>,
    control: &Control,
) -> Result<(), Stopped> {
    let (mut count, mut bits, mut denominators) = (0_usize, 0_usize, FxHashMap::default());
    for weight in weights {
        (count, bits) = (count + 1, bits.saturating_add(weight.numerator().bits()));
        denominators.entry(weight.denominator()).or_insert_with_key(Int::bits);
    }
    let common = Int::from(denominators.values().sum::<usize>());
    control.afford_blowup("the weights", (common * Int::from(count) + Int::from(bits)) >> 3)
}

impl Arena {
    /// The number of edges in a step.
    pub const STRIDE: u32 = 3;

    /// The game with its goal.
    pub fn task(&self) -> Task<'_> {
        Task::new(&self.game, &self.goal).expect("the goal was made for this game")
    }

    /// What to ask of the [`task`](Self::task), for a `question` whose means are per step.
    pub fn question(question: &Question) -> Question {
        match question {
            Question::Winners(threshold) => {
                Question::Winners(scaled(threshold, &Rational::new(1, Self::STRIDE)))
            }
            other => other.clone(),
        }
    }

    /// What a `claim` about the [`task`](Self::task) says of the nodes, with means per step.
    pub fn claim(&self, claim: &Claim) -> Claim {
        let (nodes, stride) = (self.plan.states.len(), Rational::from(Self::STRIDE));
        let per_step = |value: &Value| {
            value.finite().map_or(value.clone(), |own| Value::Finite(own * &stride))
        };
        match claim {
            Claim::Winners { threshold, winners } => Claim::Winners {
                threshold: scaled(threshold, &stride),
                winners: winners.iter().take(nodes).copied().collect(),
            },
            Claim::Values(values) => {
                Claim::Values(values.iter().take(nodes).map(per_step).collect())
            }
            Claim::Credits { capacity, least_for, credits } => Claim::Credits {
                capacity: capacity.clone(),
                least_for: *least_for,
                credits: credits.iter().take(nodes).cloned().collect(),
            },
            other => other.clone(),
        }
    }

    /// The turn that `vertex` is, if it is Eve's.
    pub(crate) fn turn(&self, vertex: NodeIndex) -> Option<&Turn> {
        self.plan.turns.get(vertex.index().checked_sub(self.plan.states.len())?)
    }

    /// The move that `edge` is, if it is Eve's.
    pub(crate) fn move_at(&self, edge: EdgeIndex) -> Option<&Move> {
        self.plan.moves.get(edge.index())
    }
}

fn scaled(threshold: &Threshold, factor: &Rational) -> Threshold {
    let level = threshold.level() * factor;
    match threshold.tie_winner() {
        Player::Eve => Threshold::at_least(level),
        Player::Adam => Threshold::above(level),
    }
}
