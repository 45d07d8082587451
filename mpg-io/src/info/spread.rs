//! The range of a game's weights, and how many differ.

use mpg_core::{Game, Int};

/// What the integers on the edges of a game are like.
pub(super) struct Spread {
    pub(super) distinct: usize,
    /// The least and the greatest, if there are any.
    pub(super) ends: Option<[Int; 2]>,
}

impl Spread {
    pub(super) fn of(game: &Game) -> Self {
        let weights = game.graph().edge_weights();
        let words = game.graph().edge_weights().filter_map(|weight| i64::try_from(weight).ok());
        match game.weight_bits() {
            bits @ ..32 if 1 << bits <= 32 * game.edge_count() as u64 => {
                Self::by_marking(words, bits)
            }
            ..64 => Self::by_sorting(words.collect()),
            64..127 => Self::by_sorting(weights.filter_map(|w| i128::try_from(w).ok()).collect()),
            _ => Self::by_sorting(weights.collect()),
        }
    }

    /// With a mark for each number that has so many `bits`.
    fn by_marking(weights: impl Iterator<Item = i64>, bits: usize) -> Self {
        let mut marks = vec![0_u64; (2_usize << bits).div_ceil(64)];
        let (mut least, mut greatest) = (i64::MAX, i64::MIN);
        for weight in weights {
            let index = (weight + (1 << bits)) as usize;
            marks[index / 64] |= 1 << (index % 64);
            (least, greatest) = (least.min(weight), greatest.max(weight));
        }
        let distinct = marks.iter().map(|word| word.count_ones() as usize).sum();
        Self { distinct, ends: (distinct > 0).then(|| [least, greatest].map(Int::from)) }
    }

    fn by_sorting<T: Copy + Ord + Into<Int>>(mut weights: Vec<T>) -> Self {
        weights.sort_unstable();
        weights.dedup();
        let ends = weights.first().zip(weights.last());
        Self { distinct: weights.len(), ends: ends.map(|(&a, &b)| [a.into(), b.into()]) }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use mpg_core::testing::{self, SmallGame};

    use super::*;

    #[test]
    fn weights_of_any_size_are_counted_once_each() {
        testing::check(1000, |small: SmallGame| {
            for game in [small.game(), small.light_game()] {
                let (spread, all) =
                    (Spread::of(&game), BTreeSet::from_iter(game.graph().edge_weights()));
                assert_eq!(spread.distinct, all.len());
                assert_eq!(
                    spread.ends,
                    all.first().zip(all.last()).map(|(&a, &b)| [a.clone(), b.clone()])
                );
            }
        });
    }
}
