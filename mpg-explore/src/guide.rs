//! Guesses at where a player's proof lies. They only order the exploration, and decide nothing.
//!
//! A proof needs one move at each vertex of the winner's, and all moves of the loser's. A guide walks the game from the
//! start, with the vertex first that is most likely to be part of its player's proof.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mpg_core::{NodeIndex, Player};

use crate::chart::{Arrow, Chart};

/// Which paths a guide likes. Each finds proofs that the others miss.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Taste {
    /// Those with the highest total. It takes losses in its stride while the trend is upwards.
    Profit,
    /// Those that are least below their own peak. It is not lured away by one gain before endless losses.
    Safety,
    /// Those on which the player seldom passes over the best move of a vertex. It follows a long investment to its return.
    Habit,
}

impl Taste {
    pub(crate) const ALL: [Self; 3] = [Self::Profit, Self::Safety, Self::Habit];
}

/// The way by which a guide has come to a vertex. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Trail {
    /// For safety, the loss that has lasted for two vertices. A single one is forgiven until what follows it is known.
    lasting: Loss,
    loss: Loss,
    detours: u32,
    length: u32,
}

/// A float, as an integer in the same order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Loss(i32);

impl Loss {
    const NONE: Self = Self(0);

    fn after(self, gain: f32) -> Self {
        let loss = f32::from_bits(self.0.unsigned_abs()).copysign(self.0 as f32) - gain;
        let magnitude = loss.abs().to_bits() as i32;
        Self(if loss < 0.0 { -magnitude } else { magnitude })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Guide {
    player: Player,
    taste: Taste,
    queue: BinaryHeap<Reverse<(Trail, NodeIndex)>>,
    /// By vertex, whether it has walked on from there.
    passed: Vec<bool>,
    /// The vertices and edges that it has looked at.
    pub(crate) work: usize,
}

impl Guide {
    pub(crate) fn new(player: Player, taste: Taste, start: NodeIndex) -> Self {
        let queue = [Reverse((Trail::default(), start))].into();
        Self { player, taste, queue, passed: Vec::new(), work: 0 }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.queue.is_empty()
    }

    /// Walks on from its first vertex, or else gives that vertex to be expanded.
    pub(crate) fn advance(&mut self, chart: &Chart) -> Option<NodeIndex> {
        let Reverse((trail, vertex)) = *self.queue.peek()?;
        self.passed.resize(chart.vertex_count(), false);
        let is_due = chart.is_relevant(vertex) && !self.passed[vertex.index()];
        let Some((owner, arrows)) = chart.moves(vertex).filter(|_| is_due) else {
            if !is_due {
                self.queue.pop();
                self.work += 1;
            }
            return is_due.then_some(vertex);
        };
        self.queue.pop();
        self.passed[vertex.index()] = true;
        self.work += 1 + arrows.len();

        let sign = if self.player == Player::Eve { 1.0 } else { -1.0 };
        let gain = |arrow: &Arrow| sign * arrow.excess;
        let best = arrows.iter().reduce(|a, b| if gain(b) > gain(a) { b } else { a });
        for arrow in arrows.iter().filter(|arrow| !self.passed[arrow.target.index()]) {
            let is_best = best.is_some_and(|best| best.target == arrow.target);
            let loss = trail.loss.after(gain(arrow));
            let (lasting, loss) = match self.taste {
                Taste::Profit => (Loss::NONE, loss),
                Taste::Safety => (loss.clamp(Loss::NONE, trail.loss), loss.max(Loss::NONE)),
                Taste::Habit => (Loss::NONE, Loss::NONE),
            };
            let next = Trail {
                lasting,
                loss,
                detours: trail.detours + u32::from(owner == self.player && !is_best),
                length: trail.length + 1,
            };
            self.queue.push(Reverse((next, arrow.target)));
        }
        None
    }
}
