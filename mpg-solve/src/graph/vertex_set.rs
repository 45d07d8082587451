//! A set of vertices that hands its members out in either order.

use super::Vertex;

const BITS: usize = u64::BITS as usize;

/// The order in which vertices are visited.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Ascending,
    Descending,
}

/// A bit for each vertex.
pub(crate) struct VertexSet {
    words: Vec<u64>,
    count: usize,
}

impl Direction {
    /// 1 or −1.
    pub(crate) fn sign(self) -> isize {
        if self == Self::Ascending { 1 } else { -1 }
    }

    /// The `step`-th of the numbers below `count`.
    #[inline(always)]
    pub(crate) fn nth(self, step: usize, count: usize) -> usize {
        if self == Self::Ascending { step } else { count - 1 - step }
    }
}

impl VertexSet {
    /// So many vertices are passed over in one step.
    pub(crate) const WORD: usize = BITS;

    /// Empty, and for the vertices below `count`.
    pub(crate) fn new(count: usize) -> Self {
        Self { words: vec![0; count.div_ceil(BITS)], count }
    }

    /// The work of going through the set, apart from its members.
    pub(crate) fn word_count(&self) -> usize {
        self.words.len()
    }

    pub(crate) fn len(&self) -> usize {
        self.words.iter().filter(|&&word| word != 0).map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    #[inline(always)]
    pub(crate) fn contains(&self, vertex: Vertex) -> bool {
        self.words[vertex as usize / BITS] >> (vertex as usize % BITS) & 1 == 1
    }

    /// Adds `vertex` if it is `wanted`, without a branch.
    #[inline(always)]
    pub(crate) fn insert_if(&mut self, wanted: bool, vertex: Vertex) {
        self.words[vertex as usize / BITS] |= u64::from(wanted) << (vertex as usize % BITS);
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, vertex: Vertex) {
        self.insert_if(true, vertex);
    }

    pub(crate) fn clear(&mut self) {
        self.words.fill(0);
    }

    pub(crate) fn fill(&mut self) {
        self.words.fill(u64::MAX);
        let spare = self.words.len() * BITS - self.count;
        self.words.last_mut().into_iter().for_each(|last| *last >>= spare);
    }

    /// Moves all members of `other` here.
    pub(crate) fn absorb(&mut self, other: &mut Self) {
        self.words
            .iter_mut()
            .zip(&mut other.words)
            .for_each(|(own, new)| *own |= std::mem::take(new));
    }

    /// The members, ascending.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Vertex> {
        let members = |(index, &word)| ones(word).map(move |bit| (index * BITS + bit) as Vertex);
        self.words.iter().enumerate().flat_map(members)
    }

    /// Takes out the first member that comes after `last` in `direction`, or the very first.
    #[inline(always)]
    pub(crate) fn pop_after(
        &mut self,
        last: Option<Vertex>,
        direction: Direction,
    ) -> Option<Vertex> {
        let (mut index, mut ahead) = match (last.map(|last| last as usize), direction) {
            (Some(last), Direction::Ascending) => (last / BITS, !1 << (last % BITS)),
            (Some(last), Direction::Descending) => (last / BITS, (1 << (last % BITS)) - 1),
            (None, _) => (direction.nth(0, self.words.len().max(1)), u64::MAX),
        };
        while self.words.get(index)? & ahead == 0 {
            index =
                if direction == Direction::Ascending { index + 1 } else { index.checked_sub(1)? };
            ahead = u64::MAX;
        }
        let word = self.words[index] & ahead;
        let bit =
            if direction == Direction::Ascending { word.trailing_zeros() } else { word.ilog2() };
        self.words[index] &= !(1 << bit);
        Some((index * BITS) as Vertex + bit)
    }
}

/// The places of the bits that are set, ascending.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_come_out_in_either_direction_from_where_the_last_was() {
        let mut set = VertexSet::new(200);
        set.fill();
        assert!(set.iter().eq(0..200));
        set.clear();
        [0, 63, 64, 70, 199].into_iter().for_each(|vertex| set.insert(vertex));
        let mut drain = |last, direction| {
            let first = set.pop_after(last, direction);
            Vec::from_iter(std::iter::successors(first, |&last| {
                set.pop_after(Some(last), direction)
            }))
        };
        assert_eq!(drain(Some(64), Direction::Descending), [63, 0]);
        assert_eq!(drain(Some(64), Direction::Ascending), [70, 199]);
        assert_eq!(drain(None, Direction::Descending), [64]);
        assert!(set.is_empty());
    }
}
