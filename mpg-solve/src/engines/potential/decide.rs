//! Deciding an arena at a level, in the narrowest arithmetic that is exact for it.

use mpg_core::{Control, Excess, Int, Rational, Stopped};

use super::attempt::Attempt;
use super::memory::afford;
use super::verdict::{Question, Verdict};
use crate::engines::guess::Guess;
use crate::graph::{Arena, Vertex};
use crate::machine::{Width, bits_of};

/// Small weights are stretched by up to this many bits, so that rounding does not spoil the guess.
const STRETCH: usize = 8;

/// Compares the value of each vertex with `level`, starting from `guess` and improving it.
///
/// A `policy`, a successor for each vertex, makes the start exact along its paths to cycles of that
/// mean.
pub(crate) fn decide(
    arena: &Arena<'_>,
    level: &Rational,
    question: Question,
    guess: &mut Guess,
    policy: Option<&[Vertex]>,
    control: &Control,
) -> Result<Verdict, Stopped> {
    let excess = Excess::over(level, arena.game);
    let length_bits = bits_of(arena.vertex_count());
    let bits = excess.bits(arena.game.weight_bits()) + length_bits;
    let mut attempt = Attempt { arena, excess, guess, policy, control };
    match Width::holding(bits) {
        Width::Word => {
            let stretch = STRETCH.min(Width::WORD_BITS - bits);
            match (attempt.outright(stretch), question) {
                (Some(verdict), _) => Ok(verdict),
                (None, Question::TiesGoTo(player)) if bits + length_bits < Width::WORD_BITS => {
                    attempt.with_bonus(player, length_bits)
                }
                (None, _) => attempt.exactly::<i64>(question, stretch),
            }
        }
        Width::DoubleWord => attempt.exactly::<i128>(question, 0),
        Width::Big => match attempt.on_top_bits(bits + 1 - Width::WORD_BITS)? {
            Some(verdict) => Ok(verdict),
            None => {
                afford(arena, bits, control)?;
                attempt.exactly::<Int>(question, 0)
            }
        },
    }
}
