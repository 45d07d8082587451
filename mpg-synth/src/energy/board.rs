//! A product with weights, and with the edges into each node.

use mpg_core::{Control, Int};

use super::number::{Energy, Halt};
use crate::product::{Node, Product, Slot};

pub(crate) struct Board<'a, N> {
    pub(super) product: &'a Product,
    pub(super) weights: Vec<N>,
    /// About how many bytes a credit takes, with its digits.
    pub(super) number_bytes: usize,
    entry_starts: Vec<u32>,
    entries: Vec<Entry<N>>,
}

/// An edge, as its target sees it.
#[derive(Clone)]
pub(super) struct Entry<N> {
    pub(super) source: Node,
    pub(super) slot: Slot,
    pub(super) weight: N,
}

impl<'a, N: Energy> Board<'a, N> {
    /// `product` with this `weight` on each slot of each node.
    pub(crate) fn new(
        product: &'a Product,
        weight: &dyn Fn(Node, Slot) -> Int,
        control: &Control,
    ) -> Result<Self, Halt> {
        let (mut weights, mut bits) = (Vec::with_capacity(product.targets.len()), 0);
        for node in product.nodes() {
            for slot in product.slots(node) {
                let weight = weight(node, slot);
                weights.push(N::new(&weight)?);
                if weight.bits() > bits {
                    // One long number may spread to every weight and every credit.
                    bits = weight.bits();
                    let numbers = product.targets.len() + product.len();
                    control
                        .afford_blowup("the weights", Int::from(numbers) * Int::from(bits / 8))?;
                }
            }
        }
        // Shifted by two, so that placing the entries leaves each start in its proper place.
        let mut starts = vec![0; product.len() + 2];
        product.targets.iter().for_each(|&target| starts[target as usize + 2] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut entries = vec![Entry { source: 0, slot: 0, weight: N::ZERO }; weights.len()];
        for source in product.nodes() {
            for slot in product.slots(source) {
                let cursor = &mut starts[product.target(slot) as usize + 1];
                let weight = weights[slot as usize].clone();
                entries[*cursor as usize] = Entry { source, slot, weight };
                *cursor += 1;
            }
        }
        let number_bytes = size_of::<N>() + bits / 8;
        Ok(Self { product, weights, number_bytes, entry_starts: starts, entries })
    }

    /// The edges into `node`.
    #[inline]
    pub(super) fn entries(&self, node: Node) -> &[Entry<N>] {
        let [start, end] = [0, 1].map(|next| self.entry_starts[node as usize + next] as usize);
        &self.entries[start..end]
    }

    /// The work of looking at `node` and at all its edges.
    #[inline]
    pub(super) fn size(&self, node: Node) -> usize {
        1 + self.product.slots(node).len() + self.entries(node).len()
    }
}
