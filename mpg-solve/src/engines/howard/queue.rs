//! The vertices whose edges a search has yet to look at.

use crate::graph::{Vertex, ones};

const BITS: usize = u64::BITS as usize;

/// Hands them out in ascending order, round and round, so that the search goes through memory in
/// order and a gain travels along all edges that lead forwards in a single pass.
///
/// It goes by *blocks* of 64 words, so that few vertices are found quickly among many.
pub(super) struct Queue {
    /// A bit for each vertex.
    words: Vec<u64>,
    /// For each block, a bit for each word that is not zero.
    blocks: Vec<u64>,
    /// The block at hand, and the bits of those of its words whose turn is not over.
    block: usize,
    ahead: u64,
}

impl Queue {
    /// Empty, and for vertices below `count`.
    pub(super) fn new(count: usize) -> Self {
        let (words, blocks) = (vec![0; count.div_ceil(BITS)], vec![0; count.div_ceil(BITS * BITS)]);
        Self { words, block: blocks.len(), blocks, ahead: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Adds `vertex` if it is `wanted`, without a branch.
    #[inline(always)]
    pub(super) fn push_if(&mut self, wanted: bool, vertex: Vertex) {
        let word = vertex as usize / BITS;
        self.words[word] |= u64::from(wanted) << (vertex as usize % BITS);
        self.blocks[word / BITS] |= u64::from(wanted) << (word % BITS);
    }

    /// Moves on to the next block that has any vertex, and shows those.
    pub(super) fn next_block(&mut self) -> Option<impl Iterator<Item = Vertex>> {
        let later = self.blocks.len().min(self.block + 1);
        let mut turns = (later..self.blocks.len()).chain(0..later);
        (self.block, self.ahead) = (turns.find(|&block| self.blocks[block] != 0)?, u64::MAX);
        let words = ones(self.blocks[self.block]).map(|word| self.block * BITS + word);
        Some(
            words.flat_map(|word| {
                ones(self.words[word]).map(move |bit| (word * BITS + bit) as Vertex)
            }),
        )
    }

    /// Takes out the next vertex of the block at hand.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Vertex> {
        let offset = ones(self.blocks[self.block] & self.ahead).next()?;
        let word = &mut self.words[self.block * BITS + offset];
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        self.blocks[self.block] &= !(u64::from(*word == 0) << offset);
        self.ahead = u64::MAX << offset;
        Some(((self.block * BITS + offset) * BITS + bit) as Vertex)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vertices_come_once_each_in_order_from_where_the_last_was() {
        let mut queue = Queue::new(9000);
        queue.push_if(true, 5000);
        assert!(queue.next_block().unwrap().eq([5000]));
        assert_eq!(queue.pop(), Some(5000));
        [7, 8999, 4100, 7, 5100].into_iter().for_each(|vertex| queue.push_if(true, vertex));
        queue.push_if(false, 6000);
        assert_eq!(queue.len(), 4);
        let mut taken = Vec::from_iter(std::iter::from_fn(|| queue.pop()));
        while queue.next_block().is_some() {
            taken.extend(std::iter::from_fn(|| queue.pop()));
        }
        assert_eq!(taken, [5100, 8999, 7, 4100]);
    }
}
