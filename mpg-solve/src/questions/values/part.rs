//! A game whose values are those of the whole game, and one step towards finding them.

use mpg_core::{Player, Rational, Stopped, Value};

use super::bounds::Bounds;
use super::halving::Halving;
use super::harvest::Harvest;
use super::history::{History, Outcome};
use super::{candidate, infinite, solo};
use crate::engines::decision::*;
use crate::engines::equilibrium::equilibrium;
use crate::engines::guess::{Guess, Outlook, Patience};
use crate::engines::potential::{afford, decide};
use crate::engines::start::Start;
use crate::graph::{Arena, Flow, Level, Pieces, Vertex};
use crate::machine::{Width, threads};
use crate::run::Run;
use crate::tuning::Tuning;

/// It has no dead ends.
pub(super) struct Part<'g> {
    arena: Arena<'g>,
    bounds: Bounds,
    guess: Start,
    is_decisive: bool,
    /// A successor for each vertex, by the last decision or the guess.
    policy: Vec<Vertex>,
    /// The same, but by the strategy with which the owner last won, if they have. Its cycles lie
    /// within the bounds once both players have.
    proven: Vec<Vertex>,
    history: History,
}

impl<'g> Part<'g> {
    pub(super) fn new(arena: Arena<'g>, tuning: &Tuning) -> Self {
        let bounds = Bounds::between(
            arena.value_range(),
            arena.stands_still(),
            arena.vertex_count(),
            tuning.value_tries,
        );
        let guess = Start::cold(&arena, tuning);
        Self {
            arena,
            bounds,
            guess,
            is_decisive: false,
            policy: Vec::new(),
            proven: Vec::new(),
            history: History::default(),
        }
    }

    /// Makes one decision. Whatever that settles goes to `harvest`, and the rest comes back.
    pub(super) fn split(
        mut self,
        harvest: &mut Harvest,
        run: Run<'_>,
    ) -> Result<Vec<Self>, Stopped> {
        // The meters of a small part never run for long enough to look.
        run.control.check()?;
        if !self.arena.stands_still() {
            self.bounds.rule_out_infinity();
        }
        let (count, is_affordable) = (self.arena.vertex_count(), self.affords_potentials(run));
        let is_due = self.history.shortcut_at.is_due(count) && is_affordable;
        let chooser =
            (is_due && count >= run.tuning.small).then(|| solo::chooser(&self.arena)).flatten();
        self.refresh_guess(if chooser.is_some() { Patience::Short } else { Patience::Long }, run)?;
        let meter = &mut run.meter();
        if is_due {
            self.history.shortcut_at = Halving::at(count);
        }
        if !self.guess.policy.is_empty() && is_affordable || is_due && count < run.tuning.small {
            if let Some(found) = equilibrium(&self.arena, &self.policy, meter)? {
                harvest.add_equilibrium(&self.arena, found);
                return Ok(Vec::new());
            }
        }
        if std::mem::take(&mut self.is_decisive) && self.bounds.admit(&Rational::ZERO) {
            return self.decide(Some(Value::Finite(Rational::ZERO)), harvest, run);
        }
        if let Some(chooser) = chooser {
            let (level, comparison) = solo::compare_with_best(&self.arena, chooser, run)?;
            return self.divide(comparison, level, None, harvest, run);
        }
        if self.proven.is_empty() {
            self.follow_the_flow();
        }
        let median = |policy| {
            candidate::median(&self.arena, policy, &self.history.level, &self.bounds, run.tuning)
        };
        let candidate = median(&self.policy)
            .or_else(|| median(&self.proven))
            .filter(|_| run.tuning.uses.candidates);
        self.decide(candidate, harvest, run)
    }

