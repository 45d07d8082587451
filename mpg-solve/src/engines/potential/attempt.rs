//! The ways to turn an arena and a level into integer weights for the iteration, and its proofs back
//! into the units of the game.

use mpg_core::{Control, Excess, Int, Player, Stage, Stopped};

use super::board::Board;
use super::iteration::Iteration;
use super::outright;
use super::proof::Proof;
use super::verdict::{Question, Verdict};
use crate::engines::guess::Guess;
use crate::graph::{Arena, Vertex};
use crate::machine::Number;

/// An arena, a level and a start.
pub(super) struct Attempt<'a> {
    pub(super) arena: &'a Arena<'a>,
    pub(super) excess: Excess,
    pub(super) guess: &'a mut Guess,
    pub(super) policy: Option<&'a [Vertex]>,
    pub(super) control: &'a Control,
}

impl Attempt<'_> {
    pub(super) fn outright(&self, stretch: usize) -> Option<Verdict> {
        let potential = self
            .guess
            .looks_decisive
            .then(|| self.guess.potential(self.excess.scale(), stretch as isize))?;
        let convert = |weight: &Int| i64::nearest(&self.excess.of(weight)) << stretch;
        let proof = outright::proof(self.arena, convert, &potential)?.unshifted(stretch as isize);
        let (winner, mut proofs) = (proof.player(), Player::BOTH.map(Proof::new));
        proofs[winner as usize] = proof;
        Some(Verdict { winners: vec![Some(winner); self.arena.vertex_count()], proofs })
    }

    pub(super) fn exactly<N: Number>(
        &mut self,
        question: Question,
        stretch: usize,
    ) -> Result<Verdict, Stopped> {
        let factor = N::nearest(&(Int::ONE << stretch));
        let weights = self.arena.column(|weight| N::nearest(&self.excess.of(weight)) * &factor);
        Ok(self
            .iterate(weights, stretch as isize, Some(question))?
            .map(|proof| proof.unshifted(stretch as isize)))
    }

    /// Stretches the weights past the length of any simple cycle, and adds 1 in favour of `player`.
    /// No such cycle then weighs zero, so no tie has to be reclaimed.
    pub(super) fn with_bonus(
        &mut self,
        player: Player,
        stretch: usize,
    ) -> Result<Verdict, Stopped> {
        let weights = self
            .arena
            .column(|weight| (i64::nearest(&self.excess.of(weight)) << stretch) + player.gain(1));
        let verdict = self.iterate(weights, stretch as isize, None)?;
        Ok(verdict.map(|proof| proof.without_bonus(player, stretch).unshifted(stretch as isize)))
    }

    /// Tries to decide with the lowest bits of each weight `dropped`. Whoever wins although every
    /// weight was rounded strictly against them wins the real game, and by more than a tie.
    pub(super) fn on_top_bits(&mut self, dropped: usize) -> Result<Option<Verdict>, Stopped> {
        let tops = self.arena.column(|weight| i64::nearest(&(self.excess.of(weight) >> dropped)));
        let mut winners = vec![None; self.arena.vertex_count()];
        let mut proofs = Player::BOTH.map(Proof::new);
        for player in Player::BOTH {
            let weights = tops.iter().map(|top| top - player.gain(1)).collect();
            let mut verdict =
                self.iterate(weights, -(dropped as isize), Some(Question::TiesGoTo(player)))?;
            std::mem::swap(&mut proofs[player as usize], &mut verdict.proofs[player as usize]);
            for (winner, found) in winners.iter_mut().zip(verdict.winners) {
                *winner = winner.or(found.filter(|&found| found == player));
            }
            if !winners.contains(&None) {
                return Ok(Some(
                    Verdict { winners, proofs }.map(|proof| proof.unshifted(-(dropped as isize))),
                ));
            }
        }
        Ok(None)
    }

    /// Solves the game with `weights`, which stand for the excesses times `2^shift`. Without a
    /// `question`, they must allow no tie.
    fn iterate<N: Number>(
        &mut self,
        weights: Vec<N>,
        shift: isize,
        question: Option<Question>,
    ) -> Result<Verdict, Stopped> {
        let potential = self.guess.potential(self.excess.scale(), shift);
        let mut board = Board::new(self.arena, weights, potential);
        if let Some(policy) = self.policy {
            board.tighten(policy);
        }
        let mut iteration = Iteration::new(board, self.control.meter(Stage::Solving));
        iteration.divide()?;
        match question {
            Some(Question::TiesGoTo(player)) => iteration.reclaim_ties(player)?,
            Some(Question::TiesStandApart) => iteration.reclaim_ties(Player::Eve)?,
            None => {}
        }
        let mut winners: Vec<_> = iteration.winners().to_vec();
        if let Some(Question::TiesStandApart) = question {
            iteration.reclaim_ties(Player::Adam)?;
            for (winner, now) in winners.iter_mut().zip(iteration.winners()) {
                *winner = now.filter(|_| now == winner);
            }
        }
        let (proofs, potential) = iteration.finish();
        self.guess.learn(potential, self.excess.scale(), shift);
        Ok(Verdict { winners, proofs })
    }
}
