//! A game whose values are those of the whole game, and one step towards finding them.

use mpg_core::{Player, Rational, Stopped, Value};

use super::bounds::Bounds;
use super::division::Cut;
use super::harvest::Harvest;
use super::{candidate, infinite};
use crate::engines::decision::{Purpose, Question};
use crate::engines::guess::{Guess, Outlook, Patience};
use crate::engines::howard::{Optimum, Progress};
use crate::engines::policies::{self, Outcome};
use crate::engines::potential::decide;
use crate::engines::start::Start;
use crate::graph::{Arena, Flow, Level, Vertex};
use crate::run::Run;
use crate::schedule::{Layout, Schedule, Step};
use crate::tuning::Tuning;

/// It has a vertex, and no dead end.
pub(super) struct Part<'g> {
    pub(super) arena: Arena<'g>,
    pub(super) bounds: Bounds,
    pub(super) start: Start,
    pub(super) history: History,
    pub(super) schedule: Schedule,
}

/// What a part remembers of the decision that made it.
#[derive(Default)]
pub(super) struct History {
    pub(super) level: Rational,
    /// Who won the part, unless policy iteration has changed the strategies since.
    pub(super) winner: Option<Player>,
    /// That player, if the part is nearly all that was decided.
    pub(super) dominant: Option<Player>,
}

impl<'g> Part<'g> {
    /// The first part, in the better numbering. The floats run on it first, unless it plainly suits policy iteration.
    pub(super) fn whole(arena: Arena<'g>, start: Start, run: Run<'_>) -> Result<Self, Stopped> {
        let (count, tuning) = (arena.vertex_count(), run.tuning);
        let bounds =
            Bounds::between(arena.value_range(), arena.stands_still(), count, tuning.value_tries);
        let (layout, mut schedule) =
            (Layout::of(&arena, run)?, Schedule::new(tuning.split_turn, tuning));
        schedule.adapt_to(&arena, &layout, tuning);
        if !start.strategies.is_empty() && !arena.stands_still() {
            schedule.put_policies_first();
        }
        let suits_policies = schedule.has_policies_first()
            && (layout.is_one_way || layout.is_quick && arena.idle_player().is_some());
        let guesses = tuning.uses.floats
            && !suits_policies
            && start.strategies.is_empty()
            && arena.edge_count() >= tuning.small;
        let mut part = Self { arena, bounds, start, history: History::default(), schedule };
        if guesses {
            let patience =
                if part.schedule.has_policies_first() { Patience::Short } else { Patience::Long };
            match part.guess(patience, run)? {
                // Too little work is left to pay for a new numbering.
                Outlook::Settled | Outlook::Decisive => return Ok(part),
                Outlook::Futile if patience == Patience::Short => {
                    part.split_first_if_values_are_many(tuning)
                }
                Outlook::Futile | Outlook::Rough => {}
            }
        }
        run.control.check()?;
        layout.flow.inspect(|flow| part.renumber(flow));
        Ok(part)
    }

    /// Takes one step. Whatever that settles goes to `harvest`, and the rest comes back.
    pub(super) fn step(
        mut self,
        harvest: &mut Harvest,
        run: Run<'_>,
    ) -> Result<Vec<Self>, Stopped> {
        // The meters of a small part never count enough work to consult the control.
        run.control.check()?;
        match self.schedule.next(run.tuning) {
            Step::Policies(passes) => self.iterate_policies(passes, harvest, run),
            Step::Rounds(passes) => {
                let best = self.best_cycle(passes, run)?;
                let candidate = best.or_else(|| self.candidate(run.tuning));
                self.decide(candidate, passes, harvest, run)
            }
        }
    }

    /// Takes all steps, on this part and on those that come of it.
    pub(super) fn finish(self, harvest: &mut Harvest, run: Run<'_>) -> Result<(), Stopped> {
        let mut parts = vec![self];
        while let Some(part) = parts.pop() {
            parts.extend(part.step(harvest, run)?);
        }
        Ok(())
    }

    fn renumber(&mut self, Flow { order, positions }: &Flow) {
        let position = |vertex: Vertex| positions[vertex as usize];
        self.start = self.start.part(order, position);
        self.arena = self.arena.part(order, |vertex| Some(position(vertex)));
    }

