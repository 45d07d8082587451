//! Deciding an arena at a level, in the narrowest arithmetic that is exact for it.

use mpg_core::{Control, Excess, Int, Player, Rational, Stage, Stopped};

use super::board::Board;
use super::iteration::Iteration;
use super::outright;
use super::proof::Proof;
use crate::arena::{Arena, Vertex};
use crate::guess::Guess;
use crate::number::{Number, Width, bits_of};

/// Small weights are stretched by up to this many bits, so that rounding does not spoil the guess.
const STRETCH: usize = 8;

/// What to do with the vertices whose value is the level itself.
#[derive(Clone, Copy)]
pub(crate) enum Question {
    TiesGoTo(Player),
    TiesStandApart,
}

/// Who wins each vertex, and why.
pub(crate) struct Verdict {
    /// `None` for a tie that stands apart. Both proofs then hold for the vertex.
    pub(crate) winners: Vec<Option<Player>>,
    proofs: [Proof; 2],
}

impl Verdict {
    pub(crate) fn proof(&self, player: Player) -> &Proof {
        &self.proofs[player as usize]
    }

    fn map(self, change: impl Fn(Proof) -> Proof) -> Self {
        Self { proofs: self.proofs.map(change), ..self }
    }

    pub(crate) fn winner(&self, vertex: Vertex) -> Option<Player> {
        self.winners[vertex as usize]
    }
}

/// Compares the value of each vertex with `level`, starting from `guess` and improving it.
///
/// A `plan`, a successor for each vertex, makes the start exact along its paths to cycles of that
/// mean.
pub(crate) fn decide(
    arena: &Arena<'_>,
    level: &Rational,
    question: Question,
    guess: &mut Guess,
    plan: Option<&[Vertex]>,
    control: &Control,
) -> Result<Verdict, Stopped> {
    let excess = Excess::over(level, arena.game);
    let length_bits = bits_of(arena.vertex_count());
    let bits = excess.bits(arena.game.weight_bits()) + length_bits;
    let mut run = Run { arena, excess, guess, plan, control };
    match Width::holding(bits) {
        Width::Word => {
            let stretch = STRETCH.min(Width::WORD_BITS - bits);
            match (run.outright(stretch), question) {
                (Some(verdict), _) => Ok(verdict),
                (None, Question::TiesGoTo(player)) if bits + length_bits < Width::WORD_BITS => {
                    run.with_bonus(player, length_bits)
                }
                (None, _) => run.exactly::<i64>(question, stretch),
            }
        }
        Width::DoubleWord => run.exactly::<i128>(question, 0),
        Width::Big => match run.on_top_bits(bits + 1 - Width::WORD_BITS)? {
            Some(verdict) => Ok(verdict),
            None => {
                afford(arena, bits, control)?;
                run.exactly::<Int>(question, 0)
            }
        },
    }
}

/// Finds where a player can force the other into a dead end. Elsewhere there is no winner.
pub(crate) fn force_dead_ends(arena: &Arena<'_>, control: &Control) -> Result<Verdict, Stopped> {
    let zeros = |count| vec![0_i64; count];
    let board = Board::new(arena, zeros(arena.edge_count()), zeros(arena.vertex_count()));
    let mut iteration = Iteration::new(board, control.meter(Stage::Solving));
    iteration.force_dead_ends()?;
    Ok(Verdict { winners: iteration.winners().collect(), proofs: iteration.finish().0 })
}

/// Fails if rounds on `arena`, with sums of `bits` bits, would pass the memory budget.
pub(crate) fn afford(arena: &Arena<'_>, bits: usize, control: &Control) -> Result<(), Stopped> {
    let width = Width::holding(bits);
    // Big weights are shared with the game unless a threshold shifts them; potentials never are.
    let (weight, sum) = (width.bytes(0).min(16), width.bytes(bits));
    let need = Int::from(arena.edge_count()) * Int::from(12 + 2 * weight)
        + Int::from(arena.vertex_count()) * Int::from(80 + 4 * sum);
    match width {
        Width::Big => control.afford_blowup("potential iteration on big integers", need),
        Width::Word | Width::DoubleWord => control.afford("potential iteration", need),
    }
}

struct Run<'a> {
    arena: &'a Arena<'a>,
    excess: Excess,
    guess: &'a mut Guess,
    plan: Option<&'a [Vertex]>,
    control: &'a Control,
}

impl Run<'_> {
    fn outright(&self, stretch: usize) -> Option<Verdict> {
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

    fn exactly<N: Number>(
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
    fn with_bonus(&mut self, player: Player, stretch: usize) -> Result<Verdict, Stopped> {
        let weights = self
            .arena
            .column(|weight| (i64::nearest(&self.excess.of(weight)) << stretch) + player.gain(1));
        let verdict = self.iterate(weights, stretch as isize, None)?;
        Ok(verdict.map(|proof| proof.without_bonus(player, stretch).unshifted(stretch as isize)))
    }

    /// Tries to decide with the lowest bits of each weight `dropped`. Whoever wins although every
    /// weight was rounded strictly against them wins the real game, and by more than a tie.
    fn on_top_bits(&mut self, dropped: usize) -> Result<Option<Verdict>, Stopped> {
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
        if let Some(plan) = self.plan {
            board.tighten(plan);
        }
        let mut iteration = Iteration::new(board, self.control.meter(Stage::Solving));
        iteration.divide()?;
        match question {
            Some(Question::TiesGoTo(player)) => iteration.reclaim_ties(player)?,
            Some(Question::TiesStandApart) => iteration.reclaim_ties(Player::Eve)?,
            None => {}
        }
        let mut winners: Vec<_> = iteration.winners().collect();
        if let Some(Question::TiesStandApart) = question {
            iteration.reclaim_ties(Player::Adam)?;
            for (winner, now) in winners.iter_mut().zip(iteration.winners()) {
                *winner = now.filter(|_| now == *winner);
            }
        }
        let (proofs, potential) = iteration.finish();
        self.guess.learn(potential, self.excess.scale(), shift);
        Ok(Verdict { winners, proofs })
    }
}
