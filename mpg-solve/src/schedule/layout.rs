//! How an arena lies in memory, and what that means for policy iteration.
//!
//! Its sweeps work in place, so they gain from a numbering in which the edges are short and lead one way. Rounds go
//! through the vertices in the order of their lifts, and gain far less.

use mpg_core::Stopped;

use crate::engines::decision::Question;
use crate::engines::policies::{self, Evaluation};
use crate::engines::start::Start;
use crate::graph::{Arena, Flow, Slant, Vertex};
use crate::machine::Width;
use crate::run::{Run, Turn};

/// The better of an arena's own numbering and its flow order.
pub(crate) struct Layout {
    /// The flow order, if that is the better one.
    pub(crate) flow: Option<Flow>,
    /// Whether hardly any edge leads backwards. A single sweep then carries a change all the way round.
    pub(crate) is_one_way: bool,
    /// Whether a pass of policy iteration is much quicker than one of rounds: the edges are short, and the numbers fit
    /// two words.
    pub(crate) is_quick: bool,
    /// Whether the numbers need more than that.
    pub(crate) is_wide: bool,
}

impl Layout {
    /// The flow order is better if it makes the edges shorter, or if it alone is one-way.
    pub(crate) fn of(arena: &Arena<'_>, run: Run<'_>) -> Result<Self, Stopped> {
        let tuning = run.tuning;
        if arena.vertex_count() < tuning.small {
            return Ok(Self { flow: None, is_one_way: false, is_quick: true, is_wide: false });
        }
        let (is_one_way, own) = (|slant: Slant| slant.is_one_way(tuning), arena.slant());
        let flow = (tuning.uses.flow_order && (own.is_scattered() || !is_one_way(own)))
            .then(|| Flow::of(&arena.successors, &mut run.meter()))
            .transpose()?;
        let flow = flow.map(|flow| (flow.slant(&arena.successors), flow));
        let (slant, flow) = flow
            .filter(|&(new, _)| new.digits < own.digits || is_one_way(new) && !is_one_way(own))
            .unzip();
        let slant = slant.unwrap_or(own);

        let (is_one_way, width) = (is_one_way(slant), policies::first_width(arena));
        // It takes any edge to a better gain, whatever that weighs, and is slow to undo a penalty.
        let is_narrow =
            width == Width::Word || width == Width::DoubleWord && arena.penalty_bits(tuning) == 0;
        let is_quick = is_narrow && !slant.is_scattered();
        let is_wide = width > Width::DoubleWord;
        Ok(Self { flow, is_one_way: is_one_way && width < Width::Big, is_quick, is_wide })
    }

    /// A turn of policy iteration in this numbering. `start` and the answer are in that of `arena`.
    pub(super) fn iterate_policies(
        &self,
        arena: &Arena<'_>,
        question: Option<&Question>,
        start: &mut Start,
        turn: &mut Turn<'_>,
    ) -> Result<Option<Evaluation>, Stopped> {
        let Some(Flow { order, positions }) = &self.flow else {
            return Ok(policies::iterate(arena, question, start, turn)?.finished());
        };
        let (position, original) =
            (|v: Vertex| positions[v as usize], |v: Vertex| order[v as usize]);
        *start = start.part(order, position);
        let outcome =
            policies::iterate(&arena.part(order, |v| Some(position(v))), question, start, turn);
        *start = start.part(positions, original);
        Ok(outcome?.finished().map(|evaluation| evaluation.part(positions, original)))
    }
}
