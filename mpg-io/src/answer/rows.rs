//! Which vertex each entry of a saved answer is about.

use std::ops::Range;

use mpg_core::NodeIndex;

/// Entries in the order of the file. In the order of the game they take next to no memory.
pub(super) struct Rows {
    /// Of indices that count upwards.
    runs: Vec<Range<usize>>,
    /// Where each entry has its id.
    offsets: Option<Vec<usize>>,
}

impl Default for Rows {
    fn default() -> Self {
        Self { runs: Vec::new(), offsets: Some(Vec::new()) }
    }
}

impl Rows {
    pub(super) fn without_places() -> Self {
        Self { offsets: None, ..Self::default() }
    }

    #[inline]
    pub(super) fn last(&self) -> Option<NodeIndex> {
        self.runs.last().map(|run| NodeIndex::new(run.end - 1))
    }

    #[inline]
    pub(super) fn push(&mut self, vertex: NodeIndex, offset: usize) {
        self.push_run(vertex.index()..vertex.index() + 1);
        if let Some(offsets) = &mut self.offsets {
            offsets.push(offset);
        }
    }

    #[inline]
    fn push_run(&mut self, run: Range<usize>) {
        match self.runs.last_mut() {
            Some(last) if last.end == run.start => last.end = run.end,
            _ => self.runs.push(run),
        }
    }

    pub(super) fn append(&mut self, later: Self) {
        later.runs.into_iter().for_each(|run| self.push_run(run));
        self.offsets =
            self.offsets.take().zip(later.offsets).map(|(own, later)| [own, later].concat());
    }

    /// Whether these are the first `count` vertices, in their order.
    pub(super) fn are_the_first(&self, count: usize) -> bool {
        match &self.runs[..] {
            [] => count == 0,
            [only] => *only == (0..count),
            _ => false,
        }
    }

    /// Each vertex, with its offset if those are kept.
    pub(super) fn iter(&self) -> impl Iterator<Item = (NodeIndex, Option<usize>)> {
        let offsets =
            self.offsets.iter().flatten().copied().map(Some).chain(std::iter::repeat(None));
        self.runs.iter().cloned().flatten().map(NodeIndex::new).zip(offsets)
    }
}
