//! What is done again only when a part has been halved, and so at most log n times for any vertex.

/// The size of a part when such a thing was last done, if it ever was.
#[derive(Clone, Copy, Default)]
pub(super) struct Halving(Option<usize>);

impl Halving {
    pub(super) fn at(size: usize) -> Self {
        Self(Some(size))
    }

    pub(super) fn is_due(self, size: usize) -> bool {
        self.0.is_none_or(|then| 2 * size <= then)
    }
}
