//! A game whose values are those of the whole game, and one step towards finding them.

use mpg_core::{Control, Player, Rational, Stage, Stopped, Value};

use super::bounds::Bounds;
use super::halving::Halving;
use super::harvest::Harvest;
use super::history::{Decision, History};
use super::{candidate, infinite, solo};
use crate::engines::equilibrium::equilibrium;
use crate::engines::guess::{Guess, Patience};
use crate::engines::potential::{Comparison, Ties, afford, compare};
use crate::graph::{Arena, Flow, Level, Pieces, Vertex};
use crate::machine::{Width, threads};
use crate::tuning::{SLIVER, SMALL};

/// It has no dead ends.
pub(super) struct Part<'g> {
    arena: Arena<'g>,
    bounds: Bounds,
    guess: Guess,
    /// A successor for each vertex, by the last decision or the guess.
    policy: Vec<Vertex>,
    /// The same, but by the strategy with which the owner last won, if they have. Its cycles lie
    /// within the bounds once both players have.
    proven: Vec<Vertex>,
    history: History,
}

impl<'g> Part<'g> {
    pub(super) fn new(arena: Arena<'g>) -> Self {
        let bounds =
            Bounds::between(arena.value_range(), arena.stands_still(), arena.vertex_count());
        let guess = Guess::zero(&arena);
        Self {
            arena,
            bounds,
            guess,
            policy: Vec::new(),
            proven: Vec::new(),
            history: History::default(),
        }
    }

    /// Makes one decision. Whatever that settles goes to `harvest`, and the rest comes back.
    pub(super) fn split(
        mut self,
        harvest: &mut Harvest,
        control: &Control,
    ) -> Result<Vec<Self>, Stopped> {
        // The meters of a small part never run for long enough to look.
        control.check()?;
        if !self.arena.stands_still() {
            self.bounds.rule_out_infinity();
        } else if self.policy.is_empty() {
            if let Some((level, guess)) = Guess::scout(&self.arena, control)? {
                self.guess = guess;
                self.history.note_guess(self.arena.vertex_count(), true);
                let candidate = self.bounds.admit(&level.0).then_some(Value::Finite(level.0));
                return self.decide(candidate, harvest, control);
            }
        }
        let (count, is_affordable) = (self.arena.vertex_count(), self.affords_potentials(control));
        let is_due = self.history.shortcut_at.is_due(count) && is_affordable;
        let chooser = (is_due && count >= SMALL).then(|| solo::chooser(&self.arena)).flatten();
        self.refresh_guess(
            if chooser.is_some() { Patience::Short } else { Patience::Long },
            control,
        )?;
        let meter = &mut control.meter(Stage::Solving);
        if is_due {
            self.history.shortcut_at = Halving::at(count);
        }
        if self.guess.is_settled() && is_affordable || is_due && count < SMALL {
            if let Some(found) = equilibrium(&self.arena, &self.policy, meter)? {
                harvest.add_equilibrium(&self.arena, found);
                return Ok(Vec::new());
            }
        }
        if self.guess.looks_decisive() && self.bounds.admit(&Rational::ZERO) {
            return self.decide(Some(Value::Finite(Rational::ZERO)), harvest, control);
        }
        if let Some(chooser) = chooser {
            let (level, comparison) = solo::compare_with_best(&self.arena, chooser, meter)?;
            return self.divide(comparison, level, None, harvest, control);
        }
        if self.proven.is_empty() {
            self.follow_the_flow();
        }
        let median =
            |policy| candidate::median(&self.arena, policy, &self.history.level, &self.bounds);
        let candidate = median(&self.policy).or_else(|| median(&self.proven));
        self.decide(candidate, harvest, control)
    }

    /// Numbers the vertices anew before the first decision, if that brings neighbours closer.
    fn follow_the_flow(&mut self) {
        let flow = Flow::of(&self.arena.successors);
        if flow.shortens(&self.arena.successors) {
            let position = |vertex: Vertex| flow.positions[vertex as usize];
            self.policy = flow.order.iter().map(|&v| position(self.policy[v as usize])).collect();
            self.guess = self.guess.part(&flow.order);
            self.arena = self.arena.part(&flow.order, |vertex| Some(position(vertex)));
        }
    }