    /// Numbers the vertices anew before the first decision, if that brings neighbours closer.
    fn follow_the_flow(&mut self) {
        let flow = Flow::of(&self.arena.successors);
        if flow.shortens(&self.arena.successors) {
            let position = |vertex: Vertex| flow.positions[vertex as usize];
            self.policy = flow.order.iter().map(|&v| position(self.policy[v as usize])).collect();
            self.guess.policy.clear();
            self.guess = self.guess.part(&flow.order, position);
            self.arena = self.arena.part(&flow.order, |vertex| Some(position(vertex)));
        }
    }

    /// Decides the part at `candidate` if that is finite and its bounds afford it. Otherwise it sets apart an
    /// infinite value while there may be one, and then decides in the middle of its bounds.
    fn decide(
        mut self,
        candidate: Option<Value>,
        harvest: &mut Harvest,
        run: Run<'_>,
    ) -> Result<Vec<Self>, Stopped> {
        let finite =
            candidate.as_ref().and_then(Value::finite).filter(|level| self.bounds.afford(level));
        let suspects = match candidate {
            Some(Value::NegInfinity) => [Player::Adam, Player::Eve],
            _ => Player::BOTH,
        };
        let horizon = |player| Some((player, Level(self.bounds.horizon(player)?.clone())));
        if let Some((player, level)) =
            suspects.into_iter().find_map(horizon).filter(|_| finite.is_none())
        {
            let comparison = infinite::set_apart(&self.arena, player, &level, run)?;
            return self.divide(comparison, level, Some(player), harvest, run);
        }
        let question = self.next_try(finite.cloned(), run);
        let (comparison, level) =
            (decide(&self.arena, &question, &mut self.guess, run)?, question.level);
        self.divide(comparison, level, None, harvest, run)
    }

    /// Harvests the ties at `level`, which may be the `horizon_of` a player, and gives the rest.
    fn divide(
        mut self,
        comparison: Decision,
        level: Level,
        horizon_of: Option<Player>,
        harvest: &mut Harvest,
        run: Run<'_>,
    ) -> Result<Vec<Self>, Stopped> {
        let value = horizon_of
            .map_or_else(|| Value::Finite(level.payoff(self.arena.game)), Value::best_for);
        harvest.add_ties(&self.arena, &level, value, &comparison);
        if self.proven.is_empty() {
            self.proven.clone_from(&comparison.moves);
        }
        let outcomes = comparison.winners.iter().zip(&self.arena.owners).zip(&comparison.moves);
        for (proven, ((&winner, &owner), &target)) in self.proven.iter_mut().zip(outcomes) {
            *proven = if winner == Some(owner) { target } else { *proven };
        }
        self.sides(comparison, level.0, harvest, run)
    }

    /// Floats get a turn at the start, and another whenever the history calls for it.
    fn refresh_guess(&mut self, patience: Patience, run: Run<'_>) -> Result<(), Stopped> {
        let count = self.arena.vertex_count();
        if self.policy.is_empty() || self.history.wants_a_guess(count, run.tuning) {
            if let Some(guessed) = Guess::for_values(&self.arena, patience, run)? {
                (self.is_decisive, self.guess, self.policy) =
                    (guessed.0.outlook == Outlook::Decisive, guessed.0.start, guessed.1);
                self.history.note_guess(count, !self.guess.potential.is_empty());
                self.bounds.trust_the_guess();
            }
        }
        if self.policy.is_empty() {
            self.policy = self.arena.greedy_policy();
        }
        if self.history.misleads(run.tuning) {
            self.guess = Start::cold(&self.arena, run.tuning);
        }
        Ok(())
    }

    /// Whether an exact potential for every vertex fits the memory budget.
    fn affords_potentials(&self, run: Run<'_>) -> bool {
        let bits = self.arena.game.weight_bits().max(self.arena.game.time_bits());
        bits <= Width::WORD_BITS
            || afford(&self.arena, Width::holding(bits), bits, run.control).is_ok()
    }

