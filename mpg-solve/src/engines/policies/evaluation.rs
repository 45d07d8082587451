//! What policy iteration has proved, in the game's integers.

use mpg_core::{EdgeIndex, Int, Player};

use super::labels::{Label, Labels};
use crate::engines::decision::{Decision, Question};
use crate::graph::{Arena, Level, NOWHERE, Vertex, pick, pick_moves};
use crate::machine::Number;

/// A policy, with the gain that it has from each vertex.
pub(crate) struct Evaluation {
    pub(crate) moves: Vec<Vertex>,
    /// The game's edge for each move. That of a dead end means nothing.
    pub(crate) edges: Vec<EdgeIndex>,
    /// The gains that occur, in no order and with repeats, and where each vertex's stands among them.
    pub(crate) gains: Vec<Level>,
    pub(crate) classes: Vec<u32>,
    /// For the excesses over each vertex's gain. It makes the moves tight.
    pub(crate) potential: Vec<Int>,
}

impl Evaluation {
    /// `labels` must be consistent.
    pub(super) fn of<N: Number>(arena: &Arena<'_>, labels: Labels<N>) -> Self {
        let (mut gains, mut numbers) = (Vec::new(), vec![None; labels.gains.len()]);
        let mut number = |class: u32| {
            *numbers[class as usize].get_or_insert_with(|| {
                gains.push(labels.gains[class as usize].level());
                gains.len() as u32 - 1
            })
        };
        let classes = labels.all.iter().map(|label| number(label.class)).collect();
        let edge = |(label, &target): (&Label<N>, _)| {
            if target == NOWHERE { EdgeIndex::end() } else { arena.game_edge(label.slot as usize) }
        };
        let edges = labels.all.iter().zip(&labels.moves).map(edge).collect();
        let potential = labels.all.into_iter().map(|label| (-label.bias).into()).collect();
        Self { moves: labels.moves, edges, gains, classes, potential }
    }

    /// That of `members`, in their order. All moves must stay among them, and `position` gives their new numbers.
    pub(crate) fn part(self, members: &[Vertex], position: impl Fn(Vertex) -> Vertex) -> Self {
        Self {
            moves: pick_moves(&self.moves, members, position),
            edges: pick(&self.edges, members).collect(),
            classes: pick(&self.classes, members).collect(),
            potential: pick(&self.potential, members).collect(),
            gains: self.gains,
        }
    }

    /// The answer to `question`, with a certificate for every vertex. Each winner's moves must secure the gains.
    ///
    /// Among vertices of one gain, the potential holds at that gain, and so at any level that is worse for their
    /// winner. It still does in the unit of that level, rounded down, since the excesses are whole. The loser's other
    /// edges lead to gains that are better for the winner, and an offset for each gain makes those hold too.
    pub(crate) fn decision(self, arena: &Arena<'_>, question: &Question) -> Decision {
        let Self { moves, gains, classes, mut potential, .. } = self;
        let (excess, class) =
            (question.level.excess(), |vertex: Vertex| classes[vertex as usize] as usize);
        let rescaled = |vertex: Vertex| {
            (&potential[vertex as usize] * &excess.per_weight)
                .div_euclid(&gains[class(vertex)].0.denominator())
        };
        potential = arena.by_vertex(rescaled);
        let mut distinct = Vec::from_iter(&gains);
        distinct.sort_unstable();
        distinct.dedup();
        if distinct.len() > 1 {
            let bits =
                potential.iter().map(Int::bits).fold(arena.excess_bits(&excess), usize::max) + 2;
            let offset = |gain| Int::from(distinct.partition_point(|&other| other < gain)) << bits;
            let offsets = Vec::from_iter(gains.iter().map(offset));
            potential =
                arena.by_vertex(|vertex| &potential[vertex as usize] - &offsets[class(vertex)]);
        }
        let winners: Vec<Player> = gains.iter().map(|gain| question.winner_at(gain)).collect();
        let winners = arena.by_vertex(|vertex| Some(winners[class(vertex)]));
        Decision { potential, ..Decision::new(winners, moves, Some(question.tie_winner)) }
    }
}