    /// Where both players choose and the values are many, one decision cuts the game into small parts.
    fn split_first_if_values_are_many(&mut self, tuning: &Tuning) {
        let arena = &self.arena;
        if tuning.uses.split_first && candidate::are_many(arena, &arena.greedy_policy(), tuning) {
            self.schedule.put_rounds_first(u64::from(arena.idle_player().is_none()));
        }
    }

    fn guess(&mut self, patience: Patience, run: Run<'_>) -> Result<Outlook, Stopped> {
        let Guess { start, outlook } = Guess::for_values(&self.arena, patience, run)?;
        self.start = start;
        match outlook {
            Outlook::Settled => self.schedule.put_policies_first(),
            Outlook::Decisive => self.schedule.put_rounds_first(1),
            Outlook::Rough if self.arena.idle_player().is_none() => {
                self.schedule.favour_rounds(run.tuning)
            }
            Outlook::Rough | Outlook::Futile => {}
        }
        Ok(outlook)
    }

    fn iterate_policies(
        mut self,
        passes: u64,
        harvest: &mut Harvest,
        run: Run<'_>,
    ) -> Result<Vec<Self>, Stopped> {
        let turn = &mut run.turn(passes, self.arena.size());
        let secured = match policies::iterate(&self.arena, None, &mut self.start, turn)? {
            Outcome::Finished(evaluation) => {
                harvest.add_evaluation(&self.arena, evaluation);
                return Ok(Vec::new());
            }
            Outcome::Unfinished(secured) => secured,
        };
        for (player, level) in Player::BOTH.into_iter().zip(secured) {
            if let Some(Level(level)) = level {
                self.bounds.secure(player, &level, self.arena.vertex_count());
                self.history.winner = None;
            }
        }
        self.schedule.note_policies();
        Ok(vec![self])
    }

    /// Where only one player chooses, the cycle that they like best has the value of all vertices that can reach it. It is
    /// sought once, for so many `passes`, when a decision has split little.
    fn best_cycle(&mut self, passes: u64, run: Run<'_>) -> Result<Option<Value>, Stopped> {
        let is_due = run.tuning.uses.best_cycle && self.history.dominant.is_some();
        let idle = is_due.then(|| self.arena.idle_player()).flatten();
        let Some(idle) = idle.filter(|_| self.schedule.allows_search()) else { return Ok(None) };
        let turn = &mut run.turn(passes, self.arena.size());
        let best = Optimum::of(&self.arena, idle.opponent(), &mut Progress::default(), turn)?;
        let payoff = best.map(|best| best.payoff);
        Ok(payoff.filter(|payoff| payoff.finite().is_some_and(|level| self.bounds.admit(level))))
    }

    /// The median cycle of the last decision's moves, or else of the two players' best strategies. Those lie within the
    /// bounds once both players have won.
    fn candidate(&mut self, tuning: &Tuning) -> Option<Value> {
        if !self.arena.stands_still() {
            self.bounds.rule_out_infinity();
        }
        if self.start.strategies.is_empty() {
            self.start.strategies = self.arena.greedy_policy();
        }
        let Self { arena, start, history, bounds, .. } = &*self;
        let median =
            |policy: &[Vertex]| candidate::median(arena, policy, &history.level, bounds, tuning);
        let latest =
            |winner| median(&arena.by_vertex(|v| start.move_led_by(winner, arena, v).unwrap_or(v)));
        tuning
            .uses
            .candidates
            .then(|| history.winner.and_then(latest).or_else(|| median(&start.strategies)))?
    }

