//! Strategies of Eve's with finite memory.

use std::ops::Range;

use mpg_core::checking::verdict;
use mpg_core::{Control, EdgeIndex, Game, NodeIndex, Player, Rational, Refusal, Stopped, Value};

use crate::check;
use crate::task::{Phase, Task};

/// A strategy of Eve's that remembers a phase and a level, and plays the highest [`Rule`]
/// that the level reaches.
///
/// It counts the level only up to the highest in any rule, so its memory is finite. It is a claim until
/// [`verify`](Self::verify) has accepted it. The crate's front page has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Controller {
    guarantee: Guarantee,
    /// Ascending by vertex, by phase and by level.
    rules: Vec<Rule>,
    highest_level: Rational,
}

/// What a controller secures beside the goal, and what its level counts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    /// The battery never runs flat. The level is that of the battery, or less.
    Battery {
        /// `None` for no limit.
        capacity: Option<Rational>,
    },
    /// The mean from each vertex that has rules is at least its entry here, by index.
    ///
    /// The level is what has been earned above that mean. It starts afresh, as does the phase, when
    /// Adam moves to a vertex with a better one. Where the mean is `inf`, the level counts down the
    /// steps until he is stuck.
    Mean(Vec<Value>),
}

/// What a controller does from some level upwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// Where it applies.
    pub vertex: NodeIndex,
    /// When it applies.
    pub phase: Phase,
    /// The least level at which it applies.
    pub level: Rational,
    /// Eve's move. At a vertex of Adam's there is none, and the rule only says that this level is
    /// enough.
    pub edge: Option<EdgeIndex>,
}

/// Where a play is, and all that its controller remembers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    vertex: NodeIndex,
    phase: Phase,
    level: Rational,
}

impl State {
    /// Where the play is.
    pub fn vertex(&self) -> NodeIndex {
        self.vertex
    }

    /// How far it has come with the sets to visit.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The level, as the controller counts it.
    pub fn level(&self) -> &Rational {
        &self.level
    }
}

impl Controller {
    /// The claim that these `rules`, in any order, meet the goal with this `guarantee`.
    pub fn new(guarantee: Guarantee, mut rules: Vec<Rule>) -> Self {
        rules.sort_by(|a, b| (a.vertex, a.phase, &a.level).cmp(&(b.vertex, b.phase, &b.level)));
        let highest_level = rules.iter().map(|rule| &rule.level).max().cloned().unwrap_or_default();
        Self { guarantee, rules, highest_level }
    }

    /// What it secures beside the goal.
    pub fn guarantee(&self) -> &Guarantee {
        &self.guarantee
    }

    /// The rules, ascending by vertex, by phase and by level.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The mean that it secures from `vertex`, if it is for means and can start there.
    pub fn mean(&self, vertex: NodeIndex) -> Option<&Value> {
        self.mean_at(vertex).filter(|_| self.start(vertex).is_some())
    }

    /// The state at `vertex` with the least level that is enough, unless it cannot start there.
    pub fn start(&self, vertex: NodeIndex) -> Option<State> {
        let first = self.rules[self.rules_at(vertex, Phase::START)].first()?;
        self.start_with(vertex, first.level.clone())
    }

    /// The state at `vertex` with this `level`, unless it cannot start so.
    pub fn start_with(&self, vertex: NodeIndex, level: impl Into<Rational>) -> Option<State> {
        self.state(vertex, Phase::START, level.into())
    }

    /// Eve's move in `state`, or `None` if it is Adam's turn.
    pub fn choice(&self, state: &State) -> Option<EdgeIndex> {
        self.rules[self.rules_from(state)].first()?.edge
    }

