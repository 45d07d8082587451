//! Ids for edges that last, while the indices of a game close every gap.

use mpg_core::{EdgeIndex, EditError};

/// An edge of a [`Session`](crate::Session). It keeps its meaning whatever else is added or removed, and is refused
/// once the edge itself has gone. Like an index, it means something else in another session.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EdgeId {
    /// How many edges had the slot before this one.
    generation: u32,
    slot: u32,
}

impl EdgeId {
    /// As one number, which for an edge that the session began with is its index then. For the Python package.
    #[doc(hidden)]
    pub fn to_bits(self) -> u64 {
        (u64::from(self.generation) << u32::BITS) | u64::from(self.slot)
    }

    /// The inverse.
    #[doc(hidden)]
    pub fn from_bits(bits: u64) -> Self {
        Self { generation: (bits >> u32::BITS) as u32, slot: bits as u32 }
    }
}

/// Which id goes with which index. Slots are used again, so there are never more than there were edges at one time.
#[derive(Clone, Debug)]
pub(crate) struct Edges {
    by_index: Vec<EdgeId>,
    /// The index that the edge in each slot has, or had last.
    by_slot: Vec<EdgeIndex>,
    /// The next id in each slot that is not in use.
    vacant: Vec<EdgeId>,
}

impl Edges {
    pub(crate) fn new(count: usize) -> Self {
        Self {
            by_index: (0..count as u32).map(|slot| EdgeId { generation: 0, slot }).collect(),
            by_slot: (0..count).map(EdgeIndex::new).collect(),
            vacant: Vec::new(),
        }
    }

    pub(crate) fn id(&self, index: EdgeIndex) -> Result<EdgeId, EditError> {
        self.by_index.get(index.index()).copied().ok_or(EditError::UnknownEdge)
    }

    pub(crate) fn index(&self, id: EdgeId) -> Result<EdgeIndex, EditError> {
        let index = self.by_slot.get(id.slot as usize).copied();
        index.filter(|&index| self.id(index) == Ok(id)).ok_or(EditError::UnknownEdge)
    }

    /// The id of a new last edge.
    pub(crate) fn push(&mut self) -> EdgeId {
        let index = EdgeIndex::new(self.by_index.len());
        let id = self.vacant.pop().unwrap_or_else(|| {
            self.by_slot.push(index);
            EdgeId { generation: 0, slot: self.by_slot.len() as u32 - 1 }
        });
        self.by_slot[id.slot as usize] = index;
        self.by_index.push(id);
        id
    }

    /// Forgets the edge at `index`, which goes to the last edge. A slot that has run out of ids is retired.
    pub(crate) fn swap_remove(&mut self, index: EdgeIndex) {
        let EdgeId { generation, slot } = self.by_index.swap_remove(index.index());
        self.vacant.extend(generation.checked_add(1).map(|generation| EdgeId { generation, slot }));
        if let Ok(moved) = self.id(index) {
            self.by_slot[moved.slot as usize] = index;
        }
    }
}
