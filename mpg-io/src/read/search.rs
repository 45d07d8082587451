//! Finding the end of a short token, where `memchr` would spend more on its call than on the search.

/// The offset of the first of `sought` in `text` from `start` on, or else the length of `text`.
#[inline(always)]
pub(crate) fn first_of<const N: usize>(text: &str, start: usize, sought: [u8; N]) -> usize {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let (bytes, mut at) = (text.as_bytes(), start);
    while let Some(&block) = bytes[at..].first_chunk() {
        // A byte that is 0 sets its top bit. A borrow can spoil only bytes after the first that is.
        let zeros = |word: u64| word.wrapping_sub(EACH) & !word & (EACH * 0x80);
        let block = u64::from_le_bytes(block);
        let found =
            sought.iter().fold(0, |all, &byte| all | zeros(block ^ (EACH * u64::from(byte))));
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    bytes[at..].iter().position(|byte| sought.contains(byte)).map_or(bytes.len(), |rest| at + rest)
}
