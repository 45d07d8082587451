//! An optional text for each vertex, in one allocation.

use std::ops::Range;

/// Costs nothing until the first text is set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    joined: String,
    spans: Vec<Option<Range<usize>>>,
}

impl Texts {
    pub(crate) fn get(&self, index: usize) -> Option<&str> {
        self.spans.get(index)?.clone().map(|span| &self.joined[span])
    }

    pub(crate) fn set(&mut self, index: usize, text: &str) {
        if self.spans.len() <= index {
            self.spans.resize(index + 1, None);
        }
        let start = self.joined.len();
        self.joined.push_str(text);
        self.spans[index] = Some(start..self.joined.len());
    }

    /// Gives `index` the text of `other`, at no cost.
    pub(crate) fn share(&mut self, index: usize, other: usize) {
        if self.spans.len() <= index {
            self.spans.resize(index + 1, None);
        }
        self.spans[index] = self.spans.get(other).cloned().flatten();
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }
}