    fn next_try(&self, candidate: Option<Rational>, run: Run<'_>) -> Question {
        let count = self.arena.vertex_count();
        // The ties are worth a second decision if the first has split little at a cycle's payoff.
        let apart_above =
            if candidate.is_some() { count - count.div_ceil(run.tuning.sliver) } else { count };
        let level =
            candidate.unwrap_or_else(|| self.bounds.middle(&self.arena.denominator_bound()));
        // Whoever won last is likely to get the ties anyway, so the question is whether they get more.
        let (tie_winner, ties_apart_above) = match self.bounds.secured_by(&level) {
            Some(player) => (player.opponent(), 0),
            None => (self.history.dominant.map_or(Player::Eve, Player::opponent), apart_above),
        };
        Question { level: Level(level), tie_winner, purpose: Purpose::Split { ties_apart_above } }
    }

    /// What lies above and below `level`, in connected pieces.
    fn sides(
        mut self,
        Decision { winners, moves, hides_ties: has_ties, effort, .. }: Decision,
        level: Rational,
        harvest: &mut Harvest,
        run: Run<'_>,
    ) -> Result<Vec<Self>, Stopped> {
        self.guess.policy.clear();
        let count = self.arena.vertex_count();
        let decision = Outcome { level, size: count, rounds: effort / count };
        let knowledge = |winner, size| {
            let bounds = self.bounds.won(winner, &decision.level, has_ties == Some(winner), size);
            (bounds, self.history.after(&decision, winner, size, run.tuning))
        };
        if winners.iter().all(|&winner| winner == winners[0]) {
            let Some((bounds, history)) = winners[0].map(|winner| knowledge(winner, count)) else {
                return Ok(Vec::new());
            };
            return Ok(vec![Self { bounds, history, policy: moves, ..self }]);
        }
        let pieces = Pieces::of(&self.arena.successors, &winners);
        let piece = |members: &[Vertex]| {
            let side = winners[members[0] as usize];
            let position = |v: Vertex| (winners[v as usize] == side).then(|| pieces.position(v));
            let (bounds, history) = knowledge(side.unwrap_or(Player::Eve), members.len());
            // The loser cannot leave, and the winner's moves do not.
            let within = |all: &[Vertex]| {
                members.iter().map(|&v| pieces.position(all[v as usize])).collect()
            };
            let (arena, guess) =
                (self.arena.part(members, position), self.guess.part(members, |v| v));
            Self {
                arena,
                bounds,
                guess,
                is_decisive: false,
                policy: within(&moves),
                proven: within(&self.proven),
                history,
            }
        };
        if count < run.tuning.small {
            return Ok(pieces.iter().map(piece).collect());
        }
        // Small pieces are finished as soon as they are made, so that they never pile up.
        let (small, large): (Vec<_>, Vec<_>) =
            pieces.iter().partition(|members| members.len() < run.tuning.small);
        let finish = |share: &[&[Vertex]]| {
            let mut harvest = Harvest::default();
            let finished =
                share.iter().try_for_each(|members| piece(members).finish(&mut harvest, run));
            finished.map(|()| harvest)
        };
        for more in threads::each(small.chunks(threads::share_of(small.len())), finish) {
            harvest.absorb(more?);
        }
        Ok(threads::each(large.into_iter(), piece))
    }

    fn finish(self, harvest: &mut Harvest, run: Run<'_>) -> Result<(), Stopped> {
        let mut parts = vec![self];
        while let Some(part) = parts.pop() {
            parts.extend(part.split(harvest, run)?);
        }
        Ok(())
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
        let (mut parts, mut decisions) = (vec![Part::new(Arena::new(&game), &Tuning::DEFAULT)], 0);
        while let Some(mut part) = parts.pop() {
            part.policy = part.arena.greedy_policy();
            let worst = (0..size).map(Rational::from).find(|mean| part.bounds.admit(mean));
            parts.extend(
                part.decide(worst.map(Value::Finite), &mut harvest, Run::new(&control)).unwrap(),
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