    /// Decides the part at `candidate` if that is finite and its bounds afford it. Otherwise it sets apart an
    /// infinite value while there may be one, and then decides in the middle of its bounds.
    fn decide(
        mut self,
        candidate: Option<Value>,
        harvest: &mut Harvest,
        control: &Control,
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
            let comparison = infinite::set_apart(&self.arena, player, &level, control)?;
            return self.divide(comparison, level, Some(player), harvest, control);
        }
        let (level, ties) = self.next_try(finite.cloned());
        let comparison = compare(&self.arena, &level, ties, &mut self.guess, control)?;
        self.divide(comparison, level, None, harvest, control)
    }

    /// Harvests the ties at `level`, which may be the `horizon_of` a player, and gives the rest.
    fn divide(
        mut self,
        comparison: Comparison,
        level: Level,
        horizon_of: Option<Player>,
        harvest: &mut Harvest,
        control: &Control,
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
        self.sides(comparison, level.0, harvest, control)
    }

    /// Floats get a turn at the start, and another whenever the history calls for it.
    fn refresh_guess(&mut self, patience: Patience, control: &Control) -> Result<(), Stopped> {
        let count = self.arena.vertex_count();
        if self.policy.is_empty() || self.history.wants_a_guess(count) {
            if let Some(guessed) = Guess::for_values(&self.arena, patience, control)? {
                (self.guess, self.policy) = guessed;
                self.history.note_guess(count, !self.guess.is_zero());
                self.bounds.trust_the_guess();
            }
        }
        if self.policy.is_empty() {
            self.policy = self.arena.greedy_policy();
        }
        if self.history.misleads() {
            self.guess = Guess::zero(&self.arena);
        }
        Ok(())
    }

    /// Whether an exact potential for every vertex fits the memory budget.
    fn affords_potentials(&self, control: &Control) -> bool {
        let bits = self.arena.game.weight_bits().max(self.arena.game.time_bits());
        bits <= Width::WORD_BITS || afford(&self.arena, Width::holding(bits), bits, control).is_ok()
    }

    fn next_try(&self, candidate: Option<Rational>) -> (Level, Ties) {
        let count = self.arena.vertex_count();
        // The ties are worth a second decision if the first has split little at a cycle's payoff.
        let apart_above = if candidate.is_some() { count - count.div_ceil(SLIVER) } else { count };
        let level =
            candidate.unwrap_or_else(|| self.bounds.middle(&self.arena.denominator_bound()));
        // Whoever won last is likely to get the ties anyway, so the question is whether they get more.
        let ties = match self.bounds.secured_by(&level) {
            Some(player) => Ties { go_to: player.opponent(), apart_above: 0 },
            None => Ties {
                go_to: self.history.dominant.map_or(Player::Eve, Player::opponent),
                apart_above,
            },
        };
        (Level(level), ties)
    }

    /// What lies above and below `level`, in connected pieces.
    fn sides(
        self,
        Comparison { winners, moves, has_ties, effort, .. }: Comparison,
        level: Rational,
        harvest: &mut Harvest,
        control: &Control,
    ) -> Result<Vec<Self>, Stopped> {
        let count = self.arena.vertex_count();
        let decision = Decision { level, size: count, rounds: effort / count };
        let knowledge = |winner, size| {
            let bounds = self.bounds.won(winner, &decision.level, has_ties == Some(winner), size);
            (bounds, self.history.after(&decision, winner, size))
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
            let (arena, guess) = (self.arena.part(members, position), self.guess.part(members));
            Self {
                arena,
                bounds,
                guess,
                policy: within(&moves),
                proven: within(&self.proven),
                history,
            }
        };
        if count < SMALL {
            return Ok(pieces.iter().map(piece).collect());
        }
        // Small pieces are finished as soon as they are made, so that they never pile up.
        let (small, large): (Vec<_>, Vec<_>) =
            pieces.iter().partition(|members| members.len() < SMALL);
        let finish = |share: &[&[Vertex]]| {
            let mut harvest = Harvest::default();
            let finished =
                share.iter().try_for_each(|members| piece(members).finish(&mut harvest, control));
            finished.map(|()| harvest)
        };
        for more in threads::each(small.chunks(threads::share_of(small.len())), finish) {
            harvest.absorb(more?);
        }
        Ok(threads::each(large.into_iter(), piece))
    }

    fn finish(self, harvest: &mut Harvest, control: &Control) -> Result<(), Stopped> {
        let mut parts = vec![self];
        while let Some(part) = parts.pop() {
            parts.extend(part.split(harvest, control)?);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use mpg_core::{Game, NodeIndex};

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
        let (mut parts, mut decisions) = (vec![Part::new(Arena::new(&game))], 0);
        while let Some(mut part) = parts.pop() {
            part.policy = part.arena.greedy_policy();
            let worst = (0..size).map(Rational::from).find(|mean| part.bounds.admit(mean));
            parts.extend(part.decide(worst.map(Value::Finite), &mut harvest, &control).unwrap());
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
