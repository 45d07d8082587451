//! The values of vertices, of which a default may serve any number.

use std::collections::HashMap;

use super::sketch::{Sparse, Text};

/// A value of more bytes is stored once, however often it is used.
pub(super) const LONG_TEXT: usize = 64;

/// For some vertices, an index into a list of values that the caller keeps.
#[derive(Default)]
pub(super) struct Pool {
    indices: Sparse<u32>,
    /// The index of each long value, by its offset.
    long: HashMap<usize, u32>,
    count: u32,
}

impl Pool {
    /// Gives `vertex` its `value`, and tells whether that has to be added to the list.
    pub(super) fn assign(&mut self, vertex: u32, value: &Text<'_>) -> bool {
        let index = match value.content.len() > LONG_TEXT {
            true => *self.long.entry(value.offset).or_insert(self.count),
            false => self.count,
        };
        self.indices.set(vertex as usize, index);
        let is_new = index == self.count;
        self.count += u32::from(is_new);
        is_new
    }

    #[inline]
    pub(super) fn index(&self, vertex: u32) -> Option<usize> {
        self.indices.get(vertex as usize).map(|&index| index as usize)
    }
}

/// A pool with its list.
#[derive(Default)]
pub(super) struct Values<'t>(Pool, Vec<Text<'t>>);

impl<'t> Values<'t> {
    pub(super) fn set(&mut self, vertex: u32, value: &Text<'t>) {
        if self.0.assign(vertex, value) {
            self.1.push(value.clone());
        }
    }

    #[inline]
    pub(super) fn get(&self, vertex: u32) -> Option<&Text<'t>> {
        self.0.index(vertex).map(|index| &self.1[index])
    }

    pub(super) fn is_empty(&self) -> bool {
        self.1.is_empty()
    }
}
