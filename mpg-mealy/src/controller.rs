//! From an answer to a checked Mealy machine.

use mpg_core::{Control, Credit, Game, NodeIndex, Player, Rational, Stopped, Threshold, Value};
use mpg_goals::{Claim, Question, Task};
use mpg_hoa::{Answer, Arena, Machine, Secured, Specification};
use mpg_synth::{least_margin, tolerance_on};

use crate::check::check;
use crate::memory::{Strategy, Table};
use crate::questions::unsuited;

/// A machine that does from the initial state what `answer` says, with what
/// [`check`](crate::check()) has proved of it. `None` if Eve loses there, or has the value `-inf`.
///
/// Its outputs are a function of its state and the inputs. It has only reachable states, and no two
/// that are equivalent, but a smaller machine may play in another way.
///
/// For a mean, finite memory may not be enough, since Eve may have to pay for acceptance ever more
/// rarely. The machine then secures up to a hundredth of the largest weight less than the threshold
/// or the value. If a `tolerance` is given, it loses up to that instead, and does so too if that
/// makes it smaller. It is [`Stopped::Unsuited`] if that is zero where something must be lost. A
/// strict threshold is always passed.
pub fn controller(
    specification: &Specification,
    answer: &Answer,
    tolerance: Option<&Rational>,
    control: &Control,
) -> Result<Option<(Machine, Secured)>, Stopped> {
    let start = specification.suit_machines()?;
    let proof = answer.proof.as_ref().ok_or_else(|| unsuited("the answer has no proof"))?;
    let maker = Maker { specification, arena: specification.arena(control)?, start, control };
    if answer.verify(specification, control)?.is_err() {
        return Err(unsuited("the answer is wrong, or about another specification"));
    }
    if proof.is_lost(start) {
        return Ok(None);
    }
    let (machine, promise) = match &answer.states.claim {
        Claim::Credits { capacity, .. } => (
            maker.for_credits(maker.arena.task(), proof, usize::MAX)?.map(|(machine, _)| machine),
            Question::Credits { capacity: capacity.clone() },
        ),
        _ => maker.for_mean(maker.target(&answer.states)?, tolerance)?,
    };
    let machine = machine.ok_or_else(|| {
        unsuited("no machine with finite memory secures the mean itself: it needs a tolerance")
    })?;
    let is_affordable = |secured: &Secured| match secured {
        Secured::Battery { credit, .. } => {
            Some(&Credit::Finite(credit.clone())) <= answer.states.credit(start)
        }
        _ => true,
    };
    let secured = check(specification, &machine, &promise, control)?.ok().filter(is_affordable);
    let secured = secured.ok_or_else(|| unsuited("the checker refuses the solver's machine"))?;
    Ok(Some((machine, secured)))
}

struct Maker<'a> {
    specification: &'a Specification,
    arena: &'a Arena,
    start: NodeIndex,
    control: &'a Control,
}

impl Maker<'_> {
    /// The mean to secure for an `answer` about winners or values. If it is strict, there is a
    /// machine that loses nothing.
    fn target(&self, answer: &mpg_goals::Answer) -> Result<Threshold, Stopped> {
        Ok(match (&answer.claim, answer.value(self.start)) {
            (Claim::Winners { threshold, .. }, _) => threshold.clone(),
            (_, Some(Value::Finite(value))) => Threshold::at_least(value.clone()),
            // Adam can always set inputs, so no value is `inf`.
            _ => return Err(unsuited("the answer is wrong")),
        })
    }

    /// The machine for `target`, if there is one, and what it is meant to pass.
    fn for_mean(
        &self,
        target: Threshold,
        tolerance: Option<&Rational>,
    ) -> Result<(Option<Machine>, Question), Stopped> {
        let (level, task) = (target.level(), self.arena.task());
        let lower = level - tolerance_on(task.game(), tolerance)?;
        let passing = |found: Option<(Machine, usize)>, threshold| {
            (found.map(|(machine, _)| machine), Question::Winners(threshold))
        };
        if target.tie_winner() == Player::Adam {
            let above = level + least_margin(task, level);
            return Ok(passing(self.securing(&above, usize::MAX)?, target));
        }
        if lower == *level {
            return Ok(passing(self.securing(level, usize::MAX)?, target));
        }
        if tolerance.is_none() {
            if let exact @ Some(_) = self.securing(level, usize::MAX)? {
                return Ok(passing(exact, target));
            }
            return Ok(passing(self.securing(&lower, usize::MAX)?, Threshold::at_least(lower)));
        }
        // The exact machine may be huge, so it is given up once it has no chance to be the smaller.
        let tolerant = self.securing(&lower, usize::MAX)?;
        let (size, limit) =
            tolerant.as_ref().map_or((0, 0), |(own, states)| (own.state_count(), *states));
        Ok(match self.securing(level, limit)?.filter(|(exact, _)| exact.state_count() <= size) {
            None => passing(tolerant, Threshold::at_least(lower)),
            exact => passing(exact, target),
        })
    }

    /// Eve secures `mean` with finite memory if what she earns above it stays bounded from below.
    fn securing(&self, mean: &Rational, limit: usize) -> Result<Option<(Machine, usize)>, Stopped> {
        let (task, mut game) = (self.arena.task(), Game::builder());
        let old = task.game();
        old.vertices().for_each(|vertex| _ = game.vertex(old.owner(vertex)));
        game.edges(old.graph().edge_indices().map(|edge| {
            let (source, weight) = (old.source(edge), old.weight(edge));
            let excess = if old.owner(source) == Player::Eve { &weight - mean } else { weight };
            (source, old.target(edge), excess)
        }));
        let game = game.build().map_err(|error| unsuited(error.to_string()))?;
        let task = Task::new(&game, task.goal()).map_err(|error| unsuited(error.to_string()))?;
        let credits = mpg_synth::solve(task, &Question::Credits { capacity: None }, self.control)?;
        self.for_credits(task, &credits, limit)
    }

    /// The machine that plays Eve's table in `credits`, with the number of its states before they
    /// were merged. `None` if she loses, or those are more than `limit`.
    fn for_credits(
        &self,
        task: Task<'_>,
        credits: &mpg_goals::Answer,
        limit: usize,
    ) -> Result<Option<(Machine, usize)>, Stopped> {
        let Some(proof) = credits.certificate.as_ref().filter(|_| !credits.is_lost(self.start))
        else {
            return Ok(None);
        };
        let scale = &Rational::new(&proof.denominator, task.game().denominator()).numerator();
        let strategy =
            Table { task, rows: &proof.eve, scale }.strategy(self.start, limit, self.control)?;
        let machine = |strategy: Strategy| {
            Ok((self.specification.machine(&strategy, self.control)?, strategy.len()))
        };
        strategy.map(machine).transpose()
    }
}
