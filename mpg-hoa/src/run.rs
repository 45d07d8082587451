//! A play, by the states and the signals of a specification.

use mpg_core::{Control, NodeIndex, Player, Rational, Stopped};
use mpg_goals::Ending;

use crate::arena::{Arena, Turn};
use crate::label::Literal;
use crate::specification::Specification;

/// Some steps, and perhaps more that then repeat for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The level at the start: the charge of a battery, or zero.
    pub level: Rational,
    /// The steps that are taken once.
    pub path: Vec<Step>,
    /// The steps that then repeat.
    pub cycle: Vec<Step>,
    /// How it ends. A mean is per step. Eve is stuck as soon as no word can be accepted any more.
    pub ending: Ending,
}

/// One step of a [`Run`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The state of the specification before it.
    pub state: NodeIndex,
    /// The value of each of its [`signals`](Specification::signals). In a last step to which Eve has
    /// no answer, the outputs have none.
    pub signals: Vec<Option<bool>>,
    /// The state after it, unless Eve is stuck.
    pub target: Option<NodeIndex>,
    /// The charge of the battery after it, or for a mean the total weight so far.
    pub level: Rational,
}

impl Step {
    /// The signals that `player` has set, as in `a & !b`. `None` if there are none.
    pub fn describe(&self, player: Player, specification: &Specification) -> Option<String> {
        let theirs = specification.signals().iter().zip(&self.signals).enumerate();
        let theirs = theirs.filter(|(_, (signal, _))| signal.owner == player);
        let literals = Vec::from_iter(theirs.filter_map(|(at, (_, value))| Some((at, (*value)?))));
        (!literals.is_empty()).then(|| specification.signals.conjunction(&literals))
    }
}

impl Specification {
    /// A `run` from a node of one of its arenas, in its own terms.
    #[doc(hidden)]
    pub fn narrate(
        &self,
        arena: &Arena,
        run: &mpg_goals::Run,
        control: &Control,
    ) -> Result<Run, Stopped> {
        let (logic, state) = (self.signals.logic(control), |node| arena.plan.states[node as usize]);
        let step = |turn: &Turn, set: &[Literal], target: Option<u32>, level: &Rational| {
            let mut signals = vec![None; self.signals().len()];
            set.iter().for_each(|&(signal, value)| signals[signal] = Some(value));
            let target = target.map(|node| state(node).into());
            Step { state: state(turn.node).into(), signals, target, level: level.clone() }
        };
        let (mut path, mut cycle) = (Vec::new(), Vec::new());
        for (at, &edge) in run.path().iter().chain(run.cycle()).enumerate() {
            let Some(taken) = arena.move_at(edge) else { continue };
            let (turn, branch) = (&arena.plan.turns[taken.turn as usize], &taken.branch);
            let allowed = logic
                .and(&logic.cube(turn.pick.iter().copied()), self.steps.label(branch.label))?;
            let (_, best) = self.prices.outputs.top(&allowed, logic)?;
            let set = Vec::from_iter(best.first().into_iter().enumerate());
            let part = if at < run.path().len() { &mut path } else { &mut cycle };
            part.push(step(turn, &set, Some(branch.target), &run.levels()[at + 1]));
        }
        let (last, ending) = (run.stops().len() - 1, run.ending());
        let unanswered =
            arena.turn(run.stops()[last]).filter(|_| matches!(ending, Ending::Stuck(_)));
        path.extend(unanswered.map(|turn| step(turn, &turn.pick, None, &run.levels()[last])));
        let ending = match ending {
            Ending::Repeats(mean) => Ending::Repeats(mean * Rational::from(Arena::STRIDE)),
            other => other.clone(),
        };
        Ok(Run { level: run.levels()[0].clone(), path, cycle, ending })
    }
}