    /// Decides the part at `candidate` if that is finite and its bounds afford it. Otherwise it sets apart an
    /// infinite value while there may be one, and then decides in the middle of its bounds.
    fn decide(
        mut self,
        candidate: Option<Value>,
        passes: u64,
        harvest: &mut Harvest,
        run: Run<'_>,
    ) -> Result<Vec<Self>, Stopped> {
        let finite =
            candidate.as_ref().and_then(Value::finite).filter(|level| self.bounds.afford(level));
        let suspects = match candidate {
            Some(Value::NegInfinity) => [Player::Adam, Player::Eve],
            _ => Player::BOTH,
        };
        let pass = self.arena.size();
        let horizon = |player| Some((player, Level(self.bounds.horizon(player)?.clone())));
        if let Some((player, level)) =
            suspects.into_iter().find_map(horizon).filter(|_| finite.is_none())
        {
            let decision = infinite::set_apart(&self.arena, player, &level, run)?;
            harvest.add_ties(&self.arena, &level, Value::best_for(player), &decision);
            return self.divide(decision, &Cut { level: level.0, passes: 0 }, harvest, run);
        }
        let (question, mut turn) =
            (self.question(finite.cloned(), run.tuning), run.turn(passes, pass));
        let is_warm = !self.start.potential.is_empty();
        let decision = decide(&self.arena, &question, &mut self.start, &mut turn)?;
        let (level, passes) = (question.level.clone(), turn.spent().div_ceil(pass));
        let Some(decision) = decision else {
            if is_warm && run.tuning.uses.restarts {
                self.start.potential = Vec::new();
            } else {
                self.schedule.note_rounds(passes);
            }
            return Ok(vec![self]);
        };
        harvest.add_ties(
            &self.arena,
            &level,
            Value::Finite(level.payoff(self.arena.game)),
            &decision,
        );
        self.divide(decision, &Cut { level: level.0, passes }, harvest, run)
    }

    fn question(&self, candidate: Option<Rational>, tuning: &Tuning) -> Question {
        let count = self.arena.vertex_count();
        // The ties are worth a second decision if the first has split little at a cycle's payoff.
        let apart_above =
            if candidate.is_some() { count - count.div_ceil(tuning.sliver) } else { count };
        let level =
            candidate.unwrap_or_else(|| self.bounds.middle(&self.arena.denominator_bound()));
        // Whoever won last is likely to get the ties anyway, so the question is whether they get more.
        let (tie_winner, ties_apart_above) = match self.bounds.secured_by(&level) {
            Some(player) => (player.opponent(), 0),
            None => (self.history.dominant.map_or(Player::Eve, Player::opponent), apart_above),
        };
        Question { level: Level(level), tie_winner, purpose: Purpose::Split { ties_apart_above } }
    }
}

#[cfg(test)]
mod tests {
    use mpg_core::{Control, Game, NodeIndex};

    use super::*;

    /// Eve's ring has a loop at each vertex, each a little better than the last. The candidate is
    /// always the worst of them that is still in question.
    #[test]
    fn the_worst_candidates_leave_the_number_of_decisions_within_its_bound() {
        let (size, denominator) = (1_usize << 10, 7_usize);
        let mut game = Game::builder();
        (0..size).for_each(|_| _ = game.vertex(Player::Eve));
        for vertex in 0..size {
            game.edge(NodeIndex::new(vertex), NodeIndex::new(vertex), vertex);
            game.edge(NodeIndex::new(vertex), NodeIndex::new((vertex + 1) % size), 0);
        }
        game.set_denominator(denominator);
        let (game, mean) = (game.build().unwrap(), |total| Rational::new(total, denominator));

        let (mut harvest, control) = (Harvest::default(), Control::default());
        let (arena, run) = (Arena::new(&game), Run::new(&control));
        let start = Start::cold(&arena, run.tuning);
        let (mut parts, mut decisions) = (vec![Part::whole(arena, start, run).unwrap()], 0);
        while let Some(part) = parts.pop() {
            let worst = (0..size).map(Rational::from).find(|mean| part.bounds.admit(mean));
            parts.extend(
                part.decide(worst.map(Value::Finite), u64::MAX, &mut harvest, run).unwrap(),
            );
            decisions += 1;
        }
        let (values, potentials) = harvest.into_values(&game);
        let values = values.with_reduced_potentials(&game, potentials);
        assert_eq!(
            (values.distinct(), values.verify(&game)),
            (&[Value::Finite(mean(size - 1))][..], Ok(()))
        );
        // The part is never halved, and each try may be followed by one for the ties.
        let halvings = (4 * size * denominator * size * size).ilog2() + 1;
        assert!(decisions <= 2 * (3 * halvings + 3), "{decisions}");
    }
}
