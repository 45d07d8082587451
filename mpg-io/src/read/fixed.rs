//! Looking for a short text at one place, where `memcmp` would spend more on its call.

/// Text that every record has, with its first bytes ready to be compared at once.
pub(crate) struct Fixed<'t> {
    pub(super) bytes: &'t [u8],
    head: u128,
    mask: u128,
}

impl<'t> Fixed<'t> {
    pub(crate) fn new(bytes: &'t [u8]) -> Self {
        let (mut head, mut mask) = ([0; 16], [0; 16]);
        for (index, &byte) in bytes.iter().take(16).enumerate() {
            (head[index], mask[index]) = (byte, u8::MAX);
        }
        Self { bytes, head: u128::from_ne_bytes(head), mask: u128::from_ne_bytes(mask) }
    }

    /// Where it ends, if it stands at `start`.
    #[inline(always)]
    pub(crate) fn end(&self, text: &str, start: usize) -> Option<usize> {
        let rest = &text.as_bytes()[start..];
        let is_there = match rest.first_chunk() {
            Some(&head) if self.bytes.len() <= 16 => {
                u128::from_ne_bytes(head) & self.mask == self.head
            }
            _ => rest.starts_with(self.bytes),
        };
        is_there.then_some(start + self.bytes.len())
    }
}
