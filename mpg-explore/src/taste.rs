//! Guesses at which paths belong to a proof. They only order the exploration, and decide nothing.

use std::collections::HashMap;

use mpg_core::Player;

use crate::chart::Arrow;

/// What is held against a path. Less is better, and each [`Taste`] leaves the others' fields at zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Trail {
    /// The deficit that has lasted for two vertices. A single loss is forgiven until what follows it is known.
    lasting: Deficit,
    deficit: Deficit,
    /// How often the player has passed over the best move of a vertex.
    detours: u32,
    /// How many of the last moves were of a common kind.
    monotony: u32,
    length: u32,
}

/// How far a player's total has fallen from its peak, as the bits of a float. Those are in the order of the values,
/// since none is negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Deficit(u64);

impl Deficit {
    fn after(self, gain: f64) -> Self {
        let deficit = f64::from_bits(self.0) - gain;
        Self(if deficit > 0.0 { deficit.to_bits() } else { 0 })
    }
}

/// What a move looks like: the owner of its vertex, its place there, and the bits of its excess and of their sum.
type Kind = (Player, usize, u64, u64);

/// Which paths to follow first. Each taste finds proofs that the other misses.
#[derive(Clone, Debug)]
pub(crate) enum Taste {
    /// Those on which this player is never far behind.
    Safety(Player),
    /// Those that do not end in more of the same, whatever they weigh. A kind of move is common once it has been met more
    /// often than a path is long, as it soon is where a model blows up.
    Variety(HashMap<Kind, u32>),
}

impl Taste {
    pub(crate) fn all() -> [Self; 3] {
        [Self::Safety(Player::Eve), Self::Safety(Player::Adam), Self::Variety(HashMap::new())]
    }

    /// Hands each of the `arrows` of a vertex of `owner`'s to `take`, with what it makes of the `trail` to that vertex.
    pub(crate) fn extend(
        &mut self,
        trail: Trail,
        (owner, arrows): (Player, &[Arrow]),
        mut take: impl FnMut(&Arrow, Trail),
    ) {
        let trail = Trail { length: trail.length + 1, ..trail };
        match self {
            &mut Self::Safety(player) => {
                let sign = if player == Player::Eve { 1.0 } else { -1.0 };
                let gain = |arrow: &Arrow| sign * arrow.excess;
                let best = arrows.iter().reduce(|a, b| if gain(b) > gain(a) { b } else { a });
                for arrow in arrows {
                    let is_best = best.is_some_and(|best| best.target == arrow.target);
                    let detours = trail.detours + u32::from(owner == player && !is_best);
                    let deficit = trail.deficit.after(gain(arrow));
                    take(
                        arrow,
                        Trail { lasting: deficit.min(trail.deficit), deficit, detours, ..trail },
                    );
                }
            }
            Self::Variety(counts) => {
                let sum: f64 = arrows.iter().map(|arrow| arrow.excess).sum();
                for (place, arrow) in arrows.iter().enumerate() {
                    let count = counts
                        .entry((owner, place, arrow.excess.to_bits(), sum.to_bits()))
                        .or_default();
                    *count += 1;
                    let monotony = if *count > trail.length { trail.monotony + 1 } else { 0 };
                    take(arrow, Trail { monotony, ..trail });
                }
            }
        }
    }
}
