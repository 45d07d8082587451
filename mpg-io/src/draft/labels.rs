//! Texts that some vertices have, of which a default may serve any number.

use std::collections::HashMap;

use crate::text::{LONG_TEXT, Text};

/// Texts in one allocation.
#[derive(Default)]
pub(super) struct List {
    joined: String,
    ends: Vec<usize>,
}

impl List {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &str {
        &self.joined[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub(super) fn push(&mut self, text: &str) {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }
}

/// A value for some positions. It costs nothing until one is set.
pub(crate) struct Sparse<T>(Vec<Option<T>>);

impl<T> Default for Sparse<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Sparse<T> {
    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<&T> {
        self.0.get(index)?.as_ref()
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, value: T) {
        if self.0.len() <= index {
            self.0.resize_with(index + 1, || None);
        }
        self.0[index] = Some(value);
    }
}

/// A text for some vertices, with its place. It outlives the file's own text.
#[derive(Default)]
pub(crate) struct Labels {
    indices: Sparse<u32>,
    texts: List,
    offsets: Vec<usize>,
    /// The index of each long text, by its offset.
    long: HashMap<usize, u32>,
}

impl Labels {
    pub(crate) fn set(&mut self, vertex: u32, text: &Text<'_>) {
        let next = self.len() as u32;
        let index = if text.len() > LONG_TEXT {
            *self.long.entry(text.offset).or_insert(next)
        } else {
            next
        };
        self.indices.set(vertex as usize, index);
        if index == next {
            self.texts.push(text);
            self.offsets.push(text.offset);
        }
    }

    /// The number of stored texts.
    pub(super) fn len(&self) -> usize {
        self.offsets.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.offsets.is_empty()
    }

    /// Which of them `vertex` has.
    #[inline]
    pub(super) fn index(&self, vertex: u32) -> Option<usize> {
        self.indices.get(vertex as usize).map(|&index| index as usize)
    }

    #[inline(always)]
    pub(crate) fn get(&self, vertex: u32) -> Option<Text<'_>> {
        self.index(vertex).map(|index| Text::new(self.texts.get(index), self.offsets[index]))
    }
}