    /// The state after either player has taken `edge`.
    ///
    /// It is `None` if the edge does not start at the state's vertex, or if no rule applies after
    /// it. With a verified controller, that does not happen after its own [`choice`](Self::choice)
    /// or any move of Adam's.
    pub fn advance(&self, task: Task<'_>, state: &State, edge: EdgeIndex) -> Option<State> {
        let (source, target) = task.game().graph().edge_endpoints(edge)?;
        if source != state.vertex {
            return None;
        }
        let weight = task.game().weight(edge);
        let gain = match self.mean_at(source) {
            mean if mean < self.mean_at(target) => return self.start(target),
            mean if mean > self.mean_at(target) => return None,
            None => weight,
            Some(Value::Finite(mean)) => &weight - mean,
            Some(Value::Infinity | Value::NegInfinity) => Rational::from(-1),
        };
        self.state(target, task.next_phase(state.phase, edge), &state.level + gain)
    }

    /// The same controller with only the rules that plays from `starts` may need.
    #[must_use]
    pub fn reachable_from(
        &self,
        task: Task<'_>,
        starts: impl IntoIterator<Item = NodeIndex>,
    ) -> Self {
        let mut pending =
            Vec::from_iter(starts.into_iter().filter_map(|vertex| self.start(vertex)));
        let mut is_kept = vec![false; self.rules.len()];
        // More than the least level may be there, so each rule needs the later ones of its place.
        while let Some(reached) = pending.pop() {
            let positions = self.rules_from(&reached);
            let fresh = positions.take_while(|&at| !std::mem::replace(&mut is_kept[at], true));
            for rule in fresh.map(|at| &self.rules[at]) {
                let state = State { level: rule.level.clone(), ..reached.clone() };
                let edges = options(task.game(), rule);
                pending.extend(edges.into_iter().filter_map(|e| self.advance(task, &state, e)));
            }
        }
        let kept = self.rules.iter().zip(is_kept).filter(|&(_, is_kept)| is_kept);
        Self::new(self.guarantee.clone(), kept.map(|(rule, _)| rule.clone()).collect())
    }

    /// Checks that from every rule, whatever Adam does, it meets the goal and keeps its guarantee.
    /// A check that `control` stops has no verdict.
    ///
    /// The rules are their own proof: each must lead to another even from its least level. So a
    /// controller that wins only by levels that its rules do not state is refused.
    pub fn verify(
        &self,
        task: Task<'_>,
        control: &Control,
    ) -> Result<Result<(), Refusal>, Stopped> {
        verdict(control, || check::controller(task, self, control))
    }

    pub(crate) fn mean_at(&self, vertex: NodeIndex) -> Option<&Value> {
        if let Guarantee::Mean(means) = &self.guarantee { means.get(vertex.index()) } else { None }
    }

    fn state(&self, vertex: NodeIndex, phase: Phase, level: Rational) -> Option<State> {
        let state = State { vertex, phase, level: level.min(self.highest_level.clone()) };
        (!self.rules_from(&state).is_empty()).then_some(state)
    }

    /// The positions of the rules for `vertex` in `phase`.
    fn rules_at(&self, vertex: NodeIndex, phase: Phase) -> Range<usize> {
        let (place, own) = (|rule: &Rule| (rule.vertex, rule.phase), (vertex, phase));
        self.rules.partition_point(|rule| place(rule) < own)
            ..self.rules.partition_point(|rule| place(rule) <= own)
    }

    /// The positions of the rule that applies in `state` and of the later ones of its place, or none.
    fn rules_from(&self, state: &State) -> Range<usize> {
        let all = self.rules_at(state.vertex, state.phase);
        let reached = self.rules[all.clone()].partition_point(|rule| rule.level <= state.level);
        reached.checked_sub(1).map_or(0..0, |last| all.start + last..all.end)
    }
}

/// The edges that may be taken under `rule`.
fn options(game: &Game, rule: &Rule) -> Vec<EdgeIndex> {
    match game.graph().node_weight(rule.vertex) {
        Some(Player::Adam) => game.moves(rule.vertex).collect(),
        _ => rule.edge.into_iter().collect(),
    }
}
