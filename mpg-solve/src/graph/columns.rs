//! The weights and the times of a graph's edges, in one type of number.

use mpg_core::Int;

use super::level::Excess;
use crate::machine::Number;

/// Both by slot.
pub(crate) struct Columns<N> {
    pub(crate) weights: Vec<N>,
    /// Empty if all are 1.
    pub(crate) times: Vec<N>,
}

impl<N: Number> Columns<N> {
    /// By how much the edge in `slot` exceeds a level.
    #[inline(always)]
    pub(crate) fn excess(&self, excess: &Excess<N>, slot: usize) -> N {
        excess.of(self.weights[slot].clone(), self.times.get(slot).cloned())
    }

    /// The total weight and the total time of `slots`. They must fit the type.
    pub(crate) fn totals(&self, slots: impl Iterator<Item = u32>) -> [Int; 2] {
        let one = N::from(1);
        let add = |[weight, time]: [N; 2], slot: u32| {
            let slot = slot as usize;
            [weight + &self.weights[slot], time + self.times.get(slot).unwrap_or(&one)]
        };
        slots.fold(Default::default(), add).map(N::into)
    }
}
